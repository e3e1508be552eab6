"""Exact rational functions, on FLINT polynomials.

Whatever is not rational (a symbol, ``lst(G, lambda)``, ``exp(-lambda T)``, a named step) is an
*atom*: one more indeterminate, which remembers the expression that it stands for.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

from flint import fmpz_mpoly_ctx

from reliasym import limits
from reliasym.algebra.effort import CALL, spend
from reliasym.algebra.expr import (
    UNDEFINED,
    Call,
    Expr,
    Name,
    Named,
    Number,
    Polynomial,
    Power,
    Product,
    Rational,
    Sum,
    Terms,
    is_integer,
    number,
    polynomial_tree,
    postorder,
)
from reliasym.algebra.symbols import name_order
from reliasym.errors import LimitError

Poly = Any  # an fmpz_mpoly
Atoms = tuple[Expr, ...]

_TREE_TERMS = 4  # a longer polynomial is kept in FLINT's form
_PRODUCT_WORK = 2 * 10**9  # pairs of terms in one multiplication: several seconds


@lru_cache(maxsize=256)
def ring(size: int) -> Any:
    """Return the FLINT context with this many generators."""
    return fmpz_mpoly_ctx.get(("x", size), "lex")


@lru_cache(maxsize=256)
def _one(size: int) -> Poly:
    return ring(size).constant(1)


class Ratio:
    """``top / bottom`` in lowest terms, over ``atoms`` in their canonical order."""

    __slots__ = ("atoms", "bottom", "top")

    def __init__(self, top: Poly, bottom: Poly, atoms: Atoms) -> None:
        """Take the polynomials as they are; ``reduced`` cancels them first."""
        self.top, self.bottom, self.atoms = top, bottom, atoms

    @classmethod
    def reduced(cls, top: Poly, bottom: Poly, atoms: Atoms) -> Ratio:
        if not bottom.is_one():
            if bottom.is_zero():
                raise ZeroDivisionError("division by an expression that is zero")
            spend(CALL * (len(top) + len(bottom)))
            common = top.gcd(bottom)
            if bottom.leading_coefficient() < 0:
                common = -common
            if not common.is_one():
                top, bottom = top / common, bottom / common
        return cls(top, bottom, atoms)

    @classmethod
    def constant(cls, value: Rational, atoms: Atoms = ()) -> Ratio:
        constant = ring(len(atoms)).constant
        return cls(constant(value.numerator), constant(value.denominator), atoms)

    def of(self, poly: Poly) -> Ratio:
        """Return a polynomial over the same atoms as a ratio."""
        return Ratio(poly, _one(len(self.atoms)), self.atoms)

    def over(self, atoms: Atoms) -> Ratio:
        """Return the same function over other atoms, which include all that it uses."""
        if atoms == self.atoms:
            return self
        place = {atom: i for i, atom in enumerate(atoms)}
        mapping = {i: place[atom] for i, atom in enumerate(self.atoms) if atom in place}
        target = ring(len(atoms))

        def moved(poly: Poly) -> Poly:
            if poly.is_constant():
                return target.constant(poly.leading_coefficient())
            return poly.project_to_context(target, mapping)

        return Ratio(moved(self.top), moved(self.bottom), atoms)

    def used(self) -> Atoms:
        """Return the atoms that the function depends on."""
        degrees = zip(self.atoms, self.top.degrees(), self.bottom.degrees(), strict=True)
        return tuple(atom for atom, top, bottom in degrees if top > 0 or bottom > 0)

    def number(self) -> Fraction | None:
        """Return the value, if the function is constant."""
        if self.top.is_constant() and self.bottom.is_constant():
            return Fraction(
                int(self.top.leading_coefficient()), int(self.bottom.leading_coefficient())
            )
        return None

    def expr(self) -> Expr:
        """Return the canonical expression: equal functions give the same one."""
        if (value := self.number()) is not None:
            return number(value)
        small = self.over(self.used())
        top, bottom = (polynomial(p, small.atoms) for p in (small.top, small.bottom))
        return small.remembered_by(top if small.bottom.is_one() else top / bottom)

    def remembered_by(self, expr: Expr) -> Expr:
        """Note that ``expr`` is this function, so that converting it back is free."""
        if expr not in self.atoms:
            expr.ratio = self
        return expr

    def __len__(self) -> int:
        return len(self.top) + len(self.bottom)

    def __bool__(self) -> bool:
        return not self.top.is_zero()

    def __repr__(self) -> str:
        return repr(self.expr())

    def _with(self, other: Ratio | Rational) -> tuple[Ratio, Ratio]:
        if not isinstance(other, Ratio):
            return self, Ratio.constant(other, self.atoms)
        if other.atoms == self.atoms:
            return self, other
        atoms = _merged(self.atoms, other.atoms)
        return self.over(atoms), other.over(atoms)

    def __add__(self, other: Ratio | Rational) -> Ratio:
        a, b = self._with(other)
        if a.bottom == b.bottom:
            return Ratio.reduced(a.top + b.top, a.bottom, a.atoms)
        common = a.bottom.gcd(b.bottom)
        left, right = a.bottom / common, b.bottom / common
        part = Ratio.reduced(times(a.top, right) + times(b.top, left), common, a.atoms)
        return Ratio(part.top, times(part.bottom, times(left, right)), a.atoms)

    __radd__ = __add__

    def __neg__(self) -> Ratio:
        return Ratio(-self.top, self.bottom, self.atoms)

    def __sub__(self, other: Ratio | Rational) -> Ratio:
        return self + -other

    def __rsub__(self, other: Rational) -> Ratio:
        return -self + other

    def __mul__(self, other: Ratio | Rational) -> Ratio:
        a, b = self._with(other)
        if a.bottom.is_one() and b.bottom.is_one():
            return Ratio(times(a.top, b.top), a.bottom, a.atoms)
        first = Ratio.reduced(a.top, b.bottom, a.atoms)
        second = Ratio.reduced(b.top, a.bottom, a.atoms)
        return Ratio(times(first.top, second.top), times(first.bottom, second.bottom), a.atoms)

    __rmul__ = __mul__

    def __truediv__(self, other: Ratio | Rational) -> Ratio:
        return self * (other**-1 if isinstance(other, Ratio) else 1 / Fraction(other))

    def __rtruediv__(self, other: Rational) -> Ratio:
        return self**-1 * other

    def __pow__(self, exponent: int) -> Ratio:
        if exponent >= 0:
            return Ratio(_raised(self.top, exponent), _raised(self.bottom, exponent), self.atoms)
        if not self:
            raise ZeroDivisionError("division by an expression that is zero")
        sign = 1 if self.top.leading_coefficient() > 0 else -1
        return Ratio(sign * self.bottom, sign * self.top, self.atoms) ** -exponent

    def coefficients(self, atom: Expr) -> list[Ratio]:
        """Return the numerator's coefficients of ``atom^0, atom^1, ...``."""
        if atom not in self.atoms:
            return [self.of(self.top)]
        index = self.atoms.index(atom)
        generator, rest = ring(len(self.atoms)).gen(index), self.top
        found = []
        while not rest.is_zero():
            rest, lowest = divmod(rest, generator)
            found.append(self.of(lowest))
        return found


