from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import numpy as np
import pytest

import reliasym
from reliasym.study import sweep
from reliasym.study.axes import read_axis


@pytest.fixture(scope="module")
def pair():
    return reliasym.load("cold-standby")


@pytest.mark.parametrize(
    ("values", "labels"),
    [
        ("0.1:0.3:3", ["0.1", "0.2", "0.3"]),
        ("3:1:3", ["3", "2", "1"]),
        ("1e-4:1:3:log", ["0.0001", "0.01", "1"]),
        ("2..4", ["2", "3", "4"]),
        ("1/4, 2^3", ["0.25", "8"]),
        (np.array([0.1, 2]), ["0.1", "2"]),
        (0.5, ["0.5"]),
        ("1, inf", ["1", "inf"]),
    ],
)
def test_ways_to_give_values(pair, values, labels):
    assert read_axis(pair.system, "mu", values).labels == labels


@pytest.mark.parametrize(("points", "derivations"), [(3, 0), (70, 1)])
def test_a_long_sweep_derives_once(monkeypatch, points, derivations):
    calls, derive = [], sweep.derive
    monkeypatch.setattr(sweep, "derive", lambda *given: calls.append(given) or derive(*given))
    table = reliasym.load("cold-standby").evaluate("mtsf", vary={"lambda_": f"0:2:{points}"})
    rate = np.linspace(0, 2, points)[1:]
    assert table["mtsf"] == pytest.approx([np.inf, *(2 * rate + 0.1) / rate**2], rel=1e-12)
    assert len(calls) == derivations


def test_a_constant_and_a_time():
    model, t = reliasym.load("k-out-of-n", set={"k": 1}), np.array([0, 1, 5])
    table = model.evaluate("reliability(T)", at={"λ": 1, "mu": 0}, vary={"T": t, "n": [1, 2, 3]})
    expected = 1 - (1 - np.exp(-t[:, None])) ** np.array([1, 2, 3])
    assert table["reliability(T)"] == pytest.approx(expected, rel=1e-9)


def test_a_constant_that_makes_no_model_spoils_only_its_point():
    table = reliasym.load("k-out-of-n").evaluate("mtsf", vary={"n": [2, 2.5]})
    assert table["mtsf"] == pytest.approx([500, np.nan], nan_ok=True)
    assert len(table.faults) == 1 and "n=2.5" in table.faults[0]


@pytest.mark.parametrize("settings", [{}, {"G": "exponential(1)"}])
def test_laws(settings):
    model = reliasym.load("cold-standby-general", set=settings)
    table = model.evaluate("mtsf", vary={"G": "exponential(0.1), deterministic(10)"})
    assert table["mtsf"] == pytest.approx([1200, 1150.83319448])


@pytest.mark.parametrize("points", [3, 25])
def test_a_law_follows_the_parameter_that_it_uses(points):
    model = reliasym.load(
        {
            "name": "One unit",
            "parameters": {"d": 1},
            "timers": {"G": {"law": "general", "value": "deterministic(d)"}},
            "states": {"up": ["on"], "down": ["off"]},
            "initial": "on",
            "transitions": {"on -> off": 1, "off -> on": {"timer": "G"}},
        }
    )
    d = np.arange(1, points + 1)
    assert model.evaluate("availability", vary={"d": d})["availability"] == pytest.approx(
        1 / (1 + d)
    )


@pytest.mark.parametrize(
    "pool", [lambda: ThreadPoolExecutor(3), lambda: ProcessPoolExecutor(1, get_context("spawn"))]
)
def test_any_executor_gives_the_same_table(pool):
    model, vary = reliasym.load("k-out-of-n"), {"n": "2..3", "lambda": "-0.1:2:22"}
    alone = model.evaluate("mtsf", vary=vary)
    with pool() as executor:
        spread = model.evaluate("mtsf", vary=vary, executor=executor)
    assert spread.format("json") == alone.format("json")
    assert len(spread.faults) == 2
