"""Parameters and measures from observed times."""

from __future__ import annotations

import os
import string
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from reliasym import language
from reliasym.api.values import Given, as_typed, chosen, measure_texts
from reliasym.emit.estimation import FORMATS, as_markdown, fitted_laws
from reliasym.errors import InputError
from reliasym.model.system import System
from reliasym.study import estimate as study
from reliasym.study.estimate import Answer, Interval, Question, observations
from reliasym.study.estimate.sources import observable
from reliasym.study.findings import parse_measures


@dataclass(frozen=True, repr=False, eq=False)
class Estimation(Mapping[str, Interval]):
    """Each measure's ``value``, ``standard_error``, ``low`` and ``high``.

    With priors, its ``bayes`` has the posterior ``mean``, and ``low`` and ``high``.
    """

    _question: Question
    _answer: Answer

    @property
    def parameters(self) -> Mapping[str, Interval]:
        """The same for what was fitted: ``lambda``, or ``G.shape`` of a general timer."""
        return self._answer.parameters

    @property
    def at(self) -> dict[str, float | str]:
        """The estimates, as the ``at`` of another call."""
        system, laws = self._question.system, fitted_laws(self._answer, 17)
        numbers = {k: x.value for k, x in self.parameters.items() if k in system.parameters}
        timers = {each.timer: laws.get(each.name) for each in self._answer.sources if each.timer}
        return {name: x for name, x in (numbers | timers).items() if x is not None}

    def format(self, format: str = "text") -> str:
        """Return what ``reliasym estimate --format`` prints."""
        return chosen(format, FORMATS, "format")(self._question, self._answer)

    def __getitem__(self, measure: str) -> Interval:
        return self._answer.measures[measure]

    def __iter__(self) -> Iterator[str]:
        return iter(self._answer.measures)

    def __len__(self) -> int:
        return len(self._answer.measures)

    def __repr__(self) -> str:
        return self.format().rstrip()

    def _repr_markdown_(self) -> str:
        return as_markdown(self._question, self._answer)


def estimate(
    system: System,
    measures: str | Iterable[str] | None,
    data: str | os.PathLike[str] | Mapping[str, Iterable[Any]],
    law: Given | None,
    prior: Given | None,
    correlation: Given | None,
    at: Given | None,
    confidence: float,
    variance: bool,
) -> Estimation:
    parsed = parse_measures(system, measure_texts(system, measures))
    typed = as_typed(system, at)
    given = {
        name: value
        for name, value in language.parse_values(system, typed, parsed.values()).items()
        if name not in system.timers or name in typed or name.rstrip(string.digits) in typed
    }  # the law of any other timer has only followed a parameter
    laws, priors, correlations = (as_typed(system, each) for each in (law, prior, correlation))
    question = Question(system, parsed, given, laws, priors, correlations, confidence, variance)
    names = [*observable(system), *laws]
    if isinstance(data, str | os.PathLike):
        observed = observations.read_csv(Path(data), [*dict.fromkeys(names)])
    elif hasattr(data, "items"):
        observed = observations.from_mapping(data, [*dict.fromkeys(names)])
    else:
        raise InputError("data is the path of a CSV file, or a mapping from names to times.")
    return Estimation(question, study.estimate(question, observed))
