"""A model as a YAML file: as it was read, with its settings worked in."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from reliasym.algebra.expr import Expr, Name
from reliasym.language.building import MODEL_KEYS
from reliasym.language.declarations import SECTIONS
from reliasym.language.prism.translation import decimals
from reliasym.language.scope import Entry, Scope
from reliasym.model.system import System

_WIDTH = 100
_LONGEST_KEY = 1000  # YAML asks for a question mark before a longer one
_PLAIN = re.compile(r"(?:[\w(.]|-[\w(.])(?:[\w .,()\[\]+\-*/^<>=!';]*[\w.()\[\]'])?")
_NEEDS_ESCAPE = re.compile("[\x7f-\xa0\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]")


def yaml(system: System) -> str:
    recipe = system.origin.recipe
    model: dict[str, Any] = {key.lower(): value for key, value in recipe.tree.items()}
    if recipe.settings:
        model |= _declarations(system, system.origin.scope)
    if recipe.start is not None:
        model["initial"] = _initial(system)
    if recipe.up:
        sets = {
            k: v for k, v in (model.get("states") or {}).items() if k.lower() not in ("up", "down")
        }
        model["states"] = _up_and_down(system) | sets
    needed = ("rules", "transitions")
    kept = {
        key: model[key] for key in MODEL_KEYS if model.get(key) or key in needed and key in model
    }
    return "".join(line + "\n" for line in _block(kept, ""))


def _declarations(system: System, scope: Scope) -> dict[str, dict[str, Any]]:
    """A family is written member by member if a setting has changed any of them."""
    sections: dict[str, dict[str, Any]] = {
        section: {} for section, kind in SECTIONS.items() if kind not in ("variable", "measure")
    }
    section_of = {kind: section for section, kind in SECTIONS.items()}
    changed = {id(e.declaration[0]) for e in scope.entries.values() if e.declaration and _is_set(e)}
    for name, entry in scope.entries.items():
        section = section_of[entry.kind]
        if section not in sections:
            continue
        if entry.declaration and id(entry.declaration[0]) not in changed:
            key, node = entry.declaration
            sections[section][key] = node
        else:
            is_tied = entry.kind == "parameter" and name not in system.parameters
            sections["constants" if is_tied else section][name] = _member(system, entry)
    return sections


def _is_set(entry: Entry) -> bool:
    return entry.setting is not None or entry.is_freed


def _member(system: System, entry: Entry) -> Any:
    details: dict[str, Any]
    if entry.name in system.parameters:
        parameter = system.parameters[entry.name]
        details = {"value": parameter.value, "range": parameter.range.replace("positive", "")}
        details |= {"about": parameter.about, "latex": parameter.latex}
    elif entry.name in system.timers:
        timer = system.timers[entry.name]
        details = {"law": "general" if timer.law is Name(timer.name) else timer.law}
        details |= {"value": timer.value, "pauses": "true" * timer.pauses}
        details |= {"about": timer.about, "latex": timer.latex}
    else:
        text, bound = entry.setting or (entry.text, entry.bound)
        return entry.value if bound else text
    details = {key: value for key, value in details.items() if value}
    is_short = details.keys() <= {"law"} or details.keys() == {"value"}
    return next(iter(details.values()), "") if is_short else details


def _initial(system: System) -> Any:
    if len(system.initial) > 1:
        return {system.label(state): weight for state, weight in system.initial.items()}
    (state,) = system.initial
    return state[0] if system.lists_states else dict(zip(system.variables, state, strict=True))


def _up_and_down(system: System) -> dict[str, Any]:
    if not system.lists_states:
        # The typed condition still names the constants, so it follows a later --set.
        chosen = system.origin.recipe.up
        label = system.origin.scope.sets.get(chosen)
        text = (label.text or chosen) if label else chosen
        is_portable = not re.search(r"\b(up|down)\b|[^=!<>]=[^=]|^[\"'[]", text)
        return {"up": text if is_portable else system.sets["up"]}
    is_up, (names,) = system.reader(system.sets["up"]), system.variables.values()
    up = [name for name in names if is_up((name,))]
    return {"up": up, "down": [name for name in names if not is_up((name,))]}


def _block(data: dict[Any, Any] | list[Any], indent: str) -> Iterator[str]:
    """Yield the lines of a mapping or a list. What is short and flat stays on one line."""
    for key, value in data.items() if isinstance(data, dict) else [(None, x) for x in data]:
        head = indent + ("-" if key is None else _scalar(key) + ":")
        if len(head) > _LONGEST_KEY:
            yield f"{indent}? {_scalar(key)}"
            head = indent + ":"
        if not isinstance(value, dict | list):
            yield f"{head} {_scalar(value)}" if value != "" else head
        elif (line := _inline(value)) and (not value or (indent and len(head + line) < _WIDTH)):
            yield f"{head} {line}"
        else:
            first, *rest = _block(value, indent + "  ")
            yield from [f"{head} {first.lstrip()}"] if key is None else [head, first]
            yield from rest


def _inline(data: dict[Any, Any] | list[Any]) -> str:
    values = data.values() if isinstance(data, dict) else data
    if any(isinstance(value, dict | list) for value in values):
        return ""
    if isinstance(data, list):
        return f"[{', '.join(_scalar(item, True) for item in data)}]"
    return "{" + ", ".join(f"{_scalar(k, True)}: {_scalar(v, True)}" for k, v in data.items()) + "}"


def _scalar(value: Any, in_brackets: bool = False) -> str:
    text = decimals(value) if isinstance(value, Expr) else str(value)
    is_unsafe = in_brackets and (re.search(r"[,\[\]]", text) or text.count("(") > text.count(")"))
    if _PLAIN.fullmatch(text) and not is_unsafe and not text.startswith("..."):
        return text
    quoted = json.dumps(text, ensure_ascii=False)
    return _NEEDS_ESCAPE.sub(lambda match: f"\\u{ord(match[0]):04x}", quoted)
