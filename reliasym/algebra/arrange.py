"""Writing a rational function as a careful author would: factored where that is shorter, with
``1 - p`` kept together, and grouped by what the formula is a function of."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from flint import fmpq

from reliasym.algebra.effort import OverBudget, within
from reliasym.algebra.expr import (
    UNDEFINED,
    Call,
    Expr,
    Name,
    Named,
    Number,
    Polynomial,
    Product,
    Sum,
    add,
    factors_of,
    is_call,
    mul,
    split_coefficient,
    split_exponent,
    terms_of,
)
from reliasym.algebra.factoring import Factors, factored, over_rationals
from reliasym.algebra.functions import call, rebuild
from reliasym.algebra.ratio import Atoms, Poly, Ratio, as_ratio, is_arithmetic, polynomial, ring
from reliasym.algebra.steps import length
from reliasym.algebra.symbols import name_order, split_name
from reliasym.algebra.text import split_fraction

_FACTORED_TERMS = 50_000  # a longer polynomial only has its common monomial taken out
_FACTORING_WORK, _COMBINING_WORK = 5e6, 1e5
_SEARCHED_TERMS = 120
_VARIABLES = ("r", "s", "t", "u", "tau")  # these follow their coefficients; a price goes before
_GROUPING_GAIN = 0.8  # brackets must shorten a polynomial by a fifth to be worth reading


class Arranger:
    """``leading`` are the names to group by, first to last, and ``chances`` those that stay below
    1. ``thorough`` tries other groupings too.
    """

    def __init__(
        self, leading: Sequence[str] = (), chances: Collection[str] = (), thorough: bool = True
    ) -> None:
        self.leading, self.chances, self.thorough = leading, chances, thorough
        self.done: dict[Expr, Expr] = {}

    def __call__(self, expr: Expr) -> Expr:
        """Return the expression as one fraction in lowest terms, with its atoms arranged too."""
        if expr not in self.done:
            self.done[expr] = self._arranged(expr)
        return self.done[expr]

    def within(self, expr: Expr) -> Expr:
        """Return the expression in its own shape or as one fraction, whichever is shorter."""
        if not is_arithmetic(expr) or type(expr) is Polynomial or expr.ratio is not None:
            return self(expr)
        kept = merged_exponentials(rebuild(expr, [self.within(arg) for arg in expr.args]))
        found = [kept]
        if length(kept) <= 2 * _SEARCHED_TERMS:
            with suppress(OverBudget), within(_COMBINING_WORK):
                fractions = [term for term in terms_of(expr) if split_fraction(term)[2]]
                if 1 < len(fractions) < len(terms_of(expr)):
                    others = (self.within(x) for x in terms_of(expr) if x not in fractions)
                    found.insert(0, add(self._short(add(*fractions), kept), *others))
                found.insert(0, self._short(expr, kept))
        return min(found, key=length)

    def _short(self, expr: Expr, rival: Expr) -> Expr:
        """Arrange as one fraction, unless that has no hope of being shorter than the rival."""
        try:
            if len(as_ratio(expr)) > 8 + 2 * length(rival):
                return expr
        except ZeroDivisionError:
            return UNDEFINED
        return self(expr)

    def _arranged(self, expr: Expr) -> Expr:
        if is_arithmetic(expr):
            try:
                return self.fraction(as_ratio(expr))
            except ZeroDivisionError:
                return UNDEFINED
        if type(expr) is Named or is_call(expr, "integral", "entry"):
            return expr
        if is_call(expr, "root_sum", "largest_root", "inverse_laplace", "dominant_pole"):
            inner = Arranger([expr.args[1].head, *self.leading], self.chances, self.thorough)
            return rebuild(expr, [inner.within(arg) for arg in expr.args])
        return rebuild(expr, [self(arg) for arg in expr.args])

    def fraction(self, ratio: Ratio) -> Expr:
        ratio = ratio.over(ratio.used())
        writer = _Writer(ratio.atoms, tuple(map(self, ratio.atoms)), self)
        below = writer.product(ratio.bottom)
        sign = -1 if split_coefficient(below)[0] < 0 else 1
        above = _without_minus(writer.product(sign * ratio.top))
        return merged_exponentials(above / (sign * below))


class _Writer:
    """Polynomials over one tuple of atoms, as expressions over those atoms' arranged forms."""

    def __init__(self, atoms: Atoms, shown: Atoms, arranger: Arranger) -> None:
        self.atoms, self.shown, self.thorough = atoms, shown, arranger.thorough
        self.context = ring(len(atoms))
        places = {atom.head: i for i, atom in enumerate(atoms) if type(atom) is Name}
        self.leading = [places[name] for name in arranger.leading if name in places]
        self.known: dict[str, Expr] = {}
        self.small = [_is_small(atom, arranger.chances) for atom in atoms]

    def product(self, poly: Poly) -> Expr:
        """Return the shorter of the factored and the expanded form."""
        if len(poly) <= 1:
            return self._flat(poly)
        if len(poly) > _SEARCHED_TERMS:
            return self._factored(poly)
        if (key := str(poly)) not in self.known:
            self.known[key] = self._factored(poly)
        return self.known[key]

    def _factored(self, poly: Poly) -> Expr:
        common, factors = _affordable_factors(poly)
        parts = []
        for factor, exponent in sorted(
            factors, key=lambda pair: (len(pair[0]), len(pair[0]) < 9 and str(pair[0]))
        ):
            sign = -1 if self._seems_negative(factor) else 1
            common *= sign**exponent
            parts.append(self._sum(sign * factor) ** int(exponent))
        whole = _ordered(mul(self._flat(common), *parts))
        if len(factors) > 1 and len(poly) < sum(len(factor) for factor, _ in factors):
            content = poly.term_content()
            content *= -1 if self._seems_negative(poly / content) else 1
            expanded = self._flat(content) * self._sum(poly / content)
            return min(whole, expanded, key=length)
        return whole

    def _sum(self, poly: Poly) -> Expr:
        if len(poly) > (_SEARCHED_TERMS if self.thorough else 12) or self._is_plain(poly):
            grouped = self.thorough and len(poly) < _FACTORED_TERMS and self._by_leading(poly)
            return grouped or polynomial(poly, self.shown)
        if grouped := self._by_leading(poly):
            return grouped
        best = self._flat(poly)
        score = length(best) + self._subtractions(best)
        for candidate, gain in self._alternatives(poly):
            if (other := length(candidate) / gain + self._subtractions(candidate)) < score:
                best, score = candidate, other
        return best

    def _is_plain(self, poly: Poly) -> bool:
        """Say whether FLINT's own order is all that a quick arrangement would come to."""
        simple = not (self.thorough or self.leading) and all(type(a) is Name for a in self.atoms)
        return simple and min(poly.coeffs()) > 0

    def _alternatives(self, poly: Poly) -> Iterator[tuple[Expr, float]]:
        terms = dict(poly.terms())
        degrees = poly.degrees()
        present = [i for i, degree in enumerate(degrees) if degree > 0]
        if len(terms) > 2 and min(terms.values()) < 0:
            for i in (i for i in present if self.small[i]):
                plain, paired = _split_complement(terms, i)
                if paired:
                    weight, rest = (
                        self.product(self.context.from_dict(x)) for x in (paired, plain)
                    )
                    yield _positive_first(rest + _ordered(weight * (1 - self.shown[i]))), 1
        if self.thorough and len(terms) > 3 - (min(terms.values()) < 0):
            # Trying every atom at every depth would take for ever; the likeliest are enough.
            present.sort(key=lambda i: self._terms_after_grouping(poly, i))
            for i in present[: 3 if len(terms) <= 16 else 1]:
                yield self._grouped(poly, i), _GROUPING_GAIN

    def _by_leading(self, poly: Poly) -> Expr | None:
        degrees = poly.degrees()
        place = next((i for i in self.leading if degrees[i] > 0), None)
        return None if place is None else self._grouped(poly, place)

    def _coefficients(self, poly: Poly, place: int) -> list[tuple[int, Poly]]:
        whole = Ratio(poly, poly, self.atoms).coefficients(self.atoms[place])
        return [(power, c.top) for power, c in enumerate(whole) if c][::-1]

    def _terms_after_grouping(self, poly: Poly, place: int) -> int:
        return sum(
            len(factor) * (1 + sum(degree > 0 for degree in factor.degrees()))
            for _, coefficient in self._coefficients(poly, place)
            for factor, _ in factored(coefficient)[1]
        )

    def _grouped(self, poly: Poly, place: int) -> Expr:
        atom = self.shown[place]
        last = place in self.leading and split_name(atom.head)[0] in _VARIABLES
        terms = (self.product(c) * atom**power for power, c in self._coefficients(poly, place))
        return _positive_first(add(*(term if last else _ordered(term) for term in terms)))

    def _flat(self, poly: Poly) -> Expr:
        terms = (
            mul(int(c), *(a ** int(e) for a, e in zip(self.shown, powers, strict=True) if e))
            for powers, c in poly.terms()
        )
        return _positive_first(add(*map(merged_exponentials, terms)))

    def _seems_negative(self, poly: Poly) -> bool:
        """Judge the sign at a point where chances are small, and earlier atoms are the larger."""
        coefficients = poly.coeffs()
        if min(coefficients) > 0 or len(poly) > _SEARCHED_TERMS:
            return bool(coefficients[0] < 0)
        point = [fmpq(20 if small else 300, 100 + i) for i, small in enumerate(self.small)]
        return bool(over_rationals(poly)(*point) < 0)

    def _subtractions(self, expr: Expr) -> float:
        """Count the minus signs, other than those of a complement."""
        if type(expr) is Sum and len(expr.args) == 2 and Number in map(type, expr.args):
            return 0
        own = sum(split_coefficient(term)[0] < 0 for term in expr.args) if type(expr) is Sum else 0
        inner = expr.args if type(expr) in (Sum, Product) else ()
        return 0.75 * own + sum(map(self._subtractions, inner))


