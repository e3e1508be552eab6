"""A model before it means anything: texts, lists and mappings that know where they stand."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from reliasym import limits
from reliasym.errors import Faults, InputError, LimitError, Position, suggestion
from reliasym.language.decoding import plain_spaces
from reliasym.language.numerals import decimal_comma

QUOTE_IT = "Inside {} or [], put quotes around text that has a comma or a square bracket."


class Text(str):
    """A scalar, as typed."""

    position: Position
    is_verbatim = True  # or else it is a translation, and offsets in it are not the file's

    def position_of(self, offset: int) -> Position:
        file, line, column = self.position
        return Position(file, line, column + offset) if line and self.is_verbatim else self.position


class Items(list["Node"]):
    position: Position


class Fields(dict[Text, "Node"]):
    position: Position
    in_braces = False


Node = Text | Items | Fields


def text_at(text: str, position: Position) -> Text:
    result = Text(text)
    result.position = position
    return result


def translation_at(text: str, position: Position) -> Text:
    result = text_at(text, position)
    result.is_verbatim = False
    return result


def part_of(whole: Text, start: int, end: int | None = None) -> Text:
    """Return a piece of a text, without the spaces around it."""
    piece = whole[start:end]
    return text_at(piece.strip(), whole.position_of(start + len(piece) - len(piece.lstrip())))


def tree_of(data: Any, position: Position) -> Node:
    """Return Python data as a tree. What is a tree already keeps its own positions."""
    budget = limits.FILE_BYTES // 8

    def convert(data: Any, depth: int) -> Node:
        nonlocal budget
        budget -= 1
        if isinstance(data, Node):
            return data
        if depth > limits.NESTING or budget < 0:
            raise LimitError(f"{position} is too large, or nested past {limits.NESTING} levels.")
        node: Items | Fields
        if isinstance(data, Mapping):
            node = Fields({scalar(key): convert(value, depth + 1) for key, value in data.items()})
        elif isinstance(data, list | tuple):
            node = Items(convert(item, depth + 1) for item in data)
        else:
            return scalar(data)
        node.position = position
        return node

    def scalar(data: Any) -> Text:
        if isinstance(data, Text):
            return data
        if isinstance(data, range) and data.step == 1:
            data = f"{data.start}..{data.stop - 1}"
        text = "" if data is None else str(data).lower() if type(data) is bool else str(data)
        return text_at(plain_spaces(text).strip(), position)

    return convert(data, 0)


def as_text(node: Node, what: str) -> Text:
    if not isinstance(node, Text):
        found = "a list" if isinstance(node, Items) else "a mapping"
        raise InputError(
            f"{what} must be one piece of text, but YAML reads it as {found}. "
            "Give one value, in quotes if it has a colon or starts with a bracket.",
            node.position,
        )
    return node


def as_expression(node: Node, what: str) -> Text:
    """Return an expression's text. YAML has taken it apart if it is a list or a matrix."""
    if isinstance(node, Items):
        refuse_decimal_comma(node, what)
        return text_at(f"[{', '.join(as_expression(n, what) for n in node)}]", node.position)
    return as_text(node, what)


def refuse_decimal_comma(node: Node, what: str) -> None:
    """Look over a list of numbers that YAML has split at its commas."""
    texts = [item for item in as_items(node) if isinstance(item, Text)]
    after_commas = {text.position_of(len(text) + 1) for text in texts if text.position.line}
    typed = [text if text.position in after_commas else f" {text}" for text in texts]
    if reason := decimal_comma(typed):
        raise InputError(f"{what} {reason}", node.position)


def as_items(node: Node | None) -> list[Node]:
    """Return a list's items. One item needs no list around it."""
    return node if isinstance(node, Items) else [node] if node else []


def as_pairs(node: Node | None, what: str, bare: bool = False) -> list[tuple[Text, Node]]:
    """Return the entries of a mapping, or of a list of mappings. ``bare`` ones have no value."""
    pairs: list[tuple[Text, Node]] = []
    for item in as_items(node):
        if isinstance(item, Fields):
            pairs += item.items()
        elif bare and isinstance(item, Text) and item is not node:
            pairs.append((item, text_at("", item.position)))
        else:
            form = '"name: value", with a space after the colon' + ", or a [list]" * bare
            is_cut = isinstance(item, Text) and item.isdigit()
            hint = " If this follows a decimal comma, write a point in its place." * is_cut
            raise InputError(f"{what} takes entries of the form {form}.{hint}", item.position)
    return pairs


def as_record(node: Node, what: str, keys: Collection[str], faults: Faults) -> dict[str, Node]:
    """Return a mapping with fixed keys, in any letter case. Others are reported, and left out."""
    if not isinstance(node, Fields):
        raise InputError(
            f'{what} must be "key: value" entries, with a space after each colon. '
            f"Its keys are {', '.join(keys)}.",
            node.position,
        )
    record: dict[str, Node] = {}
    for key, value in node.items():
        name = key.lower()
        if name in record:
            faults.add(repeated(key, record[name].position), key.position)
        elif name in keys:
            record[name] = value
        elif node.in_braces and value == "":
            cause = "needs a space after its colon." if ":" in key else f"is cut off. {QUOTE_IT}"
            faults.add(f'"{key}" {cause}', key.position)
        else:
            faults.add(f'"{key}" is not a key of {what}. {suggestion(key, keys)}', key.position)
            # Going on with what was meant finds more faults, and spares those that only follow.
            for meant in (name + "s", name.removesuffix("s")):
                if meant in keys and meant not in map(str.lower, node):
                    record[meant] = value
    return record


def as_choice(node: Node, what: str, choices: Iterable[str]) -> str:
    choice = as_text(node, what).lower()
    if choice not in choices:
        raise InputError(f'{what} cannot be "{node}". {suggestion(choice, choices)}', node.position)
    return choice


def repeated(key: str, first: Position) -> str:
    return f'"{key}" is given twice{f", first on line {first.line}" * bool(first.line)}. Keep one.'
