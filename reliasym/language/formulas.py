"""Text that is read against a finished model: measures, published formulas, and values."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from copy import copy
from typing import Any

from reliasym.algebra.expr import Expr, Name, Number, named, split_coefficient, steps_of
from reliasym.algebra.functions import substitute
from reliasym.algebra.symbols import canonical
from reliasym.errors import Faults, InputError, Position, suggestion
from reliasym.language import calls
from reliasym.language.declarations import (
    index_of,
    law_in_numbers,
    members,
    require_admissible,
    stem_of,
)
from reliasym.language.parser import USUAL_VARIABLES, Parser
from reliasym.language.scope import Bound, Scope
from reliasym.language.tokens import plain_letters
from reliasym.language.tree import Text, as_expression, as_pairs, as_text, translation_at, tree_of
from reliasym.model.system import System

_LATEX_MARKS = frozenset("\\${*")


def parse_measure(system: System, text: str) -> Expr:
    """Read a measure. Standard measures stay calls; the model's own are written out."""
    if text in system.measures:
        return system.measures[text]
    scope, source = _scope(system), as_text(tree_of(text, Position("-m")), "a measure")
    what = f'the measure "{source[:60]}"'
    measure = scope.number(source, what, ("measure",))
    scope.require_complete(measure, what, source)
    return measure


def parse_formula(
    system: System, text: str, where: Mapping[str, str] | None = None, measure: Expr | None = None
) -> Expr:
    """Read a formula, in the model language or in LaTeX. The entries of ``where`` become steps.

    The formula may use the time and transform variables of ``measure``; without one, t, tau and s.
    """
    place = Position("formula")
    free = USUAL_VARIABLES
    if measure is not None:
        free = frozenset(calls.time_variables(measure, system.origin.scope.vocabulary))
    source = as_text(tree_of(text, place), "a formula")

    def read(is_latex: bool) -> Expr:
        reader = _FormulaReader(system, free)
        for key, node in as_pairs(tree_of(where or {}, place), '"where"'):
            reader.define(stem_of(key), as_expression(node, f'the step "{key}"'))
        return reader.formula(source, is_latex)

    try:
        return read(is_latex=False)
    except InputError:
        if source.isascii() and _has_paper_notation(system, source):
            with suppress(InputError):
                return read(is_latex=True)
        raise


def _has_paper_notation(system: System, text: str) -> bool:
    """``F(t)``, ``R(t)`` and ``E[G]`` are LaTeX, though they have none of its marks."""
    laws = (re.escape(name) for timer in system.timers for name in (timer, timer.lower()))
    return re.search(rf"\bE\[|\b(?:{'|'.join([*laws, 'R', 'A'])})\(", text) is not None


class _FormulaReader:
    """A step may hold a variable that only the formula binds, so names are judged at the end."""

    def __init__(self, system: System, free: frozenset[str]) -> None:
        self.system, self.scope = system, _scope(system)
        self.steps: dict[str, Expr] = {n: Name(n) for n in free if n not in self.scope.entries}
        self.parsers: dict[Expr, Parser] = {}
        self.scope.names_abbreviations = True

    def define(self, name: str, source: Text) -> None:
        value, parser = self.read(source, f'the step "{name}"')
        self.steps[name] = value if type(value) is Number else named(name, value)
        self.parsers[self.steps[name]] = parser

    def read(self, source: Text, what: str, is_latex: bool = False) -> tuple[Expr, Parser]:
        if is_latex or not _LATEX_MARKS.isdisjoint(source):
            from reliasym.language import latex

            if is_latex or latex.is_latex(source):
                place = source.position
                text, steps = latex.translate(source, self.system, self.steps, place)
                for name, definition in steps.items():
                    self.define(name, translation_at(definition, place))
                source = translation_at(text, place)
        parser = self.scope.parser(source, what, ("measure",), self.steps)
        return parser.read(Parser.expression, lenient=True), parser

    def formula(self, source: Text, is_latex: bool) -> Expr:
        formula, last = self.read(source, "the formula", is_latex)
        used = [*(self.parsers[step] for step in steps_of(formula) if step in self.parsers), last]
        binders = {name for parser in used for name in parser.binders} - formula.names
        excused = binders.union(*(parser.variables for parser in used))
        if faults := [f for p in used for name, f in p.unknown.items() if name not in excused]:
            raise InputError(faults)
        self.scope.require_complete(last.operand(formula), "the formula", source)
        return formula


