"""Reading the numbers of one file, written with decimal points or with decimal commas."""

from __future__ import annotations

import re
from collections.abc import Iterable

_EXPONENT = r"(?:[eE][-+]?\d{1,4})?"
_STYLES = {
    mark: re.compile(
        rf"[-+]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)"
        + _EXPONENT,
        re.ASCII,
    )
    for mark, group in ((".", ","), (",", "."))
}


class Unreadable(Exception):
    """Why a cell is not a time. Whoever catches it says where the cell is."""


def readings(text: str) -> dict[str, float]:
    """Return the number that the text is under each decimal mark that fits it."""
    text = text.replace("−", "-")
    return {
        mark: float(re.sub(rf"[^-+\deE{mark}]", "", text).replace(mark, "."))
        for mark, style in _STYLES.items()
        if style.fullmatch(text)
    }


class Figures:
    """The decimal mark is the one that the file's own numbers show, or else its separator's."""

    def __init__(self, texts: Iterable[str], separator: str) -> None:
        self.shown: dict[str, str] = {}
        for text in texts:
            if len(found := readings(text)) == 1:
                self.shown.setdefault(next(iter(found)), text)
        self.guess = ""  # a number that could have been read the other way
        self.usual = "," if separator == ";" else "."

    def time(self, text: str) -> float:
        found = readings(text)
        if not found:
            problem = "is not a number" if text else "is missing"
            remedy = "Write a bare number, in the model's unit of time."
            if text.lower() in ("na", "nan", "n/a"):
                remedy = "Where nothing was observed, leave it out."
            raise Unreadable(f"{problem}. {remedy}")
        if len(found) == 1 and (first := next(iter(self.shown))) not in found:
            raise Unreadable(f'has another decimal mark than "{self.shown[first]}". Use one.')
        mark = next(iter(self.shown), self.usual)
        if not self.shown and len(set(found.values())) > 1 and mark not in text:
            raise Unreadable(
                f"could be {min(found.values()):g} or {max(found.values()):g}. Write it without "
                "a thousands separator, or with another number of decimals."
            )
        if found[mark] < 0:
            raise Unreadable("is negative. A time is zero or more.")
        if found[mark] and not 1e-100 < found[mark] < 1e100:
            raise Unreadable("is too far from 1. Use another unit of time.")
        if not self.shown and len(set(found.values())) > 1:
            self.guess = self.guess or f'"{text}" is read as {found[mark]:g}, not in thousands.'
        return found[mark]
