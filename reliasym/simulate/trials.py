"""Running an experiment on so many paths, in pieces that do not depend on who runs them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from reliasym.algebra.expr import ONE, ZERO
from reliasym.parallel import spread
from reliasym.simulate.case import Case
from reliasym.simulate.chart import Chart, Course
from reliasym.simulate.experiments import Experiment, Limit, Observation, Stretch
from reliasym.simulate.jackknife import GROUPS
from reliasym.simulate.meters import Level
from reliasym.simulate.paths import OverBudget, Paths, Renewal
from reliasym.simulate.streams import Array
from reliasym.simulate.survey import Survey

_MOST_PIECES = 64
_MOVES_IN_FIRST_HORIZON = 256


@dataclass(eq=False)
class Trial:
    """One experiment on one case, with the results of its latest run."""

    case: Case
    experiment: Experiment
    survey: Survey
    observations: list[Observation] = field(default_factory=list)
    paths: int = 0
    horizon: float = 0.0
    work: int = 0  # in events
    means: Array | None = None  # by period (late, then early), observation and group


class Piece(NamedTuple):
    case: Case
    experiment: Experiment
    course: Course
    observations: Sequence[Observation]
    seed: int
    paths: range
    horizon: float
    allowance: float


def run(
    trials: Sequence[Trial],
    paths: int,
    horizon: float,
    allowance: float,
    seed: int,
    executor: Executor | None,
) -> tuple[bool, int]:
    """Run the trials afresh. Return whether all kept within the allowance, and the work done."""
    before = sum(trial.work or 1 for trial in trials)
    pieces = {
        trial: _pieces(trial, paths, horizon, allowance * (trial.work or 1) / before, seed)
        for trial in trials
    }
    everything = [piece for each in pieces.values() for piece in each]
    results = iter(spread(_observe, everything, executor, "Simulating"))
    complete, spent = True, 0
    for trial, each in pieces.items():
        sums, works = zip(*(next(results) for _ in each), strict=True)
        spent += sum(works)
        if any(part is None for part in sums):
            complete = False
        else:
            trial.paths, trial.horizon, trial.work = paths, horizon, sum(works)
            trial.means = sum(sums) / (paths // GROUPS)
    return complete, spent


def first_horizon(trial: Trial, seed: int) -> float:
    """Return a time in which the quicker paths make a few hundred moves, or nearly all stop."""
    if not isinstance(trial.experiment, Limit):
        return 0.0
    chart = Chart(trial.case, trial.experiment.course(trial.survey), [Level(ONE)])
    paths = Paths(chart, seed, np.arange(GROUPS), math.inf)
    paths.finish(Renewal((), fewest_moves=_MOVES_IN_FIRST_HORIZON))
    elapsed = paths.gain[0]
    going = elapsed[paths.renewed & (elapsed > 0)]
    horizon = np.quantile(going, 0.1) if going.size > GROUPS // 8 else 8 * elapsed.max()
    if trial.experiment.stop is not ZERO:
        horizon = min(horizon, np.quantile(elapsed, 0.95))
    return float(horizon) or 1.0


def _pieces(trial: Trial, paths: int, horizon: float, allowance: float, seed: int) -> list[Piece]:
    count = min(math.ceil(paths / trial.experiment.paths_at_once), _MOST_PIECES)
    course = trial.experiment.course(trial.survey)
    shared = trial.case, trial.experiment, course, trial.observations, seed
    return [
        Piece(*shared, part, horizon, allowance * len(part) / paths)
        for part in _divided(range(paths), count)
    ]


def _divided(paths: range, count: int) -> list[range]:
    """Cut the paths into nearly equal parts, each with as many paths in one group as in another."""
    cuts = [len(paths) // GROUPS * i // count * GROUPS for i in range(count + 1)]
    return [paths[low:high] for low, high in zip(cuts, cuts[1:], strict=False)]


def _observe(piece: Piece) -> tuple[Array | None, int]:
    """Return each group's sums, or None if the allowance did not last; and the work done."""
    meters = list(dict.fromkeys(r.meter for each in piece.observations for r in each))
    chart = Chart(piece.case, piece.course, meters)

    def seen(stretch: Stretch) -> Array:
        rows = [[stretch[r.how][meters.index(r.meter)] for r in o] for o in piece.observations]
        return np.array([math.prod(factors) for factors in rows], float)

    sums = np.zeros(1)
    batches = math.ceil(len(piece.paths) / piece.experiment.paths_at_once)
    for batch in _divided(piece.paths, batches):
        paths = Paths(chart, piece.seed, np.arange(batch.start, batch.stop), piece.allowance)
        try:
            periods = piece.experiment.run(paths, piece.horizon)
        except OverBudget:
            return None, chart.work
        by_path = np.array([sum(map(seen, period)) / len(period) for period in periods])
        sums = sums + by_path.reshape(*by_path.shape[:2], -1, GROUPS).sum(axis=2)
    return sums, chart.work
