"""The PRISM language for continuous-time chains, read by translating it into a model's tree."""

from __future__ import annotations

from reliasym.errors import Position
from reliasym.language.prism.program import ProgramReader
from reliasym.language.prism.translation import Translation
from reliasym.language.tree import Node, text_at


def read_prism(text: str, file: str) -> Node:
    program = ProgramReader(text_at(text, Position(file, 1, 1))).read()
    return Translation(program, Position(file, 1, 1)).tree()
