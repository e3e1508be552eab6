"""The state diagram, as a file or in a notebook."""

from __future__ import annotations

import os
import warnings
from dataclasses import dataclass
from pathlib import Path

from reliasym.emit.diagram import Diagram, diagram
from reliasym.emit.diagram_formats import FORMATS, dot, image
from reliasym.emit.diagram_layout import NoGraphviz
from reliasym.errors import InputError, Position
from reliasym.files import write_all
from reliasym.model.graph import graph_of
from reliasym.model.system import System


@dataclass(frozen=True, repr=False)
class Drawing:
    """A state diagram. It prints as DOT, and a notebook shows it as a picture."""

    _diagram: Diagram

    def __repr__(self) -> str:
        return dot(self._diagram)

    def _repr_svg_(self) -> str | None:
        try:
            return image(self._diagram, "svg").decode()
        except NoGraphviz as reason:
            warnings.warn(str(reason), stacklevel=2)
            return None


def draw(system: System, out: str | os.PathLike[str] | None = None) -> Drawing:
    picture = diagram(graph_of(system))
    if out is not None:
        path = Path(out)
        if not (write := FORMATS.get(path.suffix.lower().lstrip("."))):
            endings = ", ".join("." + ending for ending in FORMATS)
            raise InputError(f"the ending gives the format. Use {endings}.", Position(str(path)))
        write_all({path: write(picture)})
    return Drawing(picture)
