import math

import pytest

import reliasym
from reliasym.errors import InputError

ALL_ALIKE = {"lambda2": "lambda1", "lambda3": "lambda1", "mu2": "mu1", "mu3": "mu1"}


def unit(**more):
    """One unit that fails at rate a and is repaired at rate b: availability is b/(a + b)."""
    return reliasym.load(
        {
            "parameters": {"a": 1, "b": 3, "c": 1},
            "states": {"up": ["on"], "down": ["off"]},
            "initial": "on",
            "transitions": {"on -> off": "a", "off -> on": "b"},
            **more,
        }
    )


def places(optimum, name):
    return [point.at[name] for point in optimum.points]


def test_the_published_optimum_of_the_series_parallel_system_is_the_worst_cost():
    model = reliasym.load("series-parallel-priority", set=ALL_ALIKE)
    found = model.optimize(minimize="cost", over={"mu1": (1, 10)}, at={"lambda1": 0.5})
    low, turn, high = found.points
    assert turn.at["mu1"] == pytest.approx(2 * (1 + math.sqrt(11)) / 5, rel=1e-14)
    assert (turn.kind, turn.value) == ("maximum", pytest.approx(37.6178511530114))
    assert "maximum; the worst in the range" in str(found)
    assert (found.best, low.value) == (high, pytest.approx(35.714, abs=1e-3))
    assert "high end of the range" in str(found)
    printed = "(2 C2 - C1) mu1^2 - 8 lambda1 C1 mu1 - 8 lambda1^2 (C1 + C2)"
    assert str(model.derive(f"(({found.conditions['mu1']}) / ({printed}))^2")) == "1"


@pytest.mark.parametrize(
    ("r1", "mu1", "correct"),
    [
        (0.1, 0.25, 0.04313), (0.1, 0.30, 0.04697), (0.1, 0.35, 0.05023),
        (0.3, 0.25, 0.04872), (0.3, 0.30, 0.05359), (0.3, 0.35, 0.05776),
    ],
)  # fmt: skip
def test_the_break_even_points_of_the_correlated_system(r1, mu1, correct):
    found = reliasym.load("correlated-repair-priority").optimize(
        solve="profit = 0", over={"lambda1": "0.001:0.2"}, at={"r1": r1, "mu1": mu1}
    )
    assert places(found, "lambda1") == [pytest.approx(correct, abs=5e-6)]


def test_the_best_number_of_standby_units():
    model = reliasym.load("warm-standby-vacation")
    found = model.optimize(maximize="profit", over={"n": (2, 5)})
    assert found.points[1].value == pytest.approx(65.2620056111218)  # the reference for n = 3
    markov = {n: model.revise(set={"n": n, "F": "erlang(2, 1.5)"}) for n in range(2, 6)}
    profits = {n: float(each.evaluate("profit")) for n, each in markov.items()}
    assert found.best.at == {"n": max(profits, key=profits.get)} == {"n": 4}


def test_the_best_control_limit_is_simulated():
    model = reliasym.load("opportunistic-replacement")
    best = model.optimize(minimize="cost", over={"L": (0.5, 6)}, budget=15_000_000).best
    assert 0.5 < best.within["L"][0] < 3 < best.within["L"][1]
    assert best.value == pytest.approx(1562.64, abs=2 * best.half_width)  # the reference at 3


def test_a_simulated_optimum_and_root_hold_the_true_ones():
    # The two extra clocks do nothing but rule out a closed form.
    idle = [{f"{s} -> {s}": {"timer": t}} for s in ("on", "off") for t in "FG"]
    model = unit(
        timers={"F": "weibull(2, 9)", "G": "uniform(5, 9)"},
        transitions=[{"on -> off": "a"}, {"off -> on": "b"}, *idle],
    )
    options = {"over": {"b": (0.5, 8)}, "budget": 5_000_000}
    best = model.optimize(maximize="16 availability - b", **options).best
    assert 2 < best.within["b"][0] < 3 < best.within["b"][1] < 4.5
    (root,) = model.optimize(solve="availability = 0.8", **options).points
    assert 3.5 < root.within["b"][0] < 4 < root.within["b"][1] < 4.5


def test_an_optimum_inside_the_range():
    found = unit().optimize(maximize="16 availability - b", over={"b": (0, 100)})
    assert found.best[:3] == ({"b": 3}, 9, "maximum")
    assert str(unit().derive(f"(({found.conditions['b']}) / ((a + b)^2 - 16 a))^2")) == "1"


def test_age_replacement_meets_its_textbook_condition():
    model = unit(
        parameters={"T": 1},
        timers={"F": "weibull(2, 1)", "P": "deterministic(T)"},
        transitions=[
            {"on -> on": {"timer": "P", "event": "planned", "restart": "all"}},
            {"on -> on": {"timer": "F", "event": "forced", "restart": "all"}},
            {"off -> on": 1},
        ],
        initial="off",
    )
    cost = "frequency(planned) + 5 frequency(forced)"
    best = model.optimize(minimize=cost, over={"T": (0.1, 3)}).best
    assert best.value == pytest.approx((5 - 1) * 2 * best.at["T"], rel=1e-9)  # cost gap x hazard


