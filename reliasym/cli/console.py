"""The two output streams: results go to one; notes, warnings and progress go to the other."""

from __future__ import annotations

import codecs
import io
import os
import re
import sys
import time
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, TextIO

from reliasym import progress
from reliasym.algebra.symbols import GREEK_NAMES
from reliasym.errors import InputError, ReliasymError

if TYPE_CHECKING:
    from rich.progress import Progress, TaskID

_PATIENCE = 1.0  # seconds of work before a progress bar appears
_REDRAW = 0.1
_SIGNS = {
    "≈": "~", "±": "+/-", "→": "->", "−": "-", "·": "*", "×": "x", "≤": "<=", "≥": ">=",
    "≠": "!=", "∞": "inf", "′": "'", "\u0303": "~", "–": "-", "—": "-", "…": "...",
}  # fmt: skip
_EXPONENT = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")


def show(text: str, format: str = "text") -> None:
    """Print a result. Text is for the console to encode; any other format is a UTF-8 file."""
    _write(sys.stdout, text, as_file=format != "text" and not sys.stdout.isatty())


def note(text: str) -> None:
    _write(sys.stderr, text)


def warn(text: str) -> None:
    note(f"warning: {text}")


def report_refusals(refused: Mapping[str, ReliasymError]) -> int:
    """Say why some measures have no result, and return the exit status that this calls for."""
    for measure, error in refused.items():
        note(f"{measure}: {error}")
    return max((error.exit_status for error in refused.values()), default=0)


def shows_greek() -> bool:
    try:
        "λ₁⁴\u0303′".encode(sys.stdout.encoding or "utf-8")
    except UnicodeError:
        return False
    return True


def prepare_streams() -> None:
    """Make both streams exist, and write ``lambda`` where their encoding has no ``λ``."""
    sys.stdout, sys.stderr = sys.stdout or io.StringIO(), sys.stderr or io.StringIO()
    codecs.register_error("spell", _spelt)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell")


def _spelt(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text, start = error.object, error.start
    character, end = text[start], start + 1
    if exponent := _EXPONENT.match(text, start):
        spelt = "^" + unicodedata.normalize("NFKC", exponent[0]).replace("−", "-")
        end = exponent.end()
    elif character in GREEK_NAMES:
        spelt = " " * text[:start][-1:].isalnum() + GREEK_NAMES[character]
    else:
        bare = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
        spelt = _SIGNS.get(character) or bare or ascii(character)[1:-1]
    return spelt, end


def _write(stream: TextIO, text: str, as_file: bool = False) -> None:
    _bar.clear()
    text = text if text.endswith("\n") else text + "\n"
    try:
        if as_file and hasattr(stream, "buffer"):
            stream.buffer.write(text.encode())
        else:
            stream.write(text)
        stream.flush()
    except OSError as error:
        # Nothing more may be tried on the stream, not even Python's own flush at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if not isinstance(error, BrokenPipeError):  # a reader who has seen enough is no fault
            raise InputError(f"the output cannot be written ({error.strerror}).") from None


class _Bar:
    """A listener that draws the tasks under way. Rich is imported only if the work is long."""

    def __init__(self) -> None:
        self.due = 0.0
        self.display: Progress | None = None
        self.tasks: dict[str, TaskID] = {}

    def __call__(self, task: str, done: int, total: int | None) -> None:
        if done == total:
            if self.display and task in self.tasks:
                self.display.remove_task(self.tasks.pop(task))
        elif (now := time.monotonic()) >= self.due:
            self.due = now + _REDRAW
            self.display = self.display or self._started()
            if task not in self.tasks:
                self.tasks[task] = self.display.add_task(task, total=total)
            self.display.update(self.tasks[task], completed=done, total=total, refresh=True)

    def clear(self) -> None:
        if self.display:
            self.display.stop()
        self.display, self.tasks = None, {}

    @staticmethod
    def _started() -> Progress:
        from rich.console import Console
        from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

        display = Progress(
            TextColumn("{task.description}", markup=False),
            BarColumn(),
            MofNCompleteColumn(),
            console=Console(stderr=True),
            auto_refresh=False,
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        )
        display.start()
        display.console.show_cursor()  # Ctrl-C leaves no chance to bring it back
        return display


_bar = _Bar()


@contextmanager
def progress_bar() -> Iterator[None]:
    """Show long work as a bar, if standard error is a terminal."""
    _bar.due = time.monotonic() + _PATIENCE
    token = progress.listener.set(_bar if sys.stderr.isatty() else None)
    try:
        yield
    finally:
        progress.listener.reset(token)
        _bar.clear()
