"""The measure as a function of the continuous names, by formula where there is a small one."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cached_property

from flint import fmpq, fmpq_poly

from reliasym.algebra.arrange import Arranger
from reliasym.algebra.expr import ONE, Expr, Name, contains, mul, steps_of
from reliasym.algebra.functions import substitute, unfold
from reliasym.algebra.ratio import Ratio, expr_ratios
from reliasym.algebra.signs import factored, sign
from reliasym.algebra.text import plain
from reliasym.errors import InputError, LimitError, NoClosedForm
from reliasym.measures.numeric import value_of
from reliasym.model.graph import graph_of
from reliasym.study.derivation import Derivation, derive
from reliasym.study.optimize.problem import Place, Problem, spelt

_FORMULA_STATES = 60  # above this, solving in numbers is quicker than a formula's arithmetic
_TERMS = 400  # of a formula that is still worth multiplying out
_READABLE = 400  # characters


class Objective:
    """``whole`` fixes the names that take whole values. A place with no value gives nan."""

    def __init__(self, problem: Problem, whole: Place) -> None:
        self.problem, self.whole, self.ranges = problem, whole, problem.continuous
        self.system, self.measure = problem.built(whole)
        self.faults: dict[tuple[float, ...], InputError] = {}
        self._known: dict[tuple[float, ...], float] = {}
        self.formula = self._derived(problem.text) if self.ranges else None

    def __call__(self, *x: float) -> float:
        if x not in self._known:
            values = self._values(x)
            try:
                value = self.formula.value(values) if self.formula else None
                if value is None:
                    value = float(value_of(self.system, self.measure, values).value)
            except InputError as fault:
                value, self.faults[x] = math.nan, fault
            self._known[x] = value
        return self._known[x]

    def place(self, x: Sequence[float]) -> dict[str, float]:
        given = {**self.whole, **{r.name: float(v) for r, v in zip(self.ranges, x, strict=True)}}
        return {each.name: given[each.name] for each in self.problem.ranges}

    @property
    def noise(self) -> float:
        """The relative difference below which two values count as equal."""
        return 1e-15 if self.formula else 1e-11

    def notes(self) -> list[str]:
        """Say where there was no value. Raises the first fault if there was none anywhere."""
        if not self.faults:
            return []
        x, fault = next(iter(self.faults.items()))
        if len(self.faults) == len(self._known):
            raise fault
        more = f" (nor at {len(self.faults) - 1} more places tried)" * (len(self.faults) > 1)
        return [f"There is no value at {spelt(self.place(x))}{more}: {fault}"]

    @cached_property
    def slopes(self) -> list[Derivation]:
        """The derivative in each name, or nothing if they are not all to be had exactly."""
        if not self._formula_is_whole_story():
            return []
        found = [self._derived(f"diff({self.problem.text}, {r.name})") for r in self.ranges]
        explicit = [each for each in found if each and not contains(each.expr, "diff")]
        return explicit if len(explicit) == len(found) else []

    def gradient(self, *x: float) -> list[float]:
        try:
            found = [slope.value(self._values(x)) for slope in self.slopes]
        except (InputError, NoClosedForm):
            return [math.nan] * len(x)
        return [math.nan if value is None else value for value in found]

    def conditions(self) -> dict[str, Expr]:
        """Return the formulas that are zero at a root, or at an optimum inside the ranges."""
        if not (self.formula and self._formula_is_whole_story()):
            return {}
        formulas = [self.formula] if self.problem.goal == "solve" else self.slopes
        pairs = zip(self.ranges, formulas, strict=False)
        return {each.name: self._essential(formula.expr, each.name) for each, formula in pairs}

    def critical_points(self) -> list[float] | None:
        """Return every turning point and pole, if the measure is rational in its one name."""
        if not (self.formula and self._formula_is_whole_story()):
            return None
        (name, low, high, _), x = self.ranges[0], Name(self.ranges[0].name)
        numbers = {key: value for key, value in self._values([low]).items() if key != name}
        ratio = _multiplied_out(substitute(self.formula.expr, numbers))
        if ratio is None or set(ratio.used()) - {x}:
            return None
        top, bottom = (_in_one_name(ratio.of(side), x) for side in (ratio.top, ratio.bottom))
        critical = (top.derivative() * bottom - top * bottom.derivative()) * bottom
        roots = (float(z.real) for z, _ in critical.numer().complex_roots() if z.imag.is_zero())
        return [root for root in roots if low < root < high]

    def _values(self, x: Sequence[float]) -> dict[str, Expr]:
        return self.problem.values(self.system, self.measure, self.place(x))

    def _derived(self, text: str) -> Derivation | None:
        with suppress(NoClosedForm, LimitError):
            if len(graph_of(self.system).states) <= _FORMULA_STATES:
                return derive(self.system, text)
        return None

    def _formula_is_whole_story(self) -> bool:
        """False if a name also acts in another way: through a timer's ``value``, or as a family.

        False too if a fixed rate of 0 makes a case that the formula does not cover.
        """
        places = [[each.at(share) for each in self.ranges] for share in (0.25, 0.75)]
        low, high = map(self._values, places)
        moved = {name for name in low if low[name] is not high[name]}
        if not self.formula or moved != {each.name for each in self.ranges}:
            return False
        return math.isnan(true := self(*places[0])) or not self.formula.misses(low, true)

    def _essential(self, expr: Expr, name: str) -> Expr:
        """Leave out the denominator, and the factors that cannot be zero. 1 if none is left."""
        if not (ratio := _multiplied_out(expr)):
            return expr
        above: Iterable[Ratio] = (factor for factor, times in factored(ratio)[1] if times > 0)
        kept = [factor.expr() for factor in above if sign(factor, self.system.ranges) is None]
        arrange = Arranger([name])
        found = mul(ONE, *(arrange(factor) for factor in kept if name in factor.names))
        return found if _size(found) < max(_size(expr), _READABLE) else expr


def _multiplied_out(expr: Expr) -> Ratio | None:
    try:
        return expr_ratios([unfold(expr)], _TERMS)[0]
    except (LimitError, ZeroDivisionError):
        return None


def _size(expr: Expr) -> int:
    return sum(len(plain(part)) for part in [expr, *(s.definition for s in steps_of(expr))])


def _in_one_name(poly: Ratio, x: Expr) -> fmpq_poly:
    return fmpq_poly([fmpq(int(each.number() or 0)) for each in poly.coefficients(x)])
