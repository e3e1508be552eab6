"""From claims to verdicts."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from reliasym import language
from reliasym.algebra.expr import ONE, Expr, contains
from reliasym.algebra.functions import substitute
from reliasym.algebra.text import describe
from reliasym.errors import Faults, InputError, LimitError, NoClosedForm
from reliasym.model.admissible import MissingValues
from reliasym.model.system import System
from reliasym.progress import track
from reliasym.study.check.case import Case, Cases
from reliasym.study.check.identity import (
    counterexample,
    example,
    is_plainly_wrong,
    proves,
    readings,
)
from reliasym.study.check.solved import Solved, reading
from reliasym.study.check.variants import specialised
from reliasym.study.check.verdict import Example, Point, Verdict
from reliasym.study.derivation import holds_at


def check(
    system: System,
    at: Point | None = None,
    *,
    causes: bool = True,
    thorough: bool = False,
    claims: Iterable[language.Claim] | None = None,
) -> list[Verdict]:
    """Judge the model's claims, or the given ones. Faults in them are all reported at once.

    ``at`` gives the numbers at which an approximation's error is stated. The search for causes
    stops at the first and is short, unless it is ``thorough``.
    """
    cases, faults, verdicts = Cases(system, at or {}), Faults(), []
    chosen = language.claims(system) if claims is None else list(claims)
    for claim in track(chosen, "Checking the claims", len(chosen)):
        with faults:
            try:
                case = cases.read(claim)
            except InputError as error:
                if not cases.is_altered(claim):
                    raise
                reason = f"it does not fit the model with these settings: {error.faults[0].message}"
                verdicts.append(_undecided(system, claim, reason))
                continue
            try:
                verdicts.append(_explained(case, _judged(case), causes, thorough))
            except (NoClosedForm, LimitError) as error:
                verdicts.append(_undecided(case.system, claim, str(error)))
    faults.raise_any()
    return verdicts


def _undecided(system: System, claim: language.Claim, reason: str) -> Verdict:
    return replace(_blank(system, claim, ONE, claim.value or claim.formula or ""), reason=reason)


def _blank(system: System, claim: language.Claim, measure: Expr, printed: Expr | str) -> Verdict:
    conditions = {str(name): str(text) for name, text in claim.set.items()}
    if claim.start is not None:
        conditions["start"] = " or ".join(map(system.label, system.initial))
    return Verdict(
        claim.source, str(claim.measure), "undecided", False, claim.expect, system, measure,
        printed, conditions, claim.note,
    )  # fmt: skip


def _judged(case: Case) -> Verdict:
    value = case.claim.value
    blank = _blank(case.system, case.claim, case.measure, str(value) if value else case.formula)
    return _of_value(case, blank) if value else _of_formula(case, blank)


def _of_value(case: Case, blank: Verdict) -> Verdict:
    unknown = case.model_names | case.measure.names.difference(case.system.variables)
    if unknown - case.values.keys() and (missing := _missing(case)):
        names = ", ".join(sorted(missing))
        message = f'this value needs a number for {names}. Give it under "at".'
        raise InputError(message, case.claim.position)
    true, claimed = case.solved.value(case.measure, case.point), reading(case.formula, {})
    fits = case.printed.fits(true) if case.printed else claimed.matches(true)
    used = {name: value for name, value in case.values.items() if name in unknown}
    return replace(
        blank,
        verdict="agrees" if fits else "differs",
        proved=not true.error,
        conditions={**blank.conditions, **case.claim.at},
        example=Example(used, claimed.value, true.value, true.digits),
    )


def _missing(case: Case) -> Iterable[str]:
    """Return the names without a value on which the measure depends, at the claim's numbers."""
    missing = case.names - case.values.keys()
    if not missing and case.truth and not holds_at(case.system, case.truth, case.values):
        from reliasym.measures.numeric import settled_value

        try:
            settled_value(case.system, case.measure, case.values)
        except MissingValues as error:
            return error.names
    return missing


def _of_formula(case: Case, blank: Verdict) -> Verdict:
    if not is_plainly_wrong(case) and proves(case.solved, case.measure, case.formula):
        return replace(blank, verdict="agrees", proved=True)
    found = counterexample(case)
    if found is None:
        return replace(blank, verdict="agrees")
    if (special := _at_own_numbers(case)) is not None:
        there = _of_formula(special, blank)
        if there.verdict == "agrees":
            numbers = {name: describe(value) for name, value in case.own.items()}
            return replace(there, conditions={**blank.conditions, **numbers})
    from reliasym.study.check.limit import limit_of

    exact = case.truth is not None and not contains(case.truth, "inverse_laplace", "dominant_pole")
    verdict = replace(blank, verdict="differs", proved=exact, example=found, limit=limit_of(case))
    if verdict.limit is None and case.claim.expect == "approximates" and case.is_altered:
        return replace(blank, reason="the settings leave nothing that could shrink.")
    if verdict.limit is None or verdict.limit.ratio is not ONE:
        return verdict
    both = readings(case, case.values) if case.names <= case.values.keys() else None
    at_values = both and example(case, case.values, *both)
    return replace(
        verdict, verdict="approximates", proved=verdict.limit.proved, at_values=at_values
    )


def _at_own_numbers(case: Case) -> Case | None:
    """A formula that lacks a name which its ``at`` fixes has that number worked in."""
    fixed = {n: x for n, x in case.own.items() if n in case.names - case.names_in(case.formula)}
    if not fixed or contains(case.measure, "diff"):
        return None
    solved = Solved(specialised(case.system, fixed))
    return replace(case, solved=solved, measure=substitute(case.measure, fixed), own={})


def _explained(case: Case, verdict: Verdict, causes: bool, thorough: bool) -> Verdict:
    if verdict.verdict == "agrees" or (verdict.verdict == "approximates" and case.small):
        return verdict
    is_rule_of_thumb = verdict.limit is not None and verdict.limit.truncated
    has_laws = case.claim.value is None and not case.laws.isdisjoint(case.names)
    if is_rule_of_thumb and not has_laws:
        return verdict
    from reliasym.study.check.causes import explain, exponential_case

    # What is exact for exponential laws was derived for them, and approximates nothing.
    if has_laws and (exponential := exponential_case(case)):
        verdict = replace(verdict, verdict="differs", proved=True, causes=(exponential,))
    if not causes or is_rule_of_thumb or (verdict.causes and not thorough):
        return verdict
    more = explain(
        case, thorough, approximates=verdict.verdict == "approximates" or bool(case.small)
    )
    return replace(verdict, causes=verdict.causes + more)
