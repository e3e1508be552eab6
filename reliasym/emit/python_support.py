"""Copying into a generated module just those definitions of the runtime that it needs."""

from __future__ import annotations

import ast
import builtins
import sys
from collections.abc import Iterable, Mapping
from functools import cache
from importlib.resources import files
from typing import NamedTuple

_RUNTIME = "reliasym.algebra.runtime"
BUILT_IN = frozenset(vars(builtins))

Helper = tuple[str, str]  # a module of the runtime, and a name in it


class Import(NamedTuple):
    module: str  # empty for a plain import
    name: str
    alias: str


class Definition(NamedTuple):
    name: str
    lines: list[str]
    node: ast.stmt
    reads: frozenset[str]


@cache
def _contents(module: str) -> dict[str, Import | Definition]:
    """Return what each top-level name of a runtime module stands for."""
    source = files(_RUNTIME).joinpath(f"{module}.py").read_text(encoding="utf-8")
    found: dict[str, Import | Definition] = {}
    for node in ast.parse(source).body:
        if isinstance(node, ast.Import | ast.ImportFrom):
            for each in node.names:
                alias = each.asname or each.name
                found[alias] = Import(getattr(node, "module", ""), each.name, alias)
        elif not isinstance(node, ast.Expr):
            names = [part.id for part in ast.walk(node) if isinstance(part, ast.Name)]
            name = node.name if isinstance(node, ast.FunctionDef | ast.ClassDef) else names[0]
            found[name] = Definition(name, source.splitlines(), node, _globals_of(node))
    return found


def _globals_of(node: ast.stmt) -> frozenset[str]:
    """Return the names that a definition reads, but for the arguments and locals of a function."""
    if isinstance(node, ast.ClassDef):
        heads = [*node.bases, *node.decorator_list]
        bases = {part.id for head in heads for part in ast.walk(head) if isinstance(part, ast.Name)}
        return frozenset(bases).union(*map(_globals_of, node.body))
    names = [part for part in ast.walk(node) if isinstance(part, ast.Name)]
    own = {part.id for part in names if isinstance(part.ctx, ast.Store)}
    own |= {part.arg for part in ast.walk(node) if isinstance(part, ast.arg)}
    return frozenset(part.id for part in names) - own


@cache
def runtime_names() -> frozenset[str]:
    """Return every name that the runtime defines or imports."""
    names = (each.name for each in files(_RUNTIME).iterdir())
    return frozenset().union(*(_contents(name[:-3]) for name in names if name.endswith(".py")))


def home_of(name: str, modules: Iterable[str]) -> Helper:
    """Return the helper of that name, from the first of the modules that has it."""
    return next(module for module in modules if name in _contents(module)), name


class Support:
    """The helpers asked for, and all that they need in turn."""

    def __init__(self, helpers: Iterable[Helper]) -> None:
        self.imports: set[Import] = set()
        self.builtins: set[str] = set()
        self.chosen: dict[str, set[str]] = {}
        for module, name in helpers:
            self._add(module, name)

    def _add(self, module: str, name: str) -> None:
        item = _contents(module).get(name)
        if item is None:
            self.builtins |= {name} & BUILT_IN
        elif isinstance(item, Import):
            if item.module.startswith(_RUNTIME):
                self._add(item.module.rpartition(".")[2], item.name)
            else:
                self.imports.add(item)
        elif name not in self.chosen.setdefault(module, set()):
            self.chosen[module].add(name)
            for other in sorted(item.reads):
                self._add(module, other)

    @property
    def packages(self) -> list[str]:
        """What must be installed."""
        tops = {(each.module or each.name).partition(".")[0] for each in self.imports}
        return sorted(tops - sys.stdlib_module_names)

    def import_lines(self, renamed: Mapping[str, str]) -> str:
        shadowed = {Import("builtins", name, name) for name in self.builtins if name in renamed}
        groups: dict[tuple[bool, bool, str], list[str]] = {}
        for module, name, alias in sorted(self.imports | shadowed):
            alias = renamed.get(alias, alias)
            outside = (module or name).partition(".")[0] in self.packages
            text = name if alias == name else f"{name} as {alias}"
            groups.setdefault((outside, bool(module), module or name), []).append(text)
        blocks: dict[bool, list[str]] = {}
        for (outside, is_from, module), names in sorted(groups.items()):
            line = f"import {', '.join(names)}"
            blocks.setdefault(outside, []).append(f"from {module} {line}" if is_from else line)
        return "\n\n".join("\n".join(lines) for lines in blocks.values())

    def source(self, renamed: Mapping[str, str]) -> str:
        """Return the definitions, each module after those that it imports."""
        text, was_short = "", False
        for module in sorted(self.chosen, key=lambda module: (_depth(module), module)):
            for name, item in _contents(module).items():
                if isinstance(item, Definition) and name in self.chosen[module]:
                    short = not isinstance(item.node, ast.FunctionDef | ast.ClassDef)
                    text += ("\n" if short and was_short else "\n\n\n") + _copy(item, renamed)
                    was_short = short
        return text.lstrip()


@cache
def _depth(module: str) -> int:
    imported = (item.module for item in _contents(module).values() if isinstance(item, Import))
    inner = [name.rpartition(".")[2] for name in imported if name.startswith(_RUNTIME)]
    return 1 + max(map(_depth, inner), default=0)


def _copy(item: Definition, renamed: Mapping[str, str]) -> str:
    """Return a definition's text, with other names for the globals that the model has taken."""
    node, lines = item.node, [line.encode() for line in item.lines]
    places = [
        (part.lineno, part.col_offset, part.id if isinstance(part, ast.Name) else part.arg)
        for part in ast.walk(node)
        if isinstance(part, ast.Name | ast.arg)
    ]
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        places.append((node.lineno, lines[node.lineno - 1].index(b" ") + 1, item.name))
    for number, column, name in sorted(places, reverse=True):
        if name in renamed:
            line = lines[number - 1]
            lines[number - 1] = line[:column] + renamed[name].encode() + line[column + len(name) :]
    first = min(part.lineno for part in (node, *getattr(node, "decorator_list", ())))
    return b"\n".join(lines[first - 1 : node.end_lineno]).decode()
