"""``reliasym simulate``."""

from __future__ import annotations

from typing import Any

import click

from reliasym import limits, parallel
from reliasym.api.model import Model
from reliasym.cli import console, options


def _events(_: click.Context, option: click.Parameter, text: str) -> int:
    try:
        return int(float(text))
    except (ValueError, OverflowError):
        raise click.BadParameter(f'"{text}" is not a number of events, such as 1e8.') from None


seed = click.option("--seed", type=int, default=0, metavar="N", help="Another gives other luck.")
budget = click.option(
    "--budget",
    default=str(limits.SIMULATED_EVENTS),
    callback=_events,
    metavar="EVENTS",
    help=f"Stop simulating after so many events (default {limits.SIMULATED_EVENTS:,}).",
)


@click.command()
@options.measures
@options.model
@options.at
@seed
@click.option(
    "--precision",
    type=float,
    default=0.01,
    metavar="SHARE",
    help="The half-width sought, as a share of the value (default 0.01).",
)
@budget
@options.formats(["text", "json"])
@options.jobs
@options.scheduler
def command(model: Model, format: str, jobs: int, scheduler: str | None, **given: Any) -> int:
    """Estimate measures by simulation, with 95% intervals.

    \b
    Example:
      reliasym simulate opportunistic-replacement -m cost --precision 0.002
    """
    with parallel.executor(jobs, scheduler) as executor:
        simulation = model.simulate(**given, executor=executor)
    console.show(simulation.format(format), format)
    if all(estimate.value is None for estimate in simulation.values()):
        console.note(
            "no measure could be estimated. Use evaluate if it applies, or raise --budget."
        )
        return 3
    return 0
