"""Simulation, numbers and formulas judge each other on random models with timers."""

import math
import random

import pytest

import reliasym
from reliasym.errors import InputError, LimitError, NoClosedForm
from reliasym.language import parse_measure
from reliasym.measures.numeric import value_of
from reliasym.study.derivation import derive

PHASE_LAWS = [
    "exponential(b)", "erlang(2, 2 b)", "erlang(3, 2)", "hyperexponential([1/4, 3/4], [1/2, 3])",
    "phase_type([2/3, 1/3], [[-3, 2], [1, -2]])",
]  # fmt: skip
OTHER_LAWS = [
    "deterministic(1)", "deterministic(1)", "deterministic(1/2)", "deterministic(b)",
    "uniform(1/2, 3/2)", "uniform(0, 1)", "weibull(2, 1)", "gamma(3/2, 2)", "lognormal(-1/2, 1/2)",
]  # fmt: skip
MEASURES = [
    "availability", "failure_frequency", "frequency(e)", "mut", "mdt", "mtbf", "busy_period",
    "mtsf", "time_to_failure_variance", "reaches(down)", "reaches_before(s1, down)",
    "jump_probability(s0, s1)", "mean_sojourn(s1)", "regeneration_probability(s0, s1)",
    "mean_regeneration_time(s0)", "reliability_transform(1/2)", "availability_transform(1)",
    "reliability(3/2)", "point_availability(2)", "probability(s1, 1)", "time_in(busy, 5/2)",
    "count(e, 2)", "count(f, inf)", "time_in(s0, inf)", "hazard(0.7)",
    "interval_reliability(1, 1/2)", "joint_availability(1/2, 1)", "interval_reliability(inf, 1)",
    "joint_availability(inf, 1/2)", "count_variance(e, 2)", "count_covariance(e, f, 3/2)",
    "stationary_count_variance(e, 1)", "stationary_count_covariance(e, f, 3/2)",
]  # fmt: skip


def random_timer(rng):
    kind = rng.choices(["phases", "other", "general", "instant"], [3, 3, 3, 1.5])[0]
    timer = {
        "phases": {"law": rng.choice(PHASE_LAWS)},
        "other": {"law": rng.choice(OTHER_LAWS)},
        "general": {"law": "general", "value": rng.choice(PHASE_LAWS + OTHER_LAWS * 2)},
        "instant": {"law": "deterministic(0)"},
    }[kind]
    return timer | {"pauses": rng.random() < 0.2}


def random_model(rng):
    """Self-loops, branches, restarts, pauses, races, ties, and states that take no time or all."""
    states = [f"s{i}" for i in range(rng.randint(3, 5))]
    timers = {name: random_timer(rng) for name in "FGH"[: rng.choice([1, 1, 2, 2, 2, 3])]}
    moves = []
    for i, source in enumerate(states):
        onward = [states[(i + 1) % len(states)]] if rng.random() < 0.85 else []
        ways = [
            {"rate": rng.choice(["a", "b", "1", "2 a"])} for _ in range(rng.choice([0, 1, 1, 2]))
        ]
        for name, timer in timers.items():
            if rng.random() < (0.25 if timer["law"] == "deterministic(0)" else 0.55):
                chances = rng.choice([["1"], ["1"], ["p", "1 - p"]])
                ways += [{"timer": name, "probability": chance} for chance in chances]
        for way in rng.sample(ways, len(ways)):
            way["event"] = rng.choice([["e"], ["f"], ["e", "f"], ["g"]])
            moves.append((f"{source} -> {onward.pop() if onward else rng.choice(states)}", way))
    timers = {n: t for n, t in timers.items() if any(way.get("timer") == n for _, way in moves)}
    for _, way in moves:
        if timers and rng.random() < 0.25:
            way["restart"] = rng.choice(["all", [rng.choice(list(timers))]])
    down = rng.choice([1, 1, 2]) if len(states) > 3 else 1
    return {
        "timers": timers,
        "states": {"up": states[:-down], "down": states[-down:], "busy": states[1:3]},
        "initial": rng.choice(["s0"] * 5 + [{"s0": "p", rng.choice(states[1:]): "1 - p"}]),
        "transitions": [{arrow: way} for arrow, way in moves],
        # Equal rates and vanishing ones make a general formula 0/0.
        "parameters": {
            "a": rng.choice(["0.7", "0.7", "0.7", "1.5", "0.5", "0"]),
            "b": "1.5",
            "p": {"value": rng.choice(["0.3", "0.3", "0.3", "0", "1"]), "range": "probability"},
        },
    }


def solved(system, text):
    """Return each solver's value, where it has one."""
    ways = {
        "numbers": lambda: value_of(system, parse_measure(system, text), system.values).value,
        "formula": lambda: derive(system, text).value({}),
    }
    if MEASURES.index(text) > MEASURES.index("availability_transform(1)"):
        del ways["formula"]  # in time, it can take seconds
    found = {}
    for name, way in ways.items():
        try:
            found[name] = float(way())
        except (NoClosedForm, LimitError, InputError):
            continue
    return found


def disagreement(model, text):
    """Return what the methods give if they differ, nothing if not, and None if only one answers."""
    if not (exact := solved(model.system, text)):
        return None
    estimate = model.simulate(text, precision=0.03, budget=600_000)[text]
    if estimate.half_width is None:
        # The paths all agreed, or nearly. That rules out only a value far from theirs.
        slack = 0.02 if estimate.value is not None and "not reached" not in estimate.note else None
    else:
        slack = 2.5 * estimate.half_width + 1e-9 * (1 + min(abs(estimate.value), 1e9))
    first, *others = exact.values()
    agree = all(math.isclose(first, x, rel_tol=1e-5, abs_tol=1e-7) for x in others)
    if slack is not None:
        agree &= math.isclose(first, estimate.value, abs_tol=slack)
    return {} if agree else exact | {"simulation": estimate}


@pytest.mark.filterwarnings("ignore")
def test_three_methods_agree_on_random_models():
    rng, compared = random.Random(1), 0
    while compared < 30:
        mapping = random_model(rng)
        for text in rng.sample(MEASURES, 2):
            try:
                found = disagreement(reliasym.load(mapping), text)
            except InputError:  # an event that no move has, or time that stands still
                continue
            assert not found, (text, mapping)
            compared += found is not None
