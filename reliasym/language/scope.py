"""The names of a model. Each is worked out when first needed, so their order does not matter."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from keyword import iskeyword

from reliasym import limits
from reliasym.algebra.expr import (
    UNDEFINED,
    Expr,
    Label,
    Name,
    add,
    is_call,
    is_integer,
    mul,
    postorder,
)
from reliasym.algebra.functions import call
from reliasym.errors import InputError, LimitError, Position, suggestion
from reliasym.language import calls
from reliasym.language.parser import Parser
from reliasym.language.tree import Node, Text
from reliasym.model.admissible import Inadmissible, require_resolved
from reliasym.model.system import STATE

Vocabulary = Mapping[str, tuple[str, ...]]
Bound = Mapping[str, Expr]

_LAMBDA = re.compile(r"^lambda(?![^\d_])")
_SUGGESTIONS = 200  # each one searches all the names
_CHAIN = 10  # definitions that may wait for one another on Python's stack
_ALLOWED = {
    "abbreviation": ("state", "measure"), "measure": ("measure",), "set": ("state",),
}  # fmt: skip


@dataclass(eq=False)
class Entry:
    """A declared name: a constant, parameter, timer, variable, abbreviation, measure or set."""

    kind: str
    name: str
    declaration: tuple[Text, Node] | None = None  # as in the file, perhaps of a whole family
    text: Text | None = None  # its definition; without one it stands for itself
    bound: Bound = field(default_factory=dict)
    details: Mapping[str, Node] = field(default_factory=dict)
    setting: tuple[Text, Bound] | None = None  # what replaces the definition
    is_freed: bool = False  # whether a setting has made a parameter of a constant
    value: Expr | None = None
    needs: Collection[str] = ()
    variables: frozenset[str] = frozenset()
    error: InputError | None = None
    readings: int = 0
    spent: int = 0  # the words that its own text has added

    @property
    def title(self) -> str:
        return f'the {"setting of" if self.setting else self.kind} "{self.name}"'


class _Postponed(Exception):
    """Unwinds the stack. The open definitions are then read again, the last one first."""


class Scope:
    """What a model has declared, and how text is read against it."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self.entries: dict[str, Entry] = {}
        self.families: dict[str, range] = {}
        self.variables: dict[str, Sequence[int] | Sequence[str]] = {}
        self.named_values: dict[str, Collection[str]] = {}  # by variable
        self.value_names: set[str] = set()
        self.states: dict[str, None] = {}
        self.sets: dict[str, Entry] = {}
        self.events: dict[str, None] = {}
        self.event_stems: set[str] = set()  # of events whose index depends on the state
        self.settings: dict[str, tuple[Text, Bound]] = {}  # those not yet given to an entry
        self.knows_up = True
        self.names_abbreviations = False  # whether they stay named steps, or are written out
        self.valued_timers: dict[str, str] = {}  # by each parameter that a timer's value uses
        self.used_timers: set[str] = set()
        self.spent = self.suggested = 0
        self._open: dict[Entry, tuple[Text, Bound]] = {}  # each waits for the next
        self._deepest = 0  # how many may be open before the stack is unwound
        self._shapes: dict[Expr, tuple[int, int]] = {}

    def parser(
        self, text: Text, what: str, allowed: Collection[str] = (), bound: Bound | None = None
    ) -> Parser:
        return Parser(self, text, what, allowed, bound)

    def number(
        self, text: Text, what: str, allowed: Collection[str] = (), bound: Bound | None = None
    ) -> Expr:
        plain = None if bound or len(text) > 60 else self._sum_of_multiples(text)
        return plain or Parser(self, text, what, allowed, bound).read(Parser.number)

    def _sum_of_multiples(self, text: str) -> Expr | None:
        """Most rates are like ``2*lambda + mu``, and need no parser."""
        terms = []
        for term in text.split(" + "):
            times, _, name = term.replace("*", " ").rpartition(" ")
            entry = self.entries.get(name)
            whole = name == term or (times.isascii() and times.isdigit())
            if not (whole and entry and entry.kind == "parameter"):
                return None
            terms.append(mul(int(times), self.value(entry)) if times else self.value(entry))
        return add(*terms) if terms[1:] else terms[0]

    def whole_number(self, value: Expr, what: str, text: Text) -> int:
        if not is_integer(value):
            remedy = f'Put "{min(value.names)}" under "constants".' if value.names else "Mend it."
            if any(self.entries[n].is_freed for n in value.names if n in self.entries):
                remedy = "The size of a model cannot be a symbol: set a number."
            message = f"{what} must be a whole number, but it is {value}. {remedy}"
            raise InputError(message, text.position)
        return int(value.head)

    def names_of(self, kind: str) -> list[str]:
        return [name for name, entry in self.entries.items() if entry.kind == kind]

    def spelling(self, name: str) -> str:
        """Return the name as declared: ``λ`` finds ``lam``, and Python's ``lambda_`` finds both."""
        if name in self.entries or name in self.families:
            return name
        if name.endswith("_") and iskeyword(name[:-1]):
            return self.spelling(name[:-1])
        short = _LAMBDA.sub("lam", name)
        return short if short in self.entries or short in self.families else name

    def declares(self, name: str) -> bool:
        """Say whether a name is the user's. Within its own definition, a measure's is not."""
        entry = self.entries.get(name)
        return entry is not None and not (name in self.vocabulary and entry is self._current)

    def family(self, stem: str) -> range | None:
        """Return the indices of ``mu``, whether declared as ``mu[1..2]`` or as ``mu1, mu2``."""
        if stem in self.families or stem in self.entries:
            return self.families.get(stem)
        low = high = 0 if f"{stem}0" in self.entries else 1
        while f"{stem}{high}" in self.entries:
            high += 1
        return range(low, high) or None

    def timer(self, name: str) -> Expr | None:
        """Return the law of a timer."""
        entry = self.entries.get(name)
        if entry is None or entry.kind != "timer":
            return None
        self.used_timers.add(name)
        return self.value(entry)

    def condition(self, name: str, prefer_state: bool = False) -> Expr | None:
        """Return the condition that a set's or a listed state's name stands for."""
        if name in self.states and (prefer_state or name not in self.sets):
            return call("in", STATE, Label(str(name)))
        return self.value(self.sets[name]) if name in self.sets else None

    def introduce(self, name: str) -> Expr:
        """Declare a parameter that a setting brings in."""
        self.entries[name] = Entry("parameter", name, setting=self.settings.pop(name, None))
        return self.value(self.entries[name])

    def value(self, entry: Entry) -> Expr:
        if entry.value is None and entry.error is None:
            self._resolve(entry)
        if entry.error is not None:
            raise InputError(entry.error.faults)
        assert entry.value is not None
        return entry.value

    def _resolve(self, entry: Entry) -> None:
        """Give an entry its value or its error. A long chain is worked out from its far end."""
        text, bound = entry.setting or (entry.text, entry.bound)
        if text is None:
            entry.value = Name(entry.name)
            return
        if entry in self._open:
            waiting = [*self._open, entry]
            circle = " -> ".join(each.name for each in waiting[waiting.index(entry) :])
            message = f"{entry.title} depends on itself ({circle}). Use a new name in one of them."
            raise InputError(message, text.position)
        user = self._current
        self._open[entry] = text, bound
        if user is None or user.readings > 1:  # so that nothing is read a third time
            self._close_through(entry)
        elif len(self._open) > self._deepest:
            raise _Postponed
        else:
            self._close_last()

    @property
    def _current(self) -> Entry | None:
        return next(reversed(self._open), None)

    def _close_through(self, entry: Entry) -> None:
        """Work out an entry and all that it waits for. The stack unwinds no further than here."""
        try:
            while entry in self._open:
                self._deepest = len(self._open) + _CHAIN
                with suppress(_Postponed):
                    self._close_last()
        finally:
            while entry in self._open:
                self._open.popitem()

    def _close_last(self) -> None:
        entry, (text, bound) = next(reversed(self._open.items()))
        self.spent -= entry.spent  # on a reading that was given up
        entry.readings, entry.spent = entry.readings + 1, 0
        try:
            entry.value = self._work_out(entry, text, bound)
        except InputError as error:
            entry.error = error
        del self._open[entry]

    def law(self, entry: Entry, text: Text, bound: Bound, allowed: Collection[str] = ()) -> Expr:
        if text.lower() in ("general", ""):
            return Name(entry.name)
        what = f'the law of "{entry.name}"'
        return Parser(self, text, what, allowed, bound).read(calls.law)

    def _work_out(self, entry: Entry, text: Text, bound: Bound) -> Expr:
        allowed = (*_ALLOWED.get(entry.kind, ()), *(["new"] if entry.setting else []))
        if entry.kind == "timer":
            return self.law(entry, text, bound, allowed)
        if not text and entry.kind == "constant":
            message = f"{entry.title} has no value. Give it one, as with --set {entry.name}=2."
            raise InputError(message, text.position)
        parser = Parser(self, text, entry.title, allowed, bound)
        may_be_list = entry.kind in ("constant", "abbreviation")
        value = parser.read(Parser.expression if may_be_list else Parser.number)
        entry.needs, entry.variables = parser.needs, frozenset(parser.variables)
        self._require_small(value, entry.title, text)
        if entry.kind == "set":
            self.require_condition(value, entry.title, text)
        elif entry.kind != "abbreviation":
            self.require_complete(value, entry.title, text)
        return value

    def require_condition(self, condition: Expr, what: str, text: Text) -> None:
        if others := [name for name in condition.names if name not in self.variables]:
            raise InputError(
                f'{what} depends on the parameter "{min(others)}", so the states would too. '
                'Put it under "constants", or fix it with --set.',
                text.position,
            )

    def require_complete(self, expr: Expr, what: str, text: Text) -> None:
        """Refuse a division by zero and an index out of range, unless a condition guards them."""
        for node in postorder(expr, lambda node: not is_call(node, "if", "and", "or")):
            if node is UNDEFINED:
                message = f"{what} divides by zero, or has no value. Mend it."
                raise InputError(message, text.position)
            if is_call(node, "pick") and not node.args[0].names:
                try:
                    require_resolved(node)
                except Inadmissible as reason:
                    raise InputError(f"{what} {reason}", text.position) from None

    def _require_small(self, expr: Expr, what: str, text: Text) -> None:
        """A few abbreviations that each use the last one twice would make an endless formula."""
        shapes = self._shapes
        for node in postorder(expr, lambda node: node not in shapes):
            if node not in shapes:
                sizes, depths = zip((0, 0), *(shapes[arg] for arg in node.args), strict=True)
                shapes[node] = 1 + sum(sizes), 1 + max(depths)
        self.spend(10 * len(expr.args), text.position)
        if shapes[expr][0] > limits.EXPRESSION_NODES or shapes[expr][1] > limits.DEPTH:
            raise LimitError(
                f"{text.position}: written out, {what} passes the limit of "
                f"{limits.EXPRESSION_NODES:,} parts or {limits.DEPTH} levels."
            )

    def spend(self, words: int, position: Position) -> None:
        self.spent += words
        if entry := self._current:
            entry.spent += words
        if self.spent > limits.EXPANSION:
            raise LimitError(
                f"{position}: written out, indices, sums and abbreviations pass the limit of "
                f"{limits.EXPANSION:,} words. Make the ranges shorter."
            )

    def remedy(
        self, name: str, kind: str = "", among: Iterable[str] = (), otherwise: str = ""
    ) -> str:
        """Suggest one of the names of a kind, or of others."""
        if not self.may_suggest():
            return otherwise or "Mend the spelling."
        return suggestion(name, [*among, *self.names_of(kind)], otherwise)

    def may_suggest(self) -> bool:
        self.suggested += 1 + (len(self.entries) + len(self.states)) // 500
        return self.suggested <= _SUGGESTIONS
