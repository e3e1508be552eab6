"""A measure's estimate from the trials so far, how far it can be trusted, and what it needs."""

from __future__ import annotations

import math
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np

from reliasym.algebra.expr import (
    BINDERS,
    ZERO,
    Expr,
    Name,
    Named,
    Power,
    Product,
    Sum,
    contains,
    is_call,
    number,
)
from reliasym.algebra.functions import rebuild
from reliasym.errors import InputError
from reliasym.measures import MEASURES
from reliasym.measures.table import is_measure
from reliasym.simulate import jackknife
from reliasym.simulate.bench import Bench, Laboratory
from reliasym.simulate.case import Case
from reliasym.simulate.experiments import Limit
from reliasym.simulate.process import replicates
from reliasym.simulate.streams import Array
from reliasym.simulate.trials import Trial

# Skewness is 1/sqrt(k) for k rare events: go on until there are 40, give no interval below 9.
_SKEW_SOUGHT, _SKEW_TOLERATED = 0.16, 0.34
# Standard errors between the early and the late part of the paths: go on; give no interval.
_DRIFT_SOUGHT, _DRIFT_TOLERATED = 2.5, 4.0
_LEAP = 8.0  # how much more work to try where nothing says how much is needed
_MARGIN = 1.25
_DIFFERENCE_STEP = 0.05


class Estimate(NamedTuple):
    """``value`` ± ``half_width`` is a 95% confidence interval.

    Where no honest interval or no value can be given, it is None, and ``note`` says why.
    """

    value: float | None
    half_width: float | None
    note: str = ""

    def __str__(self) -> str:
        if self.value is None:
            return "no estimate"
        if not self.half_width:
            return f"{self.value:.{10 if self.half_width == 0 else 4}g}"
        place = math.floor(math.log10(self.half_width)) - 1
        digits = max(math.floor(math.log10(abs(self.value) or self.half_width)) - place + 1, 1)
        if place <= 4 and (place > -8 or abs(self.value) > 1e-4):
            value, width = (round(x, -place) + 0.0 for x in (self.value, self.half_width))
            return "{0:.{2}f} ± {1:.{2}f}".format(value, width, max(-place, 0))
        return f"{self.value:.{digits - 1}e} ± {self.half_width:.1e}"


class Growth(NamedTuple):
    """How many times more paths, and how many times the horizon."""

    paths: float = 1.0
    horizon: float = 1.0