def test_a_formula_whose_derivative_is_not_explicit():
    model = reliasym.load("warm-standby-vacation", set={"n": 2})
    best = model.optimize(maximize="profit - nu", over={"nu": (1, 20)}).best
    slope = model.revise(set={"F": "erlang(2, 1.5)"}).derive("diff(profit, nu)")
    assert slope.evaluate(**best.at) == pytest.approx(1, rel=1e-5)


def test_several_parameters():
    measure = "16 availability - b - (c - b)^2"
    inside = unit().optimize(maximize=measure, over={"b": (0.1, 20), "c": (1, 9)})
    assert [point.at for point in inside.points] == [pytest.approx({"b": 3, "c": 3}, rel=1e-11)]
    edge = unit().optimize(maximize="16 availability - b - c", over={"b": (1, 9), "c": (2, 9)})
    assert edge.best.at == pytest.approx({"b": 3, "c": 2})
    assert "low end of c" in str(edge)


def test_whole_and_continuous_together():
    found = unit().optimize(
        maximize="16 a availability - b - 9 a", over={"a": "1..3", "b": "0.1:20"}
    )
    assert places(found, "b") == pytest.approx([3, 6, 9])


@pytest.mark.parametrize(
    ("equation", "roots"),
    [
        ("16 availability - b = 8", [(7 - 17**0.5) / 2, (7 + 17**0.5) / 2]),
        ("16 availability - b = 9 - 1e-10", [3 - 2e-5, 3 + 2e-5]),
        ("16 availability - b = 9", [3]),
        ("1 / (availability - 0.7) = 0", []),
        ("1 / (exp(availability) - 2) = 0", []),
        ("availability == 2", []),
    ],
)
def test_all_roots_are_found_and_no_pole(equation, roots):
    found = unit().optimize(solve=equation, over={"b": (0.1, 50)})
    assert places(found, "b") == pytest.approx(roots, rel=1e-9)


def test_solving_for_a_time_and_for_a_whole_number():
    life = unit().optimize(solve="reliability(t) = 1/2", over={"t": (0, 100)})
    assert places(life, "t") == pytest.approx([math.log(2)])
    enough = unit().optimize(solve="availability = 0.85", over={"b": "1..9"})
    assert places(enough, "b") == [6]


def test_a_parameter_that_acts_through_a_timers_value():
    timers = {"G": {"law": "general", "value": "deterministic(1/b)"}}
    model = unit(timers=timers, transitions={"on -> off": "a", "off -> on": {"timer": "G"}})
    best = model.optimize(maximize="16 availability - b", over={"b": (1, 10)}).best
    assert best.at["b"] == pytest.approx(3, rel=1e-6)
    found = model.optimize(solve="availability = 3/4", over={"b": (1, 10)})
    assert (places(found, "b"), found.conditions) == ([pytest.approx(3)], {})


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"over": {"b": "1:2"}}, "one of --maximize"),
        ({"maximize": "mtsf", "over": {}}, "nothing is varied"),
        ({"maximize": "mtsf", "over": {"b": "2:1"}}, "lower end first"),
        ({"maximize": "mtsf", "over": {"b": "0:inf"}}, "two finite ends"),
        ({"maximize": "mtsf", "over": {"b": "-1:1"}}, "negative"),
        ({"maximize": "mtsf", "over": {"bb": "1:2"}}, 'Did you mean "b"'),
        ({"maximize": "mtsf", "over": {"b": "1:2"}, "at": {"b": 1}}, "twice"),
        ({"solve": "mtsf > 1", "over": {"b": "1:2"}}, "not one equation"),
        ({"solve": "mtsf = 1", "over": {"a": "1:2", "b": "1:2"}}, "cannot settle both"),
        ({"maximize": "reliability(t)", "over": {"a": "1:2"}}, r"\bt\b"),
    ],
)
def test_bad_input(options, message):
    with pytest.raises(InputError, match=message):
        unit().optimize(**options)


def test_the_command_and_the_notebook(cli):
    arguments = "optimize", "cold-standby", "--solve", "mtsf = 1200", "--over", "mu=0.01:1"
    found = cli(*arguments, "--at", "lambda=0.01", "--format", "json").json
    assert [point["at"] for point in found["points"]] == [pytest.approx({"mu": 0.1})]
    assert found["method"] == "formula" and "mu" in found["conditions"]["mu"]["formula"]
    shown = unit().optimize(maximize="16 availability - b", over={"b": (1, 9)})._repr_markdown_()
    assert "| 3 | 9 | maximum; the best |" in shown and "$$" in shown
