"""A loaded model. Whatever a command does, one of its methods does."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, overload

from reliasym import language, limits
from reliasym.api.values import Given, as_typed
from reliasym.measures import VOCABULARY
from reliasym.model.graph import graph_of
from reliasym.model.system import System

if TYPE_CHECKING:
    from concurrent.futures import Executor
    from pathlib import Path

    from reliasym.api.check import Verdicts
    from reliasym.api.draw import Drawing
    from reliasym.api.estimate import Estimation
    from reliasym.api.evaluate import Table
    from reliasym.api.optimize import Optimum
    from reliasym.api.result import Result, Results
    from reliasym.api.simulate import Simulation


def load(
    source: str | os.PathLike[str] | Mapping[str, Any],
    *,
    set: Mapping[str, Any] | None = None,
    start: str | None = None,
    up: str | None = None,
    max_states: int = limits.STATES,
) -> Model:
    """Read a model from a YAML or PRISM file, a bundled example's name, or a mapping."""
    system = language.load(source, VOCABULARY, set=set, start=start, up=up, max_states=max_states)
    for warning in system.warnings:
        warnings.warn(warning, stacklevel=2)
    return Model(system)


@dataclass(frozen=True, repr=False)
class Model:
    """A model that never changes: ``revise`` returns another."""

    system: System

    @property
    def name(self) -> str:
        return self.system.name

    @property
    def parameters(self) -> tuple[str, ...]:
        return tuple(self.system.parameters)

    @property
    def states(self) -> tuple[str, ...]:
        """The names of the states, in the order of the generator's rows."""
        return tuple(map(self.system.label, graph_of(self.system).states))

    def __repr__(self) -> str:
        return f"<reliasym.Model {self.name!r}>"

    def _repr_markdown_(self) -> str:
        from reliasym.emit.overview import overview

        return overview(self.system)

    def revise(self, *, set: Given | None = None, start: str | None = None) -> Model:
        """Return the model with further settings, as ``--set`` and ``--start`` give them."""
        return Model(language.revise(self.system, set=as_typed(self.system, set), start=start))

    def generator(self) -> Any:
        """Return the generator of a Markov model as a SymPy matrix, its rows in state order."""
        from reliasym.api.equations import generator

        return generator(self.system)

    def equations(self, *, laplace: bool = False) -> list[Any]:
        """Return the forward Kolmogorov equations, or their Laplace transforms, in SymPy."""
        from reliasym.api.equations import kolmogorov

        return kolmogorov(self.system, laplace)

    @overload
    def derive(self, measures: str, form: str = ..., **options: Any) -> Result: ...

    @overload
    def derive(
        self, measures: list[str] | tuple[str, ...] | None = None, form: str = ..., **options: Any
    ) -> Results: ...

    def derive(  # type: ignore[misc]
        self,
        measures: str | Iterable[str] | None = None,
        form: str = "auto",
        *,
        at: Given | None = None,
        small: str | Iterable[str] = (),
        verify: bool = False,
    ) -> Result | Results:
        """Return one measure's closed form; for a list, or none, all that the command prints."""
        from reliasym.api.derive import derive

        return derive(self.system, measures, form, at, small, verify)

    def evaluate(
        self,
        measures: str | Iterable[str] | None = None,
        *,
        at: Given | None = None,
        vary: Given | None = None,
        executor: Executor | None = None,
    ) -> Table:
        """Return numbers alone. ``vary`` maps names to their values, or to ``"low:high:count"``."""
        from reliasym.api.evaluate import evaluate

        return evaluate(self.system, measures, at, vary, executor)

    def draw(self, out: str | os.PathLike[str] | None = None) -> Drawing:
        """Return the state diagram, and write it to ``out`` in the format that its ending names."""
        from reliasym.api.draw import draw

        return draw(self.system, out)

    def report(
        self,
        out: str | os.PathLike[str],
        measures: str | Iterable[str] | None = None,
        form: str = "auto",
        *,
        at: Given | None = None,
        pdf: bool = False,
        template: str | os.PathLike[str] | None = None,
    ) -> list[Path]:
        """Write the worked derivation as a LaTeX article in a folder, and return its files."""
        from reliasym.api.report import report

        return report(self.system, out, measures, form, at, pdf, template)

    def convert(self, to: str, out: str | os.PathLike[str] | None = None) -> str:
        """Return the model as ``"yaml"`` or ``"prism"`` text, and write it to ``out`` if given."""
        from reliasym.api.convert import convert

        return convert(self.system, to, out)

    def simulate(
        self,
        measures: str | Iterable[str] | None = None,
        *,
        at: Given | None = None,
        seed: int = 0,
        precision: float = 0.01,
        budget: int = limits.SIMULATED_EVENTS,
        executor: Executor | None = None,
    ) -> Simulation:
        """Return estimates with 95% intervals, as narrow as asked unless the budget ends first."""
        from reliasym.api.simulate import simulate

        return simulate(self.system, measures, at, seed, precision, budget, executor)

    def check(
        self,
        measures: str | Iterable[str] | None = None,
        formula: str | None = None,
        *,
        small: str | Iterable[str] | None = None,
        at: Given | None = None,
    ) -> Verdicts:
        """Return the verdicts on the model's claims, or on ``formula`` as a claim on a measure."""
        from reliasym.api.check import check

        return check(self.system, measures, formula, small, at)

    def optimize(
        self,
        *,
        maximize: str | None = None,
        minimize: str | None = None,
        solve: str | None = None,
        over: Given,
        at: Given | None = None,
        seed: int = 0,
        budget: int = limits.SIMULATED_EVENTS,
        executor: Executor | None = None,
    ) -> Optimum:
        """Return the best point, or an equation's roots. ``over`` maps names to (low, high)."""
        from reliasym.api.optimize import optimize

        goals = {"maximize": maximize, "minimize": minimize, "solve": solve}
        return optimize(self.system, goals, over, at, seed, budget, executor)

    def estimate(
        self,
        measures: str | Iterable[str] | None = None,
        *,
        data: str | os.PathLike[str] | Mapping[str, Iterable[Any]],
        law: Given | None = None,
        prior: Given | None = None,
        correlation: Given | None = None,
        at: Given | None = None,
        confidence: float = 0.95,
        variance: bool = False,
    ) -> Estimation:
        """Return parameters and measures, with intervals, from a CSV file or lists of times."""
        from reliasym.api.estimate import estimate

        options = law, prior, correlation, at, confidence, variance
        return estimate(self.system, measures, data, *options)
