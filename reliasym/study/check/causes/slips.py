"""One slip in a formula: a sign, a coefficient, an exponent, a name, a term or a factor."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from functools import cached_property
from itertools import combinations, combinations_with_replacement, product

from reliasym import language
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
    is_call,
    number,
    postorder,
    split_coefficient,
    split_exponent,
    steps_of,
    terms_of,
)
from reliasym.algebra.functions import substitute
from reliasym.algebra.ratio import as_ratio, is_arithmetic
from reliasym.algebra.signs import factored
from reliasym.algebra.symbols import name_order
from reliasym.errors import InputError
from reliasym.measures.table import is_measure
from reliasym.study.check.causes.places import Gauge, Place, close, places
from reliasym.study.check.causes.search import Search, quoted
from reliasym.study.check.printed import read_printed
from reliasym.study.check.verdict import Cause

Mends = Iterator[tuple[str, Expr]]  # what is wrong, and what should stand in the place
Kind = Callable[["_Slips", Place], Mends]

_SHORT_TERMS = 4
_CONTEXT = 70  # a longer sum is not quoted whole


def of_one_symbol(search: Search) -> Cause | None:
    kinds = (_Slips.sign, _Slips.name, _Slips.coefficient, _Slips.exponent)
    with localcontext(Context(prec=40, traps=[])):
        slips = _Slips(search)
        return slips.first(kinds) or slips.exchange() or slips.first(kinds, in_functions=True)


def of_one_part(search: Search) -> Cause | None:
    kinds = (_Slips.extra, _Slips.missing_factor, _Slips.missing_term)
    with localcontext(Context(prec=40, traps=[])):
        slips = _Slips(search)
        return slips.first(kinds) or slips.first(kinds, in_functions=True)


def of_one_digit(search: Search) -> Cause | None:
    """A printed value with one digit, other than its last, mistyped."""
    printed = search.case.printed
    if printed is None or printed.digits < 5:
        return None
    true = search.case.solved.value(search.case.measure, search.point)
    places = [i for i, character in enumerate(printed.text) if character.isdigit()]
    for place, digit in product(places, "0123456789"):
        text = printed.text[:place] + digit + printed.text[place + 1 :]
        other = read_printed(text)
        if other and other.fits(true) and abs(other.value - printed.value) > printed.unit:
            words = f"One digit is wrong: {printed.text} should be {text}."
            return Cause("slip", words, mended=number(other.value))
    return None


class _Slips:
    """Each kind of slip yields what could stand in a place. Where the need is known, only that."""

    def __init__(self, search: Search) -> None:
        self.search, self.case, self.gauge = search, search.case, Gauge(search)
        self.formula = search.case.formula
        self.met: list[Place] = []
        self.unmet = places(self.gauge, self.formula)

    def places(self) -> Iterator[Place]:
        yield from self.met
        for place in self.unmet:
            self.met.append(place)
            yield place

    def first(self, kinds: Iterable[Kind], in_functions: bool = False) -> Cause | None:
        for kind in kinds:
            for place in self.places():
                if (place.needed is None) == in_functions:
                    for words, new in kind(self, place):
                        if self.mends(mended := place.put(new)):
                            return Cause("slip", _sentence(words, place, new), mended=mended)
        return None

    def mends(self, formula: Expr) -> bool:
        self.search.spend(2)
        try:
            if not close(self.gauge(formula), self.gauge(self.search.truth)):
                return False
        except InputError:  # a function was given what it cannot take
            return False
        closed = self.case.solved.formula(formula)
        return closed is not None and self.search.proves(
            self.case.solved, self.case.measure, closed
        )

    @cached_property
    def symbols(self) -> list[Expr]:
        """What the author had to hand: abbreviations, used or not, names, and functions."""
        case, found = self.case, list(steps_of(self.formula))
        for name in [*case.claim.where, *case.system.abbreviations]:
            self.search.spend(len(case.claim.where))
            with suppress(InputError):  # a step that holds a bound variable cannot stand alone
                step = language.parse_formula(case.system, name, case.claim.where, case.measure)
                found += [step] * (type(step) is Named)  # type: ignore[list-item]
        names = [Name(name) for name in sorted(case.names - case.laws, key=name_order)]
        outer = (postorder(e, _is_outer) for e in (self.formula, self.search.truth))
        functions = (node for nodes in outer for node in nodes if type(node) is Call)
        typed = (node for node in functions if not is_call(node, "entry") or node in self.parts)
        every = dict.fromkeys([*found, *names, *typed])
        return [each for each in every if self.gauge(each).is_normal()]

    @cached_property
    def parts(self) -> dict[Expr, None]:
        return dict.fromkeys(postorder(self.formula, _is_outer))

    @cached_property
    def brackets(self) -> list[Expr]:
        """The sums in the claim, and the short factors of the truth."""
        found = [node for node in self.parts if type(node) is Sum]
        truth = self.search.truth
        if not steps_of(truth) and len(ratio := as_ratio(truth)) < 500:
            found += [f.expr() for f, _ in factored(ratio)[1] if 1 < len(f.top) <= _SHORT_TERMS]
        return [each for each in dict.fromkeys(found) if self.gauge(each).is_normal()]

    def choices(self, place: Place) -> list[Expr]:
        """Inside a function, only names are tried: its own variable, then the others."""
        if place.needed is not None:
            return self.symbols
        bound = sorted(place.around[0].names - self.case.names - self.case.laws)
        return [*map(Name, bound), *(each for each in self.symbols if type(each) is not Call)]

    def fitting(
        self, place: Place, factors: Iterable[tuple[Expr, int]]
    ) -> Iterator[tuple[Expr, int]]:
        """Keep the powers that the place could be multiplied by."""
        wanted = None if place.needed is None else place.needed / self.gauge(place.node)
        known = self.gauge.known
        return (p for p in factors if wanted is None or close(known[p[0]] ** p[1], wanted))

    def sign(self, place: Place) -> Mends:
        if place.is_term and (place.needed is None or close(-self.gauge(place.node), place.needed)):
            yield "A sign is wrong", -place.node

    def name(self, place: Place) -> Mends:
        node = place.node
        if type(node) is Name and node.head in self.case.laws:
            others: list[Expr] = [Name(n) for n in sorted(self.case.names & self.case.laws)]
        elif type(node) in (Name, Named) or (type(node) is Call and place.needed is not None):
            others = sorted(self.choices(place), key=lambda other: type(other) is not type(node))
        else:
            return
        for other in others:
            fits = place.needed is None or close(self.gauge.known[other], place.needed)
            if other is not node and other is not place.within and fits:
                yield f"{quoted(node)} stands for {quoted(other)}", other

    def coefficient(self, place: Place) -> Mends:
        if not place.is_term or place.node.names <= self.case.laws and type(place.node) is Name:
            return
        own, rest = split_coefficient(place.node)
        if place.needed is None:
            others = [own + 1, own - 1, 2 * own, Fraction(own, 2)]
        else:
            others = _simple_fraction(place.needed / self.gauge(rest))
        yield from (("A coefficient is wrong", c * rest) for c in others if c and c != own)

    def exponent(self, place: Place) -> Mends:
        for base, times, change in self.changed_powers(place):
            if times * (times + change) > 0:
                yield "An exponent is wrong", place.node * base**change

    def changed_powers(self, place: Place) -> Iterator[tuple[Expr, int, int]]:
        if place.is_term and not (type(place.node) is Name and place.node.head in self.case.laws):
            powers = dict(map(split_exponent, factors_of(split_coefficient(place.node)[1])))
            for base, times in powers.items():
                steps = (1, -1) if place.needed is None else (1, -1, 2, -2, 3, -3)
                changes = [(base, change) for change in dict.fromkeys([*steps, -times])]
                if base is not ONE and (place.needed is None or self.gauge(base).is_normal()):
                    yield from ((base, times, k) for _, k in self.fitting(place, changes))

    def extra(self, place: Place) -> Mends:
        if type(place.around[0]) is Sum and place.node in place.around[0].args:
            tiny = abs(self.gauge(place.node)).scaleb(-16) if place.needed is not None else None
            if place.needed is None or abs(place.needed) <= (tiny or 0):
                yield f"The term {quoted(place.node)} does not belong", ZERO
        for base, times, change in self.changed_powers(place):
            if times + change == 0:
                words = f"The {'factor' if times > 0 else 'divisor'} {quoted(base ** abs(times))}"
                yield f"{words} does not belong", place.node * base**change

    def missing_factor(self, place: Place) -> Mends:
        if not place.is_term or (type(place.node) is Name and place.node.head in self.case.laws):
            return
        known = place.needed is not None
        bases = self.choices(place) + (self.brackets if known else [])
        exponents = (1, -1, 2, -2, 3, -3) if known else (1, -1)
        self.search.spend(len(bases) // 10)
        for base, times in self.fitting(place, product(bases, exponents)):
            words = f"The {'factor' if times > 0 else 'divisor'} {quoted(base ** abs(times))}"
            yield f"{words} is missing", place.node * base**times

    def missing_term(self, place: Place) -> Mends:
        node = place.node
        if type(node) in (Product, Power) and place.node is not place.around[0]:
            return  # a term among others is tried with its sum
        if place.needed is None:
            if not node.names & self.case.laws or type(node) is Sum:
                for term in (ONE, *self.choices(place)):
                    yield f"The term {quoted(term)} is missing", node + term
            return
        gap = float(place.needed - self.gauge(node))
        siblings = (split_coefficient(term)[1] for term in terms_of(node))
        for base in dict.fromkeys([ONE, *siblings, *self.symbols, *self.brackets]):
            if not (size := float(self.gauge(base))) or size != size:
                continue
            self.search.spend(len(self.multipliers) // 400)
            twelfths = 12 * gap / size
            for value, top, bottom in self.multipliers:
                c = abs(twelfths / value)
                if 0.9 < c < 1e6 and (c + 5e-13 * c) % 1 < 1e-12 * c:
                    term = Fraction(round(twelfths / value), 12) * base * top[0] * top[1] / bottom
                    yield f"The term {quoted(term)} is missing", node + term

    @cached_property
    def multipliers(self) -> list[tuple[float, tuple[Expr, Expr], Expr]]:
        """1, a, 1/b, a/b and a b, with their values."""
        values = {each: float(self.gauge(each)) for each in [ONE, *self.symbols, *self.brackets]}
        found = [
            (x / y, (a, ONE), b) for a, x in values.items() for b, y in values.items() if a is not b
        ]
        pairs = combinations_with_replacement(list(values)[1:], 2)
        found += [(values[a] * values[b], (a, b), ONE) for a, b in pairs]
        return [(1.0, (ONE, ONE), ONE), *(each for each in found if each[0])]

    def exchange(self) -> Cause | None:
        """Two names that have changed places throughout."""
        for a, b in combinations(sorted(self.case.names, key=name_order), 2):
            if (a in self.case.laws) == (b in self.case.laws) and {a, b} <= self.formula.names:
                point = {**self.search.point, a: self.search.point[b], b: self.search.point[a]}
                there = self.search.value(self.search.claimed, point)
                true = self.search.value(self.search.truth)
                if there and true and there.matches(true):
                    if self.mends(mended := substitute(self.formula, {a: Name(b), b: Name(a)})):
                        return Cause("slip", f'"{a}" and "{b}" are exchanged.', mended=mended)
        return None


def _is_outer(node: Expr) -> bool:
    return (is_arithmetic(node) or type(node) is Named) and not is_measure(node)


def _simple_fraction(value: Decimal) -> list[Fraction | int]:
    if not value.is_finite() or not -6 < value.adjusted() < 9:
        return []
    fraction = Fraction(value).limit_denominator(1000)
    return [fraction] if close(Decimal(fraction.numerator) / fraction.denominator, value) else []


def _sentence(words: str, place: Place, new: Expr) -> str:
    whole, show = place.around
    old, right = quoted(whole), quoted(show(new))
    if len(old) > _CONTEXT:
        old, right = quoted(place.node), quoted(new)
        for term in terms_of(whole):  # the term that changes says more than a bare name
            if (
                type(whole) is Sum
                and term not in terms_of(show(new))
                and len(repr(term)) < _CONTEXT
            ):
                changed = [t for t in terms_of(show(new)) if t not in whole.args]
                if len(changed) == 1 and len(terms_of(show(new))) == len(whole.args):
                    old, right = quoted(term), quoted(changed[0])
    where = ""
    if type(place.within) is Named:
        where = f" in the definition of {place.within.name}"
    elif place.within is not None:
        where = " wherever this bracket occurs"
    if new is ZERO and len(quoted(whole)) > _CONTEXT:
        return f"{words}{where}."
    return f"{words}{where}: {old} should be {right}."
