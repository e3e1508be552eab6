"""Numbers without a formula, at one point or over a grid."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from reliasym.algebra.approximation import MOST_DIGITS
from reliasym.api.values import Given, as_typed, chosen, measure_texts
from reliasym.emit.table import FORMATS
from reliasym.errors import Faults, InputError, suggestion
from reliasym.files import write_all
from reliasym.language import families, name_in
from reliasym.model.system import System
from reliasym.study.axes import Axis, least_size, read_axis, require_size
from reliasym.study.findings import parse_measures
from reliasym.study.sweep import Sweep, sweep


@dataclass(frozen=True, repr=False, eq=False)
class Table(Mapping[str, Any]):
    """Each measure's value; in a sweep, an array with one axis per name and nan at a bad point."""

    sweep: Sweep

    @property
    def faults(self) -> list[str]:
        """One sentence for each point that has no value."""
        return self.sweep.faults()

    def format(self, format: str = "text", digits: int = MOST_DIGITS) -> str:
        """Return what ``reliasym evaluate --format`` prints."""
        return chosen(format, FORMATS, "format")(self.sweep, digits)

    def plot(self, file: str | os.PathLike[str] | None = None) -> Plot:
        """Draw the sweep, into a PDF, SVG or PNG file if one is named."""
        from reliasym.emit.plot import picture, require_plottable

        require_plottable(self.sweep.axes)
        if file is not None:
            drawn = picture(self.sweep, Path(file).suffix)
            write_all({Path(file): drawn}, complete=not self.sweep.refused)
        return Plot(self.sweep)

    def __getitem__(self, measure: str) -> Any:
        if measure in self.sweep.refused:
            raise self.sweep.refused[measure]
        values = self.sweep.array(measure)
        return values if self.sweep.axes else float(values)

    def __contains__(self, measure: object) -> bool:
        return measure in self.sweep.cells

    def __iter__(self) -> Iterator[str]:
        return iter(self.sweep.cells)

    def __len__(self) -> int:
        return len(self.sweep.cells)

    def __float__(self) -> float:
        if self.sweep.axes or len(self) > 1:
            raise TypeError("the table holds more than one number")
        return float(*self.values())

    def __repr__(self) -> str:
        return self.format().rstrip()

    def _repr_markdown_(self) -> str:
        return self.format("markdown")


@dataclass(frozen=True, repr=False)
class Plot:
    """A figure that a notebook shows."""

    sweep: Sweep

    def __repr__(self) -> str:
        return f"<a plot of {', '.join(self.sweep.cells)} against {self.sweep.axes[0].name}>"

    def _repr_png_(self) -> bytes:
        from reliasym.emit.plot import picture

        return picture(self.sweep, ".png", dpi=110)


def evaluate(
    system: System,
    measures: str | Iterable[str] | None = None,
    at: Given | None = None,
    vary: Given | None = None,
    executor: Executor | None = None,
) -> Table:
    parsed = parse_measures(system, measure_texts(system, measures))
    typed, axes = as_typed(system, at), axes_of(system, vary)
    times = sorted({name for measure in parsed.values() for name in measure.names} - system.names)
    known = [*system.parameters, *system.timers, *system.constants]
    known += [*filter(str.isidentifier, times), *families(system)]
    taken = list(typed)
    for name, _ in axes:
        if name not in known:
            raise InputError(f'there is no "{name}" to vary. {suggestion(name, known)}')
        if name in taken:
            raise InputError(f'"{name}" is given twice. Either fix it or vary it, once.')
        taken.append(name)
    return Table(sweep(system, parsed, typed, axes, executor))


def axes_of(system: System, vary: Given | None) -> list[Axis]:
    require_size(math.prod(least_size(system, *each) for each in (vary or {}).items()))
    faults, axes = Faults(), []
    for name, values in (vary or {}).items():
        with faults:
            axes.append(read_axis(system, name_in(system, name), values))
    faults.raise_any()
    return axes
