"""Elimination over polynomials, without fractions: one quotient in lowest terms."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from flint import fmpz_poly

from reliasym import limits
from reliasym.algebra.effort import CALL, spend
from reliasym.algebra.expr import Expr
from reliasym.algebra.ratio import (
    Atoms,
    Poly,
    Ratio,
    expr_ratios,
    ring,
    term_words,
    times,
    too_long,
)
from reliasym.solve.elimination import EXIT, TOP, Arithmetic, Row, Rows, eliminate

_LONG_ROW = 10_000


@dataclass(eq=False)
class _Block:
    """Eliminated nodes that all reach each other."""

    determinant: Poly
    targets: set[int]  # the remaining nodes that it leads to


def _determinant(blocks: Iterable[_Block]) -> Any:
    """Return the product of the blocks' determinants; None if there is no block."""
    factors = [block.determinant for block in blocks]
    return math.prod(factors[1:], start=factors[0]) if factors else None


class FractionFree(Arithmetic):
    """Each row is kept as minors: the true row times the determinants of the blocks it reaches.

    row_i <- (d_k row_i + q_ik row_k) / (determinants of the blocks that both rows reach)

    """

    def __init__(self, times: Callable[[Any, Any], Any]) -> None:
        self.times = times
        self.blocks: dict[int, list[_Block]] = {}
        self.words: dict[int, int] = {}  # the memory that each long row takes

    def leave(self, node: int, row: Row) -> Row:
        first, *others = (weight for column, weight in row.items() if column >= EXIT)
        self.node, self.pivot = node, sum(others, first)
        reached = self.blocks.pop(node, [])
        self.reached = set(reached)
        self.words.pop(node, None)
        self.beyond = [block for block in reached if node not in block.targets]
        outer = _determinant(self.beyond)
        self.new = _Block(self.pivot / outer if outer else self.pivot, set(row))
        return row

    def merge(self, source: int, row: Row, weight: Any, leaving: Row) -> None:
        own = self.blocks.get(source, [])
        pivot, shared = self.pivot, [block for block in own if block in self.reached]
        # A block that does not lead back divides both multipliers, which is far cheaper.
        if early := _determinant(block for block in shared if self.node not in block.targets):
            pivot, weight = pivot / early, weight / early
        for column, entry in row.items():
            row[column] = self.times(pivot, entry)
        for column, part in leaving.items():
            if column != source:
                added = self.times(weight, part)
                row[column] = row[column] + added if column in row else added
        if divisor := _determinant(block for block in shared if self.node in block.targets):
            for column, entry in row.items():
                row[column] = entry / divisor
        kept = [block for block in own if block not in self.reached]
        for block in kept:
            if self.node in block.targets:
                block.targets |= self.new.targets
        self.blocks[source] = [*kept, *self.beyond, self.new]
        if self.times is times and sum(map(len, row.values())) > _LONG_ROW:
            self.words[source] = sum(len(entry) * term_words(entry) for entry in row.values())
            if sum(self.words.values()) > limits.WORDS:
                raise too_long()


def expanded(rows: Rows, keep: int, bottom: int) -> Expr:
    """Return the kept row's TOP over its ``bottom`` column, once all other nodes are gone."""
    spend(CALL * sum(len(x.args) for row in rows.values() for x in row.values()))
    polys, atoms = polynomial_rows(rows)
    few = len(atoms) <= 3 and len(rows) > 12
    degree = _homogeneous_degree(polys, bottom) if few and len(atoms) > 1 else None
    if degree is None and not (few and len(atoms) == 1):
        row = eliminate(polys, [keep], FractionFree(times))[keep]
        return Ratio.reduced(row[TOP], row[bottom], atoms).expr()
    return _dense_quotient(polys, keep, bottom, atoms, degree).expr()


def polynomial_rows(rows: Rows) -> tuple[Rows, Atoms]:
    """Scale each row so that it holds only polynomials."""
    exprs = list({weight: None for row in rows.values() for weight in row.values()})
    ratios = dict(zip(exprs, expr_ratios(exprs), strict=True))
    atoms = ratios[exprs[0]].atoms
    if all(ratio.bottom.is_one() for ratio in ratios.values()):
        return {i: {j: ratios[x].top for j, x in row.items()} for i, row in rows.items()}, atoms
    polys: Rows = {}
    for node, row in rows.items():
        scale = ring(len(atoms)).constant(1)
        for weight in row.values():
            scale = times(scale, ratios[weight].bottom / scale.gcd(ratios[weight].bottom))
        polys[node] = {j: times(ratios[x].top, scale / ratios[x].bottom) for j, x in row.items()}
    return polys, atoms


def _dense_quotient(polys: Rows, keep: int, bottom: int, atoms: Atoms, degree: int | None) -> Ratio:
    """Eliminate with the last atom set to 1 if the quotient is homogeneous, and restore it."""
    free = len(atoms) - (degree is not None)
    fewer = converted(polys, lambda poly: _without_last(poly, free))
    arithmetic = FractionFree(times if free > 1 else _dense_times)
    row = eliminate(fewer, [keep], arithmetic)[keep]
    common = row[TOP].gcd(row[bottom])
    above, below = _terms(row[TOP] / common), _terms(row[bottom] / common)
    if degree is not None:
        total = max(max(map(sum, below)), max(map(sum, above), default=0) - degree)
        above = {(*e, total + degree - sum(e)): c for e, c in above.items()}
        below = {(*e, total - sum(e)): c for e, c in below.items()}
    top, base = map(ring(len(atoms)).from_dict, (above, below))
    return Ratio(top, base, atoms) if base.leading_coefficient() > 0 else Ratio(-top, -base, atoms)


def converted(polys: Rows, convert: Callable[[Poly], Any]) -> Rows:
    """Return the rows with ``convert`` applied, once to each distinct polynomial."""
    distinct = {id(poly): poly for row in polys.values() for poly in row.values()}
    new = {key: convert(poly) for key, poly in distinct.items()}
    return {i: {j: new[id(poly)] for j, poly in row.items()} for i, row in polys.items()}


def _dense_times(left: Any, right: Any) -> Any:
    """Dense multiplication costs about the size of its result in words."""
    spend(
        CALL + 4 * (len(left) + len(right)) * (1 + (left.height_bits() + right.height_bits()) // 64)
    )
    return left * right


def _homogeneous_degree(polys: Rows, bottom: int) -> int | None:
    """Return d if scaling every atom by c scales the quotient by c^d: then one atom can be 1."""
    shifts = {EXIT: 0}
    for row in converted(polys, lambda poly: set(map(sum, poly.monoms()))).values():
        if any(len(degrees) != 1 for degrees in row.values()):
            return None
        for column, (degree,) in row.items():
            shift = degree - min(row[max(row)])
            if shifts.setdefault(min(column, EXIT), shift) != shift:
                return None
    return int(shifts[TOP] - shifts[bottom])


def _without_last(poly: Poly, free: int) -> Any:
    """Keep the first ``free`` atoms. FLINT is much quicker on dense polynomials in one."""
    if free > 1:
        return ring(free).from_dict({e[:free]: c for e, c in poly.terms()})
    coefficients = {e[0]: c for e, c in poly.terms()}
    return fmpz_poly([coefficients.get(i, 0) for i in range(poly.degrees()[0] + 1)])


def _terms(poly: Any) -> dict[tuple[int, ...], Any]:
    if isinstance(poly, fmpz_poly):
        return {(i,): c for i, c in enumerate(poly.coeffs()) if c}
    return dict(poly.terms())
