"""Functions of an age x >= 0, closed under products and integration.

A curve is a sum of terms ``coefficient x^power exp(-rate x) [x < each cutoff] rest(x)``. The rest
is 1 where everything is explicit, and otherwise holds what is not, such as ``sf(G, x)``.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

from reliasym import limits
from reliasym.algebra.expr import (
    INFINITY,
    ONE,
    UNDEFINED,
    ZERO,
    Call,
    Expr,
    Name,
    Number,
    Product,
    Sum,
    add,
    factors_of,
    fresh,
    is_call,
    mul,
    postorder,
    split_coefficient,
    split_exponent,
    terms_of,
)
from reliasym.algebra.functions import call, substitute
from reliasym.algebra.laws import law_of
from reliasym.algebra.ratio import Ratio, as_ratio, normal, polynomial_terms

_LARGEST_SPLIT = 64  # exp(-3 a) is exp(-a)^3, but exp(-8760 a) is better left alone


class Moment(NamedTuple):
    """An age. Of two at the same time, the one of lower rank comes first."""

    time: Expr
    rank: int = 0


class Term(NamedTuple):
    rate: Expr = ZERO
    power: int = 0
    cutoffs: frozenset[Moment] = frozenset()
    rest: Expr = ONE


class Curve:
    """A sum of terms in the variable ``x``."""

    def __init__(self, x: Expr, terms: Iterable[tuple[Term, Ratio]] = ()) -> None:
        self.x = x
        found: dict[Term, Ratio] = {}
        for term, coefficient in terms:
            found[term] = found[term] + coefficient if term in found else coefficient
        self.terms = {term: coefficient for term, coefficient in found.items() if coefficient}

    @classmethod
    def of(cls, x: Expr, term: Term) -> Curve:
        return cls(x, [(term, Ratio.constant(1))])

    def __add__(self, other: Curve) -> Curve:
        if not (self.terms and other.terms):
            return self if self.terms else other
        return Curve(self.x, [*self.terms.items(), *other.terms.items()])

    def __mul__(self, other: Curve) -> Curve:
        pairs = ((a, b) for a in self.terms.items() for b in other.terms.items())
        return Curve(self.x, ((_product(s, t), c * d) for (s, c), (t, d) in pairs))

    def scaled(self, factor: Ratio | int) -> Curve:
        return Curve(self.x, ((term, c * factor) for term, c in self.terms.items()))

    def decayed(self, rate: Expr) -> Curve:
        """The integral of f(y) exp(-rate (x - y)) over 0 < y < x."""
        parts: list[tuple[Term, Ratio]] = []
        for term, coefficient in self.terms.items():
            grown = term._replace(cutoffs=frozenset())
            primitive = self._primitive(grown, coefficient, rate)
            parts += ((t._replace(cutoffs=term.cutoffs), c) for t, c in primitive.terms.items())
            if term.cutoffs:
                end = _earliest(term.cutoffs)
                left = as_ratio(primitive.at(Moment(end)) * exponential(rate * end))
                parts += (Term(rate), left), (Term(rate, 0, term.cutoffs), -left)
        return Curve(self.x, parts)

    def _primitive(self, term: Term, coefficient: Ratio, rate: Expr) -> Curve:
        x = self.x
        gap = as_ratio(term.rate) - as_ratio(rate)
        if term.rest is not ONE:
            y = Name(fresh("y", {x.head} | term.rest.names | rate.names | term.rate.names))
            body = substitute(self._expr(term._replace(rate=gap.expr())), {x.head: y})
            if is_call(body, "pdf"):
                survival = Term(rate, rest=call("sf", body.args[0], x))
                return Curve(x, [(Term(rate), coefficient), (survival, -coefficient)])
            return Curve(x, [(Term(rate, rest=call("integral", body, y, 0, x)), coefficient)])
        if not gap:
            return Curve(x, [(Term(rate, term.power + 1), coefficient / (term.power + 1))])
        parts = []
        for power in range(term.power, -1, -1):
            coefficient = coefficient / gap * (power + 1 if power < term.power else 1)
            parts.append((Term(term.rate, power), -coefficient))
        return Curve(x, [*parts, (Term(rate), coefficient)])

    def at(self, moment: Moment) -> Expr:
        return add(
            *(
                mul(
                    c.expr(),
                    self._expr(term, moment.time),
                    *(_before(moment, m) for m in sorted(term.cutoffs, key=repr)),
                )
                for term, c in self.terms.items()
            )
        )

    def expr(self) -> Expr:
        return self.at(Moment(self.x, 1))

    def total(self) -> Expr:
        """The integral over all ages."""
        return add(*(c.expr() * self._total(term) for term, c in self.terms.items()))

    def _total(self, term: Term) -> Expr:
        rate, power, cutoffs, rest = term
        end = _earliest(cutoffs)
        if rest is ONE and cutoffs:
            return self._primitive(Term(rate, power), Ratio.constant(1), ZERO).at(Moment(end))
        if rest is ONE and rate is not ZERO:
            return math.factorial(power) / rate ** (power + 1)
        if is_call(rest, "pdf", "sf") and rest.args[1] is self.x:
            law = rest.args[0]
            if not cutoffs:
                return add(*(c * part for part, c in weighted(law, rate, power, rest.head == "sf")))
            if rest.head == "pdf":
                return self._by_parts(term._replace(rest=call("sf", law, self.x)), end)
        return call("integral", self._expr(term), self.x, 0, end)

    def _by_parts(self, surviving: Term, end: Expr) -> Expr:
        """Integrate h f up to the end as h(0) - h(end) S(end) + the integral of h' S.

        With only S under the integrals, those that add up to 1 are seen to.
        """
        rate, power, _, _ = surviving
        lower = power * self._total(surviving._replace(power=power - 1)) if power else ONE
        decay = ZERO if rate is ZERO else rate * self._total(surviving)
        return lower - self._expr(surviving, end) - decay

    def _expr(self, term: Term, at: Expr | None = None) -> Expr:
        x = self.x
        if at is None or at is x:
            return mul(x**term.power, call("exp", -term.rate * x), term.rest)
        rest = substitute(term.rest, {x.head: at})
        return mul(at**term.power, exponential(-term.rate * at), rest)


def weighted(law: Expr, rate: Expr, power: int, surviving: bool) -> list[tuple[Expr, Expr]]:
    """Integrate x^power exp(-rate x) against a law's density, or its survival function.

    The result is a list of 1 and values of the transform g, each with its coefficient. Against the
    density it is D_k = (-1)^k g^(k)(rate). Against the survival function, by parts, it is
    I_k = (k I_(k-1) - D_k) / rate, with I_0 = (1 - g(rate)) / rate.
    """

    def derivative(order: int, coefficient: Expr) -> tuple[Expr, Expr]:
        sign, value = split_coefficient(call("lst", law, rate, order))
        return value, coefficient * (sign * (-1) ** order)

    if not surviving:
        return [derivative(power, ONE)]
    if rate is ZERO:
        return [derivative(power + 1, ONE / (power + 1))]
    whole = math.factorial(power) / rate ** (power + 1)
    lower = (derivative(k, -whole * rate**k / math.factorial(k)) for k in range(power + 1))
    return [(ONE, whole), *lower]


def exponential(exponent: Expr) -> Expr:
    """Return exp(exponent) as powers of decaying exponentials of one term each.

    Then exp(-(a + b) T) = exp(-a T) exp(-b T) is plain algebra.
    """
    factors = []
    for term in polynomial_terms(exponent):
        number, rest = split_coefficient(term)
        if rest is not ONE and type(number) is int and abs(number) <= _LARGEST_SPLIT:
            factors.append(call("exp", -rest) ** -number)
        else:
            factors.append(call("exp", term) if number < 0 else 1 / call("exp", -term))
    return mul(*factors)


def survival(law: Expr, x: Expr, rank: int = 0) -> Curve:
    """P(X > x), explicit where the law's pieces are."""
    known = law_of(law)
    stretches = known.stretches(x) if known else None
    if not stretches:
        return Curve.of(x, Term(rest=call("sf", law, x)))
    whole = Curve(x)
    for low, high, piece in stretches:
        curve = as_curve(piece, x)
        if any(term.rest is not ONE for term in curve.terms):
            return Curve.of(x, Term(rest=call("sf", law, x)))
        whole += curve * (until(x, Moment(high, rank)) + until(x, Moment(low, rank)).scaled(-1))
    return whole


