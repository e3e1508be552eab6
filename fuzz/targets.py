"""What must hold for any text. A refusal is fine; any other exception is a fault.

The seeded tests in tests/language/test_any_text.py run the same targets.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from reliasym import language
from reliasym.algebra.expr import Expr, contains, steps_of
from reliasym.algebra.text import plain, pretty
from reliasym.emit.prism import prism
from reliasym.emit.yaml import yaml
from reliasym.errors import Faults, ReliasymError
from reliasym.language.prism import read_prism
from reliasym.language.tree import Node
from reliasym.language.yaml_tree import read_yaml
from reliasym.measures import VOCABULARY
from reliasym.model.graph import graph_of
from reliasym.model.system import System

RULES = """\
constants: {n: 2, w: [1, 2]}
parameters: [lambda, "mu[1..n]", {c: {range: probability, value: 0.5, latex: c_0}}]
define: {a: lambda + mu1}
timers:
  G: {law: general, value: "weibull(2, 10)", pauses: true}
  T[i in 1..n]: erlang(i, mu[i])
variables: {job: [idle, busy], "x[1..n]": 0..1, k: 1..n}
initial: {job: idle, x: 0, k: 1}
states: {up: "sum(x[i] for i in 1..n) < n", busy: job == busy}
rules:
  - for: i in 1..n
    when: x[i] == 0 and not job in [busy]
    do: x[i] += 1, k = i
    rate: w[i] a if up else 2λ
    event: fail[k]
  - {when: "x[k] > 0", do: "x[k] = 0, job = busy", timer: "T[k]", restart: all}
  - {when: busy, do: job = idle, timer: G, probability: 1, event: [repair, visit]}
measures: {gain: c availability - frequency(repair)}
"""
LISTED = """\
parameters: {lambda: 1e-3, mu: &m 0.1, c: *m}
timers: {F: "phase_type([1, 0], [[-mu, mu], [0, -2]])"}
states: {up: [a, "010"], down: [on], busy: [on]}
initial: {a: c, "010": 1 - c}
transitions:
  - a -> 010: 2 lambda
  - 010 → on: {rate: lambda, probability: c, event: fail}
  - on -> a: {timer: F, restart: [F]}
published:
  - {source: s, measure: mtsf, formula: 1/p, where: {p: lambda}, set: {c: 1}, small: lambda}
"""
PRISM = """\
ctmc
const int N = 2; const double f; const bool b = true;
global g : [0..1];
formula free = x < N & !(y = 0 => b);
module A
  x : [0..N] init 1; z : bool;
  [go] free | z -> f*pow(2, x) : (x'=min(x+1, N)) & (z'=!z) + 0.5 : true;
  [] x > 0 -> (b ? 1 : 2)/3 : (x'=mod(x-1, N)) & (g'=1);
endmodule
module B = A[x=y, y=x, z=w] endmodule
label "up" = x + y > 0 <=> b;
rewards "r" x > 0 : x; [go] true : 1; endrewards
"""


@cache
def _system() -> System:
    return _load(read_yaml(RULES, "rules.yaml", Faults()))


def _load(tree: Node) -> System:
    return language.load(tree, VOCABULARY, max_states=100)


def expression(text: str) -> None:
    """What is read can be printed, and what is printed reads back the same."""
    system = _system()
    with suppress(ReliasymError):
        language.parse_values(system, {"G": text, "lambda": text})
    with suppress(ReliasymError):
        language.revise(system, set={"mu[i]": text}, start=text)
    try:
        formula = language.parse_formula(system, text)
    except ReliasymError:
        return
    if _is_closed_form(formula):
        for printer in (plain, pretty):
            assert language.parse_formula(system, printer(formula)) is formula, printer(formula)


def _is_closed_form(expr: Expr) -> bool:
    logic = ("and", "or", "not", "if", "list", "pick", "inf")
    return not (contains(expr, *VOCABULARY, *logic) or steps_of(expr))


def latex(text: str) -> None:
    with suppress(ReliasymError):
        plain(language.parse_formula(_system(), f"${text}$"))


def _model(read: Callable[[], Node]) -> None:
    """A model that loads can be written as YAML, and is the same when read again."""
    try:
        system = _load(read())
        graph = graph_of(system)
    except ReliasymError:
        return
    again = graph_of(_load(read_yaml(yaml(system), "again.yaml", Faults())))
    assert (again.states, again.arcs) == (graph.states, graph.arcs)
    with suppress(ReliasymError):
        prism(system)


class Target(NamedTuple):
    check: Callable[[str], None]
    seeds: tuple[str, ...]


TARGETS = {
    "expression": Target(
        expression,
        (
            "(2 - G̃(λ))/(λμ₁²(1 - lst(G, lambda, 1))) − 1.5e-3·mean(T[1])",
            "sum(mu[i]^i binomial(n, i) for i in 1..n if i > 0) + min(a, c) if c < 1 else 2",
            "integral(sf(G, u) exp(-λ u), u, 0, inf) + root_sum(r, r, r^2 + c) + λ[1 - c]",
            'fraction("job=idle, k=1") count(fail[1], t) average(x[k]) elasticity(gain, c)',
            "lst(G, [[λ, 1], [0, c]])[1, 2] / diff(reliability(t), t)",
            "hyperexponential([0.5, 1/2], rates=[1, c])",
        ),
    ),
    "latex": Target(
        latex,
        (
            r"\frac{2-\tilde{G}(\lambda)}{\lambda\left[1-G^{*}(\lambda+\mu_1)\right]}",
            r"\mathrm{MTSF} = N/D, \quad N = \sum_{i=1}^{n} i^2, \quad D = e^{-\lambda t}",
            r"\int_0^\infty \bar{G}(u) \sqrt{c}\, du \cdot \binom{n}{2}",
        ),
    ),
    "prism": Target(lambda text: _model(lambda: read_prism(text, "any.prism")), (PRISM,)),
    "yaml": Target(
        lambda text: _model(lambda: read_yaml(text, "any.yaml", Faults())), (RULES, LISTED)
    ),
}
