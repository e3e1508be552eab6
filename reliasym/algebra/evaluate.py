"""The value of a formula: exact where it is rational, and otherwise right to the digits asked."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

from flint import acb, fmpq

from reliasym.algebra.expr import (
    BINDERS,
    INFINITY,
    Call,
    Expr,
    Label,
    Name,
    Named,
    Number,
    Polynomial,
    Power,
    Product,
    Sum,
    is_call,
    postorder,
)
from reliasym.algebra.functions import COMPARISONS
from reliasym.algebra.lowering import RUNTIME_NAMES, lowered
from reliasym.algebra.runtime import balls, delays, durations, laplace, quadrature, roots
from reliasym.algebra.runtime.balls import Scalar, sign
from reliasym.errors import NoClosedForm

_MODULES = balls, quadrature, durations, roots, delays, laplace
_RUNTIME = {name: item for module in _MODULES for name, item in vars(module).items()}
FAR_BITS = 50_000
_SHORT_BITS = 4096
_EXACT_BITS = 200_000_000  # of all longer fractions together; past that, balls take over


class Unevaluable(NoClosedForm):
    """The formula has no value at this point, though the measure may: it is 0/0, say."""


def evaluate(expr: Expr, values: Mapping[str, Expr], digits: int = 17) -> Any:
    """Return a Fraction, an mpmath number with that many right digits, or an infinite float.

    >>> from reliasym.algebra.expr import Name, number
    >>> evaluate(1 / (1 + Name("x")), {"x": number(2)})
    Fraction(1, 3)
    """
    try:
        program, exact = _lowered(expr), _Exact()
        value = balls.settle(lambda: _Scope(values, exact).value(program), digits)
    except ArithmeticError as error:
        reason = "it divides by zero" if isinstance(error, ZeroDivisionError) else error
        raise Unevaluable(f"the formula has no value at these numbers: {reason}.") from None
    if isinstance(value, acb):
        return _as_mpf(value)
    if balls.is_exact(value):
        return Fraction(int(value.numerator), int(value.denominator))
    if not isinstance(value, float):
        raise Unevaluable("the formula is not a number.")
    return value


_lowered = lru_cache(maxsize=64)(lowered)


def as_fraction(value: Any) -> Fraction:
    """Return a finite value exactly. Beyond 2 to the power ±FAR_BITS, only the side is kept."""
    if isinstance(value, Fraction | int | float):
        return Fraction(value)
    negative, mantissa, exponent, _ = value._mpf_
    scale = Fraction(2) ** max(-FAR_BITS, min(FAR_BITS, int(exponent)))
    return (-1 if negative else 1) * int(mantissa) * scale


def _as_mpf(ball: Scalar) -> Any:
    import mpmath

    mantissa, exponent = map(int, ball.real.mid().man_exp())
    with mpmath.workprec(max(53, mantissa.bit_length())):
        return mpmath.mpf((mantissa, exponent))


class _Exact(dict[Expr, Scalar]):
    """The fractions found so far. They hold at every precision."""

    bits = 0

    def keep(self, node: Expr, value: Scalar) -> Scalar:
        if (bits := value.height_bits()) > _SHORT_BITS:
            self.bits += bits
            if self.bits > _EXACT_BITS:
                return acb(value)
        self[node] = value
        return value


def _is_entered(node: Expr) -> bool:
    """The arguments of these calls are evaluated only when, and as often as, they are needed."""
    return type(node) is not Call or (node.head not in BINDERS and node.head != "if")


@lru_cache(maxsize=256)
def _dependents(expr: Expr, name: str) -> list[Expr]:
    return list(postorder(expr, lambda node: name in node.names and _is_entered(node)))


class _Scope:
    """The values of nodes at one precision. Infinity is a float."""

    def __init__(self, values: Mapping[str, Expr], exact: _Exact) -> None:
        self.values, self.exact = values, exact
        self.known: dict[Expr, Any] = dict(exact)
        self.open: set[str] = set()

    def value(self, expr: Expr) -> Any:
        known = self.known
        if expr not in known:
            for node in postorder(expr, lambda node: node not in known and _is_entered(node)):
                if node not in known:
                    value = self.compute(node)
                    known[node] = self.exact.keep(node, value) if type(value) is fmpq else value
        return known[expr]

    def compute(self, node: Expr) -> Any:
        kind = type(node)
        if kind is Number:
            return fmpq(node.head.numerator, node.head.denominator)
        if kind is Name:
            return self.given(node.head)
        if kind is Label:
            return node
        if not _is_entered(node):
            return self.deferred(node)
        args = [self.known[arg] for arg in node.args]
        if kind is Named:
            return args[0]
        if float in map(type, args):
            return _with_infinity(node, args)
        if kind is Sum:
            return sum(args[1:], args[0])
        if kind is Product:
            return math.prod(args[1:], start=args[0])
        if kind is Power:
            return _power(*args)
        return _polynomial(node, args) if type(node) is Polynomial else _call(node, args)

    def given(self, name: str) -> Any:
        if name not in self.values or name in self.open:
            raise Unevaluable(f'"{name}" has no value. Give it one with --at {name}=...')
        self.open.add(name)
        return self.value(_lowered(self.values[name]))

    def deferred(self, node: Expr) -> Any:
        if node.head == "if":
            return self.value(node.args[1 if sign(self.value(node.args[0])) else 2])
        body, variable, *others = node.args
        if node.head == "largest_root":
            return roots.largest_root(self.value(body))
        function, rest = self.function(body, variable), [self.value(arg) for arg in others]
        if node.head in ("integral", "density") and rest[1] == math.inf:
            rest[1] = None
        if float in map(type, rest):
            raise ArithmeticError(f"{node.head} meets infinity")
        return _RUNTIME[RUNTIME_NAMES.get(node.head, node.head)](function, *rest)

    def function(self, body: Expr, variable: Expr) -> Callable[[Scalar], Scalar]:
        return lambda x: _Bound(self, variable, x).value(body)


class _Bound(_Scope):
    """The inside of an integral or the like. What does not depend on its variable is shared."""

    def __init__(self, outer: _Scope, variable: Expr, x: Scalar) -> None:
        self.outer, self.name, self.known = outer, variable.head, {variable: x}

    def value(self, expr: Expr) -> Any:
        known = self.known
        for node in _dependents(expr, self.name):
            if node not in known:
                inside = self.name in node.names
                known[node] = self.compute(node) if inside else self.outer.value(node)
        return known[expr]


def _power(base: Scalar, exponent: Scalar) -> Scalar:
    huge = type(base) is fmpq and balls.is_whole(exponent)
    if huge and base.height_bits() * abs(exponent) > _EXACT_BITS // 100:
        base = acb(base)
    return balls.power(base, exponent)


def _polynomial(node: Polynomial, args: list[Scalar]) -> Scalar:
    if all(type(arg) is fmpq for arg in args):
        from flint import fmpq_mpoly

        return fmpq_mpoly(node.poly)(*args)
    powers = [
        [arg**k for k in range(d + 1)] for arg, d in zip(args, node.poly.degrees(), strict=True)
    ]
    return sum(
        math.prod((powers[i][k] for i, k in enumerate(exponents) if k), start=int(coefficient))
        for exponents, coefficient in node.poly.terms()
    )


def _call(node: Expr, args: list[Any]) -> Any:
    function = node.head
    if node is INFINITY:
        return math.inf
    if function in COMPARISONS:
        return fmpq(int(COMPARISONS[function](sign(args[0] - args[1]), 0)))
    if function in ("and", "or", "not"):
        truths = [bool(sign(arg)) for arg in args]
        return fmpq(int({"and": all(truths), "or": any(truths), "not": not truths[0]}[function]))
    if function == "list":
        return args
    if function == "entry":
        return args[0][int(args[1]) - 1][int(args[2]) - 1]
    if function == "undefined":
        raise ZeroDivisionError
    if RUNTIME_NAMES.get(function, function) not in _RUNTIME:
        raise Unevaluable(f"{node} is not a number.")
    return _RUNTIME[RUNTIME_NAMES.get(function, function)](*args)


def _with_infinity(node: Expr, args: list[Any]) -> Any:
    """Return the value where an argument is infinite, if the others' signs decide it."""
    signs = [
        x if type(x) is float else sign(x) for x in args if not isinstance(x, durations.Duration)
    ]
    finite = [x for x in args if type(x) is not float]
    result = math.nan
    if type(node) is Sum:
        result = sum(signs)
    elif type(node) is Product:
        result = math.prod(signs)
    elif type(node) is Power and signs[1] and type(args[1]) is not float:
        odd = balls.is_whole(args[1]) and int(args[1]) % 2
        return fmpq(0) if signs[1] < 0 else args[0] if odd else math.inf
    elif is_call(node, "exp", "sqrt", "log") and (args[0] > 0 or node.head == "exp"):
        return math.inf if args[0] > 0 else fmpq(0)
    elif is_call(node, "pdf", "cdf", "sf"):
        return fmpq(int(node.head == ("cdf" if args[1] > 0 else "sf")))
    elif is_call(node, "min", "max"):
        winner = math.inf if node.head == "max" else -math.inf
        return winner if winner in signs else _call(node, finite) if finite else -winner
    elif is_call(node, *COMPARISONS):
        return fmpq(int(COMPARISONS[node.head](*signs)))
    if math.isnan(result):
        raise ArithmeticError("it meets infinity")
    return result
