"""Elimination that records its steps: an exact formula of any size, with no subtraction in it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from reliasym import limits
from reliasym.algebra.expr import ONE, Expr, Named, Product, add, mul, named, power
from reliasym.algebra.ratio import normal
from reliasym.algebra.steps import length
from reliasym.errors import LimitError
from reliasym.solve.elimination import EXIT, TOP, Arithmetic, Row, Rows, eliminate

_UNNAMED = 3  # a rate of no more symbols than this is written out wherever it is used


class Wording(NamedTuple):
    """How the steps of one quotient are named and explained."""

    tag: Callable[[int], str]  # a node in a step's name
    label: Callable[[int], str]  # a node in a step's meaning
    in_rates: Callable[[int], bool]  # false where a node's row holds probabilities
    top: str  # what TOP earns, such as "time"
    bottom: str
    exit: str


class Recording(Arithmetic):
    """An entry is the list of its terms until it is needed; what is used twice gets a name."""

    def __init__(self, wording: Wording, whole: set[int]) -> None:
        """``whole`` are the nodes whose weights are probabilities that add to 1."""
        self.words, self.whole, self.operations = wording, whole, 0
        self.steps: dict[Expr, Expr] = {}

    def leave(self, node: int, row: Row) -> Row:
        self.node = node
        words, weights = self.words, [column for column in row if column >= EXIT]
        tag, here = words.tag(node), words.label(node)
        summed = len(weights) > 1 and node not in self.whole
        entries = {j: self._entry(node, j, row[j], summed and j >= EXIT) for j in row}
        what = "exit rate of" if words.in_rates(node) else "probability of leaving"
        total = ONE if node in self.whole else add(*(entries[j] for j in weights))
        inverse = power(self._step(f"q_{tag}", total, f"{what} {here}"), -1)
        leaving = {}
        for column, entry in entries.items():
            if column >= EXIT:
                name = f"p_{tag}_{self._tag(column)}"
                meaning = f"probability that {here} leads to {self._label(column)}"
            else:
                name, earned = ("m", words.top) if column == TOP else ("c", words.bottom)
                name, meaning = f"{name}_{tag}", f"mean {earned} from {here} on to a later state"
            certain = weights == [column]
            leaving[column] = ONE if certain else self._step(name, mul(entry, inverse), meaning)
        return leaving

    def merge(self, source: int, row: Row, weight: Any, leaving: Row) -> None:
        self.operations += len(leaving)
        if self.operations > limits.STAGED_OPERATIONS:
            raise LimitError(
                f"even staged, the formula would pass the limit of {limits.STAGED_OPERATIONS:,} "
                "operations. Use evaluate for numbers."
            )
        through = self._entry(source, self.node, weight, len(leaving) - (source in leaving) > 1)
        plain = type(through) is Named
        if source in leaving:
            self.whole.discard(source)
        for column, part in leaving.items():
            if column != source:
                quick = plain and type(part) is Named and part is not through
                term = Product(None, (through, part)) if quick else mul(through, part)
                row.setdefault(column, []).append(term)

    def _entry(self, source: int, column: int, terms: list[Expr], shared: bool) -> Expr:
        total = add(*terms) if terms[1:] else terms[0]
        if (
            not shared
            or length(total) <= _UNNAMED
            and not any(type(a) is Named for a in total.args)
        ):
            return total
        what = "rate" if self.words.in_rates(source) else "probability of a move"
        meaning = f"{what} from {self.words.label(source)} to {self._label(column)}"
        return self._step(f"r_{self._tag(source)}_{self._tag(column)}", total, meaning)

    def _tag(self, column: int) -> str:
        return "out" if column == EXIT else self.words.tag(column)

    def _label(self, column: int) -> str:
        return self.words.exit if column == EXIT else self.words.label(column)

    def _step(self, name: str, definition: Expr, meaning: str) -> Expr:
        """Name a definition, unless it is as short as a name or has one already."""
        if not definition.args or type(definition) is Named:
            return definition
        if definition not in self.steps:
            self.steps[definition] = named(name, definition, meaning)
        return self.steps[definition]


def staged(rows: Rows, keep: int, bottom: int, wording: Wording) -> Expr:
    """Return the kept row's TOP over its ``bottom`` column, as a chain of named steps."""
    terms = {i: {j: [weight] for j, weight in row.items()} for i, row in rows.items()}
    whole = {i for i, row in rows.items() if not wording.in_rates(i) and _adds_to_one(row)}
    row = eliminate(terms, [keep], Recording(wording, whole))[keep]
    return add(*row[TOP]) / add(*row[bottom])


def _adds_to_one(row: Row) -> bool:
    total = add(*(weight for column, weight in row.items() if column >= EXIT))
    return len(total.args) < 40 and normal(total) is ONE
