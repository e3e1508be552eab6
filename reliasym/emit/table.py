"""The numbers of ``evaluate`` as text, JSON, CSV, LaTeX or Markdown."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from reliasym.algebra.approximation import Approximation
from reliasym.algebra.expr import INFINITY, Expr, Number
from reliasym.emit import markdown, outline, text
from reliasym.emit.templating import render
from reliasym.study.axes import Axis
from reliasym.study.sweep import Cell, Index, Sweep

_COLUMNS = 9  # a second name with more values than this goes down the page
_SPREADSHEET_FORMULA = re.compile(r"\s*[-+=@]|[\t\r]")


class Style(NamedTuple):
    """How a format writes a measure, a varied name, one of its values, and a result."""

    measure: Callable[[str], str]
    name: Callable[[str], str]
    point: Callable[[Expr, str], str]
    result: Callable[[Approximation], str]
    missing: str = "-"

    def cell(self, cell: Cell) -> str:
        return self.result(cell) if isinstance(cell, Approximation) else self.missing

    def points(self, axis: Axis) -> list[str]:
        return list(map(self.point, axis.points, axis.labels))


class Grid(NamedTuple):
    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]


def _long(sweep: Sweep, style: Style) -> Grid:
    """One row for each point, and one column for each name and measure."""
    labels = [style.points(axis) for axis in sweep.axes]
    headings = [*(style.name(axis.name) for axis in sweep.axes), *map(style.measure, sweep.cells)]
    rows = [
        [labels[k][i] for k, i in enumerate(index)]
        + [style.cell(cells[index]) for cells in sweep.cells.values()]
        for index in sweep.indices
    ]
    return Grid("", headings, rows)


def _grids(sweep: Sweep, style: Style) -> Iterator[Grid]:
    """Lay the numbers out for a reader: two names make one two-way table for each measure."""
    if not sweep.axes:
        rows = [[style.measure(key), style.cell(cells[()])] for key, cells in sweep.cells.items()]
        yield Grid("", ["Measure", "Value"], rows)
    elif len(sweep.axes) != 2 or len(sweep.axes[1].points) > _COLUMNS:
        yield _long(sweep, style)
    else:
        down, across = sweep.axes
        headings = [f"{style.name(across.name)} = {point}" for point in style.points(across)]
        for key, cells in sweep.cells.items():
            rows = [
                [label, *(style.cell(cells[i, j]) for j in range(len(headings)))]
                for i, label in enumerate(style.points(down))
            ]
            yield Grid(style.measure(key), [style.name(down.name), *headings], rows)


def as_text(sweep: Sweep, digits: int, greek: bool = True) -> str:
    name = text.notation(sweep.system, greek).name
    style = Style(str, name, lambda _, label: label, partial(text.number, digits=digits))
    if not sweep.axes:
        return "".join(f"{key} = {style.cell(cells[()])}\n" for key, cells in sweep.cells.items())
    blocks = [
        (f"{title}\n" if title else "") + text.aligned([headings, *rows]) + "\n"
        for title, headings, rows in _grids(sweep, style)
    ]
    return "\n".join(blocks)


def as_csv(sweep: Sweep, digits: int) -> str:
    """Cells are bare numbers. A measure that prints with an error anywhere gets a column for it."""
    style = Style(str, str, lambda _, label: label, partial(text.number, digits=digits), missing="")
    _, headings, rows = _long(sweep, style)
    columns: list[list[str]] = []
    for heading, *cells in zip(headings, *rows, strict=True):
        words = "'" + heading if _SPREADSHEET_FORMULA.match(heading) else heading
        values, _signs, errors = zip(*(cell.partition(" ± ") for cell in cells), strict=True)
        columns += [[words, *values], [f"error of {heading}", *errors]][: 1 + any(errors)]
    csv.writer(file := io.StringIO(), lineterminator="\n").writerows(zip(*columns, strict=True))
    return file.getvalue()


def as_markdown(sweep: Sweep, digits: int) -> str:
    from reliasym.emit.latex import Latex

    latex = Latex(sweep.system)
    style = Style(
        measure=markdown.escape,
        name=lambda name: f"${latex.name(name)}$",
        point=lambda _, label: markdown.escape(label),
        result=partial(text.number, digits=digits),
    )
    blocks = [
        (f"**{title}**\n\n" if title else "") + markdown.table(headings, rows) + "\n"
        for title, headings, rows in _grids(sweep, style)
    ]
    return "\n".join(blocks)


def as_latex(sweep: Sweep, digits: int) -> str:
    from reliasym.emit.latex import Latex, escape, scientific

    latex = Latex(sweep.system)
    style = Style(
        measure=lambda key: f"${latex.measure(key, sweep.measures[key])}$",
        name=lambda name: f"${latex.name(name)}$",
        point=lambda x, label: (
            f"${scientific(label)}$" if type(x) is Number or x is INFINITY else escape(label)
        ),
        result=lambda x: "$" + scientific(text.number(x, digits)) + "$",
        missing="--",
    )
    return render("table.tex.j2", grids=_grids(sweep, style))


def as_json(sweep: Sweep) -> str:
    measures = {key: outline.entry() for key in sweep.cells}
    if not sweep.axes:
        measures = {key: outline.entry(**_value(cells[()])) for key, cells in sweep.cells.items()}
    measures |= {key: outline.entry(**_value(error)) for key, error in sweep.refused.items()}
    data = outline.outline(
        sweep.system.name, states=sweep.states, method="numeric", measures=measures
    )
    if sweep.axes:
        places = [list(map(_place, axis.points, axis.labels)) for axis in sweep.axes]

        def point(index: Index) -> outline.Json:
            return {
                "at": {sweep.axes[k].name: places[k][i] for k, i in enumerate(index)},
                "measures": {key: _value(cells[index]) for key, cells in sweep.cells.items()},
            }

        data["points"] = list(map(point, sweep.indices))
    return outline.dumps(data)


def _place(point: Expr, label: str) -> int | float | str:
    if type(point) is not Number:
        return label
    return point.head if type(point.head) is int else float(point.head)


def _value(cell: Cell) -> outline.Json:
    if not isinstance(cell, Approximation):
        return {"value": None, "notes": [str(cell)]}
    return {"value": outline.json_number(cell.value), "error": outline.json_number(cell.error)}


FORMATS: dict[str, Callable[[Sweep, int], str]] = {
    "text": as_text,
    "json": lambda sweep, _digits: as_json(sweep),
    "csv": as_csv,
    "latex": as_latex,
    "markdown": as_markdown,
}
