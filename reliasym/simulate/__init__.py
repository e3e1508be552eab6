"""Discrete-event simulation from a model's moves alone. It shares no code with the solver."""

from __future__ import annotations

from collections.abc import Mapping
from concurrent.futures import Executor

from reliasym.algebra.expr import Expr
from reliasym.model.system import System
from reliasym.simulate.appraisal import Estimate
from reliasym.simulate.case import Case
from reliasym.simulate.rounds import Effort, appraise

__all__ = ["Estimate", "simulate"]


def simulate(
    system: System,
    measures: Mapping[str, Expr],
    values: Mapping[str, Expr],
    *,
    seed: int = Effort.seed,
    precision: float = Effort.precision,
    budget: int = Effort.budget,
    executor: Executor | None = None,
) -> dict[str, Estimate]:
    """Estimate each measure to a relative half-width, with at most about ``budget`` events in all.

    The result depends on the seed, but not on the executor.
    """
    case, effort = Case(system, values), Effort(seed, precision, budget, executor)
    found = appraise([(case, measure) for measure in measures.values()], effort)
    return {key: each.estimate(budget) for key, each in zip(measures, found, strict=True)}
