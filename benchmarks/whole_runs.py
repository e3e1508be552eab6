"""``reliasym derive`` as a whole process, beside ``python -c "import sympy"``.

    python -m benchmarks.whole_runs

It runs each bundled model that has a closed form, verdicts included, and then n units with one
general repairer.
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from reliasym import examples

UNITS = """
constants: {n: 5}
parameters: [lambda]
timers: {G: general}
variables: {failed: 0..n}
initial: {failed: 0}
states: {up: failed < n, busy: failed > 0}
rules:
  - {when: failed < n, do: failed += 1, rate: (n - failed) lambda}
  - {when: failed > 0, do: failed -= 1, timer: G}
"""


def timed(*arguments: str, runs: int = 3) -> tuple[float, float] | None:
    """Return the least wall time in seconds and the peak MiB, or None if the command fails."""
    times = []
    for _ in range(runs):
        began = time.perf_counter()
        quiet = subprocess.DEVNULL
        process = subprocess.Popen([sys.executable, *arguments], stdout=quiet, stderr=quiet)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            return None
        times.append(time.perf_counter() - began)
    return min(times), usage.ru_maxrss / 1024


def main() -> None:
    unit, _ = timed("-c", "import sympy", runs=7)
    print(f"{'import sympy':38}{unit:6.2f} s")

    def report(label: str, *arguments: str) -> None:
        if found := timed("-m", "reliasym", "derive", *arguments):
            seconds, memory = found
            print(f"{label:38}{seconds:6.2f} s {seconds / unit:6.2f} imports {memory:5.0f} MiB")
        else:
            print(f"{label:38}no closed form")

    for name in examples.names():
        report(name, name, "--max-states", "10000")
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "units.yaml")).write_text(UNITS)
        for n in (5, 10, 20, 30, 40, 50):
            report(f"{n} units, one general repairer", str(path), "--set", f"n={n}")


if __name__ == "__main__":
    main()
