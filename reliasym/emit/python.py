"""Formulas as one Python module that does not need reliasym."""

from __future__ import annotations

import re
import textwrap
from collections import Counter
from collections.abc import Callable, Mapping
from typing import NamedTuple

from reliasym.algebra.expr import (
    INFINITY,
    UNDEFINED,
    Call,
    Expr,
    Name,
    Named,
    Number,
    Polynomial,
    Power,
    Sum,
    is_call,
    is_integer,
    postorder,
)
from reliasym.algebra.functions import transform
from reliasym.algebra.lowering import lowered
from reliasym.algebra.symbols import canonical
from reliasym.algebra.text import describe, plain
from reliasym.emit.python_body import INDENT, WIDTH, Body, Identifiers, one_line
from reliasym.emit.python_support import BUILT_IN, Helper, Support, home_of, runtime_names
from reliasym.emit.templating import render
from reliasym.errors import NoClosedForm
from reliasym.measures.table import MEASURES
from reliasym.model.graph import graph_of
from reliasym.model.system import System

# How a formula is worked out, from the cheapest way to the most general.
FLOATS, DECIMALS, BALLS = range(3)
_ELEMENTARY = ("decimals", "arrays")
_GENERAL = ("balls", "durations", "quadrature", "roots", "delays", "laplace", "precise")
_PACKAGES = {"flint": "python-flint"}


class Function(NamedTuple):
    name: str
    alias: str | None
    signature: list[str]
    summary: list[str]
    body: list[str]
    wrapper: str


def module(system: System, formulas: Mapping[str, Expr]) -> str:
    """Return the source of a module with one function for each formula, named after its key."""
    writer = _Writer(system, formulas)
    functions = writer.functions()
    support = Support(writer.helpers)
    return render(
        "module.py.j2",
        title=_paragraph(system.name),
        paragraphs=[_paragraph(text) for text in (system.about, system.source) if text],
        packages=[_PACKAGES.get(name, name) for name in support.packages],
        arguments=writer.descriptions(),
        imports=support.import_lines(writer.renamed),
        functions=functions,
        support=support.source(writer.renamed),
    )


class _Writer:
    def __init__(self, system: System, formulas: Mapping[str, Expr]) -> None:
        self.system, self.formulas = system, formulas
        self.programs = {key: _program(key, expr) for key, expr in formulas.items()}
        laws = (timer.law for timer in system.timers.values())
        self.timers = list(dict.fromkeys(law.head for law in laws if type(law) is Name))
        self.declared = [*_as_met(system), *self.timers]
        variables = set().union(*(expr.names for expr in formulas.values())) - set(self.declared)
        self.variables = sorted(variables)
        self.arguments = Identifiers().each([*self.declared, *self.variables])
        self.public = Identifiers(["annotations", "super"])
        self.names, self.aliases = self.function_names()
        self.ways = {key: _way(program, system) for key, program in self.programs.items()}
        if BALLS in self.ways.values():  # a module has one exp and one sqrt
            for key, program in self.programs.items():
                if any(type(node) is Call and node.args for node in postorder(program)):
                    self.ways[key] = BALLS
        self.helpers: set[Helper] = set()
        self.renamed = self.helper_names()

    def helper_names(self) -> dict[str, str]:
        """Return other names for the helpers and built-in functions that the model's would hide."""
        theirs = self.public.taken.union(self.arguments.values())
        hidden = (theirs & runtime_names()) | (self.public.taken & BUILT_IN)
        return Identifiers(theirs | runtime_names()).each(sorted(hidden - {"annotations", "super"}))

    def function_names(self) -> tuple[dict[str, str], dict[str, str]]:
        """``reliability(t)`` is ``reliability``; ``fraction(busy)`` is ``fraction_busy``."""
        words = {key: re.findall(r"\w+", canonical(key)) or ["measure"] for key in self.formulas}
        names = {}
        for key in sorted(words, key=lambda key: not key.isidentifier()):
            first, *rest = words[key]
            text = "_".join([first, *(word for word in rest if word not in self.variables)])
            names[key] = self.public.new(f"measure_{text}" if text[0].isdigit() else text)
        heads = Counter(each[0] for each in words.values())
        aliases = {
            key: self.public.new(head)
            for key, (head, *_) in words.items()
            if _is_one_measure(key) and heads[head] == 1 and head not in self.public.taken
        }
        return names, aliases

    def helper(self, way: int) -> Callable[[str], str]:
        def spelt(name: str) -> str:
            self.helpers.add(home_of(name, _GENERAL if way == BALLS else _ELEMENTARY))
            return self.renamed.get(name, name)

        return spelt

    def functions(self) -> list[Function]:
        return [self.function(key) for key in self.formulas]

    def function(self, key: str) -> Function:
        program, way, name = self.programs[key], self.ways[key], self.names[key]
        helper, used = self.helper(way), self.formulas[key].names
        free = Identifiers([*self.arguments.values(), *runtime_names(), *self.renamed.values()])
        exact = "fmpq" if way == BALLS else "Decimal"
        if type(program) is Number or program is INFINITY:
            body = [f"{INDENT}return {plain(program).replace('inf', helper('math') + '.inf')}"]
        else:
            body = Body(self.arguments, free, helper, exact).write(program)
        required, optional = [], []
        for each in (*self.declared, *(v for v in self.variables if v in used)):
            kind = self.helper(BALLS)("Law") if each in self.timers else helper("Value")
            if each in used:
                required.append(f"{self.arguments[each]}: {kind}")
            else:
                optional.append(f"{self.arguments[each]}: {kind} | None = None")
        if timers := [repr(self.arguments[timer]) for timer in self.timers if timer in used]:
            wrapper = f"{helper('with_laws')}({name}, {', '.join(timers)})".replace("'", '"')
        elif way == BALLS:
            wrapper = f"{helper('in_balls')}({name})"
        else:
            wrapper = f"{helper('vectorised')}({name}{', cancels=True' if way else ''})"
        signature = _signature(name, required + optional, helper("Value"))
        return Function(name, self.aliases.get(key), signature, self.summary(key), body, wrapper)

    def summary(self, key: str) -> list[str]:
        head = re.split(r"\W", key)[0]
        about = ""
        if key in self.system.measures:
            about = f"The model's own measure: {plain(self.system.measures[key])}"
        elif _is_one_measure(key):
            about = MEASURES[head].about
        text = f"{key}: {about[0].lower()}{about[1:]}" if about else f"The value of {key}"
        text = textwrap.shorten(text, 600).rstrip(".")
        return _paragraph(f"{text}.", WIDTH - 10)

    def descriptions(self) -> list[str]:
        """Return a line or more on each argument, for the module's docstring."""
        lines = []
        for name in (*self.system.parameters, *self.timers):
            item = self.system.parameters.get(name) or self.system.timers[name]
            notes = [item.about.rstrip(". ")] if item.about else []
            if name in self.timers:
                notes.append("a frozen scipy.stats law, or a number for a fixed time")
            elif (kind := self.system.parameters[name].range) != "positive":
                notes.append("a probability" if kind == "probability" else "any real number")
            if item.value is not None:
                notes.append(f"{describe(item.value)} in the model")
            text = f"{self.arguments[name]}: {'; '.join(notes) or 'zero or more'}"
            first, *rest = _paragraph(text, WIDTH - 8)
            lines += [first, *(INDENT + line for line in rest)]
        return lines


