"""The places in a formula, each with the value that it would need for the whole to be right.

The need is handed down from the top: a term must be what the other terms leave, and a factor what
the other factors leave. So one pass says for every place whether a single change there can help.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from reliasym.algebra.expr import (
    BINDERS,
    Call,
    Expr,
    Name,
    Named,
    Number,
    Polynomial,
    Power,
    Product,
    Sum,
    factors_of,
    is_call,
    is_integer,
    number,
    postorder,
    split_coefficient,
    split_exponent,
)
from reliasym.algebra.functions import LAW_FUNCTIONS, matrix_rows, rebuild, transform
from reliasym.algebra.ratio import is_arithmetic
from reliasym.measures.table import is_measure
from reliasym.study.check.causes.search import Search
from reliasym.study.check.solved import Reading

Put = Callable[[Expr], Expr]

NAN = Decimal("nan")
_HOLE = Name("the part")
_ITERATIONS = 10


class Place(NamedTuple):
    node: Expr
    needed: Decimal | None  # None inside a function, where the need cannot be handed down
    put: Put  # returns the whole formula with something else here
    around: tuple[Expr, Put]  # the nearest sum or function, and how a change here shows in it
    is_term: bool
    within: Expr | None = None  # a step, or a sum that is repeated, changed wherever it occurs
    bound: frozenset[str] = frozenset()  # the variables of the integrals and sums around it


class Gauge:
    """Values of parts of the claim at the search's point. Use it in a context without traps."""

    def __init__(self, search: Search) -> None:
        self.search = search
        self.known: dict[Expr, Decimal] = {}

    def __call__(self, expr: Expr, hole: Decimal = NAN) -> Decimal:
        if expr in self.known:
            return self.known[expr]
        known = self.known
        varying: dict[Expr, Decimal] = {_HOLE: hole}

        def value(node: Expr) -> Decimal:
            return varying[node] if _HOLE.head in node.names else known[node]

        nodes = list(postorder(expr, lambda node: node not in known and _is_open(node)))
        self.search.spend(1 + len(nodes) // 30)
        for node in nodes:
            if node not in known and node not in varying:
                result = _combined(node, value) if _is_open(node) else self._function(node, hole)
                (varying if _HOLE.head in node.names else known)[node] = result
        return value(expr)

    def _function(self, node: Expr, hole: Decimal) -> Decimal:
        if type(node) is Number:
            return _decimal(node.head)
        point = dict(self.search.point)
        if hole.is_finite():
            point[_HOLE.head] = number(Fraction(hole))
        closed = node if type(node) is Name else self.search.case.solved.formula(node)
        if closed is None or not closed.names <= point.keys() or type(closed) is Name:
            given = point.get(closed.head) if type(closed) is Name else None
            return _decimal(given.head) if type(given) is Number else NAN
        return _finite(self.search.value(closed, point))

    def remember(self, expr: Expr, value: Reading) -> None:
        self.known[expr] = _finite(value)


def _finite(found: Reading | None) -> Decimal:
    return NAN if found is None or isinstance(found.value, float) else _decimal(found.value)


def _decimal(value: Fraction | int) -> Decimal:
    return Decimal(value.numerator) / value.denominator


def _is_open(node: Expr) -> bool:
    return type(node) is Named or (is_arithmetic(node) and type(node) is not Polynomial)


def _combined(node: Expr, value: Callable[[Expr], Decimal]) -> Decimal:
    if type(node) is Power:
        return value(node.args[0]) ** int(node.args[1].head)
    values = map(value, node.args)
    return math.prod(values, start=Decimal(1)) if type(node) is Product else sum(values, Decimal(0))


def close(a: Decimal, b: Decimal) -> bool:
    return a.is_finite() and b.is_finite() and abs(a - b) <= abs(b).scaleb(-16)


def lines(gauge: Gauge, formula: Expr) -> Iterator[list[Place]]:
    """Yield the places of the formula itself, then those of each step and repeated sum."""
    target = gauge(gauge.search.truth)
    if not target.is_finite():
        return
    yield list(_inside(gauge, Place(formula, target, _same, (formula, _same), True)))
    nodes = list(postorder(formula, lambda node: not (is_measure(node) or is_call(node, "entry"))))
    uses = Counter(arg for node in nodes for arg in node.args)
    for part in reversed(nodes):
        if type(part) is Named or (type(part) is Sum and uses[part] > 1):
            body = part.definition if type(part) is Named else part
            put, bound = partial(_replaced, formula, part), part.names - formula.names
            for needed in _needs(gauge, formula, part, target):
                top = Place(body, needed, put, (body, _same), True, part, bound)
                yield list(_inside(gauge, top))


def _same(expr: Expr) -> Expr:
    return expr


def _replaced(formula: Expr, part: Expr, new: Expr) -> Expr:
    new = rebuild(part, [new]) if type(part) is Named else new
    return transform(formula, lambda n: new if n is part else n, lambda n: n is not part)


def _needs(gauge: Gauge, formula: Expr, part: Expr, target: Decimal) -> list[Decimal | None]:
    """Solve for the value of a part that may occur many times, from a few starts."""
    if matrix_rows(part):
        return []
    now = gauge(part)
    if not now.is_finite():  # it holds a variable that the formula binds
        return [None]
    holed = _replaced(formula, part, _HOLE)
    found: list[Decimal] = []
    for start in (now, -now, 3 * now, now / 3) if now else (Decimal(1),):
        root, steps = _root(lambda x: gauge(holed, x) - target, start, abs(target).scaleb(-22))
        if root.is_finite() and not any(close(root, other) for other in found):
            found.append(root)
        if steps <= 1:  # the formula is linear over linear in the part, so there is no other root
            break
    return list(found)


def _root(f: Callable[[Decimal], Decimal], start: Decimal, small: Decimal) -> tuple[Decimal, int]:
    """Iterate with the Moebius function through the last three points, which poles do not upset."""
    xs = [start * Decimal(factor) for factor in ("1.1", "0.9", "1")]
    ys = [f(x) for x in xs]
    for step in range(_ITERATIONS):
        (a, b, c), (fa, fb, fc) = xs[-3:], ys[-3:]
        if not fc.is_finite():
            break
        if abs(fc) <= small:
            return c, step
        slope = (a - c) * (fc - fb) * fa - (b - c) * (fc - fa) * fb
        xs.append(c + (a - c) * (b - c) * (fa - fb) * fc / slope)
        ys.append(f(xs[-1]))
    return NAN, _ITERATIONS


def _inside(gauge: Gauge, place: Place) -> Iterator[Place]:
    node = place.node
    if place.needed is not None and not place.needed.is_finite():
        return
    gauge.search.spend(1)
    yield place
    for index in _open_arguments(node):
        for needed in _handed_down(gauge, place, index):
            change = partial(_with, node, index)
            yield from _inside(gauge, _child(place, node.args[index], needed, change))
    yield from _one_copy(gauge, place)


def _open_arguments(node: Expr) -> Iterable[int]:
    """Return the arguments that are places of their own: a coefficient is part of its term."""
    if type(node) is Product:
        return range(type(node.args[0]) is Number, len(node.args))
    if is_call(node, "root_sum"):
        return 0, 2
    if is_call(node, "integral") or (type(node) is Power and is_integer(node.args[1])):
        return (0,)
    if is_call(node, *LAW_FUNCTIONS):
        return range(1, min(2, len(node.args)))
    is_plain = type(node) in (Sum, Power) or is_call(node, "exp", "log", "sqrt", "min", "max")
    return range(len(node.args)) if is_plain else ()


def _with(node: Expr, index: int, arg: Expr) -> Expr:
    return rebuild(node, [*node.args[:index], arg, *node.args[index + 1 :]])


def _child(parent: Place, node: Expr, needed: Decimal | None, change: Put) -> Place:
    whole, show = parent.around
    encloses = type(parent.node) in (Sum, Call)
    around = (parent.node, change) if encloses else (whole, lambda new: show(change(new)))
    is_term = encloses or not is_arithmetic(parent.node)
    bound = parent.bound | (parent.node.args[1].names if is_call(parent.node, *BINDERS) else set())
    put = parent.put
    return Place(node, needed, lambda new: put(change(new)), around, is_term, parent.within, bound)


def _handed_down(gauge: Gauge, place: Place, index: int) -> list[Decimal | None]:
    node, needed = place.node, place.needed
    if needed is None or not is_arithmetic(node):
        return [None]
    if type(node) is Power:
        exponent = int(node.args[1].head)
        root = (abs(needed) ** (Decimal(1) / exponent)).copy_sign(needed)
        return [root] if exponent % 2 else [root, -root] if needed > 0 else []
    own = gauge(node.args[index])
    return [needed - gauge(node) + own if type(node) is Sum else needed / gauge(node) * own]


def _one_copy(gauge: Gauge, place: Place) -> Iterator[Place]:
    """``a*a`` and ``a + a`` are read as ``a^2`` and ``2a``, but a slip can be in just one ``a``."""
    node, needed = place.node, place.needed
    if needed is None:
        return
    if type(node) is Power and is_integer(node.args[1]) and abs(node.args[1].head) > 1:
        base, side = node.args[0], 1 if node.args[1].head > 0 else -1
        need = gauge(base) * (needed / gauge(node)) ** side
        yield from _inside(gauge, _child(place, base, need, lambda x: node * (x / base) ** side))
    coefficient, rest = split_coefficient(node)
    is_monomial = all(type(split_exponent(f)[0]) in (Name, Named) for f in factors_of(rest))
    if place.is_term and abs(coefficient) in (2, 3) and is_monomial:
        side = 1 if coefficient > 0 else -1
        need = gauge(rest) + (needed - gauge(node)) * side
        yield from _inside(
            gauge, _child(place, rest, need, lambda x: (coefficient - side) * rest + side * x)
        )