def parse_law(system: System, text: str, label: str = "--law") -> Expr:
    """Read a law whose arguments may hold parameters. ``label`` says where the text is from."""
    source = as_text(tree_of(text, Position(label)), "a law")
    return _scope(system).parser(source, f'"{source[:60]}"').read(calls.law)


def name_in(system: System, text: str) -> str:
    """Return the model's own spelling of ``λ₁``, ``lambda_`` or ``mu[2]``."""
    name = canonical(plain_letters(text.strip()))
    if (index := index_of(name)).isdigit():
        name = name.partition("[")[0].rstrip() + index
    return _scope(system).spelling(name)


def families(system: System) -> list[str]:
    """Return the stems that stand for all their parameters, as ``mu`` does for ``mu[1..n]``."""
    stems = _scope(system).families.items()
    return [stem for stem, indices in stems if f"{stem}{indices.start}" in system.parameters]


def parse_values(
    system: System, values: Mapping[str, Any] | None, measures: Iterable[Expr] = ()
) -> dict[str, Expr]:
    """Read numbers for parameters, and laws for general timers.

    Besides those, t, tau, s and the time and transform variables of ``measures`` take numbers.
    """
    scope, faults = _scope(system), Faults()
    variables, times = set(USUAL_VARIABLES), {"t", "tau"}
    for measure in [*measures, *system.measures.values()]:
        variables |= calls.time_variables(measure, scope.vocabulary)
        times |= calls.time_variables(measure, scope.vocabulary, ("time",))
    given: dict[str, tuple[Text, Bound]] = {}
    for key, node in as_pairs(tree_of(values or {}, Position("--at")), "--at"):
        with faults:
            stem, text = scope.spelling(stem_of(key)), as_text(node, f'the value of "{key}"')
            family = members(scope, key, None if stem in scope.entries else scope.family(stem))
            names = {stem: {}} if family is None else {f"{stem}{i}": family[i] for i in family}
            for name, bound in names.items():
                _require_open(system, name, key, variables)
                given[name] = text, bound
    found: dict[str, Expr] = {}
    for name, (text, bound) in given.items():
        if name not in system.timers:
            with faults:
                found[name] = _number(system, name, text, {**found, **bound})
                if name in times and name not in system.parameters:
                    _require_time(name, found[name], text)
    numbers = {name: value for name, value in system.values.items() if name in system.parameters}
    for name, timer in system.timers.items():
        entry, what = scope.entries[name], f'the value of "{name}"'
        with faults:
            if name in given:
                found[name] = law_in_numbers(
                    scope, given[name][0], what, numbers | found, given[name][1]
                )
            elif timer.value is not None and found:
                text = as_text(entry.details["value"], what)
                law = law_in_numbers(scope, text, what, numbers | found, entry.bound)
                found |= {} if law is timer.value else {name: law}
    faults.raise_any()
    return found


def _number(system: System, name: str, text: Text, bound: Bound) -> Expr:
    scope, what = _scope(system), f'the value of "{name}"'
    value = substitute(scope.parser(text, what, bound=bound).read(Parser.number, True), bound)
    if value.names:
        message = f'{what} uses "{min(value.names)}", but must be a number. To tie them, use --set.'
        raise InputError(message, text.position)
    scope.require_complete(value, what, text)
    if name in system.parameters:
        require_admissible(system.parameters[name], value, text)
    return value


def _require_time(name: str, value: Expr, text: Text) -> None:
    if split_coefficient(value)[0] < 0:
        raise InputError(f'the time "{name}" is negative. Make it zero or more.', text.position)


def _require_open(system: System, name: str, key: Text, variables: Collection[str]) -> None:
    entry = _scope(system).entries.get(name)
    if name in system.parameters or (entry is None and name in variables):
        return
    if name in system.timers:
        law = system.timers[name].law
        if law is Name(name):
            return
        problem = f"has the law {law} already. Change it with --set, or give values to its symbols."
    elif entry is None:
        known = [*system.parameters, *system.timers, *variables]
        problem = f"is not a parameter of the model. {suggestion(name, known)}"
    elif entry.setting:
        problem = "is fixed by a setting already. Give it only once."
    else:
        remedy = "Change it with --set." * (entry.kind in ("constant", "abbreviation"))
        problem = f"is one of the model's {entry.kind}s, not a parameter. {remedy}"
    raise InputError(f'"{name}" {problem}'.strip(), key.position)


def _scope(system: System) -> Scope:
    """Return the model's scope with fresh allowances, which each text has for itself."""
    scope: Scope = copy(system.origin.scope)
    scope.spent = scope.suggested = 0
    return scope
