"""The numbers of ``evaluate`` as text, JSON, CSV, LaTeX or Markdown."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from reliasym.algebra.approximation import Approximation
from reliasym.algebra.expr import Expr, Number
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
    result: Callable[[Approximation], str] = str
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


def as_text(sweep: Sweep, greek: bool = True) -> str:
    style = Style(str, text.notation(sweep.system, greek).name, lambda _, label: label)
    if not sweep.axes:
        return "".join(f"{key} = {cells[()]}\n" for key, cells in sweep.cells.items())
    blocks = []
    for title, headings, rows in _grids(sweep, style):
        widths = [max(map(len, column)) for column in zip(headings, *rows, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in (headings, *rows)]
        blocks.append("\n".join(filter(None, [title, *lines])) + "\n")
    return "\n".join(blocks)


def as_csv(sweep: Sweep) -> str:
    def as_words(cell: str) -> str:
        return "'" + cell if _SPREADSHEET_FORMULA.match(cell) else cell

    style = Style(as_words, as_words, lambda _, label: label, _known_digits, missing="")
    _, headings, rows = _long(sweep, style)
    csv.writer(file := io.StringIO(), lineterminator="\n").writerows([headings, *rows])
    return file.getvalue()


def _known_digits(result: Approximation) -> str:
    """Return a bare number, or nothing where not one digit is known."""
    return str(result).partition(" ±")[0] if result.digits else ""


def as_markdown(sweep: Sweep) -> str:
    from reliasym.emit.latex import Latex

    latex = Latex(sweep.system)
    style = Style(markdown.escape, lambda name: f"${latex.name(name)}$", lambda _, label: label)
    blocks = [
        (f"**{title}**\n\n" if title else "") + markdown.table(headings, rows) + "\n"
        for title, headings, rows in _grids(sweep, style)
    ]
    return "\n".join(blocks)


def as_latex(sweep: Sweep) -> str:
    from reliasym.emit.latex import Latex, escape, scientific

    latex = Latex(sweep.system)
    style = Style(
        measure=lambda key: f"${latex.measure(key, sweep.measures[key])}$",
        name=lambda name: f"${latex.name(name)}$",
        point=lambda x, label: f"${scientific(label)}$" if type(x) is Number else escape(label),
        result=lambda x: "$" + scientific(str(x)).replace("±", r"\pm") + "$",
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


FORMATS: dict[str, Callable[[Sweep], str]] = {
    "text": as_text,
    "json": as_json,
    "csv": as_csv,
    "latex": as_latex,
    "markdown": as_markdown,
}
