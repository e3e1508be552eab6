"""Simulated estimates as text, JSON and Markdown."""

from __future__ import annotations

import textwrap
from collections.abc import Mapping

from reliasym.emit import markdown, outline
from reliasym.emit.text import WIDTH
from reliasym.simulate import Estimate

Estimates = Mapping[str, Estimate]


def as_text(name: str, seed: int, estimates: Estimates) -> str:
    lines, width = [name, _heading(seed), ""], max(map(len, estimates))
    for key, estimate in estimates.items():
        lines.append(f"{key:{width}}  {estimate}")
        lines += textwrap.wrap(
            _remark(estimate), WIDTH, initial_indent="  ", subsequent_indent="  "
        )
    return "\n".join(lines) + "\n"


def as_json(name: str, seed: int, estimates: Estimates) -> str:
    measures = {
        key: outline.entry(value=value, half_width=half_width, notes=[note] if note else [])
        for key, (value, half_width, note) in estimates.items()
    }
    found = outline.outline(name, method="simulation", measures=measures)
    return outline.dumps(found | {"seed": seed})


def as_markdown(name: str, seed: int, estimates: Estimates) -> str:
    rows = [[key, str(estimate), _remark(estimate)] for key, estimate in estimates.items()]
    columns = ["Measure", "Estimate", "Note"][: 2 + any(row[2] for row in rows)]
    cells = [[markdown.escape(cell) for cell in row[: len(columns)]] for row in rows]
    return f"**{markdown.escape(name)}**. {_heading(seed)}.\n\n{markdown.table(columns, cells)}\n"


def _heading(seed: int) -> str:
    return f"Simulated with seed {seed}; 95% intervals"


def _remark(estimate: Estimate) -> str:
    note = estimate.note
    if estimate.value is not None and estimate.half_width is None:
        note = f"no interval: {note}"
    return note and f"{note[0].upper()}{note[1:]}."


FORMATS = {"text": as_text, "json": as_json}
