"""Searching along one continuous name: its turning points, its ends, and its roots."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from reliasym.progress import track
from reliasym.study.optimize.objective import Objective
from reliasym.study.optimize.problem import Point

SCANNED = 33  # evenly spaced; as many again at equal ratios, if the range spans several decades
_DECADES_ABOVE_ZERO = 8


class Line:
    """``complete`` says whether algebra shows that no turning point or root was missed."""

    def __init__(self, objective: Objective) -> None:
        self.f, (self.range,) = objective, objective.ranges
        critical = objective.critical_points()
        self.complete = critical is not None
        scan = sorted({*self._scan(), *(critical or ())})
        self.knots = [x for x in track(scan, "Searching", len(scan)) if not math.isnan(self.f(x))]
        self.turns = dict(self._turns())

    def extremes(self) -> list[Point]:
        """Return the ends and the turning points, from low to high."""
        kinds = dict.fromkeys(self.knots[:1] + self.knots[-1:], "end") | self.turns
        return [Point(self.f.place([x]), self.f(x), kinds[x]) for x in sorted(kinds)]

    def roots(self) -> list[Point]:
        """Between turning points the measure is monotone, so each stretch has at most one root."""
        knots = sorted({*self.knots, *self.turns})
        size = np.median([abs(self.f(x)) for x in knots] or [0])
        touching = {x for x in self.turns if abs(self.f(x)) <= 1e3 * self.f.noise * size}
        found = dict.fromkeys(touching, "touches without crossing")
        for low, high in pairwise(knots):
            below, above = self.f(low), self.f(high)
            if below == above or below * above > 0 or {low, high} & touching:
                continue
            x = self._zero(self.f, low, high)
            way = "rising" if above > below else "falling"
            if x is None:
                continue
            if abs(self.f(x)) <= 1e-6 * min(size, max(abs(below), abs(above))) or not self.f(x):
                found[x] = way
            elif abs(self.f(x)) <= 2 * min(abs(below), abs(above)) and not self.complete:
                found[x] = f"{way} by a jump"
        return [Point(self.f.place([x]), 0.0, "root", found[x]) for x in sorted(found)]

    def _scan(self) -> list[float]:
        _, low, high, _ = self.range
        points = list(np.linspace(low, high, SCANNED))
        if self.range.is_wide or low == 0:
            points += list(np.geomspace(low or high / 10**_DECADES_ABOVE_ZERO, high, SCANNED))
        return [low, high, *(x for each in points if low < (x := float(f"{each:.12g}")) < high)]

    def _turns(self) -> Iterator[tuple[float, str]]:
        distinct = self.knots[:1]
        for x in self.knots[1:]:
            if not math.isclose(self.f(x), self.f(distinct[-1]), rel_tol=self.f.noise):
                distinct.append(x)
        if not self.complete and len(distinct) > 1:
            # A turn within the first or the last step shows only against a point just inside.
            first, last = distinct[1] - distinct[0], distinct[-1] - distinct[-2]
            for x, end in (
                (distinct[0] + first / 1e3, distinct[0]),
                (distinct[-1] - last / 1e3, distinct[-1]),
            ):
                if abs(self.f(x) - self.f(end)) > self.f.noise * abs(self.f(end)):
                    distinct = sorted([*distinct, x])
        for low, x, high in zip(distinct, distinct[1:], distinct[2:], strict=False):
            if (self.f(x) > self.f(low)) == (self.f(x) > self.f(high)):
                sense = -1 if self.f(x) > self.f(low) else 1
                place = x if self.complete else self._polished(sense, low, x, high)
                yield place, "minimum" if sense == 1 else "maximum"

    def _polished(self, sense: int, low: float, middle: float, high: float) -> float:
        found = self._zero(lambda x: self.f.gradient(x)[0], low, high) if self.f.slopes else None
        if found is None or not sense * self.f(found) <= sense * self.f(middle):
            options = {"xatol": 1e-9 * (high - low)}
            best = minimize_scalar(lambda x: sense * self.f(x), None, (low, high), options=options)
            found = float(f"{best.x:.7g}")  # values alone place a smooth optimum no better
        return found if sense * self.f(found) <= sense * self.f(middle) else middle

    @staticmethod
    def _zero(function: object, low: float, high: float) -> float | None:
        try:
            return float(brentq(function, low, high, xtol=1e-15 * (high - low), disp=False))
        except ValueError:  # no change of sign, or no value somewhere between
            return None
