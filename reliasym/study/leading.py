"""Rules of thumb: the leading term of a measure as some quantities shrink, and how good it is."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from reliasym.algebra.approximation import as_float
from reliasym.algebra.arrange import Arranger
from reliasym.algebra.evaluate import Unevaluable, evaluate
from reliasym.algebra.expr import INFINITY, ZERO, Expr, fresh, is_call, is_integer, named
from reliasym.algebra.functions import transform
from reliasym.algebra.identities import provably_equal
from reliasym.algebra.signs import Ranges, sign
from reliasym.algebra.symbols import canonical, display
from reliasym.errors import Faults, Position, suggestion
from reliasym.measures.presentation import chances_of
from reliasym.measures.table import MEASURES, is_measure
from reliasym.model.system import System
from reliasym.study.derivation import Derivation
from reliasym.study.series import NoExpansion, Scales, leading


class Leading(NamedTuple):
    expr: Expr
    limit: str  # "λ → 0"
    value: float | None
    error: float | None  # value / true value - 1
    safe: bool | None  # it makes the system look no better than it is
    remark: str


def read_small(system: System, texts: Iterable[str], variables: Collection[str]) -> dict[str, int]:
    """Read what shrinks: a parameter, a time, a general law's durations, or ``1/name``."""
    laws = (name for timer in system.timers.values() for name in timer.law.names)
    known = list(dict.fromkeys([*system.parameters, *laws, *variables]))
    faults, scales = Faults(), {}
    for text in texts:
        typed = canonical("".join(text.split()))
        name = typed.removeprefix("1/")
        if name in known:
            scales[name] = 1 if name == typed else -1
        else:
            faults.add(
                f'"{text}" cannot shrink: it is neither a parameter nor a general timer. '
                + suggestion(name, known),
                getattr(text, "position", Position("--small")),
            )
    faults.raise_any()
    return scales


def limit_text(system: System, scales: Scales) -> str:
    def shown(name: str) -> str:
        quantity = f"mean({name})" if name in system.timers else display(name, system.names)
        return quantity if scales[name] > 0 else f"1/{quantity}"

    return f"{', '.join(map(shown, scales))} → 0{' together' * (len(scales) > 1)}"


def readable(system: System, expr: Expr) -> Expr:
    """Return a term of a series arranged for a reader, its moments as named steps."""

    def moment(node: Expr) -> Expr:
        if not (is_call(node, "lst") and node.args[1] is ZERO and is_integer(node.args[-1])):
            return node
        law, order = node.args[0], node.args[2].head
        name = fresh(f"m{order}_{law if law.names == {str(law)} else 'X'}", system.names)
        parity = -1 if order % 2 else 1
        return parity * named(name, parity * node, f"the moment of order {order} of {law}")

    return Arranger(chances=chances_of(system))(transform(expr, moment))


def is_safe(measure: Expr, side: int | None) -> bool | None:
    """Say whether an error on this side makes the system look worse than it is."""
    better = MEASURES[measure.head].better if is_measure(measure) else 0
    return better * side < 0 if better and side else None


def leading_term(
    derivation: Derivation, small: Iterable[str], values: Mapping[str, Expr]
) -> Leading:
    """Return the leading term, and after a bare number, such as 1, the next as well."""
    system, exact = derivation.system, derivation.expr
    scales, ranges = read_small(system, small, exact.names), system.ranges
    limit = limit_text(system, scales)
    try:
        expr, rest = _first_terms(system, exact, scales, ranges)
    except NoExpansion as reason:
        raise NoExpansion(f"as {limit}, {reason}") from None
    if rest is None:
        return Leading(
            expr, limit, derivation.value(values), 0.0, None, "The leading term is exact."
        )
    value = error = None
    if exact.names | expr.names <= values.keys():
        value, error = _value_and_error(derivation, expr, values)
    side = _near_the_limit(rest, scales, ranges) if error is None else (error > 0) - (error < 0)
    safe = is_safe(derivation.measure, side)
    return Leading(expr, limit, value, error, safe, _remark(value, error, side, safe))


def _first_terms(
    system: System, exact: Expr, scales: Scales, ranges: Ranges
) -> tuple[Expr, Expr | None]:
    """Return the approximation, and what it leaves out if that is anything."""
    if exact is INFINITY or exact.names.isdisjoint(scales):
        return exact, None
    shown: Expr = ZERO
    rest = exact
    while True:
        term = leading(rest, scales, ranges).coefficient.expr()
        shown += readable(system, term)
        if provably_equal(rest, term, ranges):
            return shown, None
        rest -= term
        if shown.names:
            return shown, rest


def _near_the_limit(rest: Expr, scales: Scales, ranges: Ranges) -> int | None:
    try:
        return sign(-leading(rest, scales, ranges).coefficient, ranges)
    except NoExpansion:
        return None


def _value_and_error(
    derivation: Derivation, expr: Expr, values: Mapping[str, Expr]
) -> tuple[float | None, float | None]:
    try:
        value = as_float(evaluate(expr, values))
    except Unevaluable:
        return None, None
    try:
        error = as_float(evaluate(expr / derivation.expr - 1, values))
    except Unevaluable:
        true = derivation.value(values)
        error = value / true - 1 if true else math.nan
    return value, error if math.isfinite(error) else None


def deviation(error: float) -> str:
    return f"{'above' if error > 0 else 'below'} the true value by {100 * abs(error):.3g}%"


def safety(safe: bool | None) -> str:
    return "" if safe is None else f", which is {'' if safe else 'not '}on the safe side"


def _remark(value: float | None, error: float | None, side: int | None, safe: bool | None) -> str:
    if value is None or error is None:
        direction = "above" if (side or 0) > 0 else "below"
        near = f"Near the limit, the leading term is {direction} the true value{safety(safe)}."
        return near if side else ""
    if not error:
        return "At these values the leading term is exact."
    return f"The leading term is {value:.6g}: {deviation(error)}{safety(safe)}."
