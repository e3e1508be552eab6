"""Small inputs that other tools get wrong, through the public API.

One: a unit that fails at lambda and is repaired at mu. Pair and triple: two or three active
units with one repairer, down when all have failed.
"""

import math
import runpy

import pytest
import sympy

import reliasym


def chain(parameters, up, down, *transitions, **more):
    states = {"up": up, "down": down}
    model = {"parameters": parameters, "states": states, "initial": up[0]}
    return reliasym.load(model | {"transitions": list(transitions)} | more)


def one(parameters=("lambda", "mu"), failure="lambda", repair="mu", **more):
    transitions = {"ok -> bad": failure}, {"bad -> ok": repair}
    return chain(list(parameters), ["ok"], ["bad"], *transitions, **more)


def parallel(units, crews=1):
    return reliasym.load("k-out-of-n", set={"n": units, "k": 1, "crews": crews})


def assert_formula(result, expected):
    """``expected`` takes the formula's symbols, in the order of their names."""
    found = result.sympy()
    assert sympy.cancel(found - expected(*sorted(found.free_symbols, key=str))) == 0


def assert_number(model, measure, at, expected, digits):
    """The formula and the numerical solver must both give the figure."""
    close = pytest.approx(expected, rel=10.0 ** (1 - digits), abs=0)
    assert model.derive(measure).evaluate(**at) == close
    assert float(model.evaluate(measure, at=at)) == close


@pytest.fixture
def read(tmp_path):
    def load(text):
        (tmp_path / "model.yaml").write_text(text)
        return reliasym.load(tmp_path / "model.yaml")

    return load


@pytest.fixture
def generated(tmp_path):
    def functions(result):
        result.write(tmp_path, "formulas")
        return runpy.run_path(str(tmp_path / "formulas.py"))

    return functions


def test_a_number_with_an_exponent_is_exact(read):
    model = read(
        "states: {up: [two, one], down: [none]}\n"
        "initial: two\n"
        "transitions:\n"
        "  two -> one: 2 * 1e-3\n"
        "  one -> none: 1e-3\n"
        "  one -> two: 0.1\n"
        "  none -> one: 0.1\n"
    )
    assert model.derive("mtsf").formula == "51500"
    assert parallel(2).derive("mtsf").evaluate(lambda_="1e-3", mu="0.1") == 51500


def test_state_names_are_neither_booleans_nor_octal(read):
    names = ["on", "off", "no", "010", "001", "1"]
    ring = zip(names, [*names[1:], names[0]], strict=True)
    model = read(
        "states: {up: [on, off, no, 010, 001], down: [1]}\ninitial: on\ntransitions:\n"
        + "".join(f"  {source} -> {target}: 1\n" for source, target in ring)
    )
    assert sorted(model.states) == sorted(names)
    assert [model.derive(f"mean_time_to({name})").value for name in names] == [0, 1, 2, 3, 4, 5]


SMALLEST = "states: {up: [a], down: [b]}\ninitial: a\ntransitions: {a -> b: 1}\n"


def test_a_key_given_twice_is_refused_with_both_lines(read):
    with pytest.raises(reliasym.InputError, match=r"model\.yaml:4:.*initial.*line 2"):
        read(SMALLEST + "initial: b\n")


def test_an_unknown_key_is_refused_with_its_line(read):
    with pytest.raises(reliasym.InputError, match=r"model\.yaml:4:.*colour"):
        read(SMALLEST + "colour: blue\n")


@pytest.mark.parametrize("names", [("lambda", "beta", "gamma"), ("E", "I", "S"), ("I", "N", "E")])
def test_a_declared_name_is_the_users(names, generated):
    rate, factor, repair = names
    result = one(names, f"{rate}*{factor}", repair).derive("availability")
    symbols = {str(symbol): symbol for symbol in result.sympy().free_symbols}
    x, y, z = (symbols[name] for name in names)
    assert sympy.cancel(result.sympy() - z / (z + x * y)) == 0
    keywords = {rate.replace("lambda", "lambda_"): 2, factor: 3, repair: 5}
    assert generated(result)["availability"](**keywords) == pytest.approx(5 / 11, rel=1e-14)


def test_a_state_that_is_up_for_ever_makes_the_mtsf_infinite():
    transitions = {"start -> failed": "a"}, {"start -> safe": "b"}
    model = chain(["a", "b"], ["start", "safe"], ["failed"], *transitions)
    mtsf = model.derive("mtsf")
    assert mtsf.value == math.inf
    assert "safe" in " ".join(mtsf.notes)
    assert_formula(model.derive("availability"), lambda a, b: b / (a + b))