def _affordable_factors(poly: Poly) -> tuple[Poly, Factors]:
    if len(poly) <= _FACTORED_TERMS and poly.total_degree() <= 200:
        with suppress(OverBudget), within(_FACTORING_WORK):
            return factored(poly)
    return poly.term_content(), [(poly / poly.term_content(), 1)]


def _split_complement(
    terms: Mapping[tuple[int, ...], Any], place: int
) -> tuple[dict[tuple[int, ...], Any], dict[tuple[int, ...], Any]]:
    """Write P as A + (1 - x) B, pairing each term m x with a term m of the other sign."""
    plain, paired = dict(terms), {}
    for powers in sorted(terms, key=lambda each: -each[place]):
        lower = (*powers[:place], powers[place] - 1, *powers[place + 1 :])
        high, low = plain[powers], plain.get(lower, 0)
        if high * low < 0:
            shared = min(abs(high), abs(low)) * (1 if low > 0 else -1)
            plain[powers], plain[lower], paired[lower] = high + shared, low - shared, shared
    return {powers: c for powers, c in plain.items() if c}, paired


def _is_small(atom: Expr, chances: Collection[str]) -> bool:
    if type(atom) is Name:
        return atom.head in chances
    return type(atom) is Named or is_call(atom, "lst", "exp", "cdf", "sf", "integral", "entry")


