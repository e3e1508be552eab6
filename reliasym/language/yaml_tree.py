"""YAML as a tree. Every scalar stays as typed: ``010``, ``on`` and ``1e-3`` are text."""

from __future__ import annotations

import re
from typing import Any

import yaml

from reliasym import limits
from reliasym.errors import Faults, InputError, LimitError, Position
from reliasym.language.decoding import CONTROL
from reliasym.language.numerals import MINUSES
from reliasym.language.tree import QUOTE_IT, Fields, Items, Node, Text, repeated, text_at

_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_BACKSLASH = "a backslash in double quotes starts an escape. Use single quotes for LaTeX."
_PLAIN_TAGS = {f"tag:yaml.org,2002:{kind}" for kind in ("str", "int", "float", "map", "seq")}


def read_yaml(text: str, file: str, faults: Faults) -> Node:
    """Return the tree. Faults that leave the rest readable are added to ``faults``."""
    try:
        return _Reader(text, file, faults).document()
    except yaml.MarkedYAMLError as error:
        raise _explained(error, text, file) from None
    except (yaml.YAMLError, UnicodeError) as error:
        message = f"is not valid YAML ({str(error).splitlines()[0]}). Save it as plain text."
        raise InputError(message, Position(file)) from None


class _Reader:
    def __init__(self, text: str, file: str, faults: Faults) -> None:
        self.next_event: Any = _Loader(text).get_event
        self.file, self.faults = file, faults
        self.anchors: dict[str, tuple[Node, int, int]] = {}
        self.size = 0  # values and characters so far, with aliases written out
        self.aliased = 0
        self.deepest = 0

    def document(self) -> Node:
        self.next_event()
        if type(self.next_event()) is yaml.StreamEndEvent:
            message = "is empty. Start from a bundled model: reliasym examples"
            raise InputError(message, Position(self.file))
        root = self.node(self.next_event(), 0, False)
        self.next_event()
        if type(self.next_event()) is not yaml.StreamEndEvent and (
            extra := self.node(self.next_event(), 0, False)
        ):
            raise InputError("a second YAML document starts here. Keep one.", extra.position)
        return root

    def node(self, event: Any, depth: int, in_brackets: bool) -> Node:
        kind, mark, before = type(event), event.start_mark, self.size
        position = tuple.__new__(Position, (self.file, mark.line + 1, mark.column + 1))
        if kind is yaml.ScalarEvent and not (
            in_brackets or event.style or event.tag or event.anchor
        ):
            self.size += 1 + (len(event.value) >> 6)  # the common case, kept quick
            return text_at(event.value.strip(), position)
        if kind is yaml.AliasEvent:
            return self.alias(event.anchor, depth, position)
        if event.tag is not None and event.tag not in _PLAIN_TAGS:
            message = 'YAML reads "!" as a tag, and models have none. For a negation, write "not".'
            raise InputError(message, position)
        self.size += 1
        node: Node
        if kind is yaml.ScalarEvent:
            node = self.scalar(event, position, in_brackets)
        else:
            self.reach(depth + 1, position)
            read = self.mapping if kind is yaml.MappingStartEvent else self.sequence
            node = read(depth + 1, bool(event.flow_style))
            node.position = position
        if event.anchor is not None:
            self.anchors[event.anchor] = node, self.size - before, self.deepest - depth
        return node

    def scalar(self, event: Any, position: Position, in_brackets: bool) -> Text:
        value = event.value
        self.size += len(value) >> 6
        if event.style == '"' and CONTROL.search(value):
            raise InputError(_BACKSLASH, position)
        if event.style:
            position = position._replace(column=position.column + 1)
        elif in_brackets and "(" in value and value.count("(") > value.count(")"):
            raise InputError(f'"{value}" is cut off by YAML. {QUOTE_IT}', position)
        return text_at(value.strip(), position)

    def sequence(self, depth: int, in_brackets: bool) -> Items:
        items = Items()
        while type(event := self.next_event()) is not yaml.SequenceEndEvent:
            items.append(self.node(event, depth, in_brackets))
        return items

    def mapping(self, depth: int, in_braces: bool) -> Fields:
        fields, merged = Fields(), Fields()
        fields.in_braces = in_braces
        while type(event := self.next_event()) is not yaml.MappingEndEvent:
            key = self.node(event, depth, in_braces)
            value = self.node(self.next_event(), depth, in_braces)
            if not isinstance(key, Text):
                self.faults.add("this key starts with a bracket. Put it in quotes.", key.position)
            elif key == "<<" and isinstance(value, Fields):
                merged.update(value)
            elif key in fields:
                self.faults.add(repeated(key, fields[key].position), key.position)
            elif in_braces and value == "" and key[:1].isdigit() and _ends_in_digit(fields):
                message = f'"{key}" is cut off by a comma. Write a decimal with a point. {QUOTE_IT}'
                raise InputError(message, key.position)
            else:
                fields[key] = value
        for key, value in merged.items():
            fields.setdefault(key, value)
        return fields

    def alias(self, anchor: str, depth: int, position: Position) -> Node:
        if anchor not in self.anchors:
            message = f'YAML reads "*{anchor}" as an alias, but "&{anchor}" does not stand above.'
            raise InputError(message + " Add it, or put the text in quotes.", position)
        node, size, height = self.anchors[anchor]
        self.reach(depth + height * (not isinstance(node, Text)), position)
        self.size += size
        self.aliased += size
        if self.aliased > limits.ALIAS_NODES:
            raise LimitError(
                f"{position}: YAML aliases add more than the limit of {limits.ALIAS_NODES:,} "
                'values. Use "define" and "for" instead.'
            )
        return node

    def reach(self, depth: int, position: Position) -> None:
        self.deepest = max(self.deepest, depth)
        if depth > limits.NESTING:
            raise _too_deep(position)


