"""How often the 95% intervals of ``estimate`` hold the true value, on synthetic data.

python -m benchmarks.estimate [--samples N]
"""

from __future__ import annotations

import argparse
import math
from typing import Any, NamedTuple

import numpy as np
from scipy import stats

from reliasym import load

LIFE = stats.expon(scale=100)
PRIOR = stats.gamma(3, scale=1 / 300)


class Task(NamedTuple):
    """The cold standby pair, with so many lives and repairs, of which a share is censored."""

    about: str
    measure: str
    repair: str
    law: Any
    count: int
    censored: float = 0.0


TASKS = [
    Task("exponential", "availability", "exponential(0.1)", stats.expon(scale=10), 10),
    Task("exponential", "reliability(500)", "exponential(0.1)", stats.expon(scale=10), 30, 0.3),
    Task("Erlang", "mtsf", "erlang(2, 0.2)", stats.gamma(2, scale=5), 30),
    Task("gamma", "availability", "gamma(2.5, 0.25)", stats.gamma(2.5, scale=4), 30, 0.2),
    Task("Weibull", "availability", "weibull(2, 10)", stats.weibull_min(2, scale=10), 30, 0.2),
    Task("lognormal", "mtsf", "lognormal(2, 0.5)", stats.lognorm(0.5, 0, math.exp(2)), 30, 0.2),
]


def observed(law: Any, count: int, censored: float, random: np.random.Generator) -> list[Any]:
    """Draw times, and stop watching at the age that the given share outlives."""
    end = law.isf(censored)
    return [time if time < end else f"{end}+" for time in law.rvs(count, random_state=random)]


def delta_coverage(task: Task, samples: int, random: np.random.Generator) -> float:
    family = task.repair.partition("(")[0]
    if family == "exponential":
        model, name, laws, at = load("cold-standby"), "mu", {}, {"mu": 0.1}
    else:
        model, name, at = load("cold-standby-general"), "G", {"G": task.repair}
        laws = {"G": "erlang(2)" if family == "erlang" else family}
    truth = model.derive(task.measure).evaluate(lambda_=1 / LIFE.mean(), **at)
    held = 0
    for _ in range(samples):
        data = {
            key: observed(law, task.count, task.censored, random)
            for key, law in (("lambda", LIFE), (name, task.law))
        }
        found = model.estimate(task.measure, data=data, law=laws)[task.measure]
        held += found.low <= truth <= found.high
    return held / samples


def bayes_coverage(samples: int, random: np.random.Generator) -> float:
    """With the true rate drawn from the prior, a credible interval must hold it 95% of the time."""
    model, held = load("cold-standby"), 0
    mtsf = model.derive("mtsf")
    for rate in PRIOR.rvs(samples, random_state=random):
        lives = stats.expon(scale=1 / rate).rvs(5, random_state=random)
        data = {"lambda": [life if life < 150 else "150+" for life in lives]}
        found = model.estimate("mtsf", data=data, prior={"lambda": "gamma(3, 300)"})["mtsf"].bayes
        held += found.low <= mtsf.evaluate(lambda_=rate) <= found.high
    return held / samples


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=400)
    samples, random = parser.parse_args().samples, np.random.default_rng(0)
    print("| Repair law | Measure | Times of each | Censored | Coverage |\n|---|---|---|---|---|")
    for task in TASKS:
        share = delta_coverage(task, samples, random)
        cells = task.about, f"`{task.measure}`", task.count, f"{task.censored:.0%}", f"{share:.1%}"
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)
    share = bayes_coverage(samples, random)
    print(f"| known; Bayes, λ drawn from its prior | `mtsf` | 5 | at 150 | {share:.1%} |")
    print(f"\nChance alone moves a coverage by ±{1.96 * math.sqrt(0.95 * 0.05 / samples):.1%}.")


if __name__ == "__main__":
    main()
