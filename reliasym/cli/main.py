"""The ``reliasym`` program: finds the command, runs it, and turns errors into exit statuses."""

from __future__ import annotations

import io
import signal
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

import click

from reliasym import __version__
from reliasym.cli import console
from reliasym.errors import LimitError, ReliasymError, suggestion
from reliasym.language.numerals import comma_hint

# Each is a module of this package with a Click object named ``command``.
COMMANDS = (
    "derive", "check", "evaluate", "simulate", "optimize",
    "estimate", "report", "draw", "convert", "examples",
)  # fmt: skip
_INTERNAL_ERROR = 70


class _Commands(click.Group):
    """Imports only the command that is run."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in COMMANDS:
            command: click.Command = import_module(f"reliasym.cli.{cmd_name}").command
            command.name = cmd_name
            command.short_help = command.get_short_help_str(limit=200)
            return command
        if ctx.resilient_parsing:
            return None
        remedy = suggestion(cmd_name, COMMANDS)
        raise click.UsageError(f'there is no command "{cmd_name}". {remedy}', ctx)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="reliasym")
def program() -> None:
    """Closed-form reliability and availability of repairable systems, derived and checked.

    MODEL is a YAML or PRISM file, or the name of a bundled example.

    \b
    Example:
      reliasym examples cold-standby > standby.yaml
      reliasym derive standby.yaml
    """


def run(arguments: Sequence[str]) -> int:
    """Run one command line, and return its exit status."""
    try:
        with warnings.catch_warnings(), console.progress_bar():
            warnings.showwarning = lambda message, *_, **__: console.warn(str(message))
            status = program.main(arguments, "reliasym", standalone_mode=False)
        return status if isinstance(status, int) else 0
    except click.ClickException as error:
        error.show(usage := io.StringIO())
        console.note(usage.getvalue().rstrip() + comma_hint(error.message))
        return error.exit_code
    except ReliasymError as error:
        console.note(str(error))
        return error.exit_status
    except MemoryError:
        console.note("there is not enough memory. Make the model smaller, or use simulate.")
        return LimitError.exit_status


def main() -> NoReturn:
    # Python's own handler waits until FLINT returns, which can take minutes.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    console.prepare_streams()
    try:
        sys.exit(run(sys.argv[1:]))
    except Exception as error:
        if sys.flags.dev_mode:
            raise
        console.note(
            f"this is a fault in reliasym, not in your input: {type(error).__name__}: {error}\n"
            "Please report it with the model. Set PYTHONDEVMODE=1 to see where it happened."
        )
        sys.exit(_INTERNAL_ERROR)
