"""One spelling for integrals of survival functions and densities, so that they can be compared.

An integral is split into terms ``x^k exp(-a x)`` times functions of laws. Over (0, inf), those of
one law become its transform, and integration by parts removes one density from each race.
"""

from __future__ import annotations

import math
from collections import Counter

from reliasym.algebra.expr import (
    INFINITY,
    ONE,
    ZERO,
    Expr,
    Name,
    add,
    factors_of,
    is_call,
    mul,
    polynomial_tree,
    split_exponent,
    terms_of,
)
from reliasym.algebra.functions import call, substitute
from reliasym.algebra.ratio import as_ratio, normal
from reliasym.algebra.signs import Ranges, sign

X = Name("the age")  # no user can spell it


def standard_integral(integral: Expr, ranges: Ranges) -> Expr:
    """Rewrite an integral whose integrand says ``1 - sf`` for ``cdf``."""
    body, bound, low, high = integral.args
    if X.head in integral.names:
        return integral
    ratio = as_ratio(substitute(body, {bound.head: X}))
    monomial = ratio.bottom.term_content()
    below = polynomial_tree(monomial, ratio.atoms) * ratio.of(ratio.bottom / monomial).expr()
    terms = terms_of(polynomial_tree(ratio.top, ratio.atoms))
    return add(*(_term(term / below, low, high, ranges) for term in terms))


def _term(term: Expr, low: Expr, high: Expr, ranges: Ranges) -> Expr:
    outside: Expr = ONE
    exponent: Expr = ZERO
    inside: Counter[Expr] = Counter()
    for factor in factors_of(term):
        base, times = split_exponent(factor)
        if X.head not in base.names:
            outside *= factor
        elif is_call(base, "exp"):
            exponent += times * base.args[0]
        else:
            inside[base] += times
    rate = normal(-exponent / X)
    if (low, high) == (ZERO, INFINITY) and X.head not in rate.names:
        decay = sign(as_ratio(rate), ranges)
        if decay in (0, 1) and (known := _of_laws(inside, rate)) is not None:
            return outside * known
    return outside * _unevaluated(inside, normal(exponent), low, high)


def _unevaluated(inside: Counter[Expr], exponent: Expr, low: Expr, high: Expr) -> Expr:
    body = mul(*(base ** inside[base] for base in sorted(inside, key=repr)), call("exp", exponent))
    return call("integral", body, X, low, high)


def _of_laws(inside: Counter[Expr], rate: Expr) -> Expr | None:
    """Return the integral over (0, inf) of x^k exp(-rate x), survivals and at most one density."""
    order = inside[X]
    functions = [base for base in inside.elements() if base is not X]
    laws = Counter(base.args[0] for base in functions if is_call(base, "sf", "pdf"))
    densities = [base.args[0] for base in functions if is_call(base, "pdf")]
    if min(inside.values(), default=0) < 0 or laws.total() < len(functions) or len(densities) > 1:
        return None
    if any(base.args[1] is not X or type(base.args[0]) is not Name for base in functions):
        return None
    if not laws:
        return None if rate is ZERO else math.factorial(order) / rate ** (order + 1)
    if not densities:
        return _survival(laws, order, rate)
    return _density(densities[0], laws, order, rate)


def _survival(laws: Counter[Expr], k: int, a: Expr) -> Expr:
    """S(k) = integral of x^k exp(-a x) prod sf. By parts, a S(k) = [k = 0] + k S(k-1) - sum D."""
    if laws.total() > 1:
        return _race(None, laws, k, a)
    (law,) = laws
    if a is ZERO:
        return _density(law, laws, k + 1, a) / (k + 1)
    return ((k * _survival(laws, k - 1, a) if k else ONE) - _density(law, laws, k, a)) / a


def _density(first: Expr, laws: Counter[Expr], k: int, a: Expr) -> Expr:
    """D = the same integral, with the density of ``first`` for one survival function."""
    if laws.total() == 1:
        return call("lst", first, a, k) * (-1 if k % 2 else 1)
    if first is not max(laws, key=repr):
        return _race(first, laws, k, a)
    others = add(*(laws[law] * _race(law, laws, k, a) for law in laws if law is not first))
    boundary = k * _survival(laws, k - 1, a) if k else ONE
    return (boundary - a * _survival(laws, k, a) - others) / laws[first]


def _race(first: Expr | None, laws: Counter[Expr], k: int, a: Expr) -> Expr:
    inside = Counter({call("sf", law, X): times - (law is first) for law, times in laws.items()})
    inside[X] = k
    if first is not None:
        inside[call("pdf", first, X)] = 1
    return _unevaluated(inside, normal(-a * X), ZERO, INFINITY)
