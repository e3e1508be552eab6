"""The worked derivation, written to a folder."""

from __future__ import annotations

import os
import shutil
import warnings
from collections.abc import Iterable
from pathlib import Path

from reliasym.api.values import Given, measure_texts, values_at
from reliasym.emit import report as article
from reliasym.emit.pdf import compiled
from reliasym.errors import InputError, Position
from reliasym.files import write_all
from reliasym.language.decoding import read_text
from reliasym.model.system import System
from reliasym.study.findings import find, parse_measures, with_verdicts


def report(
    system: System,
    out: str | os.PathLike[str],
    measures: str | Iterable[str] | None = None,
    form: str = "auto",
    at: Given | None = None,
    pdf: bool = False,
    template: str | os.PathLike[str] | None = None,
) -> list[Path]:
    folder, own = Path(out), None
    if template is not None:
        own = read_text(Path(template)), Path(template)
        written = {(folder / f"{name}.tex").resolve() for name in ("report", *article.SECTIONS)}
        if own[1].resolve() in written:
            message = (
                "the report would overwrite this template. Rename it, or choose another --out."
            )
            raise InputError(message, Position(str(template)))
    texts = measure_texts(system, measures)
    values = values_at(system, at, parse_measures(system, texts).values())
    findings = with_verdicts(find(system, texts, values, form), not measures)
    for key, reason in findings.refused.items():
        warnings.warn(f"{key}: {reason}", stacklevel=3)
    sources = article.report(findings, own)
    files: dict[str, str | bytes] = {**sources}
    if pdf and (program := shutil.which("pdflatex")):
        files["report.pdf"] = compiled(program, sources, [own[1].parent, folder] if own else []).pdf
    elif pdf:
        warnings.warn(
            "there is no PDF, because pdflatex was not found. Install TeX Live or MiKTeX, and "
            "compile report.tex.",
            stacklevel=3,
        )
    return write_all({folder / name: content for name, content in files.items()})
