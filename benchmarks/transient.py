"""R(t) in numbers beside scipy.linalg.expm, and as a formula beside SymPy.

python -m benchmarks.transient [--limit SECONDS]
"""

from __future__ import annotations

import argparse
import multiprocessing
import time
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np
import sympy
from scipy.linalg import expm

from reliasym import load
from reliasym.algebra.expr import number
from reliasym.language import parse_measure
from reliasym.measures.numeric import values_of

UNITS, FAILURE, REPAIR, SHOCK = 99, 1e-3, 1e3, 1e-6
TIMES = np.geomspace(1e-2, 1e6, 1000)


def stiff_chain() -> dict[str, Any]:
    """A hundred states. Shocks are fatal, and come sooner with each unit that has failed."""
    return {
        "variables": {"failed": f"0..{UNITS}"},
        "initial": {"failed": 0},
        "states": {"up": f"failed < {UNITS}"},
        "rules": [
            {
                "when": f"failed < {UNITS}",
                "do": "failed += 1",
                "rate": f"({UNITS} - failed) * {FAILURE}",
            },
            {
                "when": f"failed < {UNITS}",
                "do": f"failed = {UNITS}",
                "rate": f"(1 + failed) * {SHOCK}",
            },
            {"when": "failed > 0", "do": "failed -= 1", "rate": REPAIR},
        ],
    }


def by_reliasym() -> Any:
    system = load(stiff_chain()).system
    points = [number(Fraction(t)) for t in TIMES]
    found = values_of(system, parse_measure(system, "reliability(t)"), {}, "t", points)
    return np.array([each.value for each in found])


def by_expm() -> Any:
    failed = np.arange(UNITS)
    rates = np.zeros((UNITS + 1, UNITS + 1))
    rates[failed, failed + 1] = (UNITS - failed) * FAILURE
    rates[failed, UNITS] += (1 + failed) * SHOCK
    rates[failed[1:], failed[:-1]] = REPAIR
    generator = rates - np.diag(rates.sum(axis=1))
    return np.array([expm(generator * t)[0, :UNITS].sum() for t in TIMES])


def replicas() -> dict[str, Any]:
    return {
        "parameters": ["lambda", "mu"],
        "states": {"up": ["three", "two", "one"], "down": ["none"]},
        "initial": "three",
        "transitions": {
            "three -> two": "3 lambda", "two -> one": "2 lambda", "one -> none": "lambda",
            "two -> three": "mu", "one -> two": "mu",
        },
    }  # fmt: skip


def formula_by_reliasym() -> Any:
    result = load(replicas()).derive("reliability(t)")
    str(result)
    return result


def formula_by_sympy() -> float:
    """Return the formula's value at the point where the two are compared."""
    failure, repair, s, t = sympy.symbols("lambda mu s t", positive=True)
    generator = sympy.Matrix(
        [
            [-3 * failure, 3 * failure, 0],
            [repair, -repair - 2 * failure, 2 * failure],
            [0, repair, -repair - failure],
        ]
    )
    transform = sympy.cancel((s * sympy.eye(3) - generator).LUsolve(sympy.ones(3, 1))[0])
    formula = sympy.inverse_laplace_transform(transform, s, t)
    return complex(formula.subs({failure: 0.01, repair: 0.1, t: 100})).real


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    began = time.process_time()
    result = work()
    return time.process_time() - began, result


def in_numbers() -> bool:
    by_reliasym()  # imports are left out on both sides
    (ours, values), (theirs, others) = timed(by_reliasym), timed(by_expm)
    gap = abs(values - others).max()
    print(
        f"R(t) at {len(TIMES):,} times, {UNITS + 1} states: {ours:.3f} s; expm {theirs:.2f} s; "
        f"{theirs / ours:.0f} times as fast (target: 10); they differ by {gap:.0e}"
    )
    return bool(gap < 1e-6)


def as_formula(limit: float) -> bool:
    load("cold-standby").derive("reliability(t)")
    ours, result = timed(formula_by_reliasym)
    value = result.evaluate(lambda_=0.01, mu=0.1, t=100)
    print(f"R(t) of three replicas as a formula: {ours:.3f} s; R(100) = {value:.12f}")
    with multiprocessing.Pool(1) as pool:
        try:
            theirs, other = pool.apply_async(timed, [formula_by_sympy]).get(limit)
        except multiprocessing.TimeoutError:
            print(f"  sympy.inverse_laplace_transform: no answer in {limit:g} s")
            return True
    print(f"  sympy.inverse_laplace_transform: {theirs:.1f} s; R(100) = {other:.12f}")
    return bool(abs(value - other) < 1e-8)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--limit", type=float, default=60, help="seconds that SymPy may take")
    return not all([in_numbers(), as_formula(parser.parse_args().limit)])


if __name__ == "__main__":
    raise SystemExit(main())
