"""One Markdown page with the verdicts on the published claims of several models."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reliasym import language
from reliasym.algebra.expr import Expr, steps_of
from reliasym.emit import markdown
from reliasym.emit.latex import Latex
from reliasym.emit.templating import render
from reliasym.emit.verdicts import correction, sentences, subject
from reliasym.model.system import System
from reliasym.study.check import Verdict, check

# A claim's note starts with this where a misread symbol or two would explain the difference.
_SCAN = "Possibly the scan:"


class _Audit(NamedTuple):
    name: str
    system: System
    agreeing: Sequence[Verdict]
    others: Sequence[Verdict]

    @property
    def doubtful(self) -> int:
        return sum(verdict.note.startswith(_SCAN) for verdict in self.others)


def page(systems: Mapping[str, System]) -> str:
    """Check the models that cite a source and have claims, and return the page."""
    audits = [
        _audit(name, system)
        for name, system in systems.items()
        if system.source and language.claims(system)
    ]
    return render(
        "audit.md.j2",
        audits=audits,
        scan=_SCAN,
        escape=markdown.escape,
        subject=subject,
        sentences=sentences,
        correction=correction,
        display=_display,
        grouped=_grouped,
    )


def _audit(name: str, system: System) -> _Audit:
    verdicts = check(system, thorough=True)
    agreeing = [verdict for verdict in verdicts if verdict.verdict == "agrees"]
    others = [verdict for verdict in verdicts if verdict.verdict != "agrees"]
    return _Audit(name, system, agreeing, others)


def _display(verdict: Verdict, expr: Expr) -> str:
    latex = Latex(verdict.system)
    left = latex.measure(verdict.key, verdict.measure)
    return markdown.mathematics(latex.display(left, expr, where=steps_of(expr))).strip()


def _grouped(agreeing: Sequence[Verdict]) -> dict[tuple[str, str, str, str], list[Verdict]]:
    """Gather the cells of one table: by source, measure, kind of evidence and note."""
    groups: dict[tuple[str, str, str, str], list[Verdict]] = {}
    for verdict in agreeing:
        proof = "proved" if verdict.proved else "equal at random points"
        evidence = "right to the printed digits" if isinstance(verdict.printed, str) else proof
        groups.setdefault((verdict.source, verdict.key, evidence, verdict.note), []).append(verdict)
    return groups
