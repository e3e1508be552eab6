"""A hook through which long work reports how far it is. The command line draws it as a bar."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")
Listener = Callable[[str, int, int | None], None]

listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def track(items: Iterable[Item], task: str, total: int | None = None) -> Iterable[Item]:
    """Return the items, telling the listener ``(task, done, total)`` as each is taken."""
    report = listener.get()
    return items if report is None else _reported(items, task, total, report)


def _reported(
    items: Iterable[Item], task: str, total: int | None, report: Listener
) -> Iterator[Item]:
    done = 0
    try:
        for item in items:
            report(task, done, total)
            yield item
            done += 1
    finally:
        report(task, done, done)
