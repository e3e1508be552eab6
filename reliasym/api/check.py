"""The verdicts on a model's claims, or on one formula tried against it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from reliasym import language
from reliasym.algebra.expr import Expr
from reliasym.api.values import Given, as_typed, chosen, listed
from reliasym.emit import verdicts
from reliasym.emit.checks import FORMATS
from reliasym.errors import InputError, Position
from reliasym.language.tree import text_at
from reliasym.model.system import System
from reliasym.study import check as judging
from reliasym.study.check.printed import read_printed
from reliasym.study.findings import parse_measures

_ABOUT = re.compile(r"\\(approx|simeq)\b|≈")


class Verdicts(tuple[judging.Verdict, ...]):
    """The verdicts in the order of the claims. ``str`` gives them in full."""

    _system: System

    def format(self, format: str = "text") -> str:
        """Return what ``reliasym check --format`` prints."""
        return chosen(format, FORMATS, "format")([(self._system, self)])

    @property
    def as_expected(self) -> bool:
        return all(verdict.as_expected for verdict in self)

    def __repr__(self) -> str:
        return verdicts.text(self).rstrip()

    def _repr_markdown_(self) -> str:
        return verdicts.markdown(self)


def check(
    system: System,
    measures: str | Iterable[str] | None = None,
    formula: str | None = None,
    small: str | Iterable[str] | None = None,
    at: Given | None = None,
) -> Verdicts:
    texts = [measures] if isinstance(measures, str) else list(measures or ())
    asked = parse_measures(system, texts).values()
    given = as_typed(system, at)
    values = language.parse_values(system, given, asked)
    if formula is not None:
        claims = [_trial(texts, formula, small, given)]
        if _is_value(system, claims[0], values):
            claims = [claims[0]._replace(formula=None, value=claims[0].formula)]
    elif small:
        raise InputError('--small goes with --formula. In a file, give the claim its own "small".')
    else:
        claims = judging.claims_about(system, asked) if texts else language.claims(system)
    found = Verdicts(judging.check(system, values, thorough=True, claims=claims))
    found._system = system
    return found


def _is_value(system: System, claim: language.Claim, values: Mapping[str, Expr]) -> bool:
    """A bare number other than 0 and 1 is a printed value, if there are numbers to try it at."""
    is_number = read_printed(claim.formula or "") and claim.formula not in ("0", "1")
    return bool(is_number and not claim.small and (values or system.values))


def _trial(
    texts: list[str], formula: str, small: str | Iterable[str] | None, at: dict[str, str]
) -> language.Claim:
    if len(texts) != 1:
        raise InputError('a formula is tried against one measure: -m mtsf --formula "..."')
    if not str(formula).strip():
        raise InputError("the formula is empty.", Position("--formula"))
    names = listed(small or ())
    return language.Claim(
        source="The formula",
        measure=text_at(texts[0], Position("-m")),
        formula=text_at(str(formula), Position("--formula")),
        value=None,
        where={},
        set={},
        at={name: text_at(value, Position("--at")) for name, value in at.items()},
        start=None,
        small=None if small is None else tuple(text_at(n, Position("--small")) for n in names),
        note="",
        expect="approximates" if names or _ABOUT.search(str(formula)) else "agrees",
        position=Position("--formula"),
    )
