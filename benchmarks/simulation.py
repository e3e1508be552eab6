"""Events per second beside a plain SimPy model, on one core; and memory as the run grows.

python -m benchmarks.simulation
"""

from __future__ import annotations

import random
import resource
import statistics
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any, NamedTuple

import scipy.sparse.csgraph  # noqa: F401 (imports are left out of the times on both sides)
import scipy.special  # noqa: F401
import simpy

from reliasym import load
from reliasym.language import parse_measure
from reliasym.simulate.case import Case
from reliasym.simulate.rounds import Effort, appraise

TARGET = 5
EVENTS, SIMPY_RUNS, SIMPY_TIME = 20_000_000, 20, 20_000


class Plant(NamedTuple):
    """Like machines with one repairer. The plant is up while at most one is broken."""

    machines: int
    life: str
    repair: str
    draw_life: Callable[[], float]
    draw_repair: Callable[[], float]


PLANTS = [
    Plant(
        2, "exponential(0.1)", "exponential(1)",
        lambda: random.expovariate(0.1), lambda: random.expovariate(1),
    ),
    Plant(
        3, "weibull(2, 10)", "lognormal(-0.5, 0.9)",
        lambda: random.weibullvariate(10, 2), lambda: random.lognormvariate(-0.5, 0.9),
    ),
    Plant(
        8, "weibull(2, 20)", "deterministic(1)", lambda: random.weibullvariate(20, 2), lambda: 1.0
    ),
]  # fmt: skip


def as_model(plant: Plant) -> dict[str, Any]:
    """The machines are alike, so it does not matter which broken one is repaired first."""
    each = {"for": "i in 1..n", "event": "move"}
    first_broken = "broken[i] == 1 and sum(broken[j] for j in 1..i) == 1"
    return {
        "constants": {"n": plant.machines},
        "timers": {"F[1..n]": plant.life, "G": plant.repair},
        "variables": {"broken[1..n]": "0..1"},
        "initial": {"broken[1..n]": 0},
        "states": {"up": "sum(broken[i] for i in 1..n) <= 1"},
        "rules": [
            each | {"when": "broken[i] == 0", "do": "broken[i] = 1", "timer": "F[i]"},
            each | {"when": first_broken, "do": "broken[i] = 0", "timer": "G"},
        ],
    }


def with_reliasym(plant: Plant, budget: int) -> tuple[float, float, float]:
    """Return availability, its half-width, and the failures and repairs in the last round.

    The earlier rounds, which only size the last, count towards the time but not the events.
    """
    system = load(as_model(plant)).system
    case = Case(system, {})
    questions = [(case, parse_measure(system, m)) for m in ("availability", "frequency(move)")]
    up, moves = appraise(questions, Effort(precision=1e-9, budget=budget))
    (trial,) = moves.trials
    value, half_width, _ = up.estimate(budget)
    assert value is not None and half_width is not None
    return value, half_width, trial.paths * trial.horizon * moves.replicates[0]


def one_simpy_run(plant: Plant) -> tuple[float, int]:
    env = simpy.Environment()
    repairer = simpy.Resource(env)
    broken, events, up_time, since = 0, 0, 0.0, 0.0

    def change(by: int) -> None:
        nonlocal broken, events, up_time, since
        up_time += (env.now - since) * (broken <= 1)
        broken, events, since = broken + by, events + 1, env.now

    def machine() -> Iterator[simpy.Event]:
        while True:
            yield env.timeout(plant.draw_life())
            change(+1)
            with repairer.request() as turn:
                yield turn
                yield env.timeout(plant.draw_repair())
            change(-1)

    for _ in range(plant.machines):
        env.process(machine())
    env.run(SIMPY_TIME)
    return up_time / since, events


def with_simpy(plant: Plant) -> tuple[float, float, float]:
    values, events = zip(*(one_simpy_run(plant) for _ in range(SIMPY_RUNS)), strict=True)
    return statistics.mean(values), 2.09 * statistics.stdev(values) / SIMPY_RUNS**0.5, sum(events)


def peak_memory(budget: int) -> float:
    with_reliasym(PLANTS[1], budget)
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def main() -> int:
    random.seed(1)
    passed = True
    for plant in PLANTS:
        print(f"{plant.machines} machines, life {plant.life}, repair {plant.repair}")
        found = []
        for name, run in ("reliasym", lambda p: with_reliasym(p, EVENTS)), ("SimPy", with_simpy):
            start = time.process_time()
            value, half_width, events = run(plant)
            rate = events / (time.process_time() - start)
            found.append((value, half_width, rate))
            print(
                f"  {name:9} {rate:12,.0f} events/s   availability {value:.5f} ± {half_width:.5f}"
            )
        (ours, our_width, our_rate), (theirs, their_width, their_rate) = found
        agree = abs(ours - theirs) <= 2 * (our_width + their_width)
        ratio = our_rate / their_rate
        print(f"  {ratio:.1f} times as fast (target {TARGET}); {'agree' if agree else 'DIFFER'}")
        passed &= agree and ratio >= TARGET
    peaks = []
    for budget in 10**6, 10**7, 10**8:
        with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
            peaks.append(fresh.submit(peak_memory, budget).result())
        print(f"peak memory with a budget of {budget:,} events: {peaks[-1]:.0f} MiB")
    return 0 if passed and peaks[-1] < 1.2 * peaks[0] else 1


if __name__ == "__main__":
    raise SystemExit(main())
