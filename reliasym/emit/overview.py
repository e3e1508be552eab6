"""A model at a glance, as a notebook shows it."""

from __future__ import annotations

from reliasym.algebra.expr import ONE, Expr
from reliasym.algebra.text import describe
from reliasym.emit.latex import Latex
from reliasym.emit.markdown import escape, table
from reliasym.model.reading import State
from reliasym.model.system import Action, System

_STATES = 20  # shown with their moves; the others are never explored


def overview(system: System) -> str:
    """Return Markdown: the parameters and timers, then the first states and their moves."""
    latex = Latex(system)
    symbols = [
        [f"${latex.name(each.name)}$", escape(each.about), _given(each.value)]
        for each in system.parameters.values()
    ] + [
        [
            f"${latex.name(timer.name)}$",
            escape(timer.about or "timer"),
            _given(timer.law if timer.law.args else timer.value),
        ]
        for timer in system.timers.values()
    ]
    states = list(system.initial)
    rows: list[list[str]] = []
    is_up = system.reader(system.sets["up"])
    for state in states:
        if len(rows) == _STATES:
            rows.append(["…", "", ""])
            break
        moves = system.moves(state)
        states += dict.fromkeys(target for target, _ in moves if target not in states)
        shown = "; ".join(_move(system, latex, *move) for move in moves)
        rows.append([escape(system.label(state)), "up" if is_up(state) else "down", shown])
    parts = [
        f"**{escape(system.name)}**",
        escape(system.about),
        table(["Symbol", "Meaning", "Value"], symbols) if symbols else "",
        table(["State", "Condition", "Moves"], rows),
    ]
    return "\n\n".join(filter(None, parts))


def _given(value: Expr | None) -> str:
    return "" if value is None else escape(describe(value))


def _move(system: System, latex: Latex, target: State, action: Action) -> str:
    cause = f"at ${latex(action.weight)}$"
    if action.timer:
        chance = "" if action.weight is ONE else f" with probability ${latex(action.weight)}$"
        cause = f"on ${latex.name(action.timer)}${chance}"
    return f"→ {escape(system.label(target))} {cause}"
