"""Closed forms beside Storm and SymPy, from the model's file to printed text.

    python -m benchmarks.speed [--limit SECONDS] [--jobs N] [--alone] [CASE ...]

Each peer gets its best setting for each task. All settings are tried briefly; if none answers,
the two that usually win get the whole limit. A peer is not tried on a larger size of a family
once a smaller one has defeated it. On both sides, a quick run is timed three times.
"""

from __future__ import annotations

import argparse
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from statistics import geometric_mean
from typing import Any

from benchmarks.families import SUITE
from benchmarks.peers import run

Run = dict[str, Any] | None
Task = dict[str, Any]

QUICK, BRIEFLY = 0.3, 1.5
TARGET_SECONDS = 5
SETTINGS = {  # the likeliest first
    ("Storm", "mtsf"): ["storm", "storm-elim-bisim", "storm-bisim", "storm-elim"],
    ("Storm", "availability"): [
        "storm-cycle-elim", "storm-cycle-elim-bisim", "storm-cycle", "storm-cycle-bisim",
        "storm", "storm-bisim",
    ],
    ("SymPy", "mtsf"): ["sympy-linsolve", "sympy-domain", "sympy-lu"],
    ("SymPy", "availability"): ["sympy-domain", "sympy-linsolve", "sympy-lu"],
}  # fmt: skip


def best(name: str, measure: str, engines: Iterable[str], limit: float) -> Run:
    winner = None
    for engine in engines:
        found = run(name, measure, engine, limit)
        if found and found["seconds"] <= limit:
            winner, limit = found | {"engine": engine}, found["seconds"]
    if winner and winner["seconds"] < QUICK:  # one short timing is mostly noise
        again = [run(name, measure, winner["engine"], BRIEFLY) for _ in range(2)]
        winner["seconds"] = min(each["seconds"] for each in [winner, *again] if each)
    return winner


def family(names: Sequence[str], measure: str, limit: float, alone: bool) -> list[Task]:
    tasks, beaten = [], {"Storm", "SymPy"} if alone else set()
    for name in names:
        task: Task = {"name": name, "measure": measure}
        task |= {form: best(name, measure, [form], limit) for form in ("expanded", "auto")}
        for peer in ("Storm", "SymPy"):
            task[peer] = None
            if peer not in beaten:
                engines = SETTINGS[peer, measure]
                task[peer] = best(name, measure, engines, min(BRIEFLY, limit))
                if not task[peer] and limit > BRIEFLY:
                    task[peer] = best(name, measure, engines[:2], limit)
            if not task[peer]:
                beaten.add(peer)
        print(line(task), flush=True)
        tasks.append(task)
    return tasks


def line(task: Task) -> str:
    runs = [task[key] for key in ("expanded", "auto", "Storm", "SymPy")]
    cells = [f"{r['seconds']:9.4f} {r['memory']:5.0f}" if r else f"{'-':>9} {'':5}" for r in runs]
    agree = len({each["fingerprint"] for each in runs if each}) <= 1
    engines = " ".join(each["engine"] for each in runs[2:] if each)
    name = f"{task['name']} {task['measure']}"
    return f"{name:28}{' '.join(cells)}  {engines}{'' if agree else '  THE ANSWERS DIFFER'}"


def lead(tasks: Sequence[Task], peer: str, at_least: float = 0) -> str:
    finished = [task for task in tasks if task[peer] and task[peer]["seconds"] >= at_least]
    ratios = [t[peer]["seconds"] / t["expanded"]["seconds"] for t in finished if t["expanded"]]
    if not ratios:
        return "no task"
    slower = len(finished) - sum(ratio >= 1 for ratio in ratios)
    return (
        f"{geometric_mean(ratios):.0f} times as fast over {len(ratios)} tasks "
        f"(least {min(ratios):.1f}, slower on {slower})"
    )


def summary(tasks: Sequence[Task]) -> None:
    print(f"Storm: {lead(tasks, 'Storm')}")
    print(f"Storm, where it needs 0.5 s or more: {lead(tasks, 'Storm', 0.5)}")
    print(f"SymPy: {lead(tasks, 'SymPy')}")
    for form in ("expanded", "auto"):
        done = [t[form] for t in tasks if t[form] and t[form]["seconds"] <= TARGET_SECONDS]
        seconds, memory = (max(each[key] for each in done) for key in ("seconds", "memory"))
        print(
            f"--form {form}: {len(done)} of {len(tasks)} within {TARGET_SECONDS} s, the slowest "
            f"{seconds:.1f} s, at most {memory:.0f} MiB"
        )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("cases", nargs="*", default=SUITE, help="kofn-37, or kofn-37:mtsf")
    parser.add_argument("--limit", type=float, default=30, help="CPU seconds for one run")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--alone", action="store_true", help="leave the peers out")
    options = parser.parse_args()
    heads = (f"{each + ' s':>10}  MiB " for each in ("expanded", "auto", "Storm", "SymPy"))
    print(f"{'':27}{''.join(heads)}")
    work = []
    for measure in ("mtsf", "availability"):
        cases = [case.removesuffix(f":{measure}") for case in options.cases]
        for _, names in groupby((c for c in cases if ":" not in c), lambda c: c.split("-")[0]):
            work.append((list(names), measure, options.limit, options.alone))
    with ThreadPoolExecutor(options.jobs) as pool:
        tasks = [task for done in pool.map(lambda job: family(*job), work) for task in done]
    summary(tasks)
    return any("DIFFER" in line(task) for task in tasks)


if __name__ == "__main__":
    raise SystemExit(main())
