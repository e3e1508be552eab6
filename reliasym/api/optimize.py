"""The best values of parameters and constants, and break-even points."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass

from reliasym.api.values import Given, as_typed, chosen
from reliasym.emit.optimum import FORMATS, as_markdown, condition_text
from reliasym.errors import InputError
from reliasym.language import name_in
from reliasym.model.system import System
from reliasym.study import optimize as study
from reliasym.study.optimize.problem import Answer, Point, Problem, read_range


@dataclass(frozen=True, repr=False)
class Optimum:
    """A point has ``at``, ``value``, ``kind``, ``half_width``, ``within``."""

    _problem: Problem
    _answer: Answer

    @property
    def best(self) -> Point | None:
        """The best point; None for an equation."""
        return self._answer.best

    @property
    def points(self) -> Sequence[Point]:
        """The roots of an equation; else the turning points, the ends, or the values tried."""
        return self._answer.points

    @property
    def conditions(self) -> Mapping[str, str]:
        """For each name, a formula that is zero at a root, or at an optimum inside the range."""
        return {name: condition_text(expr) for name, expr in self._answer.conditions.items()}

    def format(self, format: str = "text") -> str:
        """Return what ``reliasym optimize --format`` prints."""
        return chosen(format, FORMATS, "format")(self._problem, self._answer)

    def __repr__(self) -> str:
        return self.format().rstrip()

    def _repr_markdown_(self) -> str:
        return as_markdown(self._problem, self._answer)


def optimize(
    system: System,
    goals: Mapping[str, str | None],
    over: Given,
    at: Given | None,
    seed: int,
    budget: int,
    executor: Executor | None,
) -> Optimum:
    asked = [(goal, text) for goal, text in goals.items() if text is not None]
    if len(asked) != 1:
        raise InputError("say what is wanted with one of --maximize, --minimize and --solve.")
    ranges = [read_range(system, name_in(system, name), ends) for name, ends in over.items()]
    problem = Problem(system, *asked[0], ranges, as_typed(system, at))
    return Optimum(problem, study.optimize(problem, seed, budget, executor))
