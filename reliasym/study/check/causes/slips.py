"""One slip in a formula: a sign, a coefficient, an exponent, a name, a term or a factor."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from functools import partial
from itertools import combinations, permutations, product

from reliasym.algebra.expr import (
    ONE,
    ZERO,
    Call,
    Expr,
    Name,
    Named,
    Power,
    Product,
    Sum,
    factors_of,
    number,
    split_coefficient,
    split_exponent,
    terms_of,
)
from reliasym.algebra.functions import call, substitute
from reliasym.algebra.steps import length
from reliasym.algebra.symbols import name_order
from reliasym.errors import InputError
from reliasym.measures.presentation import chances_of
from reliasym.study.check.causes.places import Gauge, Place, close, lines
from reliasym.study.check.causes.search import Search
from reliasym.study.check.causes.symbols import Symbols
from reliasym.study.check.printed import read_printed
from reliasym.study.check.verdict import Cause

Mends = Iterable[tuple[str, Expr]]  # what is wrong, and what should stand in the place
Kind = Callable[["_Slips", Place], Mends]

_DIGITS = 5  # in a shorter value, one wrong digit explains too little
_CONTEXT = 70  # characters: a longer sum is not quoted whole
_TERM = 16  # symbols: to leave out a longer term is more than a slip


def of_one_symbol(search: Search) -> Cause | None:
    kinds = (_Slips.sign, _Slips.name, _Slips.coefficient, _Slips.exponent)
    with localcontext(Context(prec=40, traps=[])):
        slips = _Slips(search)
        return (
            slips.fitted(kinds) or slips.exchanged() or slips.complemented() or slips.guessed(kinds)
        )


def of_one_part(search: Search) -> Cause | None:
    kinds = (_Slips.extra, _Slips.missing_factor, _Slips.missing_in_sum, _Slips.missing_sum)
    with localcontext(Context(prec=40, traps=[])):
        slips = _Slips(search)
        return slips.fitted(kinds) or slips.guessed(kinds)


def of_one_digit(search: Search) -> Cause | None:
    """A printed value with one digit mistyped, and more than rounding could explain."""
    printed = search.case.printed
    if printed is None or printed.digits < _DIGITS:
        return None
    true = search.case.solved.value(search.case.measure, search.point)
    digits = [i for i, character in enumerate(printed.text) if character.isdigit()]
    for place, digit in product(digits, "0123456789"):
        text = printed.text[:place] + digit + printed.text[place + 1 :]
        other = read_printed(text)
        if other and other.fits(true) and abs(other.value - printed.value) > printed.unit:
            words = f"One digit is wrong: {printed.text} should be {text}."
            return Cause("slip", words, mended=number(other.value))
    return None


class _Slips:
    """Each kind of slip yields what could stand in a place; where the need is known, only that."""

    def __init__(self, search: Search) -> None:
        self.search, self.case, self.quoted = search, search.case, search.quoted
        self.gauge = Gauge(search)
        self.symbols = Symbols(self.gauge)
        self.met: list[list[Place]] = []
        self.unmet = lines(self.gauge, self.case.formula)

    def lines(self) -> Iterator[list[Place]]:
        """Finding the places is part of the work, so they are found only as they are needed."""
        yield from self.met
        for line in self.unmet:
            self.met.append(line)
            yield line

    def fitted(self, kinds: Iterable[Kind]) -> Cause | None:
        return self.first(kinds, lambda place: place.needed is not None)

    def guessed(self, kinds: Iterable[Kind]) -> Cause | None:
        """Inside a function each change has to be tried, so only the commonest are."""
        return self.first(kinds, lambda place: place.needed is None)

    def first(self, kinds: Iterable[Kind], chosen: Callable[[Place], bool]) -> Cause | None:
        for line in self.lines():
            for kind, place in product(kinds, filter(chosen, line)):
                for words, new in kind(self, place):
                    if self.mends(mended := place.put(new)):
                        return Cause("slip", self.sentence(words, place, new), mended=mended)
        return None

    def mends(self, formula: Expr) -> bool:
        self.search.spend(2)
        try:
            if not close(self.gauge(formula), self.gauge(self.search.truth)):
                return False
        except InputError:  # a function was given what it cannot take
            return False
        return self.search.proves(self.case.solved, self.case.measure, formula)

    def fits(self, place: Place, value: Callable[[], Decimal]) -> bool:
        return place.needed is None or close(value(), place.needed)

    def nearby_names(self, place: Place) -> list[Expr]:
        """Inside a function: its own variable and the laws' functions of it, then other names."""
        bound = [Name(name) for name in sorted(place.bound)]
        laws = map(Name, sorted(self.case.names & self.case.laws))
        of_laws = (call(f, law, x) for law in laws for f in ("sf", "pdf", "cdf") for x in bound)
        return [*bound, *of_laws, *self.symbols.names]

    def sign(self, place: Place) -> Mends:
        if place.is_term and self.fits(place, lambda: -self.gauge(place.node)):
            yield "A sign is wrong", -place.node

    def name(self, place: Place) -> Mends:
        node, others = place.node, []
        if place.needed is not None and type(node) in (Name, Named, Call):
            others = [each for each in self.symbols.single if close(self.gauge(each), place.needed)]
        elif type(node) in (Name, Named):
            others = self.nearby_names(place)
        if type(node) is Call and (others or place.needed is None):
            yield from self.renamed(place)
        for other in sorted(others, key=lambda other: type(other) is not type(node)):
            if other is not node and other is not place.within:
                yield f"{self.quoted(node)} stands for {self.quoted(other)}", other

    def renamed(self, place: Place) -> Mends:
        """One law for another in a function. With a known need, one parameter for another too."""
        laws = self.case.laws
        for old, new in permutations(sorted(self.case.names | laws & self.case.model_names), 2):
            alike = {old, new} <= laws or (place.needed is not None and laws.isdisjoint((old, new)))
            if alike and old in place.node.names:
                changed = substitute(place.node, {old: Name(new)})
                if self.fits(place, partial(self.gauge, changed)):
                    yield f'"{old}" stands for "{new}"', changed

    def coefficient(self, place: Place) -> Mends:
        if place.is_term:
            own, rest = split_coefficient(place.node)
            if place.needed is None:
                others = list(dict.fromkeys([own + 1, own - 1, 2 * own, Fraction(own, 2)]))
            else:
                others = _simple_fraction(place.needed / self.gauge(rest))
                others += [own * c for c in _simple_fraction(place.needed / self.gauge(place.node))]
            yield from (("A coefficient is wrong", c * rest) for c in others if c and c != own)

    def exponent(self, place: Place) -> Mends:
        steps = (1, -1) if place.needed is None else (1, -1, 2, -2, 3, -3)
        for (base, times), step in product(_powers(place), steps):
            if times * (times + step) > 0 and self.fits_times(place, base, step):
                yield "An exponent is wrong", place.node * base**step

    def fits_times(self, place: Place, base: Expr, times: int) -> bool:
        return self.fits(place, lambda: self.gauge(place.node) * self.gauge(base) ** times)

    def extra(self, place: Place) -> Mends:
        node, needed = place.node, place.needed
        in_sum = place.is_term and type(place.around[0]) is Sum and node is not place.around[0]
        if in_sum and (needed is None or close(self.gauge(node) + needed, self.gauge(node))):
            yield f"The term {self.quoted(node)} does not belong", ZERO
        for base, times in _powers(place):
            if self.fits_times(place, base, -times):
                yield f"{self.factor(base, times)} does not belong", node / base**times

    def factor(self, base: Expr, times: int) -> str:
        return f"The {'factor' if times > 0 else 'divisor'} {self.quoted(base ** abs(times))}"

    def missing_factor(self, place: Place) -> Mends:
        if place.is_term:
            known = place.needed is not None
            bases = self.symbols.every if known else self.nearby_names(place)
            self.search.spend(len(bases) // 5)
            for base, times in product(bases, (1, -1, 2, -2, 3, -3) if known else (1, -1)):
                if self.fits_times(place, base, times):
                    yield f"{self.factor(base, times)} is missing", place.node * base**times

    def missing_in_sum(self, place: Place) -> Mends:
        return self.missing_term(place) if type(place.node) is Sum else ()

    def missing_sum(self, place: Place) -> Mends:
        """With its other term gone, a sum of two is no sum."""
        return () if type(place.node) is Sum else self.missing_term(place)

    def missing_term(self, place: Place) -> Mends:
        node = place.node
        if type(place.around[0]) is Sum and node in place.around[0].args:
            return  # it is tried with its sum
        if place.needed is None:
            terms = [] if type(node) in (Product, Power) else [ONE, *self.nearby_names(place)]
        else:
            gap = float(place.needed - self.gauge(node))
            terms = sorted(dict.fromkeys(self.terms_worth(gap, node)), key=length)
        longest = max(_TERM, *map(length, node.args if type(node) is Sum else [ONE]))
        for term in terms:
            is_new = len(terms_of(node + term)) > len(terms_of(node))
            in_style = type(node) is not Sum or _divisors(term) <= _divisors(*node.args)
            if is_new and in_style and length(term) <= longest:
                yield f"The term {self.quoted(term)} is missing", node + term

    def terms_worth(self, gap: float, beside: Expr) -> Iterator[Expr]:
        """Yield the terms, a few symbols away from 1 or from a neighbour, that have this value."""
        neighbours = (split_coefficient(term)[1] for term in terms_of(beside))
        for base in dict.fromkeys([ONE, *neighbours, *self.symbols.every]):
            self.search.spend(len(self.symbols.multipliers) // 400)
            twelfths = 12 * gap / (float(self.gauge(base)) or float("nan"))
            for value, a, b, side in self.symbols.multipliers:
                c = abs(twelfths / value)
                if 0.9 < c < 1e6 and (c + 5e-13 * c) % 1 < 1e-12 * c:  # it is a whole number
                    yield Fraction(round(twelfths / value), 12) * base * a * b**side

    def exchanged(self) -> Cause | None:
        """One name for another throughout, or two that have changed places."""
        search, formula = self.search, self.case.formula
        true = search.value(search.truth)
        names = sorted(self.case.names, key=lambda n: (n not in formula.names, name_order(n)))
        for a, b in combinations(names, 2):
            if true and a in formula.names and (a in self.case.laws) == (b in self.case.laws):
                point = {**search.point, a: search.point[b], b: search.point[a]}
                there = search.value(search.claimed, point)
                new = substitute(formula, {a: Name(b), b: Name(a)})
                if there and there.matches(true) and self.mends(new):
                    how = (
                        'and "{}" are exchanged'
                        if b in formula.names
                        else 'stands for "{}" throughout'
                    )
                    return Cause("slip", f'"{a}" {how.format(b)}.', mended=new)
        return None

    def complemented(self) -> Cause | None:
        """A probability and its complement have changed places, as p and q do."""
        formula = self.case.formula
        for name in sorted(chances_of(self.case.system) & formula.names):
            if self.mends(new := substitute(formula, {name: 1 - Name(name)})):
                return Cause("slip", f'"{name}" and "1 - {name}" are exchanged.', mended=new)
        return None

    def sentence(self, words: str, place: Place, new: Expr) -> str:
        """Quote the sum that holds the slip; if that is long, only the term that changes."""
        before, show = place.around
        after = show(new)
        if len(self.quoted(before)) > _CONTEXT:
            gone = [term for term in terms_of(before) if term not in terms_of(after)]
            come = [term for term in terms_of(after) if term not in terms_of(before)]
            one_term = len(gone) == len(come) == 1 and len(self.quoted(gone[0])) <= _CONTEXT
            before, after = (gone[0], come[0]) if one_term else (place.node, new)
        if type(place.within) is Named:
            words += f" in the definition of {place.within.name}"
        elif place.within is not None:
            words += " wherever this bracket occurs"
        if self.quoted(before) in words:
            return f"{words}."
        if " ... " in self.quoted(after):
            return f"{words}, in {self.quoted(before)}."
        return f"{words}: {self.quoted(before)} should be {self.quoted(after)}."


def _powers(place: Place) -> list[tuple[Expr, int]]:
    rest = split_coefficient(place.node)[1]
    return list(map(split_exponent, factors_of(rest))) if place.is_term and rest is not ONE else []


def _divisors(*terms: Expr) -> set[Expr]:
    """Return the sums and functions that the terms divide by."""
    powers = (split_exponent(factor) for term in terms for factor in factors_of(term))
    return {base for base, times in powers if times < 0 and type(base) in (Sum, Call)}


def _simple_fraction(value: Decimal) -> list[Fraction | int]:
    if not value.is_finite() or not -6 < value.adjusted() < 9:
        return []
    fraction = Fraction(value).limit_denominator(1000)
    return [fraction] if close(Decimal(fraction.numerator) / fraction.denominator, value) else []
