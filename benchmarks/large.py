"""Numbers for ever larger sizes of the workstation cluster, beside Storm if it is installed.

    python -m benchmarks.large FOLDER [N ...]

FOLDER holds cluster.prism, from the Quantitative Verification Benchmark Set (qcomp.org). Each size
runs in a new process, from the model's file to the numbers; starting Python is left out.
Storm, at its default settings, checks the first size only: it needs minutes for the largest.
"""

from __future__ import annotations

import argparse
import math
import os
import resource
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

MEASURES = {"unavailability": 'LRA=? [!"minimum"]', "mtsf": 'T=? [F !"minimum"]'}
AGREEMENT = 1e-5  # Storm's iterations stop at 1e-6


class Run(NamedTuple):
    states: int
    seconds: float
    mebibytes: float
    values: list[float]


def finished(states: int, began: float, values: list[float]) -> Run:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return Run(states, time.process_time() - began, peak, values)


def ours(path: Path, size: int) -> Run:
    from reliasym import load
    from reliasym.language import parse_measure
    from reliasym.measures.numeric import value_of
    from reliasym.model.graph import graph_of

    import_module("reliasym.solve.numeric.solver")
    load(path, set={"N": 1}, up="minimum")
    began = time.process_time()
    system = load(path, set={"N": size}, up="minimum").system
    values = [value_of(system, parse_measure(system, text), {}).value for text in MEASURES]
    return finished(len(graph_of(system).states), began, values)


def storm(path: Path, size: int) -> Run:
    import stormpy

    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # it warns about every command
    began = time.process_time()
    program = stormpy.parse_prism_program(path, prism_compatibility=True)
    program = stormpy.instantiate_constants(program, {"N": size})[0]
    properties = stormpy.parse_properties(";".join(MEASURES.values()), program)
    model = stormpy.build_model[float](program, properties)
    start = model.initial_states[0]
    values = [stormpy.model_checking(model, p).get_value(start) for p in properties]
    return finished(model.nr_states, began, values)


def apart(solver: Callable[[Path, int], Run], path: Path, size: int) -> Run:
    with ProcessPoolExecutor(1) as pool:
        return pool.submit(solver, path, size).result()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("sizes", nargs="*", type=int, default=[20, 64], metavar="N")
    options = parser.parse_args()
    path, runs, agree = options.folder / "cluster.prism", [], True
    for size in options.sizes:
        runs.append(run := apart(ours, path, size))
        values = ", ".join(f"{m} {x:.10g}" for m, x in zip(MEASURES, run.values, strict=True))
        cost = f"{run.seconds:.2f} s, {run.mebibytes:.0f} MiB"
        print(f"N={size}: {run.states:,} states, {cost}; {values}", flush=True)
        if len(runs) == 1 and find_spec("stormpy"):
            peer = apart(storm, path, size)
            gap = max(abs(x / y - 1) for x, y in zip(peer.values, run.values, strict=True))
            agree = agree and gap < AGREEMENT
            print(f"  Storm: {peer.seconds:.2f} s, {peer.mebibytes:.0f} MiB; differs by {gap:.0e}")
    if runs[-1].states != runs[0].states:
        power = math.log(runs[-1].seconds / runs[0].seconds, runs[-1].states / runs[0].states)
        print(f"Ten times the states take {10**power:.1f} times as long (target: 15 at most)")
    return not agree


if __name__ == "__main__":
    raise SystemExit(main())