def times(left: Poly, right: Poly) -> Poly:
    """Multiply, after checking the size: FLINT ends the process when memory runs out."""
    pairs = len(left) * len(right)
    if pairs > 1000:
        words = term_words(left) + term_words(right) - 2
        if pairs * words > limits.WORDS:
            degrees = [int(a + b) for a, b in zip(left.degrees(), right.degrees(), strict=True)]
            bound = monomials(degrees, int(left.total_degree() + right.total_degree()))
            if pairs > _PRODUCT_WORK or min(pairs, bound) * words > limits.WORDS:
                raise too_long()
        pairs *= words // 2
    spend(pairs + CALL)
    return left * right


def term_words(poly: Poly) -> int:
    """Return about how many machine words one term takes, judged by the middle one."""
    bits = int(poly.coefficient(len(poly) // 2).bit_length()) if len(poly) else 0
    return 2 if bits < 62 else 6 + bits // 64


def _raised(poly: Poly, exponent: int) -> Poly:
    if exponent > 1 and len(poly) > 1:
        degrees = [int(degree) * exponent for degree in poly.degrees()]
        terms = math.comb(len(poly) + exponent - 1, min(exponent, len(poly) - 1))
        if min(terms, math.prod(d + 1 for d in degrees)) * (1 + exponent // 8) > limits.TERMS:
            raise too_long()
        spend(min(terms, math.prod(d + 1 for d in degrees)) * len(poly))
    return poly**exponent


def too_long() -> LimitError:
    return LimitError(
        "expanded, the formula would not fit in memory. Use --form staged, or evaluate for numbers."
    )


def monomials(degrees: Sequence[int], highest: int, lowest: int = 0) -> int:
    """Count the monomials with at most these degrees, and a total degree in the given range."""
    from flint import fmpz_poly

    counts = math.prod((fmpz_poly([1] * (degree + 1)) for degree in degrees), start=fmpz_poly([1]))
    return int(sum(counts.coeffs()[lowest : highest + 1]))


def polynomial(poly: Poly, atoms: Atoms) -> Expr:
    """Return a polynomial as an expression, in FLINT's own form if it is long."""
    if len(poly) <= _TREE_TERMS:
        return polynomial_tree(poly, atoms)
    used = tuple(atom for atom, degree in zip(atoms, poly.degrees(), strict=True) if degree > 0)
    if used != atoms:
        poly = Ratio(poly, ring(len(atoms)).constant(1), atoms).over(used).top
    return Polynomial(Terms(poly), used)


@lru_cache(maxsize=4096)
def _atom_order(atom: Expr) -> tuple[Any, ...]:
    if type(atom) is Name:
        return 0, name_order(atom.head)
    if type(atom) is Named:
        return 0, name_order(atom.name), repr(atom.definition), id(atom)
    return 1, name_order(repr(atom))[1], id(atom)


def ordered(atoms: Iterable[Expr]) -> Atoms:
    return tuple(sorted(set(atoms), key=_atom_order))


@lru_cache(maxsize=1024)
def _merged(first: Atoms, second: Atoms) -> Atoms:
    return ordered(first + second)


def is_arithmetic(node: Expr) -> bool:
    """Say whether the node is a rational operation on its arguments."""
    kind = type(node)
    return kind in (Sum, Product, Polynomial) or (kind is Power and is_integer(node.args[1]))


def as_ratio(expr: Expr) -> Ratio:
    """Return the expression as a rational function of its atoms."""
    if expr.ratio is None:
        return expr_ratios([expr])[0]
    ratio: Ratio = expr.ratio
    return ratio


def expr_ratios(exprs: Sequence[Expr], terms: float = math.inf) -> list[Ratio]:
    """Return several expressions as rational functions, all over the same atoms.

    Raises LimitError as soon as a part has more than ``terms`` terms.
    """

    def descend(node: Expr) -> bool:
        return node is root or (node.ratio is None and is_arithmetic(node))

    root = Call("list", tuple(exprs))
    nodes = list(postorder(root, descend))[:-1]
    found: list[Expr] = []
    for node in nodes:
        if node is UNDEFINED:
            raise ZeroDivisionError("division by zero")
        if node.ratio is not None:
            found += node.ratio.atoms
        elif type(node) is not Number and not is_arithmetic(node):
            found.append(node)
    atoms = ordered(found)
    context = ring(len(atoms))
    one = context.constant(1)
    done = {atom: Ratio(context.gen(i), one, atoms) for i, atom in enumerate(atoms)}
    for node in nodes:
        if node.ratio is not None:
            done[node] = node.ratio.over(atoms)
        elif type(node) is Number:
            done[node] = Ratio.constant(node.head, atoms)
        elif node not in done:
            done[node] = _operation(node, [done[arg] for arg in node.args])
            if len(done[node]) > terms:
                raise too_long()
    return [done[expr] for expr in exprs]


def _operation(node: Expr, args: list[Ratio]) -> Ratio:
    first, *rest = args
    if type(node) is Power:
        return first ** int(node.args[1].head)
    whole = all(arg.bottom.is_one() for arg in args)
    if type(node) is Polynomial:
        if whole:
            return first.of(node.poly.compose(*(arg.top for arg in args)))
        return as_ratio(node.tree()).over(first.atoms)
    if type(node) is Sum:
        return first.of(sum((arg.top for arg in rest), first.top)) if whole else sum(rest, first)
    return math.prod(rest, start=first)


def normal(expr: Expr) -> Expr:
    """Return the canonical form of a rational function of atoms."""
    if not is_arithmetic(expr):
        return expr
    try:
        return as_ratio(expr).expr()
    except ZeroDivisionError:
        return UNDEFINED


def polynomial_terms(expr: Expr) -> list[Expr]:
    """Return the terms of the expanded numerator, each over the denominator."""
    ratio = as_ratio(expr)
    context = ring(len(ratio.atoms))
    monomials = (context.from_dict({powers: c}) for powers, c in ratio.top.terms())
    return [Ratio.reduced(top, ratio.bottom, ratio.atoms).expr() for top in monomials]
