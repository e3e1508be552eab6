"""Running ever larger trials until every measure is precise enough, or the budget ends."""

from __future__ import annotations

import math
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import reduce

from reliasym import limits
from reliasym.algebra.expr import Expr
from reliasym.errors import InputError
from reliasym.simulate import trials
from reliasym.simulate.appraisal import Appraisal, Growth, larger
from reliasym.simulate.bench import Laboratory
from reliasym.simulate.case import Case
from reliasym.simulate.jackknife import GROUPS
from reliasym.simulate.trials import Trial

_MOST_GROWTH = 64.0  # in one round, as a small trial is a poor guide to a large one
_LEAST_GROWTH = 1.4  # for a round to be worth its cost
_HEADROOM = 0.85  # of an allowance that is planned for; the rest is for bad luck
_LONGEST_HORIZON = 1e250

Family = tuple[Trial, ...]


@dataclass(frozen=True)
class Effort:
    """How hard to try: for a half-width of ``precision`` times the value, in ``budget`` events."""

    seed: int = 0
    precision: float = 0.01
    budget: int = limits.SIMULATED_EVENTS
    executor: Executor | None = None

    def __post_init__(self) -> None:
        if not 0 < self.precision < 1:
            raise InputError(
                f"the precision is {self.precision:g}, but it must be between 0 and 1. "
                "It is a share of the value: 0.01 asks for ±1%."
            )
        if not 1 <= self.budget < math.inf:
            raise InputError(f"the budget is {self.budget}. Give a number of events, such as 1e8.")


def appraise(questions: Sequence[tuple[Case, Expr]], effort: Effort) -> list[Appraisal]:
    """Simulate each measure on its case. Several cases are run alike, so that they compare well."""
    for case, measure in questions:
        case.require_values(measure)
    laboratory = Laboratory()
    remaining, exhausted = float(effort.budget), set[Family]()
    while True:
        found = [Appraisal(laboratory, *each, effort.precision) for each in questions]
        wishes = {
            family: reduce(larger, growths)
            for family in _families(laboratory)
            if family not in exhausted
            and (
                growths := [a.wanted[trial] for a in found for trial in family if trial in a.wanted]
            )
        }
        if not wishes:
            return found
        # The cheapest goes first, so that the dearest gets all that the others leave.
        family = min(wishes, key=lambda each: _work(each) * math.prod(wishes[each]))
        sharers = len(wishes) if _work(family) else min(len(wishes), 2)  # a first round is small
        allowance = remaining / sharers
        complete = False
        if size := _size(family, wishes[family], allowance, effort.seed):
            complete, spent = trials.run(family, *size, allowance, effort.seed, effort.executor)
            remaining -= spent
        if not complete:
            exhausted.add(family)


def _families(laboratory: Laboratory) -> list[Family]:
    """Return the groups of trials that have one size. Paths pair up only if they do."""
    every = list(laboratory.trials.values())
    if len({trial.case for trial in every}) == 1:
        return [(trial,) for trial in every]
    kinds = dict.fromkeys(type(trial.experiment) for trial in every)
    return [tuple(trial for trial in every if type(trial.experiment) is kind) for kind in kinds]


def _work(family: Family) -> int:
    return sum(trial.work for trial in family)


def _size(family: Family, wish: Growth, allowance: float, seed: int) -> tuple[int, float] | None:
    """Return the paths and the horizon of the next round, or None if it cannot be afforded."""
    if not _work(family):
        return GROUPS, min(trials.first_horizon(trial, seed) for trial in {family[0], family[-1]})
    affordable = _HEADROOM * allowance / _work(family)
    if affordable < _LEAST_GROWTH or family[0].horizon > _LONGEST_HORIZON:
        return None
    wanted = math.prod(wish)
    scale = math.log(min(max(wanted, _LEAST_GROWTH), _MOST_GROWTH, affordable)) / math.log(wanted)
    more, longer = (factor**scale for factor in wish)
    groups = family[0].paths // GROUPS * more
    if family[0].horizon:
        longer *= groups / math.floor(groups)
    rounded = (
        math.floor(groups) if family[0].horizon or more * 2 > affordable else math.ceil(groups)
    )
    if rounded * GROUPS == family[0].paths and not family[0].horizon:
        return None
    return rounded * GROUPS, family[0].horizon * longer
