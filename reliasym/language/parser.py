"""What the names in an expression stand for. A declared name is always the user's."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Collection, Mapping
from itertools import accumulate
from typing import TYPE_CHECKING, TypeVar

from reliasym.algebra.expr import (
    INFINITY,
    ONE,
    ZERO,
    Expr,
    Label,
    Name,
    Named,
    is_call,
    is_integer,
    named,
)
from reliasym.algebra.functions import call
from reliasym.algebra.laws import LAWS
from reliasym.algebra.symbols import GREEK_NAMES, canonical
from reliasym.errors import Fault, InputError, LimitError, suggestion
from reliasym.language import calls
from reliasym.language.grammar import Grammar
from reliasym.language.numerals import pasted_number
from reliasym.language.tokens import Token
from reliasym.language.tree import Text

if TYPE_CHECKING:
    from reliasym.language.scope import Scope

Result = TypeVar("Result")

_GREEK = "".join(GREEK_NAMES)
_PIECE = re.compile(rf"[{_GREEK}](?:_[^{_GREEK}]+|\d*)|[^{_GREEK}]+")
_LITERALS = {"inf": INFINITY, "infinity": INFINITY, "true": ONE, "false": ZERO}
_OUT_OF_PLACE = {
    "state": "depends on the state. It belongs in a rule, a set of states, or average(...).",
    "measure": 'is a measure. It belongs under "measures".',
}
_AS_MEASURES = {"R": "reliability", "A": "availability", "mttr": "mdt", "MTTR": "mdt"}
_UNITS = ("h", "hr", "hour", "hours", "day", "days", "yr", "year", "years", "fit")
USUAL_VARIABLES = frozenset(["t", "tau", "s"])


class Parser(Grammar):
    """Reads one text in a scope.

    ``allowed`` says what the text may depend on: "state", "measure", or "new" parameters.
    ``bound`` gives the indices and steps that are in force. Undeclared names do not stop the
    reading: they are gathered in ``unknown``, as some turn out to be times or bound variables.
    """

    def __init__(
        self,
        scope: Scope,
        text: Text,
        what: str,
        allowed: Collection[str] = (),
        bound: Mapping[str, Expr] | None = None,
    ) -> None:
        super().__init__(text, what)
        self.scope, self.allowed, self.bound = scope, allowed, bound or {}
        self.needs: set[str] = set()
        self.unknown: dict[str, Fault] = {}
        self.variables: set[str] = set()  # undeclared times and transform arguments
        self.binders: set[str] = set()  # variables of integration and the like
        self.repeats = 1  # how often the sums around this place read it
        self.timers_as_labels = self.in_level = False
        if not text.isascii():
            if found := pasted_number(text):
                raise InputError(f"{what} {found[1]}", text.position_of(found[0]))
            self.tokens = tuple(part for token in self.tokens for part in self.letters_of(token))

    def read(self, part: Callable[[Parser], Result], lenient: bool = False) -> Result:
        """Read the whole text as one part of the grammar, and report the undeclared names."""
        try:
            result = part(self)
            self.expect("end")
        except InputError as error:
            raise InputError([*self.undeclared(), *error.faults]) from None
        except LimitError as error:
            raise error.at(self.text.position, self.what) from None
        except RecursionError:
            raise LimitError(
                f"{self.text.position}: {self.what} is nested too deeply, with the definitions "
                "that wait for it. Use fewer brackets."
            ) from None
        if self.unknown and not lenient and (faults := self.undeclared()):
            raise InputError(faults)
        return result

    def undeclared(self) -> list[Fault]:
        return [fault for name, fault in self.unknown.items() if name not in self.variables]

    def number(self) -> Expr:
        """Read an expression that is one number: neither a list nor a named value."""
        return self.operand(self.expression())

    def has_unknown(self, expr: Expr) -> bool:
        return not expr.names.isdisjoint(self.unknown)

    def values_of(self, expr: Expr) -> Collection[str]:
        if not (self.scope.value_names or self.timers_as_labels):
            return ()
        if type(expr) is Name:
            return self.scope.named_values.get(expr.head, ())
        if type(expr) is Label:
            return (expr.head,)
        if is_call(expr, "if"):
            return dict.fromkeys([*self.values_of(expr.args[1]), *self.values_of(expr.args[2])])
        return self.values_of(expr.args[-1]) if is_call(expr, "pick") else ()

    def require(self, need: str, token: Token) -> None:
        if need not in self.allowed:
            raise self.fault(f'uses "{token.text}", which {_OUT_OF_PLACE[need]}', token)
        self.needs.add(need)

    def name(self) -> Expr:
        token, scope = self.take(), self.scope
        if token.kind == "quoted":
            return self.state_or_value(token) or self.undeclared_name(token)
        name = canonical(token.text)
        if name in self.bound:
            return self.item_of(self.bound[name], token)
        if self.in_set and scope.states and (condition := self.state_or_value(token)):
            return condition
        name = scope.spelling(name)
        if self.token.kind == "[" and (family := scope.family(name)) is not None:
            return self.member(name, family, token)
        if transform := self.transform_sign(token):
            return transform
        if scope.declares(name) and not calls.is_surely_call(self, name):
            return self.item_of(self.declared(name, token), token)
        value = None if calls.is_surely_call(self, name) else self.state_or_value(token)
        value = value or calls.function(self, name, token) or _LITERALS.get(name.lower())
        return value or self.undeclared_name(token)

    def declared(self, name: str, token: Token) -> Expr:
        entry = self.scope.entries[name]
        if entry.kind == "timer":
            if self.timers_as_labels:
                return Label(name)
            raise self.fault(
                f'uses the timer "{name}" as a number. A move on it is {{timer: {name}}}; '
                f"a formula has mean({name}) or lst({name}, x).",
                token,
            )
        if entry.kind == "measure":
            calls.refuse_arguments(self, token)
        value = self.scope.value(entry)
        if self.in_level and is_call(value, "average") and len(value.args) == 1:
            return value.args[0]  # a reward's name, as in average(reward, t)
        for need in entry.needs:
            self.require(need, token)
        self.variables |= entry.variables
        if self.scope.names_abbreviations and entry.kind == "abbreviation":
            is_step = value.names and "state" not in self.allowed and not self.in_list
            return named(name, value) if is_step else value
        return value

    def state_or_value(self, token: Token) -> Expr | None:
        is_value = token.text in self.scope.value_names
        is_compared = self.token.kind in ("==", "!=") or token.kind == "quoted"
        may_be_set = "state" in self.allowed and not (is_value and is_compared)
        if may_be_set and (condition := self.scope.condition(token.text, token.kind == "quoted")):
            self.needs.add("state")
            return condition
        return Label(token.text) if is_value else None

    def index(self) -> list[Expr]:
        outer = self.choices, self.timers_as_labels
        self.choices, self.timers_as_labels = (), False
        self.expect("[")
        indices = [self.number()]
        while self.accept(","):
            indices.append(self.number())
        self.expect("]")
        self.choices, self.timers_as_labels = outer
        return indices

    def one_index(self, token: Token) -> Expr:
        index, *more = self.index()
        if more:
            raise self.fault(f'gives "{token.text}" several indices. It takes one.', token)
        return index

    def member(self, stem: str, family: range, token: Token) -> Expr:
        index = self.one_index(token)
        if self.timers_as_labels:
            return call("indexed", Label(stem), index)
        if is_integer(index) and index.head in family:
            return self.declared(f"{stem}{index.head}", token)
        self.scope.spend(len(family), self.place(token))
        members = [self.declared(f"{stem}{i}", token) for i in family]
        return call("pick", index, Label(stem), family.start, *members)

    def item_of(self, value: Expr, token: Token) -> Expr:
        """Read what a square bracket directly after a value picks from it."""
        if self.token.kind != "[":
            return value
        start, content = self.at, value.definition if type(value) is Named else value
        indices = self.index()
        if len(indices) == 2 and is_call(content, "lst"):
            return calls.entry(self, value, indices)
        if is_call(content, "list"):
            for index in indices:
                if not is_call(content, "list"):
                    raise self.fault(f'cannot index "{token.text}" like this. Use one list.', token)
                content = call("pick", index, Label(token.text), 1, *content.args)
            return content
        if len(indices) == 1 and not indices[0].names <= self.scope.variables.keys():
            # Only brackets, as in λ[1 - p].
            self.read_ahead, self.at = (start, self.at, indices[0]), start
            return value
        raise self.fault(
            f'indexes "{token.text}", which is declared without a range. '
            f"Declare {token.text}[1..n], or use round brackets to multiply.",
            token,
        )

    def transform_sign(self, token: Token) -> Expr | None:
        """Read ``G̃(x)`` or ``G*(x)``, and their derivatives ``G̃′(x)``."""
        if self.token.kind not in ("(", "*", "′", "″"):
            return None
        letters = unicodedata.normalize("NFD", token.text)
        has_tilde = "\u0303" in letters and token.text not in self.scope.entries
        has_star = self.token.kind == "*" and self.tokens[self.at + 1].kind in ("(", "′", "″")
        if not (has_tilde or has_star):
            return None
        name = canonical(letters.replace("\u0303", ""))
        law = name if name in self.scope.entries else name.capitalize()  # g* for the timer G
        if not (timer := self.scope.timer(law)):
            return None
        self.accept("*")
        order = 0
        while self.token.kind in ("′", "″"):
            order += 1 + (self.take().kind == "″")
        self.expect("(")
        argument = self.number()
        self.expect(")")
        return call("lst", timer, argument, order)

    def undeclared_name(self, token: Token) -> Expr:
        name = canonical(token.text)
        is_call_like = self.token.kind == "(" and self.token.start == token.end
        if "new" in self.allowed and token.kind == "name" and not is_call_like:
            return self.scope.introduce(name)
        if name not in self.unknown:
            message = f'uses "{token.text}", which is not declared. {self.remedy(name)}'
            if token.kind == "quoted" and name in self.scope.entries:
                message = f'has "{token.text}" in quotes of its own. Remove them.'
            self.unknown[name] = self.fault(message, token).faults[0]
        has_arguments = is_call_like and name in _AS_MEASURES
        has_arguments |= is_call_like and self.tokens[self.stop_of(self.at + 1, ",")].kind == ","
        if has_arguments or self.token.kind == "[":
            raise InputError([self.unknown[name]])
        return Name(name)

    def letters_of(self, token: Token) -> list[Token]:
        """Take ``λμ`` apart, so that a power after it belongs to μ alone."""
        pieces = _PIECE.findall(token.text) if token.kind == "name" else []
        if len(pieces) < 2 or self.knows(token.text) or not all(map(self.knows, pieces)):
            return [token]
        ends = list(accumulate(map(len, pieces), initial=token.start))
        return [Token("name", *parts) for parts in zip(pieces, ends, ends[1:], strict=False)]

    def knows(self, word: str) -> bool:
        name, scope = self.scope.spelling(canonical(word)), self.scope
        groups = self.bound, scope.entries, scope.families, USUAL_VARIABLES, calls.NAMES
        typed = scope.states, scope.sets, scope.value_names, scope.events
        is_transform = (
            unicodedata.normalize("NFD", word)[1:2] == "\u0303"
            and _PIECE.fullmatch(word) is not None
        )
        return is_transform or any(name in g for g in groups) or any(word in g for g in typed)

    def remedy(self, name: str) -> str:
        scope = self.scope
        if not scope.may_suggest():
            return "Declare it, or mend the spelling."
        if (family := scope.families.get(name)) is not None:
            return f"Pick one member, as in {name}[{family.start}]."
        if name in LAWS:
            return 'A law belongs under "timers".'
        if name == "e":
            return "For a power of e, write exp(...)."
        if "measure" in self.allowed and (meant := _AS_MEASURES.get(name)):
            return f'Did you mean "{meant}"?'
        if name == "t" and "measure" not in self.allowed:
            return "A rate cannot change with time. For ageing, use a timer with a law."
        if name.lower() in _UNITS:
            return "If it is a unit, leave it out: all numbers are in one unit of time."
        if name in scope.sets or name in scope.states:
            return f"For the share of time spent there, write fraction({name})."
        if 1 < len(name) < 5 and all(letter in scope.entries for letter in name):
            return f'For a product, write "{" ".join(name)}".'
        for cut in range(1, min(len(name), 20)):
            if name[:cut] in scope.entries and name[cut:] in scope.entries:
                return f'For a product, write "{name[:cut]} {name[cut:]}".'
        known = [*self.choices, *self.bound, *scope.entries, *scope.families]
        if self.token.kind == "(":
            known += calls.NAMES
        if "state" in self.allowed:
            known += [*scope.value_names, *scope.sets, *scope.states]
        if "measure" in self.allowed:
            known += scope.vocabulary
        where = "timers" if self.timers_as_labels else "parameters"
        return suggestion(name, known, f'Declare it under "{where}".')