def _ordered(product: Expr) -> Expr:
    """Put a product's names first, in their order, then its brackets, then its functions."""

    def place(factor: Expr) -> tuple[Any, ...]:
        base = split_exponent(factor)[0]
        return (0, name_order(base.head)) if type(base) is Name else (1 + (type(base) is Call),)

    return merged_exponentials(mul(*sorted(factors_of(product), key=place)))


def _without_minus(product: Expr) -> Expr:
    """Move a leading minus into a bracket that already holds a subtraction."""
    factors = list(factors_of(product))
    if split_coefficient(product)[0] < 0:
        for i, factor in reversed(list(enumerate(factors))):
            if type(factor) is Sum and any(split_coefficient(x)[0] < 0 for x in factor.args):
                factors[i] = _positive_first(add(*(-term for term in factor.args)))
                return -mul(*factors)
    return product


def _positive_first(expr: Expr) -> Expr:
    """Start a sum with a term that is added, and open any bracket that is merely subtracted."""
    if type(expr) is Sum and any(map(_is_minus_bracket, expr.args)):
        expr = add(*(_without_minus(x) if _is_minus_bracket(x) else x for x in expr.args))
    terms = terms_of(expr)
    if split_coefficient(terms[0])[0] > 0:
        return expr
    return add(*sorted(terms, key=lambda term: split_coefficient(term)[0] < 0))


def _is_minus_bracket(term: Expr) -> bool:
    coefficient, rest = split_coefficient(term)
    return coefficient == -1 and type(rest) is Sum


def merged_exponentials(expr: Expr) -> Expr:
    """Write a product's exponentials as one, at its end."""
    powers = [split_exponent(factor) for factor in factors_of(expr)]
    exponents = [base.args[0] * times for base, times in powers if is_call(base, "exp")]
    if not exponents:
        return expr
    others = [base**times for base, times in powers if not is_call(base, "exp")]
    plain = exponents[0] if len(exponents) == 1 else Arranger(thorough=False)(add(*exponents))
    return mul(*others, call("exp", plain))
