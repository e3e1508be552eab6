"""The worked derivation as LaTeX: an article, and its sections as files of their own."""

from __future__ import annotations

import re
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path
from string import ascii_lowercase
from typing import Any

from reliasym import limits
from reliasym.algebra.expr import Expr, Name, fresh
from reliasym.algebra.functions import call
from reliasym.algebra.steps import whole_length
from reliasym.emit.diagram import Cause, causes, diagram
from reliasym.emit.diagram_formats import tikz
from reliasym.emit.diagram_layout import NoGraphviz, lay_out
from reliasym.emit.document import Typesetter, context, prose
from reliasym.emit.latex import LINE, matrix
from reliasym.emit.latex_width import width
from reliasym.emit.templating import render, render_own
from reliasym.errors import NoClosedForm, listing
from reliasym.language.latex_names import accented, outline
from reliasym.measures.table import MEASURES, calls, is_measure
from reliasym.solve.periods import periods
from reliasym.study.derivation import Derivation
from reliasym.study.findings import Findings
from reliasym.study.worked import Equation, Quantity, Worked
from reliasym.study.working import Working, working_of

SECTIONS = ("notation", "states", "diagram", "equations", "measures", "values", "verdicts")

_LONGEST_FORMULA = 6000  # symbols, which is several pages
_SMALLEST_SCALE = 0.55  # of a diagram that can still be read

# Where a model has an indexed name such as p1 or T2, the report takes its next choice of letter.
_LETTERS = {
    "S": r"S \mathcal{S}", "P": r"P \mathcal{P}", "Q": r"Q \mathcal{Q}", "exit": r"q \Lambda",
    "q": r"q \kappa \chi", "p": r"p \varrho \varpi", "m": r"m \tau \ell", "pi": r"\pi \varpi",
    "X": r"X Z \mathcal{X}", "E": r"M V \mathcal{M}", "F": r"W \mathcal{W}", "R": r"R \mathcal{R}",
    "T": r"T \Theta \mathcal{T}",
}  # fmt: skip
_HEADINGS = {
    "mtsf": "Mean time to system failure", "mttf": "Mean time to failure",
    "mttdl": "Mean time to data loss", "mut": "Mean up time", "mdt": "Mean down time",
    "mtbf": "Mean time between failures", "busy_fraction": "Busy period of the repairer",
    "busy_period": "Mean length of a busy period",
}  # fmt: skip


