"""``reliasym examples``."""

from __future__ import annotations

import click

from reliasym import examples
from reliasym.cli import console


@click.command()
@click.argument("name", required=False)
def command(name: str | None) -> None:
    """List the bundled models, or print one to start from.

    \b
    Examples:
      reliasym examples
      reliasym examples raid5 > array.yaml
    """
    if name:
        console.show(examples.text(name), "yaml")
    else:
        titles = examples.titles()
        column = max(map(len, titles)) + 2
        console.show("\n".join(f"{name:{column}}{title}" for name, title in titles.items()))
