"""Where a measure gets its means, and what is noted on the way about their worth."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from fractions import Fraction

from reliasym.algebra.expr import ZERO, Expr, number
from reliasym.model.reading import State
from reliasym.simulate import jackknife
from reliasym.simulate.case import Case
from reliasym.simulate.experiments import Experiment, Limit, Reading
from reliasym.simulate.streams import Array
from reliasym.simulate.survey import Survey
from reliasym.simulate.trials import Trial

_SETTLING_TIMES = 16  # in a horizon that is long enough


@dataclass
class Laboratory:
    """The trials, surveys and cases of one simulation, shared by all its measures."""

    trials: dict[tuple[Case, Experiment], Trial] = field(default_factory=dict)
    surveys: dict[tuple[Case, tuple[State, ...], Expr], Survey] = field(default_factory=dict)
    variations: dict[tuple[Case, str, float], Case] = field(default_factory=dict)

    def varied(self, case: Case, name: str, value: float) -> Case:
        if (case, name, value) not in self.variations:
            values = case.values | {name: number(Fraction(value))}
            self.variations[case, name, value] = Case(case.system, values)
        return self.variations[case, name, value]

    def survey(self, case: Case, starts: tuple[State, ...], stop: Expr) -> Survey:
        if (case, starts, stop) not in self.surveys:
            self.surveys[case, starts, stop] = Survey(case, starts, stop)
        return self.surveys[case, starts, stop]

    def trial(self, case: Case, experiment: Experiment) -> Trial:
        if (case, experiment) not in self.trials:
            survey = self.survey(case, tuple(experiment.starts(case)), experiment.stop)
            self.trials[case, experiment] = Trial(case, experiment, survey)
        return self.trials[case, experiment]


class Bench:
    """One working out of one standard measure.

    Asking for a mean is what puts it on the list to be observed, and until then it is nan. So a
    question asks for all of its means before it looks at any.
    """

    def __init__(self, laboratory: Laboratory, case: Case, early: bool = False) -> None:
        self.laboratory, self.case, self.early = laboratory, case, early
        self.trials: list[Trial] = []
        self.notes: list[str] = []
        self.blind = False  # some mean never varied, and that may be an accident
        self.unsettled = False  # the start is surely not forgotten
        self.proved = False

    def mean(self, experiment: Experiment, *readings: Reading) -> Array:
        """Return the replicates of the mean of the readings' product."""
        values = self.aside(experiment, *readings)
        if not jackknife.varies(values) and not self.is_certain(experiment, *readings):
            self.blind = True
        if isinstance(experiment, Limit) and experiment.stop is ZERO:
            self._note_settling(experiment)
        return values

    def aside(self, experiment: Experiment, *readings: Reading) -> Array:
        """The same, for a mean that may well be the same on all paths."""
        trial = self.laboratory.trial(self.case, experiment)
        if trial not in self.trials:
            self.trials.append(trial)
        if readings not in trial.observations:
            trial.observations.append(readings)
        if trial.means is None:
            return jackknife.constant(math.nan)
        period = trial.means[-1 if self.early else 0]
        return jackknife.replicates(period[trial.observations.index(readings)])

    def is_certain(self, experiment: Experiment, *readings: Reading) -> bool:
        return experiment.is_certain(self.laboratory.trial(self.case, experiment).survey, readings)

    def surely(self, value: float, note: str = "") -> Array:
        """Return a value that the moves, or a single path, prove."""
        self.proved = True
        self.notes += [note] if note else []
        return jackknife.constant(value)

    def survey(self, stop: Expr = ZERO) -> Survey:
        return self.laboratory.survey(self.case, tuple(self.case.initial), stop)

    def _note_settling(self, experiment: Limit) -> None:
        trial = self.laboratory.trial(self.case, experiment)
        transient = experiment.transient(trial.survey)
        at_first = self.aside(experiment, Reading("first", transient))[0]
        at_last = self.aside(experiment, Reading("last", transient))[0]
        leaving = at_first and (trial.survey.every_move_happens or at_first != at_last)
        if leaving or trial.horizon < _SETTLING_TIMES * trial.survey.settling_time:
            self.unsettled = True
        elif at_first:
            self.notes.append(
                "this holds only if the timers never allow some moves, from which there would be "
                "no way back; no path made them late in its run"
            )
