"""A loaded model. Whatever a command does, one of its methods does."""

from __future__ import annotations

import os
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from reliasym import language, limits
from reliasym.measures import VOCABULARY
from reliasym.model.system import System


def load(
    source: str | os.PathLike[str] | Mapping[str, Any],
    *,
    set: Mapping[str, Any] | None = None,
    start: str | None = None,
    up: str | None = None,
    max_states: int = limits.STATES,
) -> Model:
    """Read a model from a YAML or PRISM file, a bundled example's name, or a mapping."""
    system = language.load(source, VOCABULARY, set=set, start=start, up=up, max_states=max_states)
    for warning in system.warnings:
        warnings.warn(warning, stacklevel=2)
    return Model(system)


@dataclass(frozen=True)
class Model:
    """A model that never changes: ``revise`` returns another."""

    system: System
