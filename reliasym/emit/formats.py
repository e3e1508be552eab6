"""The forms in which ``derive`` gives its findings. A new one is a function and a table entry."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from reliasym.algebra.expr import INFINITY, Named, Number, steps_of
from reliasym.algebra.text import definitions, plain
from reliasym.emit import markdown, outline, text
from reliasym.emit.templating import render
from reliasym.study.findings import Finding, Findings


def remarks(finding: Finding) -> list[str]:
    """Return the sentences that go under a formula."""
    sentences = list(finding.derivation.notes)
    if finding.leading and finding.leading.remark:
        sentences.append(finding.leading.remark)
    if estimate := finding.simulated:
        interval = " (95% interval)" if estimate.half_width else ""
        note = f"; {estimate.note.rstrip('.')}" if estimate.note else ""
        sentences.append(f"Simulated: {estimate}{interval}{note}.")
    return sentences


def with_new_steps(findings: Findings) -> Iterator[tuple[Finding, list[Named], bool]]:
    """Yield each finding, its steps that were not shown before, and whether it has others."""
    latest: dict[str, Named] = {}
    for each in findings.measures:
        new = [step for step in each.derivation.where if latest.get(step.name) is not step]
        latest.update((step.name, step) for step in new)
        yield each, new, len(new) < len(each.derivation.where)


def shown_value(finding: Finding) -> str | None:
    """Return the value, unless the formula says as much."""
    expr = finding.derivation.expr
    if finding.value is None or expr is INFINITY:
        return None
    value = text.number(finding.value)
    return None if type(expr) is Number and plain(expr) == value else value


def _render(template: str, findings: Findings, **context: Any) -> str:
    return render(
        template,
        findings=findings,
        measures=with_new_steps(findings),
        size=text.counted(findings.states, "state"),
        value_of=shown_value,
        remarks=remarks,
        steps_of=steps_of,
        **context,
    )


def as_text(findings: Findings, greek: bool = True, width: int = text.WIDTH) -> str:
    printer = text.notation(findings.system, greek)
    verdicts = ""
    if findings.verdicts:
        from reliasym.emit.verdicts import brief

        verdicts = brief(findings.verdicts)
    return _render(
        "derive.txt.j2",
        findings,
        equation=lambda left, expr: text.wrapped(left, printer(expr), width),
        step=lambda step: text.step(step, printer, width),
        values=text.assignments(findings.values, printer),
        verdicts=verdicts,
        width=width,
    )


def as_markdown(findings: Findings) -> str:
    from reliasym.emit import verdicts
    from reliasym.emit.latex import Latex

    latex = Latex(findings.system)
    return _render(
        "derive.md.j2",
        findings,
        latex=latex,
        display=lambda *equation: markdown.mathematics(latex.display(*equation)),
        escape=markdown.escape,
        values=text.assignments(findings.values, text.notation(findings.system)),
        verdicts=verdicts.markdown(findings.verdicts) if findings.verdicts else "",
    )


def as_outline(findings: Findings) -> outline.Json:
    from reliasym.emit.latex import Latex
    from reliasym.emit.verdicts import as_json

    latex = Latex(findings.system)
    measures = {}
    for each in findings.measures:
        derivation, estimate, leading = each.derivation, each.simulated, each.leading
        measures[derivation.key] = entry = outline.entry(
            formula=plain(derivation.expr),
            where=definitions(derivation.expr),
            latex=latex(derivation.expr),
            value=each.value,
            half_width=estimate.half_width if estimate else None,
            error=outline.json_number(each.value.error) if each.value else None,
            notes=list(derivation.notes),
        )
        if estimate:
            entry["simulated"] = outline.json_number(estimate.value)
            entry["notes"] += [estimate.note] if estimate.note else []
        if leading:
            entry["leading"] = {
                "formula": plain(leading.expr),
                "where": definitions(leading.expr),
                "latex": latex(leading.expr),
                "limit": leading.limit,
                "value": outline.json_number(leading.value),
                "relative_error": outline.json_number(leading.error),
                "safe": leading.safe,
            }
    measures |= {key: outline.entry(notes=[str(error)]) for key, error in findings.refused.items()}
    return outline.outline(
        findings.system.name,
        states=findings.states,
        method=findings.method,
        measures=measures,
        published=as_json(findings.verdicts),
    )


def as_latex(findings: Findings) -> str:
    from reliasym.emit.document import article

    return article(findings)


def as_python(findings: Findings) -> str:
    from reliasym.emit.python import module

    formulas = {each.derivation.key: each.derivation.expr for each in findings.measures}
    return module(findings.system, formulas)


class Format(NamedTuple):
    write: Callable[[Findings], str]
    suffix: str | None = None  # of the file that --out writes, if it writes this format


FORMATS = {
    "text": Format(as_text),
    "json": Format(lambda findings: outline.dumps(as_outline(findings)), ".json"),
    "latex": Format(as_latex, ".tex"),
    "markdown": Format(as_markdown),
    "python": Format(as_python, ".py"),
}