def density(law: Expr, x: Expr) -> Curve:
    """-d P(X > x) / dx, for a law with no jump."""
    parts = []
    for term, c in survival(law, x).terms.items():
        if term.rest is not ONE:
            return Curve.of(x, Term(rest=call("pdf", law, x)))
        parts.append((term, c * as_ratio(term.rate)))
        parts.append((term._replace(power=term.power - 1), c * -term.power))
    return Curve(x, parts)


def until(x: Expr, moment: Moment) -> Curve:
    """1 before the moment, and 0 from then on."""
    if moment.time is ZERO:
        return Curve(x)
    return Curve.of(
        x, Term(cutoffs=frozenset() if moment.time is INFINITY else frozenset([moment]))
    )


def as_curve(expr: Expr, x: Expr) -> Curve:
    """Read an expression as a curve; what does not fit goes into the rest."""
    if x.head not in expr.names:
        return Curve(x, [(Term(), as_ratio(expr))])
    if expr is x:
        return Curve.of(x, Term(power=1))
    if type(expr) is Sum:
        return sum((as_curve(term, x) for term in terms_of(expr)), Curve(x))
    if type(expr) is Product:
        return math.prod((as_curve(f, x) for f in factors_of(expr)), start=Curve.of(x, Term()))
    base, times = split_exponent(expr)
    if 1 < times <= limits.DEGREE:
        return math.prod([as_curve(base, x)] * times, start=Curve.of(x, Term()))
    if is_call(expr, "exp"):
        start = substitute(expr.args[0], {x.head: ZERO})
        rate = normal((start - expr.args[0]) / x)
        if x.head not in rate.names and rate is not UNDEFINED:
            return Curve(x, [(Term(rate), as_ratio(exponential(start)))])
    if is_call(expr, "if") and is_call(expr.args[0], "<") and expr.args[1:] == (ONE, ZERO):
        age, end = expr.args[0].args
        if age is x and x.head not in end.names and not _has_minus(end):
            return until(x, Moment(end))
    if type(expr) is Call and expr.args[1:] == (x,) and x.head not in expr.args[0].names:
        law = expr.args[0]
        if expr.head == "pdf" and not is_call(law, "deterministic"):
            return density(law, x)
        if expr.head == "sf":
            return survival(law, x)
        if expr.head == "cdf":
            return Curve.of(x, Term()) + survival(law, x).scaled(-1)
    return Curve.of(x, Term(rest=expr))


