"""Looking after a formula's named steps: which deserve a name, and that no two share one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator
from itertools import count

from reliasym.algebra.expr import (
    ONE,
    Call,
    Expr,
    Named,
    Number,
    Polynomial,
    Power,
    is_call,
    named,
    postorder,
    steps_of,
)
from reliasym.algebra.functions import matrix_rows, rebuild, transform

_SHORT = 5  # a step this short is written out where it is used once
_LONG_CALL = 4  # a call longer than this is named if it repeats


def length(expr: Expr) -> float:
    """Return about how many symbols a reader meets in one line; a step counts as its name."""
    kind = type(expr)
    if kind is Number:
        return 0 if expr.head == -1 else 1 if expr is ONE else 0.5
    if kind is Named or not expr.args:
        return 1
    if kind is Power and type(expr.args[1]) is Number:
        return length(expr.args[0]) + (0 if expr.args[1].head == -1 else 0.25)
    if kind is Polynomial:
        text: str = expr.head.text
        return text.count("x") * sum(map(length, expr.args)) / len(expr.args) + text.count(" ") / 4
    return sum(map(length, expr.args)) + (kind is Call)


def whole_length(expr: Expr) -> float:
    """Return the length of a formula with its steps. Each step costs its reader a look back."""
    return length(expr) + sum(3 + length(step.definition) for step in steps_of(expr))


def without_slight_steps(expr: Expr) -> Expr:
    """Write out each step that is used only once and is short."""
    uses = _printed_uses(expr)
    done: dict[Expr, Expr] = {}
    for node in postorder(expr):
        new = rebuild(node, [done[arg] for arg in node.args])
        slight = type(new) is Named and uses[node] <= 1 and not matrix_rows(new)
        done[node] = new.args[0] if slight and length(new.args[0]) <= _SHORT else new
    return done[expr]


def with_named_calls(expr: Expr, repeated_transforms: bool) -> Expr:
    """Name integrals and entries of matrices, and if asked, long transforms that repeat."""
    uses = _printed_uses(expr) if repeated_transforms else Counter()
    counts: Counter[str] = Counter()

    def name(node: Expr) -> Expr:
        if is_call(node, "integral"):
            stem, meaning = "I", "an integral over the age of timers that race"
        elif is_call(node, "entry"):
            _, row, column = node.args
            return named(f"g_{row}_{column}", node, "an entry of the law's transform at a matrix")
        elif uses[node] > 2 and is_call(node, "lst") and length(node) > _LONG_CALL:
            stem, meaning = "g", "a value of the law's transform"
        else:
            return node.args[0] if type(node) is Named and type(node.args[0]) is Named else node
        counts[stem] += 1
        return named(f"{stem}{counts[stem]}", node, meaning)

    return transform(expr, name, lambda node: not is_call(node, "integral", "entry"))


def _printed_uses(expr: Expr) -> Counter[Expr]:
    uses: Counter[Expr] = Counter()

    def visit(node: Expr) -> None:
        uses[node] += 1
        if type(node) is Polynomial:
            uses.update(node.args * 2)
        if type(node) is not Named:
            for arg in node.args:
                visit(arg)

    for line in (expr, *(step.definition for step in steps_of(expr))):
        visit(line)
    return uses


def with_distinct_names(
    expr: Expr, taken: Collection[str], earlier: Collection[Named] = ()
) -> Expr:
    """Rename steps so that each name means one thing, here and in the ``earlier`` steps.

    A step with an earlier one's definition becomes that step.
    """
    same = {step.definition: step for step in earlier}
    used = {*taken, *expr.names, *(step.name for step in earlier)}
    steps = [step for step in steps_of(expr) if same.get(step.definition) is not step]
    names = {step.name for step in steps}
    known = any(step.definition in same for step in steps)
    if len(names) == len(steps) and used.isdisjoint(names) and not known:
        return expr
    done: dict[Expr, Expr] = {}
    for node in postorder(expr):
        new = rebuild(node, [done[arg] for arg in node.args])
        if type(new) is Named and new.definition in same:
            new = same[new.definition]
        elif type(new) is Named:
            if new.name in used:
                name = next(n for n in _variants(new.name) if n not in used and n not in names)
                new = named(name, new.definition, new.meaning)
            used.add(new.name)
            same[new.definition] = new
        done[node] = new
    return done[expr]


def _variants(name: str) -> Iterator[str]:
    """I3 gives I1, I2, ...; q_4 gives q2_4, q3_4, ..."""
    stem, joint, rest = name.partition("_")
    plain = stem.rstrip("0123456789")
    return (f"{plain}{number}{joint}{rest}" for number in count(2 if plain == stem else 1))
