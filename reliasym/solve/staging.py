"""Elimination that records its steps: an exact formula of any size, with no subtraction in it.

Going back over the eliminated nodes gives each its weight, relative to the one that was kept:

    w_k = (sum over i of w_i r_ik) / q_k

The weights do not depend on the rewards, so a model's measures share them.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from reliasym import limits
from reliasym.algebra.expr import ONE, Expr, Named, Product, Sum, add, mul, named, power
from reliasym.algebra.ratio import normal
from reliasym.algebra.steps import length
from reliasym.errors import LimitError
from reliasym.solve.elimination import EXIT, TOP, Arithmetic, Row, Rows, eliminate

_UNNAMED = 3  # a rate or reward of no more symbols than this is written out wherever it is used


class Wording(NamedTuple):
    """How the steps of one quotient are named and explained."""

    tag: Callable[[int], str]  # a node in a step's name
    label: Callable[[int], str]  # a node in a step's meaning
    in_rates: Callable[[int], bool]  # false where a node's row holds probabilities
    earned: Callable[[int], str]  # what a reward column holds, such as "time"


class Recording(Arithmetic):
    """An entry is the list of its terms until it is needed; what is used twice gets a name."""

    def __init__(self, wording: Wording, whole: set[int]) -> None:
        """``whole`` are the nodes whose weights are probabilities that add to 1."""
        self.words, self.whole, self.operations = wording, whole, 0
        self.steps: dict[Expr, Expr] = {}
        self.gone: list[tuple[int, Expr, list[tuple[int, Expr]]]] = []  # node, 1/pivot, arrivals

    def leave(self, node: int, row: Row) -> Row:
        words = self.words
        tag, here = words.tag(node), words.label(node)
        entries = {j: self.entry(node, j, terms) for j, terms in row.items()}
        what = "exit rate of" if words.in_rates(node) else "probability of leaving"
        total = ONE if node in self.whole else _sum(list(entries.values()))
        inverse = power(self.step(f"q_{tag}", total, f"{what} {here}"), -1)
        self.gone.append((node, inverse, []))
        if len(entries) == 1:
            return dict.fromkeys(entries, ONE)
        return {
            j: self.step(
                f"p_{tag}_{words.tag(j)}",
                mul(entry, inverse),
                f"probability that {here} leads to {words.label(j)}",
            )
            for j, entry in entries.items()
        }

    def merge(self, source: int, row: Row, weight: Any, leaving: Row) -> None:
        self.operations += len(leaving)
        if self.operations > limits.STAGED_OPERATIONS:
            raise LimitError(
                f"even staged, the formula would pass the limit of {limits.STAGED_OPERATIONS:,} "
                "operations. Use evaluate for numbers."
            )
        node, _, arrivals = self.gone[-1]
        through = self.entry(source, node, weight)
        arrivals.append((source, through))
        if source in leaving:
            self.whole.discard(source)
        for column, part in leaving.items():
            if column != source:
                row.setdefault(column, []).append(_product(through, part))

    def entry(self, source: int, column: int, terms: list[Expr]) -> Expr:
        total, words = _sum(terms), self.words
        if not any(type(arg) is Named for arg in total.args) and _is_short(total):
            return total
        what = "rate" if words.in_rates(source) else "probability of a move"
        meaning = f"{what} from {words.label(source)} to {words.label(column)}"
        return self.step(f"r_{words.tag(source)}_{words.tag(column)}", total, meaning)

    def weights(self, keep: int) -> dict[int, Expr]:
        found: dict[int, Expr] = {keep: ONE}
        for node, inverse, arrivals in reversed(self.gone):
            inflow = add(*(_product(found[source], through) for source, through in arrivals))
            what = "time in" if self.words.in_rates(node) else "number of visits to"
            meaning = f"relative {what} {self.words.label(node)}"
            found[node] = self.step(f"w_{self.words.tag(node)}", inflow * inverse, meaning)
        return found

    def reward(self, node: int, column: int, amount: Expr) -> Expr:
        if _is_short(amount):
            return amount
        words = self.words
        when = "per unit time in" if words.in_rates(node) else "until the next regeneration, from"
        meaning = f"mean {words.earned(column)} {when} {words.label(node)}"
        return self.step(f"{'m' if column == TOP else 'c'}_{words.tag(node)}", amount, meaning)

    def step(self, name: str, definition: Expr, meaning: str) -> Expr:
        """Name a definition, unless it is as short as a name or has one already."""
        if not definition.args or type(definition) is Named:
            return definition
        if definition not in self.steps:
            self.steps[definition] = named(name, definition, meaning)
        return self.steps[definition]


def staged(rows: Rows, keep: int, bottom: int, wording: Wording) -> Expr:
    """Return the kept row's TOP over its ``bottom`` column, as a chain of named steps."""
    whole = {i for i, row in rows.items() if not wording.in_rates(i) and _adds_to_one(row)}
    record = Recording(wording, whole)
    terms = {
        i: {j: [record.entry(i, j, [x])] for j, x in row.items() if j >= EXIT}
        for i, row in rows.items()
    }
    last = eliminate(terms, [keep], record)[keep]
    weights = record.weights(keep)

    def earned(column: int) -> Expr:
        earning = (i for i, row in rows.items() if column in row)
        return add(*(weights[i] * record.reward(i, column, rows[i][column]) for i in earning))

    return earned(TOP) / (add(*last[EXIT]) if bottom == EXIT else earned(bottom))


def _is_short(expr: Expr) -> bool:
    return len(expr.args) <= _UNNAMED and length(expr) <= _UNNAMED


def _adds_to_one(row: Row) -> bool:
    total = add(*(weight for column, weight in row.items() if column >= EXIT))
    return len(total.args) < 40 and normal(total) is ONE


# Nearly all operations are on distinct steps, in which there is nothing to collect.


def _product(left: Expr, right: Expr) -> Expr:
    if type(left) is Named and type(right) is Named and left is not right:
        return Product(None, (left, right))
    return mul(left, right)


def _sum(terms: list[Expr]) -> Expr:
    if len(terms) == 1:
        return terms[0]
    plain = all(
        type(t) is Named or (type(t) is Product and type(t.args[0]) is Named) for t in terms
    )
    return Sum(None, tuple(terms)) if plain and len(set(terms)) == len(terms) else add(*terms)
