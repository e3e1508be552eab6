"""The leading term of a formula as some of its names shrink together.

Each such name x becomes ``x * epsilon^k``, and a general law's durations are scaled likewise. Every
node then has a Laurent series in epsilon, of which only the first few terms are kept.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce
from itertools import zip_longest
from typing import Any, NamedTuple

from reliasym.algebra.calculus import diff, explicit
from reliasym.algebra.effort import OverBudget, within
from reliasym.algebra.expr import (
    INFINITY,
    ONE,
    ZERO,
    Expr,
    Name,
    Number,
    Polynomial,
    Power,
    Product,
    Sum,
    contains,
    fresh,
    is_call,
    is_integer,
    postorder,
)
from reliasym.algebra.factoring import from_coefficients, remainder
from reliasym.algebra.functions import call, substitute, transform
from reliasym.algebra.identities import provably_equal, standard
from reliasym.algebra.integrals import X
from reliasym.algebra.ratio import Ratio, as_ratio, is_arithmetic, normal, ring
from reliasym.algebra.signs import Ranges, sign, square_root
from reliasym.algebra.text import plain
from reliasym.errors import NoClosedForm
from reliasym.solve.inversion import inverse, is_rational

# The power of epsilon for each name: 1 if it shrinks, -1 if it grows.
Scales = Mapping[str, int]

_LENGTHS = (1, 2, 4, 8, 16, 32)  # cancellation uses terms up, so longer series are tried in turn
_WORK = 5e7
_NOUGHT = Ratio.constant(0)


class NoExpansion(NoClosedForm):
    """The formula has no leading term that can be found."""


class _UsedUp(Exception):
    """Every term that was kept has cancelled."""


class Term(NamedTuple):
    order: int
    coefficient: Ratio


@dataclass(frozen=True)
class Series:
    """``epsilon^low * (terms[0] + terms[1] epsilon + ...)``; what follows the terms is unknown."""

    low: int
    terms: Sequence[Ratio]

    def __getitem__(self, order: int) -> Ratio:
        return self.terms[order - self.low] if order >= self.low else _NOUGHT

    @property
    def end(self) -> int:
        return self.low + len(self.terms)

    @property
    def first(self) -> Ratio:
        if not self.terms:
            raise _UsedUp
        return self.terms[0]

    def __add__(self, other: Series) -> Series:
        low = min(self.low, other.low)
        return Series(low, [self[k] + other[k] for k in range(low, min(self.end, other.end))])

    def __mul__(self, other: Series) -> Series:
        a, b = self.terms, other.terms
        terms = [_dot(a[: k + 1], b[: k + 1][::-1]) for k in range(min(len(a), len(b)))]
        return Series(self.low + other.low, terms)

    def raised(self, exponent: Ratio, low: int, first: Ratio) -> Series:
        """b = a^e from its first term: k a_0 b_k = sum over j of (e j - k + j) a_j b_(k-j)."""
        a, b = self.terms, [first]
        for k in range(1, len(a)):
            weights = (a[j] * (exponent * j - (k - j)) for j in range(1, k + 1))
            b.append(_dot(weights, b[::-1]) / (a[0] * k))
        return Series(low, b)


def _dot(left: Iterable[Ratio], right: Iterable[Ratio]) -> Ratio:
    return sum((a * b for a, b in zip(left, right, strict=True) if a and b), _NOUGHT)


def leading(expr: Expr, scales: Scales, ranges: Ranges) -> Term:
    """Return the first term that is not zero.

    >>> x = Name("x")
    >>> leading(1 - call("exp", -2 * x), {"x": 1}, {})
    Term(order=1, coefficient=2*x)
    """
    try:
        with within(_WORK):
            prepared = standard(expr, ranges)
            for length in _LENGTHS:
                with suppress(_UsedUp):
                    series = _Expansion(scales, ranges, length).of(prepared)
                    return Term(series.low, _readable(series.first, expr.names))
    except ZeroDivisionError:
        raise NoExpansion("the formula has no power series there.") from None
    except OverBudget:
        raise NoExpansion("the terms of the series are too long.") from None
    raise NoExpansion(f"the first {_LENGTHS[-1]} terms of the series are zero.")


def _readable(coefficient: Ratio, taken: frozenset[str]) -> Ratio:
    """Give the variable of each integral a name that can be typed."""
    x = Name(fresh("x", taken))

    def renamed(node: Expr) -> Expr:
        if not is_call(node, "integral") or node.args[1] is not X:
            return node
        return call("integral", substitute(node.args[0], {X.head: x}), x, *node.args[2:])

    return as_ratio(transform(coefficient.expr(), renamed))


@dataclass(frozen=True)
class _Expansion:
    scales: Scales
    ranges: Ranges
    length: int

    def of(self, expr: Expr) -> Series:
        def descend(node: Expr) -> bool:
            return self.varies(node) and is_arithmetic(node) and type(node) is not Polynomial

        done: dict[Expr, Series] = {}
        for node in postorder(expr, descend):
            if not self.varies(node):
                series = self.exact(as_ratio(node))
            elif type(node) is Sum:
                series = reduce(Series.__add__, (done[arg] for arg in node.args))
            elif type(node) is Product:
                series = reduce(Series.__mul__, (done[arg] for arg in node.args))
            elif type(node) is Power:
                series = self.power(done.get(node.args[0]) or self.of(node.args[0]), node.args[1])
            else:
                series = self.other(node)
            done[node] = self.stripped(series)
        return done[expr]

    def varies(self, node: Expr) -> bool:
        return not node.names.isdisjoint(self.scales)

    def exact(self, value: Ratio, order: int = 0) -> Series:
        return Series(order, [value] + [_NOUGHT] * (self.length - 1))

    def stripped(self, series: Series) -> Series:
        """Drop the zeros in front, those too that only a relation between atoms shows."""
        series = Series(series.low, [_without_squared_roots(term) for term in series.terms])
        for place, term in enumerate(series.terms):
            related = len(term.top) > 1 and any(is_call(a, "exp", "sqrt") for a in term.atoms)
            if term and not (related and provably_equal(term.expr(), ZERO, self.ranges)):
                return Series(series.low + place, series.terms[place:])
        return Series(series.end, [])

    def power(self, base: Series, exponent: Expr) -> Series:
        if self.varies(exponent):
            raise _unexpandable(exponent)
        if is_integer(exponent):
            first = base.first**exponent.head
        elif type(exponent) is Number and exponent.head.denominator == 2:
            first = as_ratio(square_root(base.first, self.ranges)) ** exponent.head.numerator
        else:
            first = as_ratio(base.first.expr() ** exponent)
        if not is_integer(low := exponent * base.low):
            raise NoExpansion("the series has fractional powers.")
        return base.raised(as_ratio(exponent), low.head, first)

    def other(self, node: Expr) -> Series:
        if type(node) is Name:
            return self.exact(as_ratio(node), self.scales[node.head])
        if type(node) is Polynomial:
            return self.polynomial(node)
        if is_call(node, "sqrt"):
            return self.power(self.of(node.args[0]), ONE / 2)
        if is_call(node, "exp", "log"):
            x = Name("the argument")
            function = call(node.head, x)

            def derivative(at: Expr, order: int) -> Expr:
                return substitute(reduce(diff, [x.head] * order, function), {x.head: at})

            return self.taylor(node, self.of(node.args[0]), derivative)
        if is_call(node, "lst", "mean"):
            return self.of_law(node)
        if is_call(node, "min", "max"):
            return self.extreme(node)
        if is_call(node, "integral") and not any(map(self.varies, node.args[1:])):
            return self.integral(node)
        if is_call(node, "root_sum", "inverse_laplace"):
            return self.inverse(node if node.head == "inverse_laplace" else _as_inverse(node))
        raise _unexpandable(node)

    def polynomial(self, node: Polynomial) -> Series:
        if any(self.varies(arg) and type(arg) is not Name for arg in node.args):
            return self.of(node.tree())
        weights = [self.scales[arg.head] if self.varies(arg) else 0 for arg in node.args]
        groups: dict[int, dict[Any, Any]] = {}
        for exponents, coefficient in node.poly.terms():
            order = int(sum(w * e for w, e in zip(weights, exponents, strict=True) if w))
            groups.setdefault(order, {})[exponents] = coefficient
        low, context = min(groups), ring(len(node.args))
        parts = (context.from_dict(groups.get(low + k, {})) for k in range(self.length))
        terms = (Ratio(part, context.constant(1), node.args).expr() for part in parts)
        return Series(low, [as_ratio(term) for term in terms])

    def taylor(self, node: Expr, inner: Series, derivative: Callable[[Expr, int], Expr]) -> Series:
        """f(a + d) = sum of f^(k)(a) d^k / k!, where d tends to 0."""
        if inner.end <= 0:
            raise _UsedUp
        if inner.low < 0:
            raise _unexpandable(node)
        known = min(inner.end, self.length)
        at, change = inner[0].expr(), Series(0, [_NOUGHT, *(inner[k] for k in range(1, known))])
        total, step = Series(0, [_NOUGHT] * known), self.exact(Ratio.constant(1))
        for order in range(known):
            if any(step.terms):
                value = as_ratio(derivative(at, order)) * Fraction(1, math.factorial(order))
                total += step * self.exact(value)
            step *= change
        return total

    def of_law(self, node: Expr) -> Series:
        """If durations shrink, lst(G, z, k) becomes epsilon^k lst(G, epsilon z, k)."""
        law, *rest = node.args
        order = rest[1] if len(rest) > 1 else ZERO
        if (self.varies(law) and type(law) is not Name) or not is_integer(order):
            raise _unexpandable(node)
        scale = self.scales[law.head] if self.varies(law) else 0
        if not rest or rest[0] is ZERO:
            return self.exact(as_ratio(node), scale * (order.head if rest else 1))
        z = self.of(rest[0])
        series = self.taylor(
            node,
            Series(z.low + scale, z.terms),
            lambda at, more: explicit(call("lst", law, at, order + more)),
        )
        return Series(series.low + scale * order.head, series.terms)

    def inverse(self, node: Expr) -> Series:
        """Invert term by term. If t shrinks, f(e t) has the transform F(s / e) / e."""
        function, s, t = node.args
        if self.varies(t) and type(t) is not Name:
            raise _unexpandable(node)
        scale = self.scales[t.head] if self.varies(t) else 0
        inner = replace(self, scales={**self.scales, s.head: -scale}) if scale else self
        series = inner.of(function)

        def inverted(term: Ratio) -> Ratio:
            if not is_rational(term, s):
                return as_ratio(call("inverse_laplace", term.expr(), s, t))
            return as_ratio(standard(inverse(term, s, t, function.names), self.ranges))

        return Series(series.low - scale, [term and inverted(term) for term in series.terms])

    def extreme(self, node: Expr) -> Series:
        best, *others = node.args
        for other in others:
            lead = sign(self.of(other - best).first, self.ranges)
            if lead is None:
                raise _unexpandable(node)
            best = other if lead == (1 if node.head == "max" else -1) else best
        return self.of(best)

    def integral(self, node: Expr) -> Series:
        """Integrate term by term, if something that does not shrink makes each term decay."""
        body, *limits = node.args
        series = self.of(body)
        bodies = [term.expr() for term in series.terms]
        decaying = (b is ZERO or contains(b, "sf", "pdf", "exp") for b in bodies)
        if limits[2] is INFINITY and not all(decaying):
            raise _unexpandable(node)
        integrals = (explicit(call("integral", body, *limits)) for body in bodies)
        return Series(series.low, [as_ratio(standard(each, self.ranges)) for each in integrals])


def _without_squared_roots(term: Ratio) -> Ratio:
    for root in (atom for atom in term.used() if is_call(atom, "sqrt")):
        square = as_ratio(root**2 - root.args[0]).coefficients(root)
        sides = (term.of(side).coefficients(root) for side in (term.top, term.bottom))
        top, bottom = (from_coefficients(root, remainder(side, square)) for side in sides)
        term = top / bottom
    return term


def _as_inverse(root_sum: Expr) -> Expr:
    """The sum of R(r) exp(r t) over the roots of P has the transform (R P' mod P) / P."""
    body, r, polynomial = root_sum.args
    ratio, p = as_ratio(body), as_ratio(polynomial)
    modes = [atom for atom in ratio.used() if atom is not r and r.head in atom.names]
    if len(modes) != 1 or not is_call(modes[0], "exp"):
        raise _unexpandable(root_sum)
    t = normal(modes[0].args[0] / r)
    weight = ratio / as_ratio(modes[0]) * as_ratio(diff(p.expr(), r.head))
    *zeros, scale = weight.of(weight.bottom).coefficients(r)
    if r.head in t.names or modes[0] in weight.used() or any(zeros):
        raise _unexpandable(root_sum)
    divisor = p.coefficients(r)
    top = remainder(weight.coefficients(r), divisor)
    for _ in zeros:  # divide by r, after adding the multiple of P that makes this exact
        top = [a - b * top[0] / divisor[0] for a, b in zip_longest(top, divisor, fillvalue=_NOUGHT)]
        top = top[1:]
    return call("inverse_laplace", (from_coefficients(r, top) / (scale * p)).expr(), r, t)


def _unexpandable(node: Expr) -> NoExpansion:
    text = plain(node).replace(X.head, "x")
    shown = text if len(text) <= 60 else f"{text[:57]}..."
    return NoExpansion(f"no power series is known there for {shown}.")
