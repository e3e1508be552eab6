"""How wide TeX will set a formula, in em and never too narrow, and where to break it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache

from reliasym.language.latex_names import ACCENTS, FONTS

# Places where a line may break, the best first, with what then starts the next line.
BETWEEN_TERMS, BETWEEN_FACTORS, BETWEEN_DIGITS = "\1", "\2", "\3"
_BREAKS = {BETWEEN_TERMS: "", BETWEEN_FACTORS: r"\times ", BETWEEN_DIGITS: ""}
_NO_BREAKS = dict.fromkeys(map(ord, _BREAKS))

_TOKEN = re.compile(r"\\(?:begin|end)\{\w+\}(?:\{c+\})?|\\[A-Za-z]+|\\.|[^\s\1-\3]")
_WIDTHS = {
    **dict.fromkeys("+-", 1.23), **dict.fromkeys("=<>", 1.34), **dict.fromkeys("()[]/,", 0.45),
    **dict.fromkeys("0123456789", 0.5), **dict.fromkeys("ijlt.'!|", 0.36),
    **dict.fromkeys("mwMW", 1.0), **dict.fromkeys("ABCDEFGHKLNOPQRSTUVXYZ", 0.83),
    **dict.fromkeys([r"\left", r"\right", r"\Bigl", r"\Bigr"], 0.42),
    **dict.fromkeys([r"\bigl", r"\bigr", r"\,", r"\;"], 0.2),
    **dict.fromkeys([r"\times", r"\le", r"\ge", r"\ne", r"\to", r"\in", r"\approx"], 1.34),
    **dict.fromkeys([r"\sum", r"\prod", r"\int", r"\ast"], 1.4),
    **dict.fromkeys([r"\min", r"\max", r"\exp", r"\ln", r"\qquad"], 2.0),
    **dict.fromkeys([r"\sqrt", r"\quad", r"\infty", r"\cdot"], 1.0),
    **{"\\" + command: 0.0 for command in (*ACCENTS, *FONTS, "ensuremath", "displaystyle")},
}  # fmt: skip
_LETTER = 0.59
_SCRIPT = 0.8
_SURELY_TOO_LONG = 2500  # characters


def unbroken(latex: str) -> str:
    return latex.translate(_NO_BREAKS)


def width(latex: str) -> float:
    return len(latex) / 10 if len(latex) > _SURELY_TOO_LONG else _width(latex)


@lru_cache(maxsize=4096)
def _width(latex: str) -> float:
    return _row(iter(_TOKEN.findall(latex)))


def _row(tokens: Iterator[str]) -> float:
    """Measure up to the end of the group or the matrix. A column is as wide as its widest cell."""
    columns: dict[int, float] = {}
    column, total, script = 0, 0.0, 0.0
    for token in tokens:
        if token == "}" or token.startswith(r"\end"):
            break
        if token in ("&", r"\\"):
            column, total = column + 1 if token == "&" else 0, 0.0
        elif token in ("_", "^"):
            size = _SCRIPT * _item(next(tokens, ""), tokens) + 0.05
            total, script = total + max(size - script, 0), size
        else:
            total, script = total + _item(token, tokens), 0.0
        columns[column] = max(columns.get(column, 0), total)
    return sum(columns.values()) + max(len(columns) - 1, 0)


def _item(token: str, tokens: Iterator[str]) -> float:
    if token in (r"\frac", r"\binom"):
        parts = [_item(next(tokens, ""), tokens) for _ in range(2)]
        return max(parts) + (0.25 if token == r"\frac" else 1.5)
    if token.startswith(r"\begin"):
        return _row(tokens) + 2
    return _row(tokens) if token == "{" else _WIDTHS.get(token, _LETTER)


def fill(latex: str, room: float) -> list[str]:
    """Break a formula at its marks into lines that fit; each but the first is indented by 1 em."""
    lines, used = [""], 0.0
    for opening, chunk in _chunks(latex, room - 2.5, list(_BREAKS)):
        size = width(chunk)
        if lines[-1] and used + size > room:
            lines.append(opening)
            used = 1 + width(opening)
        lines[-1] += chunk
        used += size
    return [unbroken(line).strip() for line in lines]


def _chunks(latex: str, room: float, marks: list[str]) -> Iterator[tuple[str, str]]:
    """Split at the best kind of mark, and at worse ones only what is still too wide."""
    for i, part in enumerate(latex.split(marks[0])):
        pieces = [("", part)]
        if marks[1:] and width(part) > room:
            pieces = list(_chunks(part, room, marks[1:]))
        yield _BREAKS[marks[0]] if i else "", pieces[0][1]
        yield from pieces[1:]
