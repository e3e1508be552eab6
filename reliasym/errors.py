"""Everything that reliasym can refuse, with the place and the remedy."""

from __future__ import annotations

from collections.abc import Iterable
from types import TracebackType
from typing import NamedTuple


class Position(NamedTuple):
    """A place in a file, counted from 1. Text from elsewhere has a label and line 0."""

    file: str
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}" if self.line else self.file


class Fault(NamedTuple):
    """One thing that is wrong with the input. The message gives the cause and the remedy."""

    message: str
    position: Position | None = None

    def __str__(self) -> str:
        return f"{self.position}: {self.message}" if self.position else self.message


class ReliasymError(Exception):
    """The base of every error that reliasym raises on purpose."""

    exit_status = 2


class InputError(ReliasymError):
    """Bad input. ``faults`` lists everything that was found wrong."""

    def __init__(self, problem: str | Iterable[Fault], position: Position | None = None) -> None:
        self.faults = (Fault(problem, position),) if isinstance(problem, str) else tuple(problem)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class NoClosedForm(ReliasymError):
    """The model is sound, but the measure has no formula."""

    exit_status = 3


class LimitError(ReliasymError):
    """The work would pass a stated limit on size, time or memory."""

    exit_status = 3

    def at(self, position: Position, what: str = "") -> LimitError:
        """Return the error with its place in the input, unless it names one already."""
        if str(self).startswith(f"{position.file}:"):
            return self
        return LimitError(f"{position}: {what and f'in {what}, '}{self}")


class Faults:
    """Collects faults so that all are reported at once: ``with faults:`` absorbs an InputError."""

    def __init__(self) -> None:
        self.found: list[Fault] = []

    def add(self, message: str, position: Position | None = None) -> None:
        self.found.append(Fault(message, position))

    def __enter__(self) -> None:
        return None

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> bool:
        if isinstance(error, InputError):
            self.found += error.faults
        return isinstance(error, InputError)

    def raise_any(self) -> None:
        if self.found:
            unique = dict.fromkeys(self.found)
            raise InputError(sorted(unique, key=lambda fault: fault.position or Position("")))


def closest(name: str, known: Iterable[str]) -> str | None:
    """Return the known name that ``name`` is most likely a misspelling of."""
    from difflib import get_close_matches

    by_lower_case = {candidate.lower(): candidate for candidate in known}
    matches = get_close_matches(name.lower()[:60], by_lower_case, n=1, cutoff=0.6)
    return by_lower_case[matches[0]] if matches else None


def suggestion(name: str, known: Iterable[str], otherwise: str = "") -> str:
    """Return the remedy for an unknown name: the likely one, or else the choices."""
    choices = list(known)
    if match := closest(name, choices):
        return f'Did you mean "{match}"?'
    if otherwise or not choices:
        return otherwise or "The model declares none."
    return f"Choose from {', '.join(choices[:16])}{', ...' if len(choices) > 16 else ''}."


def listing(items: Iterable[str], last: str = "and") -> str:
    """Return ``a, b and c``."""
    *others, final = items
    return f"{', '.join(others)} {last} {final}" if others else final
