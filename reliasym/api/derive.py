"""Closed forms, with their values and verdicts."""

from __future__ import annotations

from collections.abc import Iterable

from reliasym.api.result import Result, Results
from reliasym.api.values import Given, as_typed, listed, measure_texts, values_at
from reliasym.language import name_in
from reliasym.model.system import System
from reliasym.study.findings import find, parse_measures, with_simulation, with_verdicts


def derive(
    system: System,
    measures: str | Iterable[str] | None = None,
    form: str = "auto",
    at: Given | None = None,
    small: str | Iterable[str] = (),
    verify: bool = False,
) -> Result | Results:
    texts, typed = measure_texts(system, measures), as_typed(system, at)
    values = values_at(system, typed, parse_measures(system, texts).values())
    findings = find(system, texts, values, form, [name_in(system, name) for name in listed(small)])
    if verify:
        findings = with_simulation(findings)
    if isinstance(measures, str):
        return Result(findings, typed)
    return Results(with_verdicts(findings, every_claim=not measures), typed)
