"""Estimates with confidence intervals, for any model."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass

from reliasym import simulate as simulator
from reliasym.api.values import Given, chosen, measure_texts, values_at
from reliasym.emit.simulation import FORMATS, as_markdown
from reliasym.model.system import System
from reliasym.simulate import Estimate
from reliasym.study.findings import parse_measures


@dataclass(frozen=True, repr=False, eq=False)
class Simulation(Mapping[str, Estimate]):
    """Each measure's estimate: its ``value``, the ``half_width`` at 95%, and a ``note``."""

    name: str
    seed: int
    estimates: Mapping[str, Estimate]

    def format(self, format: str = "text") -> str:
        """Return what ``reliasym simulate --format`` prints."""
        return chosen(format, FORMATS, "format")(self.name, self.seed, self.estimates)

    def __getitem__(self, measure: str) -> Estimate:
        return self.estimates[measure]

    def __iter__(self) -> Iterator[str]:
        return iter(self.estimates)

    def __len__(self) -> int:
        return len(self.estimates)

    def __repr__(self) -> str:
        return self.format().rstrip()

    def _repr_markdown_(self) -> str:
        return as_markdown(self.name, self.seed, self.estimates)


def simulate(
    system: System,
    measures: str | Iterable[str] | None,
    at: Given | None,
    seed: int,
    precision: float,
    budget: int,
    executor: Executor | None,
) -> Simulation:
    parsed = parse_measures(system, measure_texts(system, measures))
    values = values_at(system, at, parsed.values())
    estimates = simulator.simulate(
        system, parsed, values, seed=seed, precision=precision, budget=budget, executor=executor
    )
    return Simulation(system.name, seed, estimates)
