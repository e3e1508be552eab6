"""Spreading independent pieces of work over processes or a cluster."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, TypeVar

from reliasym.errors import InputError
from reliasym.progress import track

if TYPE_CHECKING:
    from concurrent.futures import Executor

Item = TypeVar("Item")
Result = TypeVar("Result")

_CONNECTING_SECONDS = 10


@contextmanager
def executor(jobs: int = 1, scheduler: str | None = None) -> Iterator[Executor | None]:
    """Open ``jobs`` local processes, or the Dask cluster at an address. None means this process."""
    if scheduler is not None and jobs > 1:
        raise InputError("--jobs and --scheduler both say where to work. Keep one.")
    if scheduler is None and jobs == 1:
        yield None
        return
    with _processes(jobs) if scheduler is None else _cluster(scheduler) as opened:
        yield opened


def spread(
    function: Callable[[Item], Result],
    items: Iterable[Item],
    executor: Executor | None,
    task: str = "Working",
) -> list[Result]:
    """Return ``function(item)`` for each item, in order. ``task`` labels the progress bar."""
    pieces = list(items)
    if executor is None:
        return [function(piece) for piece in track(pieces, task, len(pieces))]
    futures = [executor.submit(function, piece) for piece in pieces]
    try:
        return [future.result() for future in track(futures, task, len(futures))]
    finally:
        for future in futures:
            future.cancel()


@contextmanager
def _processes(jobs: int) -> Iterator[Executor]:
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
    from multiprocessing import get_context

    from reliasym.errors import LimitError

    with ProcessPoolExecutor(jobs, get_context("spawn"), _end_with_parent) as pool:
        try:
            yield pool
        except BrokenExecutor:
            message = "a worker process ended early, perhaps for lack of memory. Use fewer --jobs."
            raise LimitError(message) from None


def _end_with_parent() -> None:
    """Make a worker end silently at Ctrl-C, and as soon as nobody waits for it."""
    import os
    import signal
    from multiprocessing import parent_process
    from threading import Thread

    def watch() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    Thread(target=watch, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs Dask. Install "reliasym[dask]".') from None
    if not address.strip():
        raise InputError("--scheduler is empty. Give an address such as tcp://HOST:8786.")
    try:
        client = Client(address, timeout=_CONNECTING_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f'no Dask scheduler answers at "{address}" ({str(error).rstrip(".")}). '
            "Check that it runs, and that the address is like tcp://HOST:8786."
        ) from None
    with client:
        yield client.get_executor(pure=False)