def _is_one_measure(key: str) -> bool:
    match = re.fullmatch(r"(\w+)(\([^()]*\))?", key)
    return match is not None and match[1] in MEASURES


def _paragraph(text: str, width: int = WIDTH - 4) -> list[str]:
    return textwrap.wrap(one_line(text), width, break_long_words=False) or ["A model"]


def _signature(name: str, arguments: list[str], result: str) -> list[str]:
    parts = ["*", *arguments] if arguments else []
    line = f"def {name}({', '.join(parts)}) -> {result}:"
    if len(line) <= WIDTH:
        return [line]
    return [f"def {name}(", *(f"{INDENT}{part}," for part in parts), f") -> {result}:"]


def _as_met(system: System) -> list[str]:
    """Return the parameters in the order in which a run meets them.

    Where several rates are zero, that is the order in which the limit lets them vanish.
    """
    weights = dict.fromkeys(action.weight for action in graph_of(system).actions)
    met = [name for weight in weights for name in system.parameters if name in weight.names]
    return list(dict.fromkeys([*met, *system.parameters]))


def _program(key: str, expr: Expr) -> Expr:
    def simple(node: Expr) -> Expr:
        if type(node) is Named and type(node.definition) is Number:
            return node.definition
        return node.tree() if type(node) is Polynomial else node

    try:
        if expr is UNDEFINED:
            raise ArithmeticError("it is undefined in this model")
        return transform(lowered(expr), simple)
    except ArithmeticError as reason:
        raise NoClosedForm(f"{key} has no Python function: {reason}. Use evaluate.") from None


def _way(program: Expr, system: System) -> int:
    """Return the cheapest arithmetic that is safe for a formula."""
    ranges = {Name(name): kind for name, kind in system.ranges.items()}
    chances = [name for name, kind in ranges.items() if kind == "probability"]
    complements = {1 - p for p in chances} | {-p + 1 for p in chances}
    signed: set[Expr] = {name for name, kind in ranges.items() if kind == "real"}
    way = FLOATS
    for node in postorder(program):
        if node in complements or node is program is INFINITY:
            continue
        kind, inputs = type(node), node.args[:1] if type(node) is Power else node.args
        if (kind is Number and node.head < 0) or not signed.isdisjoint(inputs):
            signed.add(node)
        if kind is Call:
            if not is_call(node, "exp", "inf") and (node.head != "sqrt" or node in signed):
                return BALLS
            way = DECIMALS
        elif kind is Power and not is_integer(node.args[1]):
            return BALLS
        elif kind is Sum and (node in signed or any(map(_is_fraction, node.args))):
            way = DECIMALS
    return way


def _is_fraction(expr: Expr) -> bool:
    return type(expr) is Number and not is_integer(expr)
