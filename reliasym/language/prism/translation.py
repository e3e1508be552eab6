"""A PRISM program as a model with variables and rules."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from itertools import product
from pathlib import Path
from typing import Any

from reliasym import limits
from reliasym.algebra.expr import ONE, ZERO, Expr, Name, Number, add, fresh, is_call, mul, postorder
from reliasym.algebra.functions import call, substitute
from reliasym.algebra.text import ATOM, SUM, Piece, Printer, decimal
from reliasym.errors import Faults, LimitError, Position, suggestion
from reliasym.language.prism.expressions import joined
from reliasym.language.prism.program import Command, Definition, Earning, Module, Program, Variable
from reliasym.language.tree import Node, Text, repeated, translation_at, tree_of


class Translation:
    """Writes out renamed modules, and joins the commands that synchronise into one rule each."""

    def __init__(self, program: Program, top: Position) -> None:
        self.program, self.top, self.faults = program, top, Faults()
        self.definitions = [each for each in program.definitions if each.kind != "label"]
        self.formulas = {each.name: each for each in self.definitions if each.kind == "formula"}
        self.taken = {each.name for each in self.definitions} | program.uses.keys()
        for module in program.modules:
            self.taken.update(variable.name for variable in module.variables)
            self.taken.update(new for _, new in module.renaming)
        self.declared: set[str] = set()
        self.written = 0

    def tree(self) -> Node:
        modules = self.modules()
        variables = [*self.program.globals, *(v for module in modules for v in module.variables)]
        labels = [each for each in self.program.definitions if each.kind == "label"]
        self.check_names([*self.definitions, *variables], labels, modules)
        self.taken.update(variable.name for variable in self.program.globals)
        commands = list(self.synchronised(modules))
        self.declared = {d.name for d in self.definitions} | {v.name for v in variables}
        measures = dict(self.reward(*reward, commands) for reward in self.program.rewards)
        initial = self.initial(variables)
        self.faults.raise_any()
        sections = {
            "name": Path(self.top.file).stem,
            "constants": self.table([d for d in self.definitions if _is_constant(d)]),
            "parameters": self.parameters(commands),
            "define": self.table([each for each in self.definitions if each.kind == "formula"]),
            "variables": {_key(v): self.domain(v) for v in variables},
            "initial": initial,
            "states": self.table(labels),
            "rules": [self.rule(command) for command in commands],
            "measures": measures,
        }
        kept = {key: value for key, value in sections.items() if value or key == "rules"}
        return tree_of(kept, self.top)

    def text(self, expr: Expr | None, position: Position) -> Text:
        text = translation_at("" if expr is None else decimals(expr), position)
        self.spend(len(text))
        return text

    def spend(self, characters: int) -> None:
        self.written += characters
        if self.written > limits.FILE_BYTES:
            raise LimitError(
                f"{self.top.file}: written out, the modules pass the limit of "
                f"{limits.FILE_BYTES >> 20} MiB."
            )

    def table(self, definitions: list[Definition]) -> dict[Text, Text]:
        return {_key(each): self.text(each.value, each.position) for each in definitions}

    def domain(self, variable: Variable) -> Text:
        text = "..".join(decimals(end, SUM) for end in variable.bounds) or "bool"
        return translation_at(text, variable.position)

    def parameters(self, commands: list[Command]) -> dict[Text, Any]:
        """An undefined real constant p is a probability where a rate holds 1 - p."""
        values = [*(c.rate for c in commands), *(d.value for d in self.definitions if d.value)]
        parts = {part for value in set(values) for part in postorder(value)}
        return {
            _key(each): {"range": "probability"} if 1 - Name(each.name) in parts else ""
            for each in self.definitions
            if each.kind == "double" and each.value is None
        }

    def modules(self) -> list[Module]:
        whole = {module.name: module for module in self.program.modules if not module.base}
        modules = []
        for module in self.program.modules:
            if module.base and module.base not in whole:
                remedy = suggestion(module.base, whole)
                message = f'"{module.base}" is not a module that is written out. {remedy}'
                self.faults.add(message, module.position)
            else:
                modules.append(self.renamed(whole[module.base], module) if module.base else module)
        if not self.program.modules:
            self.faults.add("the PRISM model has no module. Add one.", self.top)
        return modules

    def renamed(self, base: Module, copy: Module) -> Module:
        names = dict(copy.renaming)
        if len(names) < len(copy.renaming):
            self.faults.add("this module renames one name twice. Keep one.", copy.position)
        used = [e for v in base.variables for e in (*v.bounds, v.initial)]
        used += [e for c in base.commands for e in (c.guard, c.rate, *(x for _, x in c.updates))]
        self.spend(200 * len(used))
        values = self.renamed_formulas(used, names, copy)

        def change(expr: Expr) -> Expr:
            return substitute(expr, values)

        variables = [
            Variable(
                names.get(v.name, v.name),
                (*map(change, v.bounds),),
                change(v.initial),
                copy.position,
            )
            for v in base.variables
        ]
        commands = [
            Command(
                names.get(c.action, c.action),
                change(c.guard),
                change(c.rate),
                tuple((names.get(name, name), change(value)) for name, value in c.updates),
                c.position,
            )
            for c in base.commands
        ]
        return Module(copy.name, variables, commands, copy.position)

    def renamed_formulas(
        self, used: list[Expr], names: Mapping[str, str], copy: Module
    ) -> dict[str, Expr]:
        """PRISM writes formulas out before it renames, so the copy needs formulas of its own."""
        reached = dict.fromkeys(name for expr in used for name in sorted(expr.names))
        users: dict[str, list[str]] = {}
        for name in (queue := list(reached)):
            if (formula := self.formulas.get(name)) and formula.value:
                self.spend(200)
                for inner in sorted(formula.value.names):
                    users.setdefault(inner, []).append(name)
                    if inner not in reached:
                        reached[inner] = None
                        queue.append(inner)
        values: dict[str, Expr] = {
            old: Name(new)
            for old, new in names.items()
            if old in reached and old not in self.formulas
        }
        for value in values.values():
            self.program.uses.setdefault(value.head, copy.position)
        for name in (changed := list(values)):
            for user in users.get(name, ()):
                if user not in values:
                    values[user] = Name(fresh(f"{user}_{copy.name}", self.taken))
                    self.taken.add(values[user].head)
                    changed.append(user)
        for name in changed:
            if (formula := self.formulas.get(name)) and formula.value:
                value = substitute(formula.value, values)
                self.definitions.append(formula._replace(name=values[name].head, value=value))
        return values

    def check_names(
        self, named: list[Definition | Variable], labels: list[Definition], modules: list[Module]
    ) -> None:
        for group in (named, labels, modules):
            places: dict[str, Position] = {}
            for each in group:
                if each.name in places:
                    self.faults.add(repeated(each.name, places[each.name]), each.position)
                places.setdefault(each.name, each.position)
        known = {each.name for each in named}
        for name in [name for name in self.program.uses if name not in known][:50]:
            remedy = suggestion(name, sorted(known), "Declare it as a constant.")
            self.faults.add(f'"{name}" is not declared. {remedy}', self.program.uses[name])
        shared = {variable.name for variable in self.program.globals}
        for module in modules:
            own = {variable.name for variable in module.variables}
            for command in module.commands:
                for name, _ in command.updates:
                    if name not in own and name not in shared:
                        message = f'module {module.name} sets "{name}", which is not its variable.'
                        self.faults.add(f"{message} Declare it there, or global.", command.position)

    def synchronised(self, modules: list[Module]) -> Iterator[Command]:
        """Modules that share an action take it together, at the product of their rates."""
        parties: dict[str, dict[str, list[Command]]] = {}
        count = 0
        for module in modules:
            for command in module.commands:
                if command.action:
                    parties.setdefault(command.action, {}).setdefault(module.name, []).append(
                        command
                    )
                else:
                    yield command
        for action, choices in parties.items():
            count += math.prod(map(len, choices.values()))
            if count > limits.RULES:
                raise LimitError(
                    f'{self.top.file}: the commands that share "{action}" combine into more than '
                    f"the limit of {limits.RULES:,} rules."
                )
            for parts in product(*choices.values()):
                self.spend(20 * len(parts))
                guard = joined("and", [part.guard for part in parts])
                updates = tuple(update for part in parts for update in part.updates)
                yield Command(
                    action, guard, mul(*(p.rate for p in parts)), updates, parts[0].position
                )

    def rule(self, command: Command) -> Node:
        place = command.position
        updates = [f"{name} = {self.text(value, place)}" for name, value in command.updates]
        entries = {
            "when": self.text(command.guard, place),
            "do": translation_at(", ".join(updates), place),
            "rate": self.text(command.rate, place),
            "event": command.action,
        }
        return tree_of({key: value for key, value in entries.items() if value}, place)

    def reward(
        self, name: str, earnings: list[Earning], place: Position, commands: list[Command]
    ) -> tuple[Text, Text]:
        """A reward on transitions is earned, on average, at their rate times its size."""
        terms = []
        for action, guard, value, _ in earnings:
            if action is None:
                terms.append(call("if", guard, value, 0))
                continue
            self.spend(len(commands))
            for command in commands:
                if command.action == action:
                    self.spend(100)
                    both = joined("and", [command.guard, guard])
                    terms.append(call("if", both, command.rate * value, 0))
        name = fresh(f"{name}_reward" if name in self.declared else name or "reward", self.declared)
        self.declared.add(name)
        return translation_at(name, place), self.text(call("average", add(*terms)), place)

    def initial(self, variables: list[Variable]) -> dict[Text, Text]:
        if self.program.initial is None:
            return {_key(v): self.text(v.initial, v.position) for v in variables}
        condition, place = self.program.initial
        values: dict[str, Expr] = {}
        tests = condition.args if is_call(condition, "and") else [condition]
        for test in tests:
            pair = (test.args[0], ZERO) if is_call(test, "not") else (test, ONE)
            name, value = test.args if is_call(test, "==") else pair
            if type(name) is Name:
                values[name.head] = value
        if len(values) != len(tests) or values.keys() != {v.name for v in variables}:
            self.faults.add(
                'an "init" block with several initial states is not supported. '
                "Give each variable one value in it, as in x=0 & !busy.",
                place,
            )
        return {translation_at(name, place): self.text(x, place) for name, x in values.items()}


def _key(declared: Definition | Variable) -> Text:
    return translation_at(declared.name, declared.position)


def _is_constant(definition: Definition) -> bool:
    return definition.kind != "formula" and (definition.kind, definition.value) != ("double", None)


class DecimalPrinter(Printer):
    """Prints a fraction that stands alone as the decimal that it is, if it is a short one."""

    def piece(self, expr: Expr) -> Piece:
        if type(expr) is Number and expr.head > 0 and "/" not in (text := decimal(expr.head)):
            return text, ATOM
        return super().piece(expr)


decimals = DecimalPrinter()
