"""``reliasym simulate``."""

from __future__ import annotations

from typing import Any

import click

from reliasym import parallel
from reliasym.api.model import Model
from reliasym.cli import console, options
from reliasym.emit.simulation import FORMATS
from reliasym.errors import LimitError


@click.command()
@options.measures
@options.model
@options.at
@options.seed
@click.option(
    "--precision",
    type=float,
    default=0.01,
    metavar="SHARE",
    help="The half-width sought, as a share of the value (default 0.01).",
)
@options.budget
@options.formats(FORMATS)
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
        return LimitError.exit_status
    return 0
