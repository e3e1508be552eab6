"""From the tree of a model to its System, with every fault reported at once."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from reliasym.algebra.expr import ONE, ZERO, Expr
from reliasym.algebra.functions import call
from reliasym.algebra.symbols import canonical
from reliasym.errors import Faults, InputError
from reliasym.language import calls
from reliasym.language.declarations import SECTIONS, Declarations
from reliasym.language.listed import Listed
from reliasym.language.published import Claim, read_claims
from reliasym.language.rules import Ruled
from reliasym.language.scope import Entry, Scope, Vocabulary
from reliasym.language.tree import (
    Fields,
    Node,
    Text,
    as_items,
    as_pairs,
    as_record,
    as_text,
    repeated,
)
from reliasym.model.admissible import Inadmissible, checked_probability, require_whole
from reliasym.model.dynamics import Table
from reliasym.model.reading import State
from reliasym.model.system import Parameter, System

MODEL_KEYS = (
    "name", "about", "source", *SECTIONS, "states", "initial", "transitions", "rules", "published",
)  # fmt: skip
_KNOWN_SETS = ("up", "down", "busy")


class Recipe(NamedTuple):
    """Everything that a System is built from."""

    tree: Node
    vocabulary: Vocabulary
    settings: Mapping[Text, Node]
    start: Node | None
    up: Text | None
    max_states: int


class Origin(NamedTuple):
    """What a System remembers of its text."""

    recipe: Recipe
    scope: Scope
    claims: list[Claim]


def build(recipe: Recipe, faults: Faults) -> System:
    scope, top = Scope(recipe.vocabulary), recipe.tree.position
    record = as_record(recipe.tree, "a model", MODEL_KEYS, faults)
    has_misspelt_key = len(record) < len(recipe.tree)
    declarations = Declarations(scope, recipe.settings, faults)
    declarations.declare_all(record)
    declarations.work_out("constant", "parameter", "timer")
    for entry in list(scope.entries.values()):
        if entry.setting:
            with faults:
                scope.value(entry)
    declarations.report_idle_settings()
    parameters = declarations.parameters()
    timers = declarations.timers(parameters)

    has_rules = "variables" in record or "rules" in record
    reader = Ruled(scope, faults) if has_rules else Listed(scope, faults)
    moves_key = "rules" if has_rules else "transitions"
    needed = ["variables" if has_rules else "states", "initial" * (not recipe.start), moves_key]
    missing = [key for key in needed if key and key not in record]
    if missing and not has_misspelt_key:
        faults.add(f"the model has no {_listing(missing)}. Add what is missing.", top)
    if has_rules and "transitions" in record:
        message = 'a model has "transitions", or "variables" and "rules", but not both. Keep one.'
        faults.add(message, record["transitions"].position)
    dynamics = initial = None
    if needed[0] in record and (record[needed[0]] or has_rules):
        with faults:
            place = record["states"].position if "states" in record else top
            declared = _sets(record.get("states"), faults)
            reader.declare_sets(declared, place)
            if recipe.up:
                _choose_up(scope, recipe.up)
            elif isinstance(reader, Ruled) and "up" in declared and "down" in declared:
                reader.require_opposite(declared["down"].position)
            with faults:
                initial = _initial(reader, record.get("initial"), recipe.start, parameters)
            dynamics = reader.dynamics(record.get(moves_key), parameters)
    elif not missing:
        faults.add('no state is declared. List them under "up" and "down".', top)

    sets = {}
    for name, entry in scope.sets.items():
        with faults:
            sets[name] = scope.value(entry)
    abbreviations = declarations.work_out("abbreviation")
    measures = declarations.work_out("measure") if dynamics else {}
    claims = read_claims(record.get("published"), faults)
    texts = {"name": Path(top.file).stem, "about": "", "source": ""}
    for key in texts:
        with faults:
            texts[key] = str(as_text(record[key], f'"{key}"')) if record.get(key) else texts[key]
    if dynamics and not faults.found:
        _report_unused_timers(declarations, record.get(moves_key))
    faults.raise_any()
    assert dynamics is not None and initial is not None

    warnings: tuple[str, ...] = ()
    if isinstance(reader, Listed) and isinstance(dynamics, Table):
        warnings = reader.unreachable(dynamics, initial)
    fixed = {
        name: entry.value
        for name, entry in scope.entries.items()
        if entry.kind in ("constant", "parameter") and name not in parameters and entry.value
    }
    return System(
        parameters=parameters,
        timers=timers,
        variables=scope.variables,
        sets=sets,
        initial=initial,
        dynamics=dynamics,
        measures=measures,
        abbreviations=abbreviations,
        constants=fixed,
        knows_up=scope.knows_up,
        warnings=warnings,
        max_states=recipe.max_states,
        origin=Origin(recipe, scope, claims),
        name=texts["name"],
        about=texts["about"],
        source=texts["source"],
    )


def _listing(keys: list[str]) -> str:
    return " and no ".join(f'"{key}"' for key in keys)


def _sets(node: Node | None, faults: Faults) -> dict[str, Node]:
    sets: dict[str, Node] = {}
    if node and not isinstance(node, Fields):
        message = '"states" must say which are up and which down. Write "up: ..." and "down: ...".'
        raise InputError(message, node.position)
    for key, value in as_pairs(node, '"states"'):
        name = key.lower() if key.lower() in _KNOWN_SETS else str(key)
        if name in sets:
            faults.add(repeated(key, sets[name].position), key.position)
        sets[name] = value
    return sets


def _choose_up(scope: Scope, text: Text) -> None:
    parser = scope.parser(text, "the choice of up states", ("state",))
    up = parser.read(lambda parser: calls.states(parser, len(parser.tokens) - 1))
    scope.sets["up"] = Entry("set", "up", value=up)
    scope.sets["down"] = Entry("set", "down", value=call("not", up))
    scope.knows_up = True


def _initial(
    reader: Listed | Ruled,
    declared: Node | None,
    chosen: Node | None,
    parameters: Mapping[str, Parameter],
) -> dict[State, Expr]:
    """Return where the system starts. A chosen start may leave variables as they are declared."""

    def distribution(node: Node, default: State | None) -> dict[State, Expr]:
        if not (isinstance(node, Fields) and reader.is_distribution(node)):
            return {reader.start(node, default): ONE}
        faults = Faults()
        weights: dict[State, Expr] = {}
        try:
            for key, value in node.items():
                with faults:
                    what = f'the initial probability of "{key}"'
                    state = reader.start(key, default)
                    weight = reader.scope.number(as_text(value, what), what)
                    weights[state] = checked_probability(weight, parameters) + weights.get(state, 0)
            faults.raise_any()
            what, value = "the initial probabilities", node
            require_whole(weights.values())
        except Inadmissible as reason:
            raise InputError(f"{what} {reason}", value.position) from None
        return {state: weight for state, weight in weights.items() if weight is not ZERO}

    initial = {} if declared is None else distribution(declared, None)
    if chosen is None:
        return initial
    return distribution(chosen, next(iter(initial)) if len(initial) == 1 else None)


def _report_unused_timers(declarations: Declarations, moves: Node | None) -> None:
    """Go by the text, so that a timer is still in use where a constant switches its rule off."""
    scope = declarations.scope
    timers = scope.names_of("timer")
    if not timers:
        return
    records = as_items(moves)
    if scope.states:
        records = [value for _, value in as_pairs(moves, '"transitions"')]
    texts = [
        str(value)
        for record in records
        if isinstance(record, Fields)
        for key, value in record.items()
        if key.lower() == "timer"
    ]
    texts += [scope.entries[name].text or "" for name in timers]
    words = {canonical(word) for text in texts for word in re.findall(r"\w+", text)}
    stems = {word.rstrip("0123456789") for word in words}
    for name in timers:
        is_member = declarations.stems.get(name) in stems or name.rstrip("0123456789") in words
        if name not in words and name not in scope.used_timers and not is_member:
            declarations.faults.add(
                f'the timer "{name}" is declared but never used. '
                f'Give a move "timer: {name}", or remove it.',
                declarations.places[name],
            )
