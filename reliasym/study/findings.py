"""All that ``derive`` finds out about a model: formulas, their values, and the verdicts."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

from reliasym import language
from reliasym.algebra.approximation import Approximation
from reliasym.algebra.expr import Expr
from reliasym.errors import Faults, LimitError, NoClosedForm, ReliasymError
from reliasym.model.admissible import MissingValues
from reliasym.model.graph import graph_of
from reliasym.model.system import System
from reliasym.study.derivation import Derivation, derive

if TYPE_CHECKING:
    from reliasym.simulate import Estimate
    from reliasym.study.check import Verdict
    from reliasym.study.leading import Leading


_SPECIAL = (
    "A rate or a time is 0 at these values, and there the formula does not hold. The value is "
    "the model's own; give that 0 with --set for the formula of this case."
)


class Finding(NamedTuple):
    derivation: Derivation
    value: Approximation | None
    leading: Leading | None = None
    simulated: Estimate | None = None


@dataclass(frozen=True)
class Findings:
    system: System
    given: Mapping[str, Expr]
    measures: Sequence[Finding]
    refused: Mapping[str, ReliasymError] = field(default_factory=dict)  # measures with no formula
    verdicts: Sequence[Verdict] = ()

    @property
    def states(self) -> int:
        return len(graph_of(self.system).states)

    @property
    def method(self) -> str:
        return ", ".join(dict.fromkeys(each.derivation.method for each in self.measures))

    @property
    def values(self) -> dict[str, Expr]:
        """The given values that a reported number depends on."""
        formulas = [each.derivation.expr for each in self.measures if each.value is not None]
        used = frozenset[str]().union(*(formula.names for formula in formulas))
        return {name: value for name, value in self.given.items() if name in used}


def parse_measures(system: System, texts: Sequence[str]) -> dict[str, Expr]:
    """Read every measure before solving any, so that all their faults are reported at once."""
    faults, measures = Faults(), {}
    for text in texts:
        with faults:
            measures[text] = language.parse_measure(system, text)
    faults.raise_any()
    return measures


def find(
    system: System,
    texts: Sequence[str],
    values: Mapping[str, Expr],
    form: str = "auto",
    small: Sequence[str] = (),
) -> Findings:
    """Derive each measure. One that has no formula is set aside, unless none has one."""
    found: list[Finding] = []
    refused: dict[str, ReliasymError] = {}
    for text in texts:
        try:
            derivation = derive(system, text, form)
        except (NoClosedForm, LimitError) as error:
            refused[text] = error
            continue
        found.append(_finding(derivation.after([each.derivation for each in found]), values, small))
    if not found:
        raise next(iter(refused.values()))
    return Findings(system, values, found, refused)


def _finding(derivation: Derivation, values: Mapping[str, Expr], small: Sequence[str]) -> Finding:
    """A formula is worth having even where its value or its leading term is out of reach."""
    finding = Finding(derivation, None)
    try:
        finding = finding._replace(value=derivation.approximation(values))
        if finding.value is not None and derivation.misses(values, finding.value.value):
            finding = _noted(finding, _SPECIAL)
    except MissingValues as error:
        finding = _noted(
            finding, f"No value: the formula may not hold at these values, and {error}"
        )
    except (NoClosedForm, LimitError) as error:
        finding = _noted(finding, f"No value: {error}")
    if small:
        from reliasym.study.leading import leading_term

        try:
            finding = finding._replace(leading=leading_term(derivation, small, values))
        except (MissingValues, NoClosedForm, LimitError) as error:
            finding = _noted(finding, f"No leading term: {error}")
    return finding


def _noted(finding: Finding, note: str) -> Finding:
    derivation = finding.derivation
    return finding._replace(derivation=replace(derivation, notes=(*derivation.notes, note)))


def with_verdicts(findings: Findings, every_claim: bool) -> Findings:
    """Judge the model's claims: all of them, or those about the measures that were derived."""
    system = findings.system
    if not language.claims(system):
        return findings
    from reliasym.study.check import check, claims_about

    measures = [each.derivation.measure for each in findings.measures]
    claims = None if every_claim else claims_about(system, measures)
    return replace(findings, verdicts=check(system, findings.given, claims=claims))


def with_simulation(findings: Findings) -> Findings:
    """Put a simulated value beside each closed form."""
    from reliasym.simulate import simulate

    def verified(finding: Finding) -> Finding:
        key, measure = finding.derivation.key, finding.derivation.measure
        try:
            estimate = simulate(findings.system, {key: measure}, findings.given)[key]
        except ReliasymError as error:
            return _noted(finding, f"Not simulated: {error}")
        return finding._replace(simulated=estimate)

    return replace(findings, measures=list(map(verified, findings.measures)))
