"""Findings as a LaTeX document: formulas, values and verdicts. The report shares these parts."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence
from itertools import count, groupby
from typing import Any, SupportsFloat

from reliasym.algebra.expr import Call, Expr, Named, Number, is_call, named, steps_of
from reliasym.algebra.functions import transform
from reliasym.algebra.laws import LAWS
from reliasym.algebra.symbols import display
from reliasym.algebra.text import decimal
from reliasym.emit import text
from reliasym.emit.formats import remarks
from reliasym.emit.latex import LINE, Equation, Latex, align, escape, scientific
from reliasym.emit.latex_width import width
from reliasym.emit.templating import render
from reliasym.language.latex_names import accented
from reliasym.study.findings import Findings

_LONG_WORD = 16  # letters, after which a word may break anywhere
_MATHEMATICS = re.compile(
    r"(?P<number>\d[\d.]*e[-+]\d+)"
    r"|(?P<stem>[α-ωΑ-Ω]|[A-Za-z]+)(?P<tilde>\u0303)?(?P<rest>[₀-₉]+|[A-Za-z0-9_]*)(?P<power>[⁰¹²³⁴-⁹]*)"
)
_EXPLAINED = 30  # steps; nobody reads what more of them mean
_GAP = 2.5  # em, for an equals sign and the space between columns


def prose(words: str) -> str:
    """Return text that stays text, and whose long words can break in a narrow column."""
    pieces = (
        re.findall(r"[^/_]{1,12}[/_]?|[/_]", word) if len(word) > _LONG_WORD else [word]
        for word in re.split(r"\s+", words)
    )
    return " ".join(r"\allowbreak{}".join(map(escape, word)) for word in pieces)


class Typesetter(Latex):
    """Sets the displays of one document, and remembers which steps it has defined."""

    def __init__(self, findings: Findings) -> None:
        super().__init__(findings.system)
        self.defined: dict[str, Named] = {}
        self.numbered: dict[Expr, Named] = {}
        system = findings.system
        shown = {display(n, system.names): n for n in (*system.parameters, *system.timers)}
        self.shown = {text: n for text, n in shown.items() if not re.fullmatch("[a-z]{2,}", text)}
        for each in findings.measures:
            for step in each.derivation.where:
                self(step)  # a part that is named to fit a line must not take a step's symbol

    def new_steps(self, *exprs: Expr) -> list[Named]:
        """Return the steps that the reader has not met, or has since seen with another meaning."""
        steps = steps_of(Call("list", exprs))
        new = [step for step in steps if self.defined.get(step.name) is not step]
        self.defined |= {step.name: step for step in new}
        return new

    def block(self, equations: Sequence[Equation], end: str = ".") -> str:
        """Return the equations with their punctuation. A run of short ones is set in columns."""
        groups: list[list[str]] = []
        for row in self.rows(equations):
            if row.startswith((r"&\quad", " &=")):
                groups[-1].append(row)
            else:
                groups.append([row])
        for group in groups:
            group[-1] += end if group is groups[-1] else ","
        displays: list[list[str]] = []
        waiting: list[str] = []
        for _, run in groupby(groups, _is_short):
            rows = [row for group in run for row in group]
            packed = _in_columns(rows)
            if len(packed) < len(rows) and (len(rows) > 5 or len(rows) == len(groups)):
                displays += [waiting, packed]
                waiting = []
            else:
                waiting += rows
        return "\n".join(align(rows) for rows in [*displays, waiting] if rows)

    def formulas(self, equations: Sequence[Equation], end: str = ".") -> str:
        """Return a display, followed by the definitions of the steps that it needs."""
        equations = [(left, transform(expr, self._renumbered)) for left, expr in equations]
        steps = self.new_steps(*(expr for _, expr in equations))
        if not steps:
            return self.block(equations, end)
        definitions = self.block([(self(step), step.definition) for step in steps], end)
        return f"{self.block(equations, ',')}\nwhere\n{definitions}{self._meanings(steps)}"

    def _renumbered(self, node: Expr) -> Expr:
        """An integral or a transform has one number in the whole document."""
        if type(node) is not Named or not is_call(node.definition, "integral", "entry", "lst"):
            return node
        if node.definition not in self.numbered and (stem := re.fullmatch(r"(\D)\d+", node.name)):
            taken = {step.name for step in self.numbered.values()} | self.spelling.declared
            name = next(n for i in count(1) if (n := f"{stem[1]}{i}") not in taken)
            self.numbered[node.definition] = named(name, node.definition)
        return self.numbered.get(node.definition, node)

    def _meanings(self, steps: Sequence[Named]) -> str:
        symbols: dict[str, list[str]] = {}
        for step in steps:
            symbols.setdefault(step.meaning, []).append(f"${self(step)}$")
        symbols.pop("", None)
        said = [f"{', '.join(names)}: {prose(meaning)}" for meaning, names in symbols.items()]
        return f"\n{{\\small ({'; '.join(said)}.)}}" if 0 < len(said) <= _EXPLAINED else ""

    def value(self, value: Expr | SupportsFloat) -> str:
        """Return a number or a law as it is typed: ``0.01``, ``erlang(2, 0.5)``."""
        if not isinstance(value, Expr):
            return scientific(text.number(value))
        if type(value) is Number:
            return scientific(decimal(value.head))
        if not is_call(value, "list", *LAWS):
            return self(value)
        inside = r",\allowbreak ".join(map(self.value, value.args))
        return f"[{inside}]" if is_call(value, "list") else f"{self(Call(value.head))}({inside})"

    def sentence(self, words: str) -> str:
        """Return one of reliasym's own sentences, with the model's symbols as mathematics."""
        parts, end = [], 0
        for match in _MATHEMATICS.finditer(words):
            name = self.shown.get((match["stem"] or "") + (match["rest"] or ""))
            if match["number"]:
                symbol = scientific(match["number"])
            elif name and match[0] not in ("a", "A", "I"):
                symbol = self.name(name)
                symbol = accented("tilde", symbol) if match["tilde"] else symbol
                power = unicodedata.normalize("NFKC", match["power"])
                symbol = f"{{{symbol}}}^{{{power}}}" if power else symbol
            else:
                continue
            parts += [prose(words[end : match.start()]), f"${symbol}$"]
            end = match.end()
        return "".join([*parts, prose(words[end:])])

    def assignments(self, values: Mapping[str, Expr]) -> str:
        signs = {True: r"\sim", False: "="}
        return ", ".join(
            f"${self.name(name)} {signs[is_call(x, *LAWS)]} {self.value(x)}$"
            for name, x in values.items()
        )


def _is_short(rows: Sequence[str]) -> bool:
    return len(rows) == 1 and r"\begin" not in rows[0] and width(rows[0]) < LINE / 2 - _GAP


def _in_columns(rows: Sequence[str]) -> list[str]:
    if all(_is_short([row]) and not row.lstrip().startswith("&") for row in rows):
        sides = [[width(side) for side in row.split("&=", 1)] for row in rows]
        for columns in range(min(4, len(rows)), 1, -1):
            widest = (max(s[k] for s in sides[c::columns]) for c in range(columns) for k in (0, 1))
            if sum(widest) + columns * _GAP < LINE:
                return [" & ".join(rows[i : i + columns]) for i in range(0, len(rows), columns)]
    return list(rows)


def context(findings: Findings, latex: Typesetter) -> dict[str, Any]:
    """Return what every bundled LaTeX template can use."""
    from reliasym.emit import verdicts

    return {
        "verdicts": verdicts,
        "steps_of": steps_of,
        "findings": findings,
        "system": findings.system,
        "latex": latex,
        "prose": prose,
        "counted": text.counted,
        "remarks": remarks,
    }


def article(findings: Findings) -> str:
    """Return what ``derive`` found, as a document for pdflatex."""
    return render("derive.tex.j2", **context(findings, Typesetter(findings)))
