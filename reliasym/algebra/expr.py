"""Expressions: immutable trees, built only through the functions here.

Equal trees are the same object, so comparing and hashing are by identity and cost nothing. A
staged formula is an expression that holds ``Named`` steps; it can be thousands of steps deep, so
whatever walks through steps uses ``postorder``, not recursion.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import cached_property, lru_cache
from threading import Lock
from typing import Any, Self
from weakref import WeakValueDictionary

from reliasym import limits
from reliasym.errors import LimitError

Rational = int | Fraction

# These functions bind the name that is their second argument, within the arguments listed.
BINDERS = {
    "sum": (0,), "product": (0,), "integral": (0,), "root_sum": (0, 2),
    "largest_root": (0,), "inverse_laplace": (0,), "dominant_pole": (0,), "density": (0,),
    "slope": (0,), "piecewise": (0,),
}  # fmt: skip

_NO_NAMES: frozenset[str] = frozenset()
_instances: WeakValueDictionary[Any, Any] = WeakValueDictionary()
_creating = Lock()


class Expr:
    """A node: what it is (``head``), its ``args``, and the free ``names`` under it."""

    __slots__ = ("__weakref__", "args", "head", "names", "ratio")
    head: Any
    args: tuple[Expr, ...]
    names: frozenset[str]
    ratio: Any  # remembered by as_ratio

    def __new__(cls, head: Any, args: tuple[Expr, ...] = ()) -> Self:
        key = (cls, head, args)
        known: Self | None = _instances.get(key)
        if known is None:
            node = object.__new__(cls)
            node.head, node.args, node.ratio = head, args, None
            node.names = node._free_names()
            with _creating:
                shared: Self = _instances.setdefault(key, node)
            return shared
        return known

    def _free_names(self) -> frozenset[str]:
        names = _NO_NAMES
        for arg in self.args:
            if not arg.names <= names:
                names = names | arg.names if names else arg.names
        return names

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.head, self.args)

    def __repr__(self) -> str:
        from reliasym.algebra.text import plain

        return plain(self)

    def __add__(self, other: Expr | Rational) -> Expr:
        return add(self, other)

    def __radd__(self, other: Rational) -> Expr:
        return add(other, self)

    def __sub__(self, other: Expr | Rational) -> Expr:
        return add(self, -other)

    def __rsub__(self, other: Rational) -> Expr:
        return add(other, -self)

    def __neg__(self) -> Expr:
        return mul(-1, self)

    def __mul__(self, other: Expr | Rational) -> Expr:
        return mul(self, other)

    def __rmul__(self, other: Rational) -> Expr:
        return mul(other, self)

    def __truediv__(self, other: Expr | Rational) -> Expr:
        return mul(self, power(other, -1))

    def __rtruediv__(self, other: Rational) -> Expr:
        return mul(other, power(self, -1))

    def __pow__(self, exponent: Expr | Rational) -> Expr:
        return power(self, exponent)


class Number(Expr):
    """An exact number. Truth values are 0 and 1."""

    __slots__ = ()
    head: Rational


class Name(Expr):
    """A symbol."""

    __slots__ = ()
    head: str

    def _free_names(self) -> frozenset[str]:
        return frozenset([self.head])


class Label(Expr):
    """A piece of text used as a value, such as the name of an event."""

    __slots__ = ()
    head: str


class Sum(Expr):
    """Two or more terms."""

    __slots__ = ()


class Product(Expr):
    """Two or more factors, a number first if there is one. Divisors are negative powers."""

    __slots__ = ()


class Power(Expr):
    """``args[0]`` to the power ``args[1]``."""

    __slots__ = ()


class Call(Expr):
    """The function ``head`` of its arguments. Comparisons, conditionals and lists are calls too."""

    __slots__ = ()
    head: str

    def _free_names(self) -> frozenset[str]:
        if self.head not in BINDERS:
            return super()._free_names()
        bound, scope = self.args[1].names, BINDERS[self.head]
        return _NO_NAMES.union(
            *(a.names - bound if i in (1, *scope) else a.names for i, a in enumerate(self.args))
        )


class Named(Expr):
    """A step of a formula: it prints as its name, and its definition goes under "where"."""

    __slots__ = ()
    head: tuple[str, str]

    @property
    def name(self) -> str:
        return self.head[0]

    @property
    def meaning(self) -> str:
        return self.head[1]

    @property
    def definition(self) -> Expr:
        return self.args[0]


class Terms:
    """A FLINT polynomial as a key: those cannot be hashed. Its text is made when needed."""

    def __init__(self, poly: Any) -> None:
        self.poly = poly
        self.digest = hash((len(poly), poly.degrees(), poly.coefficient(len(poly) // 2)))

    def __hash__(self) -> int:
        return self.digest

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Terms) and self.digest == other.digest and self.poly == other.poly

    @cached_property
    def text(self) -> str:
        """As FLINT prints it, in the generators ``x0, x1, ...``."""
        return str(self.poly)


class Polynomial(Expr):
    """An expanded polynomial in ``args``, too long to be worth a tree."""

    __slots__ = ()
    head: Terms

    @property
    def poly(self) -> Any:
        return self.head.poly

    def __reduce__(self) -> tuple[Any, ...]:
        return self.tree().__reduce__()

    def tree(self, atoms: Iterable[Expr] | None = None) -> Expr:
        """Return the same polynomial as a sum, in other atoms if they are given."""
        return polynomial_tree(self.poly, self.args if atoms is None else tuple(atoms))


def number(value: Rational) -> Number:
    return Number(value.numerator if value.denominator == 1 else value)


def named(name: str, definition: Expr, meaning: str = "") -> Named:
    return Named((name, meaning), (definition,))


ZERO, ONE = Number(0), Number(1)
INFINITY = Call("inf")
UNDEFINED = Call("undefined")  # what dividing by zero gives; it spreads like nan


def lift(value: Expr | Rational) -> Expr:
    return value if isinstance(value, Expr) else number(value)


def is_call(expr: Expr, *functions: str) -> bool:
    return type(expr) is Call and expr.head in functions


def is_integer(expr: Expr) -> bool:
    return type(expr) is Number and type(expr.head) is int


def terms_of(expr: Expr) -> tuple[Expr, ...]:
    return expr.args if type(expr) is Sum else (expr,)


def factors_of(expr: Expr) -> tuple[Expr, ...]:
    return expr.args if type(expr) is Product else (expr,)


def split_coefficient(term: Expr) -> tuple[Rational, Expr]:
    """Write a term as a number times the rest."""
    if type(term) is Number:
        return term.head, ONE
    if type(term) is Product and type(first := term.args[0]) is Number:
        return first.head, term.args[1] if len(term.args) == 2 else Product(None, term.args[1:])
    return 1, term


def split_exponent(factor: Expr) -> tuple[Expr, int]:
    """Write a factor as a base to a whole power."""
    if type(factor) is Power and is_integer(factor.args[1]):
        return factor.args[0], factor.args[1].head
    return factor, 1


def add(*terms: Expr | Rational) -> Expr:
    """Return the sum, with like terms collected and the order kept."""
    collected: dict[Expr, Rational] = {}
    for term in terms:
        for part in terms_of(lift(term)):
            coefficient, rest = split_coefficient(part)
            if rest is INFINITY and collected.get(rest, 0) * coefficient < 0:
                return UNDEFINED
            known = collected.get(rest)
            collected[rest] = _bounded(known + coefficient) if known else coefficient
    if UNDEFINED in collected:
        return UNDEFINED
    kept = [_scaled(coefficient, rest) for rest, coefficient in collected.items() if coefficient]
    return Sum(None, tuple(kept)) if len(kept) > 1 else kept[0] if kept else ZERO


def _scaled(coefficient: Rational, rest: Expr) -> Expr:
    if rest is ONE:
        return number(coefficient)
    return rest if coefficient == 1 else Product(None, (number(coefficient), *factors_of(rest)))


def mul(*factors: Expr | Rational) -> Expr:
    """Return the product, with like factors collected and the order kept."""
    coefficient: Rational = 1
    exponents: dict[Expr, int] = {}
    for factor in factors:
        if not isinstance(factor, Expr):
            coefficient = _bounded(coefficient * factor)
            continue
        for part in factors_of(factor):
            if type(part) is Number:
                coefficient = _bounded(coefficient * part.head)
            else:
                base, exponent = split_exponent(part)
                exponents[base] = exponents.get(base, 0) + exponent
    if UNDEFINED in exponents or (
        INFINITY in exponents and not (coefficient and exponents[INFINITY])
    ):
        return UNDEFINED
    kept = [b if e == 1 else _whole_power(b, e) for b, e in exponents.items() if e]
    if not kept or not coefficient:
        return number(coefficient)
    return _scaled(coefficient, Product(None, tuple(kept)) if len(kept) > 1 else kept[0])


def power(base: Expr | Rational, exponent: Expr | Rational) -> Expr:
    base, exponent = lift(base), lift(exponent)
    if base is UNDEFINED or exponent is UNDEFINED:
        return UNDEFINED
    if exponent is ONE or base is ONE:
        return base
    if not is_integer(exponent):
        return Power(None, (base, exponent))
    times: int = exponent.head
    if times == 0:
        return ONE
    if base is INFINITY:
        return base if times > 0 else ZERO
    if type(base) is Number:
        if not base.head:
            return ZERO if times > 0 else UNDEFINED
        _bounded(base.head, abs(times) if abs(base.head) != 1 else 1)
        return number(Fraction(base.head) ** times)
    if type(base) is Product:
        return mul(*(power(factor, times) for factor in base.args))
    root, inner = split_exponent(base)
    return root if inner * times == 1 else _whole_power(root, inner * times)


def _whole_power(base: Expr, exponent: int) -> Expr:
    if abs(exponent) > limits.EXPONENT:
        raise LimitError(f"an exponent is above the limit of {limits.EXPONENT:,}.")
    return Power(None, (base, Number(exponent)))


def _bounded(value: Rational, times: int = 1) -> Rational:
    """Return the number, unless it is too long, or would be if raised to a power."""
    if (abs(value.numerator) | value.denominator).bit_length() * times > limits.NUMBER_BITS:
        raise LimitError(f"a number is longer than the limit of {limits.NUMBER_BITS:,} bits.")
    return value


def polynomial_tree(poly: Any, atoms: tuple[Expr, ...]) -> Expr:
    """Return a FLINT polynomial as a sum of products of the atoms."""
    return add(
        *(
            mul(int(c), *(power(a, int(e)) for a, e in zip(atoms, exponents, strict=True) if e))
            for exponents, c in poly.terms()
        )
    )


def postorder(root: Expr, descend: Callable[[Expr], bool] | None = None) -> Iterator[Expr]:
    """Yield every node once, after its arguments. Where ``descend`` is false, they are skipped."""
    seen: set[Expr] = set()
    stack = [(root, False)]
    while stack:
        node, ready = stack.pop()
        if ready:
            yield node
        elif node not in seen:
            seen.add(node)
            if node.args and (descend is None or descend(node)):
                if seen.issuperset(node.args):
                    yield node
                    continue
                stack.append((node, True))
                stack += [(arg, False) for arg in reversed(node.args) if arg not in seen]
            else:
                yield node


def steps_of(expr: Expr) -> list[Named]:
    """Return the named steps of a formula, each after those that it uses."""
    return list(_steps(expr))


@lru_cache(maxsize=8)
def _steps(expr: Expr) -> tuple[Named, ...]:
    return tuple(node for node in postorder(expr) if type(node) is Named)


def contains(expr: Expr, *functions: str) -> bool:
    """Say whether one of the functions is called anywhere in the expression."""
    return any(is_call(node, *functions) for node in postorder(expr))


def fresh(stem: str, taken: Iterable[str]) -> str:
    """Return ``stem``, with a number after it if it is taken."""
    used = taken if isinstance(taken, set | frozenset) else set(taken)
    name, count = stem, 0
    while name in used:
        count += 1
        name = f"{stem}_{count}"
    return name
