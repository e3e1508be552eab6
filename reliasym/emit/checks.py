"""The forms in which ``check`` gives the verdicts on one model or several."""

from __future__ import annotations

from collections.abc import Sequence

from reliasym.emit import markdown, outline, verdicts
from reliasym.measures.symbolic import method_of
from reliasym.model.graph import graph_of
from reliasym.model.system import System
from reliasym.study.check import Verdict

Checks = Sequence[tuple[System, Sequence[Verdict]]]


def as_text(checks: Checks) -> str:
    return "\n".join(f"{system.name}\n\n{verdicts.text(found)}" for system, found in checks)


def as_json(checks: Checks) -> str:
    outlines = [
        outline.outline(
            system.name,
            # A model that makes no claim may be too large to explore.
            states=len(graph_of(system).states) if found else None,
            method=method_of(system),
            published=verdicts.as_json(found),
        )
        for system, found in checks
    ]
    return outline.dumps(outlines[0] if len(outlines) == 1 else outlines)


def as_markdown(checks: Checks) -> str:
    return "\n".join(
        f"# {markdown.escape(system.name)}\n\n{verdicts.markdown(found)}"
        for system, found in checks
    )


FORMATS = {"text": as_text, "json": as_json, "markdown": as_markdown}
