"""Proving that two formulas are the same function.

Both become rational functions of atoms, after rewriting that gives related atoms one spelling.
Every rewriting is an identity, so a proof is sound; the lack of one proves nothing.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

from reliasym.algebra.effort import within
from reliasym.algebra.expr import (
    BINDERS,
    ONE,
    ZERO,
    Call,
    Expr,
    Name,
    Named,
    Number,
    Polynomial,
    Power,
    Product,
    Sum,
    add,
    is_call,
    mul,
    polynomial_tree,
    postorder,
    split_coefficient,
    terms_of,
)
from reliasym.algebra.factoring import remainder
from reliasym.algebra.functions import call, substitute, transform
from reliasym.algebra.integrals import standard_integral
from reliasym.algebra.ratio import Ratio, as_ratio, expr_ratios, is_arithmetic, normal
from reliasym.algebra.signs import Ranges, factored, positive_factors, square_root
from reliasym.errors import LimitError

_S = Name("the transform's variable")
_WORK = 2e8  # a few seconds
_LINEAR = ("root_sum", "inverse_laplace")  # these add up as their first arguments do
_FACTORS = 6
_HIGHEST_POWER = 64  # exp(k x) is written as exp(x)^k up to this k


def same_structure(left: Expr, right: Expr) -> bool:
    """Say whether two formulas differ only in the names of their steps and the order of terms."""

    def sort(node: Expr) -> Expr:
        if type(node) is Named:
            return node.definition
        if type(node) is Polynomial:
            return transform(node.tree(), sort, is_arithmetic)
        if type(node) in (Sum, Product):
            in_order = sorted(node.args, key=lambda arg: (type(arg) is not Number, id(arg)))
            return type(node)(None, tuple(in_order))
        return node

    first, second = transform(Call("list", (left, right)), sort).args
    return first is second


def provably_equal(left: Expr, right: Expr, ranges: Ranges) -> bool:
    """Say whether exact algebra shows that the two are equal for all admissible values."""
    with suppress(LimitError, ZeroDivisionError), within(_WORK):
        first, second = _ratios([left, right], ranges)
        if (first.top, first.bottom) == (second.top, second.bottom):
            return True
        if any(is_call(atom, "sqrt", *_LINEAR) for atom in first.atoms):
            difference = first - second
            return _vanishes(difference.of(difference.top), ranges)
    return False


def standard(expr: Expr, ranges: Ranges) -> Expr:
    """Return the formula without steps, and with one spelling for each of its functions."""

    def respell(node: Expr) -> Expr:
        if type(node) is Named:
            # A sum of one term stays a factor, so a long chain of products is not multiplied out.
            is_long = type(node.definition) is Product and len(node.definition.args) > _FACTORS
            return Sum(None, node.args) if is_long else node.definition
        if type(node) is Power and not is_arithmetic(node):
            return _power(normal(node.args[0]), normal(node.args[1]), ranges)
        if type(node) is not Call:
            return node
        node = call(node.head, *map(normal, node.args))
        if is_call(node, "cdf"):
            return 1 - call("sf", *node.args)
        if is_call(node, "sqrt"):
            return square_root(as_ratio(node.args[0]), ranges)
        if is_call(node, "log"):
            return _logarithm(node.args[0], ranges)
        if is_call(node, "min", "max"):
            return call(node.head, *sorted(node.args, key=repr))
        return standard_integral(node, ranges) if is_call(node, "integral") else node

    binders = (node for node in postorder(expr) if is_call(node, *BINDERS))
    unsigned = (node for node in binders if node.head != "integral" or node.args[2] is not ZERO)
    ranges = {**ranges, **{node.args[1].head: "real" for node in unsigned}}
    return transform(expr, respell)


def _ratios(exprs: Sequence[Expr], ranges: Ranges) -> list[Ratio]:
    together = _split_exponentials(Call("together", tuple(standard(e, ranges) for e in exprs)))
    return expr_ratios(together.args)


def _logarithm(argument: Expr, ranges: Ranges) -> Expr:
    factors, rest = positive_factors(as_ratio(argument), ranges)
    return add(*(times * call("log", base) for base, times in factors), call("log", rest))


def _power(base: Expr, exponent: Expr, ranges: Ranges) -> Expr:
    if type(exponent) is Number and exponent.head.denominator <= 2:
        if exponent.head.denominator == 1:
            return base**exponent
        return square_root(as_ratio(base), ranges) ** exponent.head.numerator
    if base is ZERO or positive_factors(as_ratio(base), ranges)[1] is not ONE:
        return base**exponent
    return call("exp", normal(exponent * _logarithm(base, ranges)))


def _split_exponentials(expr: Expr) -> Expr:
    """Write every exponential as a product of powers of the same few: exp(2a + b) = A^2 B."""
    nodes = [node for node in postorder(expr, _is_outer) if is_call(node, "exp")]
    parts = {node: _linear_parts(as_ratio(node.args[0])) for node in nodes}
    units: dict[Expr, Fraction] = {}
    for part, times in (pair for pairs in parts.values() for pair in pairs):
        unit = units.get(part, Fraction(0))
        top = math.gcd(unit.numerator, times.numerator)
        units[part] = Fraction(top, math.lcm(unit.denominator, times.denominator))

    def exponential(part: Expr, times: Fraction) -> Expr:
        if is_call(part, "log") and times.denominator == 1:
            return part.args[0] ** times
        unit = units[part] if abs(times) <= _HIGHEST_POWER * units[part] else abs(times)
        return call("exp", normal(part * unit)) ** (times / unit)

    def split(node: Expr) -> Expr:
        return mul(*(exponential(*pair) for pair in parts[node])) if node in parts else node

    return transform(expr, split, _is_outer) if nodes else expr


def _is_outer(node: Expr) -> bool:
    return is_arithmetic(node) or is_call(node, "together")


def _linear_parts(ratio: Ratio) -> list[tuple[Expr, Fraction]]:
    content, primitive = ratio.bottom.primitive()
    below = ratio.of(primitive).expr()
    terms = map(split_coefficient, terms_of(polynomial_tree(ratio.top, ratio.atoms)))
    return [(normal(rest / below), Fraction(times, int(content))) for times, rest in terms if times]


def _vanishes(poly: Ratio, ranges: Ranges) -> bool:
    """Say whether a polynomial is zero, given what its square roots and sums over roots are."""
    relations: dict[Expr, Expr] = {}
    sums = {atom for atom in poly.used() if is_call(atom, *_LINEAR)}
    if sums:
        places = [i for i, atom in enumerate(poly.atoms) if atom in sums]
        if any(sum(monomial[i] for i in places) > 1 for monomial in poly.top.monoms()):
            return False
        opened = {
            a: _over_roots(a, relations) if a.head == "root_sum" else _marked(a) for a in sums
        }
        ranges = {**ranges, **{name.head: "real" for name in (_S, *relations)}}
        expr = transform(poly.expr(), lambda node: opened.get(node, node), is_arithmetic)
        (poly,) = _ratios([expr], ranges)
    relations |= {a: a**2 - a.args[0] for a in poly.used() if is_call(a, "sqrt")}
    remainders = [poly]
    for root, polynomial in relations.items():
        divisor = as_ratio(polynomial).coefficients(root)
        remainders = [c for p in remainders for c in remainder(p.coefficients(root), divisor)]
    return not any(remainders)


def _marked(inverse: Expr) -> Expr:
    """Return the transform, marked so that it cancels only against others for the same time."""
    function, s, t = inverse.args
    return Name(f"the inverse at {t}") * substitute(function, {s.head: _S})


def _over_roots(root_sum: Expr, relations: dict[Expr, Expr]) -> Expr:
    """Write out the roots of linear and quadratic factors; for any other, take a typical root.

    Its term is marked, so that it cancels only against sums over the same roots.
    """
    body, bound, polynomial = root_sum.args
    terms = []
    for factor, times in factored(as_ratio(polynomial))[1]:
        coefficients = [each.expr() for each in factor.coefficients(bound)]
        mark: Expr = ONE
        if len(coefficients) == 1:
            roots = []
        elif len(coefficients) == 2:
            roots = [-coefficients[0] / coefficients[1]]
        elif len(coefficients) == 3:
            c, b, a = coefficients
            roots = [(side * call("sqrt", b**2 - 4 * a * c) - b) / (2 * a) for side in (1, -1)]
        else:
            monic = [normal(each / coefficients[-1]) for each in coefficients]
            roots, mark = [Name(f"a root of {monic}")], Name(f"the sum over {monic}")
            relations[roots[0]] = substitute(factor.expr(), {bound.head: roots[0]})
        terms += [times * mark * substitute(body, {bound.head: root}) for root in roots]
    return add(*terms)
