"""A claim that cannot be right, whatever the model's details."""

from __future__ import annotations

import math
from itertools import islice

from reliasym.algebra.approximation import as_float
from reliasym.algebra.expr import Expr, is_call
from reliasym.algebra.text import describe
from reliasym.study.check.causes.search import Search
from reliasym.study.check.dimensions import Dimension, Dimensions, Mismatch
from reliasym.study.check.verdict import Cause

_POINTS = 40
_NAMES: dict[Dimension, str] = {0: "a pure number", 1: "a time", -1: "a rate"}


def dimensions(search: Search) -> Cause | None:
    """A formula must not change with the unit of time."""
    case = search.case
    known = Dimensions(case.system, case.measure)
    try:
        wanted = known.of(case.measure)
    except Mismatch:  # the measure itself mixes units, as a cost may
        return None
    if not known.consistent or wanted is None:
        return None
    try:
        found = known.of(case.formula)
    except Mismatch as mismatch:
        return Cause(
            "impossible", f"Its dimensions are inconsistent: {_mixture(search, *mismatch.args)}."
        )
    if found is None or found == wanted:
        return None
    text = f"Its dimension is wrong: it is {_named(found)}, but the measure is {_named(wanted)}."
    return Cause("impossible", text)


def _mixture(search: Search, part: Expr, one: Dimension, other: Dimension) -> str:
    if is_call(part, "exp", "lst"):
        return f"the argument in {search.quoted(part)} is {_named(one)}, not {_named(other)}"
    return f"{search.quoted(part)} mixes {_named(one)} with {_named(other)}"


def _named(dimension: Dimension) -> str:
    base = "a time" if dimension > 0 else "a rate"
    return _NAMES.get(dimension) or f"{base} to the power {abs(dimension)}"


def out_of_range(search: Search) -> Cause | None:
    """A probability above 1, or a negative value of what cannot be negative."""
    case = search.case
    if case.kind is None or case.kind.range == "real":
        return None
    highest = 1 if case.kind.range == "probability" else math.inf
    points = islice(search.points.small(), _POINTS) if search.claimed.names else [search.point]
    for point in points:
        found = search.value(search.claimed, point)
        if found is None or (found.value >= -found.error and found.value - found.error <= highest):
            continue
        used = {name: value for name, value in point.items() if name in search.claimed.names}
        place = ", ".join(f"{name} = {describe(value)}" for name, value in used.items())
        what = "a probability above 1" if found.value > 0 else "negative"
        there = f": {as_float(found.value):.6g} at {place}" if place else ""
        return Cause("impossible", f"It is {what}{there}.", values=used)
    return None