class Paper(Typesetter):
    """Gives the quantities of a derivation their symbols, and makes what the sections display."""

    def __init__(self, findings: Findings) -> None:
        self.worked = worked = Worked(findings.system)
        self.lists_states = len(worked.model.states) <= 2 * limits.WORKED_STATES
        self.is_written_out = self.lists_states and len(worked.nodes) <= limits.WORKED_STATES
        self._own_letters = ("SpmMWXRT" if worked.timers else "SPQqT") * self.is_written_out
        super().__init__(findings)
        names = worked.system.names
        self.t = self.name(next(n for n in ("t", "x", fresh("t", names)) if n not in names))
        self.s = self(worked.s)
        self._others = "\n".join(outline(self.name(name)) for name in names)
        self.introduced: set[Expr] = set()
        self.points, self.obstacle = 0, ""
        try:
            self.points = len(periods(worked.graph)) if worked.timers else 0
        except NoClosedForm as reason:
            self.obstacle = str(reason).split(": ", 1)[-1].split(". ")[0] + "."

    # Symbols

    def name(self, name: str) -> str:
        quantity = self.worked.quantities.get(name)
        if quantity:
            return self._quantity(quantity)
        symbol = super().name(name)
        is_step = name not in self.worked.system.names and re.match(r"._\{\d", symbol)
        return accented("check", symbol) if is_step and symbol[0] in self._own_letters else symbol

    def letter(self, role: str) -> str:
        index = r"_(\d\d|\d+,\d+)" if role in "pqQ" else r"_\d+"
        choices = _LETTERS[role].split()
        free = (c for c in choices if not re.search(f"(?m)^{re.escape(c)}{index}$", self._others))
        return next(free, choices[-1])

    def letters(self, roles: str) -> list[str]:
        return list(map(self.letter, roles.split()))

    def _quantity(self, quantity: Quantity) -> str:
        letter, tags = self.letter(quantity.letter), [self.tags[i] for i in quantity.nodes]
        index = ("," * any(len(tag) > 1 for tag in tags)).join(tags)
        above = "*" * (quantity.form == "s")
        above += "" if quantity.via is None else f"({self.tags[quantity.via]})"
        after = {"": "", "0": "(0)", "s": f"({self.s})", "t": f"({self.t})", "dt": f"'({self.t})"}
        symbol = rf"\hat{{{letter}}}" if quantity.stopped else letter
        return f"{symbol}_{{{index}}}" + (above and f"^{{{above}}}") + after[quantity.form]

    @cached_property
    def numbers(self) -> list[str]:
        """Each state's number. States that the model calls S0, S1, ... keep theirs."""
        model = self.worked.model
        labels = map(model.label, range(len(model.states)))
        found = [m[1] for x in labels if (m := re.fullmatch(r"[A-Za-z]?_?(0|[1-9]\d?\d?)", x))]
        keeps = len(set(found)) == len(model.states)
        return found if keeps else [str(i) for i in range(len(model.states))]

    @cached_property
    def is_numbered(self) -> bool:
        """Say whether the states' names tell no more than their numbers."""
        label = self.worked.model.label
        return all(label(i).lstrip("Ss_") == number for i, number in enumerate(self.numbers))

    @cached_property
    def tags(self) -> dict[int, str]:
        """Each node's index: its state's number, with a letter if the state is split in phases."""
        origin, tags = self.worked.reduction.origin, {}
        copies, seen = Counter(origin[i] for i in self.worked.nodes), Counter[int]()
        for node in self.worked.nodes:
            rounds, letter = divmod(seen[state := origin[node]], len(ascii_lowercase))
            suffix = ascii_lowercase[letter] * (rounds + 1) if copies[state] > 1 else ""
            tags[node] = self.numbers[state] + suffix
            seen[state] += 1
        return tags

    def _state(self, index: str) -> str:
        return f"{self.letter('S')}_{{{index}}}"

    def states(self, states: Iterable[int]) -> str:
        return listing(f"${self._state(self.numbers[state])}$" for state in states)

    def nodes(self, nodes: Iterable[int], last: str = "and") -> str:
        return listing((f"${self._state(self.tags[node])}$" for node in nodes), last)

    def set_of(self, states: Iterable[int]) -> str:
        members = r",\allowbreak ".join(self._state(self.numbers[state]) for state in states)
        return rf"$\{{{members}\}}$"

    @cached_property
    def law_symbols(self) -> list[str]:
        """How the functions of a law are written, shown on the first timer that needs them."""
        laws = [self.worked.system.timers[name].law for name in self.worked.timers]
        general = [law for law in laws if type(law) is Name]
        x = Name(fresh("x", self.worked.system.names))
        at = {"cdf": [x], "pdf": [x], "sf": [x], "lst": [self.worked.s], "mean": []}
        return [self(call(f, law, *args)) for law in general[:1] for f, args in at.items()]

    @cached_property
    def symbol_share(self) -> float:
        """The share of the line that the table of notation needs for its symbols."""
        system = self.worked.system
        names = *system.parameters, *system.timers, *system.constants
        return round(min(max([0.25, *(width(self.name(n)) / LINE + 0.04 for n in names)]), 0.7), 2)

    # The states

    @cached_property
    def sizes(self) -> dict[str, str]:
        model = self.worked.model
        return {name: f"{len(model.nodes(x)):,}" for name, x in model.system.sets.items()}

    def table(self) -> Iterator[list[str]]:
        model = self.worked.model
        sets = {name: model.nodes(condition) for name, condition in model.system.sets.items()}
        reachable = set(model.reachable())
        for state in range(len(model.states)):
            words = [name for name, members in sets.items() if state in members]
            words.sort(key=lambda name: name not in ("up", "down"))
            moves = [
                f"{self.states([target])}~(${self.listed(cause.shown(self) for cause in parts)}$)"
                for target, parts in causes(model, state).items()
            ]
            condition = ", ".join(words + ["never reached"] * (state not in reachable))
            cells = self.states([state]), prose(model.label(state)), prose(condition)
            yield [*cells, ", ".join(moves) or "none"]

    def kinds_of_move(self) -> Counter[Cause]:
        arcs = self.worked.model.arcs
        return Counter(Cause(action.weight, action.timer) for row in arcs for _, action in row)

    @cached_property
    def restarts(self) -> dict[str, dict[str, None]]:
        """The moves that start timers afresh, by those timers."""
        found: dict[str, dict[str, None]] = {}
        for source, arcs in enumerate(self.worked.model.arcs):
            for target, action in arcs:
                if timers := ", ".join(f"${self.name(name)}$" for name in sorted(action.restart)):
                    ends = (self._state(self.numbers[state]) for state in (source, target))
                    found.setdefault(timers, {})["${} \\to {}$".format(*ends)] = None
        return found

    @cached_property
    def instants(self) -> list[int]:
        return sorted(set(self.worked.model.reachable()).difference(self.worked.reduction.origin))

    @cached_property
    def phases(self) -> list[str]:
        """What each node of a split state means."""
        found = []
        for node in self.worked.nodes:
            if placing := self.worked.reduction.phases(node):
                phases = (f"${self.name(timer)}$ in phase {k + 1}" for timer, k in placing)
                found.append(f"{self.nodes([node])} has {listing(phases)}")
        return found

    def picture(self) -> dict[str, Any]:
        model = self.worked.model
        if len(model.states) <= limits.WORKED_STATES:
            drawn = diagram(model, list(map(self._state, self.numbers)), self.worked.timers)
            try:
                if (layout := lay_out(drawn)).scale >= _SMALLEST_SCALE:
                    dashes = not all(state.regenerates for state in drawn.states)
                    return {"picture": tikz(layout), "has_dashes": dashes}
            except NoGraphviz as reason:
                warnings.warn(f"the report has no diagram: {reason}", stacklevel=2)
        return {"picture": ""}

    # The equations

    def equations(self, equations: Sequence[Equation], end: str = ".") -> str:
        return self.formulas([(self(left), right) for left, right in equations], end)

    def inline(self, equations: Sequence[Equation]) -> str:
        return ", ".join(f"${self(left)} = {self(right)}$" for left, right in equations)

    def generator(self) -> str:
        """Return Q as a matrix if it fits, its diagonal named if need be, or else by entries."""
        worked, letter = self.worked, self.letter("Q")
        rows, order = worked.generator, self.nodes(worked.nodes)
        exits = {i: worked.name("exit", (i,)) for i in rows if i in rows[i]}
        for diagonal in ({}, exits):
            shown = {
                i: row | {i: -diagonal[i]} if i in diagonal else row for i, row in rows.items()
            }
            cells = [[self(row[j]) if j in row else "0" for j in rows] for row in shown.values()]
            if width(text := matrix(cells)) < LINE - 3:
                rates = [(name, worked.exit_rate(i)) for i, name in diagonal.items()]
                where = f"\nwhere\n{self.equations(rates)}" if rates else ""
                display = f"\\[\n{letter} = {text}{',' if rates else '.'}\n\\]"
                return f"With the states in the order {order}, the generator is\n{display}{where}"
        entries = [(worked.name("Q", (i, j)), x) for i in rows for j, x in rows[i].items()]
        return f"The non-zero entries of the generator ${letter}$ are\n{self.equations(entries)}"

    # The measures

    def heading(self, key: str) -> str:
        match = re.fullmatch(r"(\w+)(\([^()]*\))?", key)
        if match and match[1] in MEASURES and key not in self.worked.system.measures:
            words = _HEADINGS.get(match[1], match[1].replace("_", " ").capitalize())
            return f"{words} {prose(match[2])}" if match[2] not in (None, "(t)", "(s)") else words
        return prose(key.capitalize() if re.fullmatch("[a-z]{4,}", key) else key)

    def is_standard(self, key: str, measure: Expr) -> bool:
        return is_measure(measure) and key not in self.worked.system.measures

    def introduce(self, measure: Expr) -> Iterator[tuple[Expr, str, Working | None]]:
        """Yield the standard measures in it that are new, each with its definition and steps."""
        for part in calls(measure):
            if part not in self.introduced:
                self.introduced.add(part)
                about = re.split(r", (?=E\[|Var|P\(|-|lim)", MEASURES[part.head].about)[0]
                working = working_of(self.worked, part) if self.is_written_out else None
                yield part, prose(about[0].lower() + about[1:].rstrip(".") + "."), working

    @staticmethod
    def is_too_long(derivation: Derivation) -> bool:
        return whole_length(derivation.expr) > _LONGEST_FORMULA


