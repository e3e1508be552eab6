"""``reliasym optimize``."""

from __future__ import annotations

from typing import Any

import click

from reliasym import parallel
from reliasym.api.model import Model
from reliasym.cli import console, options
from reliasym.emit.optimum import FORMATS


@click.command()
@click.option("--maximize", metavar="MEASURE", help="Find where this measure is largest.")
@click.option("--minimize", metavar="MEASURE", help="Find where this measure is smallest.")
@click.option("--solve", metavar="EQUATION", help='Find all roots, such as of "profit = 0".')
@options.named_values(
    "--over", "NAME=LOW:HIGH", "What to vary (repeatable). LOW..HIGH takes whole numbers only."
)
@options.model
@options.at
@options.seed
@options.budget
@options.formats(FORMATS)
@options.jobs
@options.scheduler
def command(model: Model, format: str, jobs: int, scheduler: str | None, **given: Any) -> None:
    """Find the best values of parameters, or break-even points.

    \b
    Examples:
      reliasym optimize warm-standby-vacation --maximize profit --over n=2:6
      reliasym optimize correlated-repair-priority --solve "profit = 0" --over lambda1=0.001:0.2
    """
    with parallel.executor(jobs, scheduler) as executor:
        optimum = model.optimize(**given, executor=executor)
    console.show(optimum.format(format), format)
