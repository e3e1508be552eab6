"""Text in, model out: YAML with positions, expressions, PRISM. All faults are reported at once."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from reliasym import limits
from reliasym.errors import Faults, InputError, Position, suggestion
from reliasym.language.building import Recipe, build
from reliasym.language.decoding import read_text
from reliasym.language.formulas import (
    families,
    name_in,
    parse_formula,
    parse_law,
    parse_measure,
    parse_values,
)
from reliasym.language.published import Claim
from reliasym.language.scope import Vocabulary
from reliasym.language.tree import Node, Text, as_pairs, as_text, tree_of
from reliasym.language.yaml_tree import read_yaml
from reliasym.model.graph import without_garbage_collection
from reliasym.model.system import System

__all__ = [
    "Claim",
    "claims",
    "families",
    "load",
    "name_in",
    "parse_formula",
    "parse_law",
    "parse_measure",
    "parse_values",
    "revise",
]

Source = str | os.PathLike[str] | Mapping[str, Any] | Node
_PRISM_SUFFIXES = (".prism", ".sm", ".pm", ".nm")


def load(
    source: Source,
    vocabulary: Vocabulary,
    *,
    set: Mapping[str, Any] | None = None,
    start: Any = None,
    up: str | None = None,
    max_states: int = limits.STATES,
) -> System:
    """Read a model from a path, a bundled example's name, or a mapping.

    ``vocabulary`` gives the kinds of each standard measure's arguments.
    """
    faults = Faults()
    with without_garbage_collection():
        tree = _read(source, faults)
    chosen = as_text(tree_of(up, Position("--up")), "--up") if up else None
    return _built(Recipe(tree, vocabulary, {}, None, chosen, max_states), set, start, faults)


def revise(system: System, *, set: Mapping[str, Any] | None = None, start: Any = None) -> System:
    """Return the model with more settings, or another start."""
    if not set and start is None:
        return system
    return _built(system.origin.recipe, set, start, Faults())


def claims(system: System) -> list[Claim]:
    return list(system.origin.claims)


def _built(
    recipe: Recipe, settings: Mapping[str, Any] | None, start: Any, faults: Faults
) -> System:
    new: dict[Text, Node] = dict(as_pairs(tree_of(settings or {}, Position("--set")), "--set"))
    kept = {key: value for key, value in recipe.settings.items() if key not in new}
    chosen = recipe.start if start is None else tree_of(start, Position("--start"))
    with without_garbage_collection():
        return build(recipe._replace(settings=kept | new, start=chosen), faults)


def _read(source: Source, faults: Faults) -> Node:
    if isinstance(source, Mapping | Node):
        return tree_of(source, Position("model"))
    if not isinstance(source, str | os.PathLike):
        raise InputError("a model is a path, the name of a bundled example, or a mapping.")
    path = Path(source)
    if not os.path.exists(path) or os.path.isdir(path):  # noqa: PTH110, PTH112 (they never raise)
        path = _example(path)
    text = read_text(path)
    if path.suffix.lower() in _PRISM_SUFFIXES:
        from reliasym.language.prism import read_prism

        return read_prism(text, str(path))
    return read_yaml(text, str(path), faults)


def _example(path: Path) -> Path:
    from reliasym import examples

    names = examples.names()
    if str(path) in names:
        return Path(examples.path(str(path)))
    remedy = suggestion(str(path), names, 'Check the path, or see "reliasym examples".')
    raise InputError(
        f"is neither a file nor a bundled example. {remedy}", Position(str(path)[:200])
    )
