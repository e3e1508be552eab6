"""Constants, abbreviations, parameters, timers, variables and measures, with --set worked in."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence

from reliasym.algebra.expr import Expr, Name, Number, contains, number
from reliasym.algebra.functions import index_range, substitute
from reliasym.algebra.laws import law_of
from reliasym.algebra.symbols import canonical
from reliasym.errors import Faults, InputError, LimitError, Position, suggestion
from reliasym.language import calls
from reliasym.language.parser import Parser
from reliasym.language.scope import Bound, Entry, Scope
from reliasym.language.tokens import KEYWORDS, NAME, plain_letters
from reliasym.language.tree import (
    QUOTE_IT,
    Fields,
    Items,
    Node,
    Text,
    as_choice,
    as_expression,
    as_pairs,
    as_record,
    as_text,
    part_of,
    refuse_decimal_comma,
    repeated,
    text_at,
)
from reliasym.model.admissible import Inadmissible, require_in_range
from reliasym.model.system import RANGES, Parameter, Timer

SECTIONS = {
    "constants": "constant", "define": "abbreviation", "parameters": "parameter",
    "timers": "timer", "variables": "variable", "measures": "measure",
}  # fmt: skip
DETAILS = {
    "parameter": ("value", "range", "about", "latex"),
    "timer": ("law", "value", "pauses", "about", "latex"),
}
_KEY = re.compile(rf"({NAME})\s*(?:\[(.*)\])?", re.DOTALL)
_FIXED = re.compile(r"\.\.\s*\d+\s*\]$")
_NOTHING = ("", "~", "null")
_YES, _NO = ("true", "yes", "on"), ("false", "no", "off")


def stem_of(key: Text) -> str:
    """Return the name in ``mu`` or ``mu[1..n]``."""
    match = _KEY.fullmatch(key)
    if match is None or match[1] in KEYWORDS:
        remedy = "Use letters, digits and _, with a letter first."
        if match:
            remedy = "It is a word of the language: choose another."
        elif ":" in key or "=" in key:
            remedy = 'Write "name: value", with a space after the colon.'
        elif key.isdigit():
            remedy = "If it follows a decimal comma, write a point in its place."
        elif "[" in key or "]" in key:
            remedy = QUOTE_IT
        raise InputError(f'"{key}" cannot be a name. {remedy}', key.position)
    return canonical(plain_letters(match[1]))


def index_of(key: str) -> str:
    """Return what stands in the square brackets of ``mu[2]``."""
    return key.partition("[")[2].removesuffix("]").strip()


def members(scope: Scope, key: Text, whole: range | None = None) -> dict[int, Bound] | None:
    """Return the indices in ``mu[2]``, ``mu[1..n]`` or ``mu[i in 1..n]``, each with its binding.

    Where the family is declared already as ``whole``, ``mu`` and ``mu[i]`` mean all of it.
    """
    if not key.endswith("]"):
        return None if whole is None else {i: {} for i in whole}
    text, what = part_of(key, key.index("[") + 1, -1), f'the index of "{key}"'
    if whole is not None and text.isidentifier() and canonical(text) not in scope.entries:
        return {i: {canonical(text): number(i)} for i in whole}

    def read(parser: Parser) -> tuple[str, Expr, Expr]:
        index = ""
        if parser.token.kind == "name" and parser.tokens[1].kind == "in":
            index, parser.at = canonical(parser.token.text), 2
        low = parser.operand(parser.sum())
        return index, low, parser.operand(parser.sum()) if parser.accept("..") else low

    index, *ends = scope.parser(text, what).read(read)
    low, high = (scope.whole_number(end, what, text) for end in ends)
    indices = limited_range(low, high, text.position)
    if indices.start < 0:
        raise InputError(f"{what} is negative. Start it at 0 or 1.", text.position)
    scope.spend(20 * len(indices), text.position)
    return {i: {index: number(i)} if index else {} for i in indices}


def limited_range(low: int, high: int, position: Position) -> range:
    try:
        return index_range(low, high)
    except LimitError as error:
        raise error.at(position) from None


class Declarations:
    """Fills a scope from the sections of a model."""

    def __init__(self, scope: Scope, settings: Mapping[Text, Node], faults: Faults) -> None:
        self.scope, self.faults = scope, faults
        self.places: dict[str, Position] = {}
        self.stems: dict[str, str] = {}
        self.settings: dict[str, list[tuple[Text, Text]]] = {}  # by stem, for families
        self.setting_places: dict[str, Position] = {}
        for key, node in settings.items():
            with faults:
                stem, text = stem_of(key), as_expression(node, f'the setting of "{key}"')
                if not text:
                    raise InputError(f'"{key}" is set to nothing. Give a value.', key.position)
                self.settings.setdefault(stem, []).append((key, text))
                name = stem + index_of(key)
                scope.settings[name], self.setting_places[name] = (text, {}), key.position

    def declare_all(self, record: Mapping[str, Node]) -> None:
        for section, kind in SECTIONS.items():
            is_bare = kind in ("parameter", "timer", "measure")
            with self.faults:
                for key, node in as_pairs(record.get(section), f'"{section}"', is_bare):
                    with self.faults:
                        self.declare(kind, key, node)
        for name in list(self.scope.settings):
            entry = self.scope.entries.get(self.scope.spelling(name))
            if entry and entry.value is None and entry.kind not in ("variable", "measure"):
                self.take_setting(entry, name)

    def declare(self, kind: str, key: Text, node: Node) -> None:
        scope = self.scope
        if kind == "measure" and not (node and _KEY.fullmatch(key)):
            return self.add(kind, str(key), key, node or key, {})
        stem = stem_of(key)
        try:
            family = members(scope, key)
        except InputError as error:
            # Whatever uses the family then repeats this fault, and adds none of its own.
            scope.entries.setdefault(stem, Entry("abbreviation", stem, error=error))
            raise
        if family is None:
            return self.add(kind, stem, key, node, {})
        new = range(min(family, default=1), max(family, default=0) + 1)
        old = scope.families.get(stem) or new
        whole = range(min(old.start, new.start), max(old.stop, new.stop)) if new else old
        if len(whole) > len(old) + len(new):
            raise InputError(f'the indices of "{stem}" have a gap. Close it.', key.position)
        scope.families[stem] = whole
        self.share_settings(stem, whole)
        each = isinstance(node, Items) and kind != "variable"
        if each:
            refuse_decimal_comma(node, f'"{key}"')
        # A range that ends at a constant may be set shorter than its list.
        if each and len(node) != len(family) and (len(node) < len(family) or _FIXED.search(key)):
            message = f'"{key}" has {len(family)} members, but {len(node)} values. Give one each.'
            self.faults.add(message, node.position)
            node, each = text_at("1" * (kind != "timer"), node.position), False
        for place, (i, bound) in enumerate(family.items()):
            self.stems[f"{stem}{i}"] = stem
            with self.faults:
                self.add(kind, f"{stem}{i}", key, node, bound, place if each else None)
        return None

    def share_settings(self, stem: str, whole: range) -> None:
        """Turn a setting of ``mu`` or ``mu[i]`` into one for each member."""
        spellings = [name for name in self.settings if self.scope.spelling(name) == stem]
        for name, (key, text) in ((n, pair) for n in spellings for pair in self.settings[n]):
            if key.endswith("]") or stem not in self.scope.entries:
                inside = index_of(key)
                if not inside.isdigit():
                    self.scope.settings.pop(name + inside, None)
                    for i, bound in (members(self.scope, key, whole) or {}).items():
                        if f"{stem}{i}" not in self.scope.entries:
                            self.scope.settings.setdefault(f"{stem}{i}", (text, bound))
                            self.setting_places.setdefault(f"{stem}{i}", key.position)

    def add(
        self, kind: str, name: str, key: Text, node: Node, bound: Bound, item: int | None = None
    ) -> None:
        scope = self.scope
        if name in self.places:
            raise InputError(repeated(name, self.places[name]), key.position)
        self.places[name] = key.position
        entry = scope.entries[name] = Entry(kind, name, (key, node), bound=bound)
        if item is not None and isinstance(node, Items):
            node = node[item]
        try:
            if kind in DETAILS and isinstance(node, Fields):
                entry.details = as_record(node, entry.title, DETAILS[kind], self.faults)
            elif kind in DETAILS:
                entry.details = {DETAILS[kind][0]: node}
            if kind == "variable":
                entry.needs = ("state",)
                scope.variables[name] = range(0)  # in case its own range is at fault
                scope.variables[name] = self.domain(entry, node)
            elif kind == "timer" and "law" in entry.details:
                entry.text = as_text(entry.details["law"], f'the law of "{name}"')
            elif kind not in DETAILS:
                entry.text = as_expression(node, entry.title)
        except InputError as error:
            entry.error = error
            raise
        finally:
            if kind not in ("variable", "measure") and name in scope.settings:
                self.take_setting(entry, name)

    def take_setting(self, entry: Entry, name: str) -> None:
        entry.setting = self.scope.settings.pop(name)
        if canonical(entry.setting[0]) == name:  # x=x frees a constant
            entry.setting = None
            if entry.kind in ("constant", "abbreviation"):
                entry.details = {"value": entry.text} if entry.text else {}
                entry.kind, entry.text = "parameter", None
                entry.is_freed = True

    def domain(self, entry: Entry, node: Node) -> Sequence[int] | Sequence[str]:
        scope, what = self.scope, f'the range of "{entry.name}"'
        if isinstance(node, Items) and len(node) == 1 and ".." in node[0]:
            node = node[0]
        if isinstance(node, Items) and node:
            values = [as_text(item, "a value") for item in node]
            if len(set(values)) < len(values):
                raise InputError(f"{what} has a value twice. Keep one.", node.position)
            if all(re.fullmatch(r"0|-?[1-9][0-9]{0,17}", value) for value in values):
                return tuple(map(int, values))
            names = tuple(map(str, values))
            scope.named_values[entry.name] = dict.fromkeys(names)
            scope.value_names.update(names)
            return names
        if isinstance(node, Text) and node.lower() == "bool":
            return range(2)
        if not isinstance(node, Text) or ".." not in node:
            raise InputError(f"{what} must be like 0..n, or like [idle, busy].", node.position)
        ends = scope.parser(node, what, bound=entry.bound).read(Parser.bounds)
        low, high = (scope.whole_number(end, f"each end of {what}", node) for end in ends)
        if not 0 <= high - low < 2**62:
            problem = "is empty" if high < low else "is too long"
            raise InputError(f"{what} {problem}. Mend its ends.", node.position)
        return range(low, high + 1)

    def work_out(self, *kinds: str) -> dict[str, Expr]:
        """Return the value of each name of these kinds that is not at fault."""
        values = {}
        for name, entry in list(self.scope.entries.items()):
            if entry.kind in kinds:
                with self.faults:
                    values[name] = self.scope.value(entry)
        return values

    def report_idle_settings(self) -> None:
        scope = self.scope
        known = [n for n, e in scope.entries.items() if e.kind not in ("variable", "measure")]
        for name in scope.settings:
            remedy = "Use --start." if name in scope.variables else suggestion(name, known)
            message = f'"{name}" cannot be set: it is not a constant, parameter or timer. {remedy}'
            self.faults.add(message, self.setting_places[name])

    def parameters(self) -> dict[str, Parameter]:
        """Return the parameters that are still symbols."""
        entries = [entry for entry in self.scope.entries.values() if entry.kind == "parameter"]
        found = {}
        for entry in entries:
            found[entry.name] = Parameter(entry.name)
            with self.faults:
                found[entry.name] = self.parameter(entry)
        for entry in entries:
            if entry.setting:
                old = found.pop(entry.name)
                self.pass_on_range(old, entry, found)
        return found

    def pass_on_range(self, old: Parameter, entry: Entry, found: dict[str, Parameter]) -> None:
        """A new name for a probability, or for its complement, is a probability too."""
        if entry.value is None or entry.setting is None:
            return
        with self.faults:
            require_admissible(old, entry.value, entry.setting[0])
        for name in entry.value.names & found.keys() - self.places.keys():
            same = [Name(name), *([1 - Name(name)] if old.range == "probability" else [])]
            if entry.value in same:
                found[name] = found[name]._replace(range=old.range)

    def parameter(self, entry: Entry) -> Parameter:
        name, details = entry.name, entry.details
        kind = as_choice(details["range"], "a range", RANGES) if "range" in details else "positive"
        parameter = Parameter(name, kind, None, *self.descriptions(entry))
        text = as_text(details.get("value", text_at("", Position(""))), f'the value of "{name}"')
        if text in _NOTHING:
            return parameter
        value = self.scope.number(text, f'the value of "{name}"', bound=entry.bound)
        if entry.is_freed:
            is_real = type(value) is Number and value.head < 0
            parameter = parameter._replace(range="real" if is_real else kind)
            return parameter if value.names else parameter._replace(value=value)
        if value.names:
            raise InputError(
                f'the value of "{name}" uses the parameter "{min(value.names)}", but must be a '
                f'number. To tie the two, move "{name}" under "define".',
                text.position,
            )
        self.scope.require_complete(value, f'the value of "{name}"', text)
        require_admissible(parameter, value, text)
        return parameter._replace(value=value)

    def descriptions(self, entry: Entry) -> Iterator[str]:
        for key in ("about", "latex"):
            text = str(as_text(entry.details[key], f'"{key}"')) if key in entry.details else ""
            if text and key == "latex":
                from reliasym.language.latex_names import symbol_fault

                if reason := symbol_fault(text):
                    message = f'the latex of "{entry.name}" {reason}'
                    raise InputError(message, entry.details[key].position)
            if text and key == "latex" and entry.name in self.stems:
                index = entry.name.removeprefix(self.stems[entry.name])
                text = f"{{{text}}}_{{{index}}}" if "_" in text else f"{text}_{{{index}}}"
            yield text

    def timers(self, parameters: Mapping[str, Parameter]) -> dict[str, Timer]:
        numbers = {name: p.value for name, p in parameters.items() if p.value is not None}
        found = {}
        for name in self.scope.names_of("timer"):
            with self.faults:
                found[name] = self.timer(self.scope.entries[name], numbers)
        return found

    def timer(self, entry: Entry, numbers: Mapping[str, Expr]) -> Timer:
        scope, details, value = self.scope, entry.details, None
        law = declared = scope.value(entry)
        if entry.setting:
            declared = scope.law(entry, entry.text, entry.bound) if entry.text else Name(entry.name)
        if details.get("value", "") not in _NOTHING:
            what = f'the value of "{entry.name}"'
            text = as_text(details["value"], what)
            if entry.text and entry.text.lower() != "general":
                message = f"{what} has no use: only a general timer takes one. Remove it."
                raise InputError(message, text.position)
            if law is Name(entry.name):
                value = law_in_numbers(scope, text, what, numbers, entry.bound)
                for name in scope.law(entry, text, entry.bound).names if text[0].isalpha() else ():
                    scope.valued_timers[name] = entry.name
        pauses = (
            "pauses" in details and as_choice(details["pauses"], '"pauses"', _YES + _NO) in _YES
        )
        return Timer(entry.name, law, declared, value, pauses, *self.descriptions(entry))


def require_admissible(parameter: Parameter, value: Expr, text: Text) -> None:
    if contains(value, "inf"):
        message = f'the value of "{parameter.name}" is infinite. Give a large number instead.'
        raise InputError(message, text.position)
    try:
        require_in_range(parameter, value)
    except Inadmissible as reason:
        raise InputError(f'the value of "{parameter.name}" {reason}', text.position) from None


def law_in_numbers(
    scope: Scope, text: Text, what: str, numbers: Mapping[str, Expr], bound: Bound
) -> Expr:
    """Read the law that a general timer has in numbers. A number alone is a fixed time."""
    if text[:1].isdigit() or text[:1] in ".-":
        text = text_at(f"deterministic({text})", text.position)
    law = substitute(scope.parser(text, what, bound=bound).read(calls.law), numbers)
    if law.names or (known := law_of(law)) is None:
        message = f'{what} uses "{min(law.names)}", which has no value. Give it one.'
        raise InputError(message, text.position)
    for reason in known.faults():
        raise InputError(f"{what} is impossible: in {known.name}, {reason}", text.position)
    return law
