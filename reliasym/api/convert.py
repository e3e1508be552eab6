"""A model in another format."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path

from reliasym.api.values import chosen
from reliasym.emit.prism import prism
from reliasym.emit.yaml import yaml
from reliasym.files import write_all
from reliasym.model.system import System

FORMATS: dict[str, Callable[[System], str]] = {"yaml": yaml, "prism": prism}


def convert(system: System, to: str, out: str | os.PathLike[str] | None = None) -> str:
    text = chosen(to, FORMATS, "format")(system)
    if out is not None:
        write_all({Path(out): text})
    return text
