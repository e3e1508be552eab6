"""Reading an expression's value in a state, quickly enough for a million states.

An expression becomes nested closures over plain numbers and strings. What still holds a parameter
comes back as an expression.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from operator import itemgetter
from typing import Any, TypeVar

from reliasym.algebra.expr import Call, Expr, Label, Name, Named, Number, Product, Sum, lift, mul
from reliasym.algebra.functions import COMPARISONS, call, rebuild, substitute

State = tuple[Any, ...]
Value = Any  # an int, a Fraction, a str, or an Expr
Reader = Callable[[State], Value]
Result = TypeVar("Result")

_CACHED_CASES = 50_000  # so that a long simulation does not grow without bound


def as_expr(value: Value) -> Expr:
    if isinstance(value, str):
        return Label(value)
    return lift(int(value) if isinstance(value, bool) else value)


def as_value(expr: Expr) -> Value:
    return expr.head if type(expr) in (Number, Label) else expr


def cached_reader(expr: Expr, variables: Sequence[str]) -> Reader:
    slots = {name: i for i, name in enumerate(variables)}
    return by_variables(reader(expr, slots), [slots[n] for n in variables if n in expr.names])


def by_variables(read: Callable[[State], Result], used: Sequence[int]) -> Callable[[State], Result]:
    """Remember a function's results by the only variables that it reads."""
    key = itemgetter(*used) if used else len
    known: dict[Any, Result] = {}

    def cached(state: State) -> Result:
        case = key(state)
        if case in known:
            return known[case]
        result = read(state)
        if len(known) < _CACHED_CASES:
            known[case] = result
        return result

    return cached


def reader(expr: Expr, slots: Mapping[str, int]) -> Reader:
    """Return the function of a state that the expression is; ``slots`` places the variables."""
    used = [name for name in expr.names if name in slots]
    if not used:
        value = as_value(expr)
        return lambda state: value
    if type(expr) is Name:
        return itemgetter(slots[expr.head])
    if type(expr) is Named:
        return reader(expr.definition, slots)
    if type(expr) is Call and expr.head in ("sum", "product", "integral", "root_sum"):
        return lambda s: as_value(substitute(expr, {n: as_expr(s[slots[n]]) for n in used}))
    parts = [reader(arg, slots) for arg in expr.args]
    if type(expr) is Call and (lazy := _lazy_reader(expr, parts)):
        return lazy
    direct = _DIRECT.get(expr.head if type(expr) is Call else type(expr))

    def read(state: State) -> Value:
        values = [part(state) for part in parts]
        if direct and _PLAIN.issuperset(map(type, values)):
            return direct(values)
        if type(expr) is Product and str not in map(type, values):
            return as_value(mul(*values))
        return as_value(rebuild(expr, [as_expr(value) for value in values]))

    return read


def _lazy_reader(expr: Expr, parts: list[Reader]) -> Reader | None:
    """Return a reader for the forms that read only some of their arguments."""
    first = parts[0]
    if expr.head == "in":
        group = frozenset(label.head for label in expr.args[1:])
        return lambda state: first(state) in group
    if expr.head in ("and", "or"):
        decisive = expr.head == "or"

        def connect(state: State) -> Value:
            for part in parts:
                if isinstance(value := part(state), Expr):
                    return as_value(call(expr.head, *(as_expr(each(state)) for each in parts)))
                if bool(value) == decisive:
                    return decisive
            return not decisive

        return connect
    if expr.head not in ("if", "pick"):
        return None

    def choose(state: State) -> Value:
        key = first(state)
        if expr.head == "if" and not isinstance(key, Expr):
            return parts[1 if key else 2](state)
        if expr.head == "pick" and key in range(low := expr.args[2].head, low + len(parts) - 3):
            return parts[3 + int(key) - low](state)
        return as_value(rebuild(expr, [as_expr(part(state)) for part in parts]))

    return choose


def _spread(function: Callable[..., Value]) -> Callable[[list[Value]], Value]:
    return lambda values: function(*values)


_PLAIN = frozenset([int, bool, Fraction])
_DIRECT: dict[Any, Callable[[list[Value]], Value]] = {
    Sum: sum,
    Product: math.prod,
    "min": min,
    "max": max,
    "not": lambda values: not values[0],
    **{symbol: _spread(compare) for symbol, compare in COMPARISONS.items()},
}
