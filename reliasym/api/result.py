"""What ``derive`` returns: one closed form, or several."""

from __future__ import annotations

import keyword
import os
import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from reliasym.algebra.text import definitions, plain
from reliasym.api.values import as_typed, chosen, values_at
from reliasym.emit import markdown, text
from reliasym.emit.formats import FORMATS
from reliasym.errors import InputError
from reliasym.files import write_all
from reliasym.study.findings import Finding, Findings

if TYPE_CHECKING:
    from reliasym.simulate import Estimate
    from reliasym.study.check import Verdict
    from reliasym.study.leading import Leading


@dataclass(frozen=True, repr=False, eq=False)
class _Derived:
    findings: Findings
    at: Mapping[str, str]

    def format(self, format: str = "text") -> str:
        """Return what ``reliasym derive --format`` prints."""
        return chosen(format, FORMATS, "format").write(self.findings)

    def write(self, folder: str | os.PathLike[str], name: str | None = None) -> list[Path]:
        """Write ``name.tex``, ``name.py`` and ``name.json``. The model's name is the default."""
        stem = _importable(name or self.findings.system.name)
        return write_all(
            {
                Path(folder, stem + format.suffix): format.write(self.findings)
                for format in FORMATS.values()
                if format.suffix
            },
            complete=not self.findings.refused,
        )

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(str(self))


class Result(_Derived):
    """The closed form of one measure."""

    @property
    def _found(self) -> Finding:
        return self.findings.measures[0]

    @property
    def formula(self) -> str:
        """The formula in the model language, in ASCII. Its named steps are in ``where``."""
        return plain(self._found.derivation.expr)

    @property
    def where(self) -> dict[str, str]:
        return definitions(self._found.derivation.expr)

    @property
    def method(self) -> str:
        return self._found.derivation.method

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(self._found.derivation.notes)

    @property
    def value(self) -> float | None:
        """The value, if every number is known."""
        return None if self._found.value is None else float(self._found.value)

    @property
    def leading(self) -> Leading | None:
        """The leading term, if ``small`` was given."""
        return self._found.leading

    @property
    def simulated(self) -> Estimate | None:
        """The simulated value, if ``verify`` was given."""
        return self._found.simulated

    def sympy(self) -> Any:
        """Return the formula as a SymPy expression."""
        from reliasym.algebra.sympy_bridge import to_sympy

        return to_sympy(self._found.derivation.expr)

    def latex(self) -> str:
        """Return the formula, and any named steps after it, for use in LaTeX's math mode."""
        from reliasym.emit.latex import Latex

        latex, derivation = Latex(self.findings.system), self._found.derivation
        steps = [rf",\quad {latex(step)} = {latex(step.definition)}" for step in derivation.where]
        return latex(derivation.expr) + "".join(steps)

    def evaluate(self, /, **values: Any) -> Any:
        """Return the value at these numbers, laws and times. Lists and arrays give an array."""
        if any(map(_is_array, values.values())):
            import numpy

            return numpy.vectorize(self.evaluate, otypes=[float])(**values)
        derivation = self._found.derivation
        at = {**self.at, **as_typed(derivation.system, values)}
        known = values_at(derivation.system, at, [derivation.measure])
        if (value := derivation.value(known)) is None:
            missing = ", ".join(sorted(derivation.expr.names - known.keys()))
            raise InputError(f"{derivation.key} needs a value for {missing}. Give it as a keyword.")
        return value

    def __str__(self) -> str:
        printer, derivation = text.notation(self.findings.system), self._found.derivation
        steps = [text.step(step, printer) for step in derivation.where]
        return "\n".join([printer(derivation.expr), *(["where", *steps] if steps else [])])

    def __repr__(self) -> str:
        return f"{self._found.derivation.key} = {self}"

    def _sympy_(self) -> Any:
        return self.sympy()

    def _repr_latex_(self) -> str:
        from reliasym.emit.latex import Latex

        latex, derivation = Latex(self.findings.system), self._found.derivation
        symbol = latex.measure(derivation.key, derivation.measure)
        return markdown.mathematics(latex.display(symbol, derivation.expr, derivation.where))


class Results(_Derived, Mapping[str, Result]):
    """The closed forms of several measures, by their text, and the verdicts on the claims."""

    @property
    def verdicts(self) -> Sequence[Verdict]:
        return self.findings.verdicts

    def __getitem__(self, measure: str) -> Result:
        for each in self.findings.measures:
            if each.derivation.key == measure:
                alone = replace(self.findings, measures=[each], refused={}, verdicts=())
                return Result(alone, self.at)
        raise self.findings.refused.get(measure) or KeyError(measure)

    def __contains__(self, measure: object) -> bool:
        return measure in list(self)

    def __iter__(self) -> Iterator[str]:
        return (each.derivation.key for each in self.findings.measures)

    def __len__(self) -> int:
        return len(self.findings.measures)

    def __repr__(self) -> str:
        return self.format().rstrip()

    def _repr_markdown_(self) -> str:
        return self.format("markdown")


def _is_array(value: Any) -> bool:
    return isinstance(value, list | tuple | range) or bool(getattr(value, "ndim", 0))


def _importable(name: str) -> str:
    """Return a name that Python can import, and that hides no module which the file needs."""
    stem = re.sub(r"\W+", "_", name.lower(), flags=re.ASCII).strip("_")[:80] or "model"
    taken = {*keyword.kwlist, *sys.stdlib_module_names, "flint", "numpy", "reliasym", "scipy"}
    return stem if stem.isidentifier() and stem not in taken else f"model_{stem}"
