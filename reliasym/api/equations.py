"""The generator and the Kolmogorov equations of a Markov model, in SymPy."""

from __future__ import annotations

from collections import Counter
from typing import Any

import sympy

from reliasym.algebra.expr import ZERO, fresh
from reliasym.algebra.ratio import normal
from reliasym.algebra.sympy_bridge import to_sympy
from reliasym.errors import NoClosedForm
from reliasym.model.graph import Graph, graph_of
from reliasym.model.system import System
from reliasym.solve import equations
from reliasym.solve.reduction import reduced


def generator(system: System) -> Any:
    """Return Q, for which p'(t) = p(t) Q."""
    rows = equations.generator(_chain(system))
    entries = {
        (i, j): to_sympy(normal(rate) if i == j else rate)
        for i, row in enumerate(rows)
        for j, rate in row.items()
    }
    return sympy.ImmutableSparseMatrix(len(rows), len(rows), entries)


def kolmogorov(system: System, laplace: bool) -> list[Any]:
    """Return p_j'(t) = sum of p_i(t) q_ij, or s P_j(s) - p_j(0) = sum of P_i(s) q_ij."""
    chain, matrix = _chain(system), generator(system)
    x = sympy.Symbol(fresh("s" if laplace else "t", system.names))
    unknowns = [sympy.Function(f"{'P' if laplace else 'p'}_{name}")(x) for name in _names(chain)]
    flows = sympy.SparseMatrix([unknowns]) * matrix
    changes = [
        x * p - to_sympy(chain.initial.get(j, ZERO)) if laplace else p.diff(x)
        for j, p in enumerate(unknowns)
    ]
    return [sympy.Eq(change, flow) for change, flow in zip(changes, flows, strict=True)]


def _chain(system: System) -> Graph:
    """Return the graph with phase-type timers expanded, if that leaves no timer."""
    graph = reduced(graph_of(system)).graph
    if timer := next((a.timer for a in graph.actions if a.timer), None):
        raise NoClosedForm(
            f'the timer "{timer}" is not of phase type, so the model has no generator. '
            "Give it an exponential or Erlang law, or see its renewal equations in the report."
        )
    return graph


def _names(chain: Graph) -> list[str]:
    """Number the phases of a state that has several."""
    labels = [chain.label(node) for node in range(len(chain.states))]
    phases, met, names = Counter(labels), Counter[str](), []
    for label in labels:
        met[label] += 1
        names.append(label if phases[label] == 1 else f"{label}:{met[label]}")
    return names
