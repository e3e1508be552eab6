"""How often the simulator's 95% intervals hold the exact value, over many seeds.

python -m benchmarks.coverage [--seeds N] [--jobs N]
"""

from __future__ import annotations

import argparse
import math
from functools import partial
from typing import Any, NamedTuple

from reliasym import load, parallel


def chain(up: str, down: str, transitions: dict[str, Any], **more: Any) -> dict[str, Any]:
    states = {"up": up.split(), "down": down.split()}
    return {"states": states, "initial": "a", "transitions": transitions, **more}


class Task(NamedTuple):
    about: str
    model: str | dict[str, Any]
    measure: str
    precision: float = 0.05
    budget: int = 5_000_000


UNIT = chain("a", "x", {"a -> x": {"rate": 1, "event": "failure"}, "x -> a": 3})
PERIODIC = chain(
    "a", "x", {"a -> x": {"timer": "F"}, "x -> a": {"timer": "G"}},
    timers={"F": "deterministic(3)", "G": "deterministic(1)"},
)  # fmt: skip
HEAVY = chain(
    "a", "x", {"a -> x": 0.1, "x -> a": {"timer": "G"}}, timers={"G": "lognormal(0, 1.5)"}
)
CLASSES = chain("a b", "x y", {"a -> b": 1, "a -> y": 3, "b -> x": 5, "x -> b": 5})
SLOW = chain("a b", "x", {"a -> b": 1, "b -> a": 1, "b -> x": 0.02, "x -> a": 0.01})
PAIR = chain("a b", "x", {"a -> b": 0.02, "b -> a": 1, "b -> x": 0.01, "x -> b": 1})

TASKS = [
    Task("fixed repair", "cold-standby-general", "mtsf"),
    Task("fixed repair", "cold-standby-general", "unavailability"),
    Task("fixed repair", "cold-standby-general", "reliability(100)"),
    Task("fixed repair", "cold-standby-general", "time_to_failure_variance", 0.1),
    Task("the user's own measure", "warm-standby-vacation", "profit"),
    Task("a window in equilibrium", UNIT, "stationary_count_variance(failure, 2)"),
    Task("a transform", UNIT, "availability_transform(2)"),
    Task("no chance at all", PERIODIC, "availability"),
    Task("heavy-tailed repair", HEAVY, "mdt"),
    Task("two closed classes", CLASSES, "availability", 0.15),
    Task("a slow mode", SLOW, "availability"),
    Task("about 20 failures in the budget", PAIR, "unreliability(1)", budget=400_000),
    Task("given survival", PAIR, "quasi_stationary(b)"),
]


def outcome(task: Task, exact: float, seed: int) -> bool | None:
    """Return whether the interval holds the exact value, or None if there is no interval."""
    found = load(task.model).simulate(
        task.measure, seed=seed, precision=task.precision, budget=task.budget
    )
    value, half_width, _ = found[task.measure]
    return None if value is None or half_width is None else abs(value - exact) <= half_width


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=400)
    parser.add_argument("--jobs", type=int, default=1)
    options, passed = parser.parse_args(), True
    print("| Case | Measure | Intervals | Covered |\n|---|---|---|---|")
    with parallel.executor(options.jobs) as executor:
        for task in TASKS:
            exact = float(load(task.model).evaluate(task.measure))
            found = parallel.spread(partial(outcome, task, exact), range(options.seeds), executor)
            count = max(len(found) - found.count(None), 1)
            share = found.count(True) / count
            print(f"| {task.about} | `{task.measure}` | {count} | {share:.1%} |", flush=True)
            passed &= share >= 0.95 - 3 * math.sqrt(0.95 * 0.05 / count)
    return 0 if passed else 1


if __name__ == "__main__":
    raise SystemExit(main())
