import pytest

from reliasym import language
from reliasym.errors import InputError
from reliasym.measures import VOCABULARY

PAIR = """\
parameters: {lambda: 1e-3, mu: 0.1, c: {range: probability}}
timers:
  G: general
states:
  up: [both, one]
  down: [none]
initial: both
transitions:
  - both -> one: 2 lambda
  - one -> none: lambda
  - one -> both: {timer: G, event: repair}
  - none -> one: mu
"""
POOL = """\
constants: {n: 3}
parameters: [lambda, "mu[1..n]"]
variables:
  failed: 0..n
  job: [idle, busy]
initial: {failed: 0, job: idle}
states:
  up: failed < n
  busy: job == busy
rules:
  - when: failed < n
    do: failed += 1, job = busy
    rate: (n - failed) lambda
  - when: busy
    do: failed -= 1, job = idle if failed == 1 else busy
    rate: mu[failed]
    event: repair[failed]
"""


@pytest.fixture
def read(tmp_path):
    """Load a model's text, or ``"pair"`` or ``"pool"`` with some of its text replaced."""

    def load(text, *changes, suffix=".yaml", **options):
        text = {"pair": PAIR, "pool": POOL}.get(text, text)
        for old, new in zip(changes[::2], changes[1::2], strict=True):
            assert old in text
            text = text.replace(old, new, 1)
        path = tmp_path / f"model{suffix}"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return language.load(path, VOCABULARY, **options)

    return load


@pytest.fixture
def arcs():
    """Return a system's moves as ``{"a -> b": "weight"}``; those of one pair add up."""
    from reliasym.model.graph import graph_of

    def listing(system):
        graph, found = graph_of(system), {}
        for i, row in enumerate(graph.arcs):
            for j, action in row:
                key = f"{graph.label(i)} -> {graph.label(j)}"
                found[key] = found.get(key, 0) + action.weight
        return {key: str(weight) for key, weight in found.items()}

    return listing


@pytest.fixture
def faults(read, arcs):
    """Return what is wrong with a model, each fault as ``line:column: message``."""

    def listing(*arguments, **options):
        with pytest.raises(InputError) as caught:
            arcs(read(*arguments, **options))
        return [f"{f.position.line}:{f.position.column}: {f.message}" for f in caught.value.faults]

    return listing