def _has_minus(expr: Expr) -> bool:
    return any(type(node) is Number and node.head < 0 for node in postorder(expr))


def _product(a: Term, b: Term) -> Term:
    rate = b.rate if a.rate is ZERO else a.rate if b.rate is ZERO else normal(a.rate + b.rate)
    cutoffs = a.cutoffs | b.cutoffs
    if len(cutoffs) > 1:
        late = [m for m in cutoffs if any(_before(other, m) is ONE for other in cutoffs)]
        cutoffs = cutoffs.difference(late)
    factors = [*factors_of(a.rest), *factors_of(b.rest)]
    return Term(rate, a.power + b.power, cutoffs, mul(*sorted(factors, key=repr)))


def _earliest(moments: Iterable[Moment]) -> Expr:
    return call("min", INFINITY, *sorted((moment.time for moment in moments), key=repr))


def _before(one: Moment, other: Moment) -> Expr:
    """1 if the first moment comes strictly before the other, else 0."""
    test = "<=" if one.rank < other.rank else "<"
    if type(share := normal(one.time / other.time)) is Number:
        return call(test, share, 1)
    if one.rank < other.rank:  # spelt with "<" too, so that a test and its opposite add to 1
        return 1 - call("if", call("<", other.time, one.time), 1, 0)
    return call("if", call("<", one.time, other.time), 1, 0)
