"""Searching over several continuous names: descents from the best of many spread-out starts."""

from __future__ import annotations

import math
from itertools import product
from typing import Any

import numpy as np
from scipy.optimize import minimize, root
from scipy.stats import qmc

from reliasym.progress import track
from reliasym.study.optimize.objective import Objective
from reliasym.study.optimize.problem import Point

STARTS = 64
_DESCENTS = 6
_MOST_CORNERS = 64
_APART = 1e-3  # of the ranges: optima nearer than this are one


class Box:
    """Works in shares of the ranges, and on the measure scaled to vary by about 1."""

    def __init__(self, objective: Objective) -> None:
        self.f, self.ranges, self.sense = objective, objective.ranges, objective.problem.sense
        size = len(self.ranges)
        corners = list(product([0.0, 1.0], repeat=size)) if 2**size <= _MOST_CORNERS else []
        tried = [*qmc.Sobol(size, scramble=False).random(STARTS), *map(np.array, corners)]
        found = [(self._value(u), u) for u in track(tried, "Searching", len(tried))]
        self.starts = sorted((each for each in found if each[0] < math.inf), key=lambda e: e[0])
        finite = [value for value, _ in self.starts if math.isfinite(value)] or [0.0]
        self.least, self.scale = finite[0], float(np.median(finite)) - finite[0] or 1.0

    def optima(self) -> list[Point]:
        """Return the local optima that were found, the best first."""
        found: list[Any] = []
        for value, start in track(self.starts[:_DESCENTS], "Descending", _DESCENTS):
            found.append(self._descended(start) if math.isfinite(value) else start)
        distinct: list[Any] = []
        for u in sorted(found, key=self._value):
            if not any(self._are_one(u, other) for other in distinct):
                distinct.append(u)
        turn = "minimum" if self.sense == 1 else "maximum"
        return [
            Point(self.f.place(x := self._x(u)), self.f(*x), turn if _inside(u).all() else "end")
            for u in distinct
        ]

    def _are_one(self, u: Any, better: Any) -> bool:
        """Two places are one optimum unless the measure is worse somewhere between them."""
        between = max(self._value(u + (better - u) * share) for share in (0.01, 0.25, 0.5, 0.75))
        return bool(abs(u - better).max() < _APART or between <= self._value(u) + 1e-9 * self.scale)

    def _x(self, u: Any) -> list[float]:
        return [each.at(float(share)) for each, share in zip(self.ranges, u, strict=True)]

    def _value(self, u: Any) -> float:
        value = self.sense * self.f(*self._x(u))
        return math.inf if math.isnan(value) else value

    def _scaled(self, u: Any) -> float:
        return float(np.clip((self._value(u) - self.least) / self.scale, -1e100, 1e3))

    def _gradient(self, u: Any) -> Any:
        x = self._x(u)
        stretch = [
            at * math.log(r.high / r.low) if r.is_wide else r.high - r.low
            for r, at in zip(self.ranges, x, strict=True)
        ]
        return np.nan_to_num(self.sense * np.multiply(self.f.gradient(*x), stretch) / self.scale)

    def _descended(self, start: Any) -> Any:
        u = minimize(
            self._scaled,
            start,
            method="L-BFGS-B",
            jac=self._gradient if self.f.slopes else "3-point",
            bounds=[(0, 1)] * len(start),
            options={"ftol": 1e-15, "gtol": 1e-9, "maxiter": 200},
        ).x
        return self._stationary(u) if self.f.slopes and _inside(u).any() else u

    def _stationary(self, u: Any) -> Any:
        """Values stop improving at half the digits; the gradient's root has them all."""
        free = _inside(u)

        def placed(shares: Any) -> Any:
            moved = u.copy()
            moved[free] = np.clip(shares, 0, 1)
            return moved

        exact = placed(root(lambda v: self._gradient(placed(v))[free], u[free], tol=1e-14).x)
        return exact if self._scaled(exact) <= self._scaled(u) + 1e-12 else u


def _inside(u: Any) -> Any:
    return (u > 0) & (u < 1)
