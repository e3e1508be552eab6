"""A claim that has been read, beside the model that it is about."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from reliasym import language
from reliasym.algebra.expr import ONE, Expr, number
from reliasym.errors import InputError
from reliasym.measures.table import MEASURES, Measure, arguments, calls, is_measure
from reliasym.model.graph import graph_of
from reliasym.model.system import System
from reliasym.study.check.printed import Printed, read_printed
from reliasym.study.check.solved import Solved
from reliasym.study.check.verdict import Point
from reliasym.study.leading import read_small


@dataclass(frozen=True, eq=False)
class Case:
    solved: Solved
    measure: Expr
    formula: Expr  # for a printed value, that number
    printed: Printed | None
    values: Point  # the model's, then the caller's, then the claim's own
    own: Point  # the claim's own
    small: Mapping[str, int] | None
    claim: language.Claim
    is_altered: bool  # the caller's settings have changed the model that the claim was made for

    @property
    def system(self) -> System:
        return self.solved.system

    @property
    def truth(self) -> Expr | None:
        return self.solved.formula(self.measure)

    @property
    def claimed(self) -> Expr | None:
        """The claim's formula, with any measures in it written out."""
        return self.solved.formula(self.formula)

    @property
    def kind(self) -> Measure | None:
        """What is known about the measure, if it is a standard one."""
        return MEASURES[self.measure.head] if is_measure(self.measure) else None

    @cached_property
    def laws(self) -> frozenset[str]:
        """The names that stand for a law, not for a number."""
        return frozenset(self.system.timers)

    @cached_property
    def model_names(self) -> frozenset[str]:
        """The parameters and general laws that the process depends on."""
        laws = [timer.law for timer in self.system.timers.values()]
        parts = [*graph_of(self.system).weights(), *laws]
        return frozenset[str]().union(*(part.names for part in parts))

    @cached_property
    def point(self) -> Point:
        """The values, with an arbitrary number for each parameter that has none."""
        return {**dict.fromkeys(self.model_names - self.laws, ONE / 2), **self.values}

    def names_in(self, expr: Expr) -> frozenset[str]:
        """Return the names that an expression's value may depend on."""
        if not calls(expr):
            return expr.names
        if (closed := self.solved.formula(expr)) is not None:
            return closed.names
        return expr.names.difference(self.system.variables) | self.model_names

    @cached_property
    def names(self) -> frozenset[str]:
        return self.names_in(self.measure) | self.names_in(self.formula)


class Cases:
    """Reads the claims about one model. Those with the same settings share their solutions."""

    def __init__(self, system: System, at: Point) -> None:
        self.system, self.at = system, at
        self._solved: dict[str, Solved] = {}

    def is_altered(self, claim: language.Claim) -> bool:
        return bool(self.system.origin.recipe.settings) and claim in language.claims(self.system)

    def read(self, claim: language.Claim) -> Case:
        key = repr((sorted(claim.set.items()), claim.start))
        if key not in self._solved:
            revised = language.revise(self.system, set=claim.set, start=claim.start)
            self._solved[key] = Solved(revised)
        solved = self._solved[key]
        system = solved.system
        measure = language.parse_measure(system, claim.measure)
        own = language.parse_values(system, claim.at, [measure])
        printed = None if claim.value is None else read_printed(claim.value)
        text = claim.formula or claim.value or ""
        if printed is not None:
            formula: Expr = number(printed.value)
        else:
            formula = language.parse_formula(system, text, claim.where, measure)
        if claim.value is None:
            given = {n: x for n, x in self.at.items() if x is not self.system.values.get(n)}
            values = {**system.values, **given, **own}
        elif formula.names or calls(formula):
            message = f'the value "{text[:40]}" is not a number. Give a formula as "formula".'
            raise InputError(message, claim.value.position)
        else:
            # A published value belongs to the numbers in the file, whatever else is asked.
            values = {**self.at, **system.values, **own}
        small = None if claim.small is None else read_small(system, claim.small, measure.names)
        return Case(
            solved, measure, formula, printed, values, own, small, claim, self.is_altered(claim)
        )


def claims_about(system: System, measures: Iterable[Expr]) -> list[language.Claim]:
    """Return the claims that share a standard measure with these, whatever its times."""

    def untimed(call: Expr) -> tuple[object, ...]:
        others = (arg for kind, arg in arguments(call) if kind not in ("time", "transform"))
        return MEASURES[call.head].function, *others

    wanted = {untimed(call) for measure in measures for call in calls(measure)}
    found = []
    for claim in language.claims(system):
        with suppress(InputError):  # its measure may need its own settings
            own = calls(language.parse_measure(system, claim.measure))
            if wanted.intersection(map(untimed, own)):
                found.append(claim)
    return found