def _too_deep(position: Position) -> LimitError:
    return LimitError(f"{position}: nesting passes the limit of {limits.NESTING} levels.")


def _ends_in_digit(fields: Fields) -> bool:
    last = next(reversed(fields.values()), None)
    return isinstance(last, Text) and last[-1:].isdigit()


def _explained(error: yaml.MarkedYAMLError, text: str, file: str) -> InputError:
    """Name the likely cause, which YAML's own message seldom does."""
    mark = error.problem_mark or error.context_mark
    row, column = (mark.line, mark.column) if mark else (0, 0)
    line = "".join(text.split("\n", row + 1)[row : row + 1])
    if re.search(rf"[\[{{]{{{limits.NESTING}}}", line):
        raise _too_deep(Position(file, row + 1, column + 1))
    context, problem, found = error.context or "", error.problem or "", line[column : column + 1]
    if re.match(r" *(- *)?\t", line):
        message = "this line is indented with a tab, which YAML forbids. Use spaces."
    elif dash := re.search(rf"(?m)^ *[{MINUSES}•] ", text):
        row, column = text.count("\n", 0, dash.start()), len(dash[0]) - 2
        message = "this line starts with a typeset dash or bullet. Type - in its place."
    elif line.lstrip().startswith("```"):
        message = "this line is a fence from Markdown, not a part of the model. Remove it."
    elif "flow" in context and found in ("[", "{") and line[:column].rstrip()[-1:] not in "]}":
        message = f"YAML stumbles on this bracket. {QUOTE_IT}"
    elif "escape" in problem or "hexdecimal" in problem or "hexadecimal" in problem:
        message = _BACKSLASH
    elif ("flow" in context or "quoted" in context) and (opened := error.context_mark):
        row, column = opened.line, opened.column
        message = "this bracket or quote is not closed, or a comma is missing inside. Add it."
    elif "mapping values" in problem:
        message = (
            "a colon cannot stand here. Put text that has a colon in quotes, "
            "and check the indentation and the colon of the line above."
        )
    elif "simple key" in context and (opened := error.context_mark):
        row, column = opened.line, opened.column
        message = 'this line needs the form "key: value", with a space after the colon.'
    elif "block" in context and not line[:column].strip():
        message = "this line's indentation does not fit. Line it up with the entries beside it."
    else:
        message = f"this is not valid YAML ({problem}). If it is meant as text, put it in quotes."
    return InputError(message, Position(file, row + 1, column + 1))
