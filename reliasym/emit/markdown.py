"""Markdown, in which a user's text stays text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

# An underscore inside a word means nothing, and most names have one.
_SPECIAL = re.compile(r"[\\`*\[\]|#~$]|(?<![^\W_])_|_(?![^\W_])|^[-+=]")
_LIST_NUMBER = re.compile(r"^(\d+)([.)](?= |$))")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})


def escape(text: str) -> str:
    """Return text that shows as typed, on one line, in a paragraph, a heading or a cell."""
    escaped = _SPECIAL.sub(r"\\\g<0>", " ".join(text.split()))
    return _LIST_NUMBER.sub(r"\1\\\2", escaped).translate(_ENTITIES)


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Return a table of cells that are Markdown already."""
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def mathematics(display: str) -> str:
    """Return LaTeX's ``align*`` blocks as the display mathematics of GitHub and Jupyter."""
    opened = display.replace(r"\begin{align*}", "$$\n\\begin{aligned}")
    return opened.replace(r"\end{align*}", "\\end{aligned}\n$$").replace("$$\n$$", "$$\n\n$$")