def test_branches_that_do_not_add_to_one_are_refused():
    branch = {"timer": "G", "probability": "1/3"}
    with pytest.raises(reliasym.InputError, match="2/3"):
        chain(
            [], ["a"], ["b", "c"], {"a -> b": branch}, {"a -> c": branch}, timers={"G": "general"}
        )


def test_imperfect_coverage():
    model = chain(
        {"c": {"range": "probability"}, "lambda": None, "mu": None},
        ["two", "one"],
        ["none"],
        {"two -> one": {"rate": "2 lambda", "probability": "c"}},
        {"two -> none": {"rate": "2 lambda", "probability": "1 - c"}},
        {"one -> none": "lambda"},
        {"one -> two": "mu"},
    )
    assert_formula(
        model.derive("mtsf"),
        lambda c, lam, mu: (lam + mu + 2 * c * lam) / (2 * lam * (lam + (1 - c) * mu)),
    )


def test_a_symbol_used_only_in_a_reward_is_kept(generated):
    profit = {"profit": "K0 availability - K1 unavailability"}
    result = one(["lambda", "mu", "K0", "K1"], measures=profit).derive("profit")
    assert_formula(result, lambda k0, k1, lam, mu: (k0 * mu - k1 * lam) / (lam + mu))
    assert generated(result)["profit"](lambda_=1, mu=3, K0=10, K1=2) == pytest.approx(7)


@pytest.mark.parametrize(
    ("units", "failure", "repair", "measure", "expected"),
    [
        (3, "1e-6", "1", "unavailability", 5.99998200002e-18),
        (3, "1e-6", "1", "unreliability(8760)", 5.25477898203e-14),
        (3, "1e-9", "1", "mtsf", 1.66666667333e26),
        (3, "0.01", "0.1", "reliability(100)", 0.967468540557),
        (2, "1e-4", "1", "reliability(8760)", 0.999824887863),
    ],
)
def test_rare_failures_and_long_times(units, failure, repair, measure, expected, generated):
    model = parallel(units)
    assert_number(model, measure, {"lambda": failure, "mu": repair}, expected, 12)
    name, _, time = measure.rstrip(")").partition("(")
    function = generated(model.derive(f"{name}(t)" if time else name))[name]
    keywords = {"lambda_": float(failure), "mu": float(repair)} | ({"t": int(time)} if time else {})
    assert function(**keywords) == pytest.approx(expected, rel=1e-11, abs=0)


def test_a_rule_of_thumb_approximates_one_model_and_differs_from_another():
    assert_formula(
        parallel(3).derive("mtsf"),
        lambda lam, mu: (11 * lam**2 + 4 * lam * mu + mu**2) / (6 * lam**3),
    )
    claim = "mtsf", "mu^2 / (6 lambda^3)"
    one_crew = parallel(3).check(*claim)
    three_crews = parallel(3, crews=3).check(*claim)
    assert (one_crew[0].verdict, three_crews[0].verdict) == ("approximates", "differs")
    assert "too small by a factor tending to 2" in " ".join(str(three_crews).split())


def test_two_stages_at_equal_rates(generated):
    model = chain(
        ["a", "b"], ["new", "worn"], ["failed"], {"new -> worn": "a"}, {"worn -> failed": "b"}
    )
    at, expected = {"a": 2, "b": 2, "t": 1.5}, (1 + 3) * math.exp(-3)
    assert_number(model, "reliability(t)", at, expected, 12)
    assert generated(model.derive("reliability(t)"))["reliability"](**at) == pytest.approx(expected)


def test_time_up_without_repair():
    model = chain([], ["ok"], ["bad"], {"ok -> bad": 6})
    assert_number(model, "time_in(up, 0.1)", {}, 0.07519806065, 10)


@pytest.mark.parametrize(("t", "expected"), [(0, 1), (0.5, 0.60653066), (1, 0.36787944)])
def test_availability_at_the_kink_of_a_fixed_repair(t, expected):
    model = one([], 1, {"timer": "G"}, timers={"G": "deterministic(1)"})
    assert_number(model, "point_availability(t)", {"t": t}, expected, 8)


@pytest.mark.parametrize(
    ("law", "mtsf", "availability"),
    [("deterministic(10)", 1150.83319448, 0.9951858699), ("exponential(0.1)", 1200, 110 / 111)],
)
def test_a_repair_goes_on_when_the_second_unit_fails(law, mtsf, availability):
    general = reliasym.load("cold-standby-general")
    for model, at in (general, {"G": law}), (general.revise(set={"G": law}), {}):
        assert_number(model, "mtsf", at | {"lambda": 0.01}, mtsf, 12)
        assert_number(model, "availability", at | {"lambda": 0.01}, availability, 10)
