"""Predicting the size of an expanded quotient without expanding it."""

from __future__ import annotations

import math
import random
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from flint import fmpz, nmod_poly

from reliasym import limits
from reliasym.algebra.effort import CALL, OverBudget, spend, within
from reliasym.algebra.ratio import Poly, monomials
from reliasym.errors import LimitError
from reliasym.solve.elimination import TOP, Row, Rows, eliminate
from reliasym.solve.expansion import FractionFree, converted, polynomial_rows

_PRIME = 2**61 - 1
_WORK = 3e6  # for all the probes together: a few tenths of a second


def require_expandable(rows: Rows, keep: int, bottom: int) -> None:
    if (terms := predicted_terms(rows, keep, bottom)) > limits.PREDICTED_TERMS:
        size = f"{terms:,}" if terms < 10**12 else f"10^{len(str(terms))}"
        raise LimitError(
            f"expanded, the formula would have up to {size} terms. "
            "Use --form staged, or evaluate for numbers."
        )


def predicted_terms(rows: Rows, keep: int, bottom: int) -> int:
    """Return a bound on the terms above and below the line.

    By the matrix-tree theorem each term takes one entry from each row, which bounds the degrees
    and the count. Solving along lines modulo a prime shows the degrees left after cancelling.
    """
    polys, atoms = polynomial_rows(rows)

    def most(degree: Any) -> int:
        return int(sum(max(row.values()) for row in converted(polys, degree).values()))

    def solved(convert: Any) -> Row:
        return eliminate(converted(polys, convert), [keep], FractionFree(_times))[keep]

    def degrees_along(line: Sequence[tuple[int, int]]) -> list[int]:
        places = [nmod_poly(list(pair), _PRIME) for pair in line]
        row = solved(lambda poly: _on_line(poly, places))
        common = row[TOP].gcd(row[bottom])
        return [max(row[side].degree() - common.degree(), 0) for side in (TOP, bottom)]

    highest = most(lambda poly: poly.total_degree())
    # Rewards are a degree below rates, but each term holds just one reward.
    weights = {i: {j: p for j, p in row.items() if j > TOP} for i, row in polys.items()}
    lows = converted(weights, lambda poly: min(map(sum, poly.monoms()), default=0))
    spread = max(highest - int(sum(min(row.values(), default=0) for row in lows.values())), 0)
    degrees = [max(most(lambda poly, i=i: poly.degrees()[i]), 0) for i in range(len(atoms))]
    bound = 2 * monomials(degrees, highest, highest - spread)
    if bound <= limits.PREDICTED_TERMS:
        return bound
    draw = random.Random(0).randrange
    point = [draw(1, _PRIME) for _ in atoms]
    with suppress(OverBudget), within(_WORK):
        forests = solved(lambda poly: fmpz(max(len(poly), 1)))
        bound = min(bound, int(forests[TOP] + forests[bottom]))
        totals = degrees_along([(x, draw(1, _PRIME)) for x in point])
        each = [degrees_along([(x, int(x == y)) for x in point]) for y in point]
        sides = [
            monomials([pair[side] for pair in each], total, max(total - spread, 0))
            for side, total in enumerate(totals)
        ]
        bound = min(bound, sum(sides))
    return bound


def _times(left: Any, right: Any) -> Any:
    spend(CALL)
    return left * right


def _on_line(poly: Poly, places: Sequence[Any]) -> Any:
    terms = (
        math.prod((x ** int(e) for x, e in zip(places, powers, strict=True) if e), start=int(c))
        for powers, c in poly.terms()
    )
    return sum(terms, nmod_poly([], _PRIME))