def report(findings: Findings, template: tuple[str, Path] | None = None) -> dict[str, str]:
    """Return the files by name. ``template`` is the user's own article, with its path."""
    paper = Paper(findings)
    shared = context(findings, paper) | {"paper": paper, "worked": paper.worked} | paper.picture()
    sections = {name: render(f"report/{name}.tex.j2", **shared) for name in SECTIONS}
    if template:
        article = render_own(*template, **_for_users(findings, sections))
    else:
        with_tikz = bool(shared["picture"])
        article = render("report/article.tex.j2", **shared, sections=sections, with_tikz=with_tikz)
    return {f"{name}.tex": text for name, text in {"report": article, **sections}.items()}


def _for_users(findings: Findings, sections: dict[str, str]) -> dict[str, Any]:
    """A user's template gets LaTeX text and nothing else, so it can reach no object of ours."""
    system, latex = findings.system, Typesetter(findings)
    measures = []
    for each in findings.measures:
        derivation = each.derivation
        symbol = latex.measure(derivation.key, derivation.measure)
        measures.append({
            "name": prose(derivation.key),
            "symbol": symbol,
            "formula": latex(derivation.expr),
            "display": latex.display(symbol, derivation.expr, derivation.where),
            "value": "" if each.value is None else latex.value(each.value),
        })  # fmt: skip
    parameters = [
        {
            "symbol": latex.name(name),
            "about": prose(parameter.about),
            "value": latex.value(findings.given[name]) if name in findings.given else "",
        }
        for name, parameter in system.parameters.items()
    ]
    texts = {"name": system.name, "about": system.about, "source": system.source}
    return {key: prose(text) for key, text in texts.items()} | {
        "parameters": parameters,
        "measures": measures,
        "sections": sections,
    }