class Appraisal:
    """``wanted`` is empty once the measure is known to the precision."""

    def __init__(self, laboratory: Laboratory, case: Case, measure: Expr, precision: float) -> None:
        self._laboratory, self._measure = laboratory, measure
        self._known: dict[tuple[Case, Expr], Array] = {}
        self.trials: list[Trial] = []
        self._notes: list[str] = []
        self._doubted = self._unsettled = False
        self.wanted: dict[Trial, Growth] = {}
        with np.errstate(all="ignore"):
            self.replicates = self._value(case, measure)
        self._shortfall = 0.0  # the half-width, as a multiple of the one sought
        if jackknife.varies(self.replicates):
            sought = precision * abs(self.replicates[0])
            self._shortfall = jackknife.half_width(self.replicates) / sought if sought else _LEAP
        if self._shortfall > 1:
            self._want(self.trials, _MARGIN * self._shortfall**2, False)

    def estimate(self, budget: int) -> Estimate:
        values, notes = self.replicates, list(self._notes)
        value = None if math.isnan(values[0]) else float(values[0])
        half_width: float | None = jackknife.half_width(values)
        rough = not jackknife.varies(values) or jackknife.skewness(values) > _SKEW_TOLERATED
        if self._unsettled or (self._doubted and rough):
            half_width = None
            value = value if value is not None and math.isfinite(value) else None
        elif value is None:
            half_width = None
            notes.append("it is undefined here, as 0/0 is")
        elif self._shortfall > 1:
            share = f", at ±{100 * jackknife.half_width(values) / abs(value):.2g}%" if value else ""
            notes.append(
                f"the budget of {budget:,} events ended before the precision was met{share}"
            )
        return Estimate(value, half_width, "; ".join(dict.fromkeys(notes)))

    def _value(self, case: Case, expr: Expr) -> Array:
        if (case, expr) not in self._known:
            self._known[case, expr] = self._worked_out(case, expr)
        return self._known[case, expr]

    def _worked_out(self, case: Case, expr: Expr) -> Array:
        part = partial(self._value, case)
        if not contains(expr, *MEASURES):
            return jackknife.constant(case.number(expr))
        if is_measure(expr):
            return self._standard(case, expr)
        if is_call(expr, "diff"):
            return self._slope(case, expr.args[0], expr.args[1].head)
        if is_call(expr, *BINDERS):
            raise InputError(
                f"{expr.head} of a measure cannot be simulated. Use time_in, accumulated or a "
                "transform, which integrate along each path; or use evaluate."
            )
        if type(expr) is Named:
            return part(expr.definition)
        if operation := {Sum: np.add, Product: np.multiply, Power: np.power}.get(type(expr)):
            return operation.reduce([part(arg) for arg in expr.args])
        parts = {arg: part(arg) for arg in expr.args if contains(arg, *MEASURES)}
        rows = (dict(zip(parts, row, strict=True)) for row in zip(*parts.values(), strict=True))
        return np.array([_applied(case, expr, row) for row in rows])

    def _slope(self, case: Case, expr: Expr, name: str) -> Array:
        """(f(x + h) - f(x - h)) / 2h, on common random numbers."""
        x, parameter = case.number(Name(name)), case.system.parameters.get(name)
        room = min(x, 1 - x) if parameter and parameter.range == "probability" else abs(x)
        if not (h := _DIFFERENCE_STEP * room):
            raise InputError(f"a derivative at {name} = {x:g} cannot be simulated. Use evaluate.")
        sides = [self._value(self._laboratory.varied(case, name, y), expr) for y in (x + h, x - h)]
        self._notes.append(f"the derivative is a difference over {name} = {x:g} ± {h:g}")
        return (sides[0] - sides[1]) / (2 * h)

    def _standard(self, case: Case, call: Expr) -> Array:
        bench = Bench(self._laboratory, case)
        values = replicates(bench, call)
        # A measure may join a proved part to one that paths must show.
        if not bench.proved or math.isnan(values[0]) or jackknife.varies(values):
            drift = 0.0
            if any(isinstance(trial.experiment, Limit) for trial in bench.trials):
                drift = _drift(replicates(Bench(self._laboratory, case, early=True), call), values)
            self.trials += bench.trials
            self._judge(bench, values, drift, self._called(call))
        self._notes += bench.notes
        return values

    def _judge(self, bench: Bench, values: Array, drift: float, called: str) -> None:
        if any(trial.means is None for trial in bench.trials):
            self._doubt(f"a path{called} is too long for the budget. Raise --budget")
            self._want([trial for trial in bench.trials if trial.means is None], 1, False)
            return
        skew, effort = jackknife.skewness(values), _effort(bench.trials)
        if bench.unsettled or drift > _DRIFT_SOUGHT:
            self._want(bench.trials, _LEAP if bench.unsettled else _LEAP / 2, True)
        if bench.unsettled or drift > _DRIFT_TOLERATED:
            self._unsettled = True
            self._notes.append(f"the long run{called} was not reached in {effort}. Raise --budget")
        elif bench.blind and not jackknife.varies(values):
            self._doubt(
                f"the outcome{called} was the same on all {effort}: failures, or whatever else "
                "would change it, are impossible or too rare to estimate"
            )
            self._want(bench.trials, _LEAP, False)
        elif skew > _SKEW_TOLERATED or (np.isfinite(values[0]) and not np.isfinite(values).all()):
            self._doubt(
                f"the failures or other events{called} were too rare to estimate in {effort}"
            )
            self._want(bench.trials, _LEAP, False)
        elif skew > _SKEW_SOUGHT:
            self._want(bench.trials, 2 * (skew / _SKEW_SOUGHT) ** 2, False)

    def _called(self, call: Expr) -> str:
        return "" if call is self._measure else f" of {call.head}"

    def _doubt(self, note: str) -> None:
        self._doubted = True
        self._notes.append(note)

    def _want(self, trials: list[Trial], factor: float, longer: bool) -> None:
        for trial in trials:
            growth, experiment = Growth(paths=factor), trial.experiment
            if isinstance(experiment, Limit) and experiment.stop is not ZERO:
                growth = Growth(factor, 1.5 if longer else 1)  # else no survivor would be left
            elif isinstance(experiment, Limit) and longer:
                growth = Growth(horizon=factor)
            elif experiment == Limit():
                growth = Growth(factor ** (2 / 3), factor ** (1 / 3))
            self.wanted[trial] = larger(growth, self.wanted.get(trial, Growth()))


def larger(one: Growth, other: Growth) -> Growth:
    return Growth(max(one.paths, other.paths), max(one.horizon, other.horizon))


def _applied(case: Case, expr: Expr, arguments: dict[Expr, float]) -> float:
    """Return a function's value where some of its arguments are these numbers, or nan."""
    try:
        exact = {arg: number(Fraction(value)) for arg, value in arguments.items()}
        return case.number(rebuild(expr, [exact.get(arg, arg) for arg in expr.args]))
    except (InputError, ValueError, OverflowError):
        return math.nan


def _drift(early: Array, late: Array) -> float:
    """Return the change from early to late, in standard errors."""
    change = late - early
    if not jackknife.varies(change) or abs(change[0]) <= 1e-11 * abs(late[0]):
        return 0.0
    return abs(float(change[0])) / jackknife.standard_error(change)


def _effort(trials: list[Trial]) -> str:
    trial = max(trials, key=lambda each: each.work)
    return f"{trial.paths:,} paths" + (f" of length {trial.horizon:.3g}" if trial.horizon else "")
