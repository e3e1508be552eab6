"""The measures: each is defined once, and comes out as a formula, a number or an estimate."""

from __future__ import annotations

from reliasym.measures import definitions
from reliasym.measures.table import MEASURES
from reliasym.model.system import System

__all__ = ["MEASURES", "VOCABULARY", "defaults", "definitions"]

# What the language needs to know to read a measure: the kinds of its arguments.
VOCABULARY = {name: entry.kinds for name, entry in MEASURES.items()}


def defaults(system: System) -> list[str]:
    """Return the measures that are reported when none is asked for."""
    busy = ["busy_fraction"] if "busy" in system.sets else []
    return list(dict.fromkeys(["mtsf", "availability", *busy, *system.measures]))
