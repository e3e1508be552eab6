from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reliasym import language
from reliasym.algebra.expr import Call, Label, Name, number, steps_of
from reliasym.algebra.functions import call, unfold
from reliasym.algebra.text import plain, pretty
from reliasym.errors import InputError
from reliasym.measures import VOCABULARY

NAMES = ["lambda", "lambda1", "mu", "mu_b", "gamma", "E", "I", "N", "S", "e", "K0", "mean"]
SYSTEM = language.load(
    {
        "parameters": NAMES,
        "timers": {"G": "general", "A": "G"},
        "define": {"total": "lambda + mu"},
        "states": {"up": ["on", "010", "or", "1", "S'"], "down": ["0,1"], "odd": ["1", "or"]},
        "initial": "on",
        "transitions": {
            "on -> 010": {"timer": "G", "event": "not"},
            "on -> or": {"timer": "A", "event": "call-out"},
        },
        "measures": {"gain": "K0 availability", "two words": "2 mtsf"},
    },
    VOCABULARY,
)
lam, mu = Name("lambda"), Name("mu")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0.1", number(Fraction(1, 10))),
        ("1.5e-3 + .5", number(Fraction(1003, 2000))),
        ("2×10⁻³", number(Fraction(1, 500))),
        ("2^3^2", number(512)),
        ("-2**2", number(-4)),
        ("1 - 2 - 3", number(-4)),
        ("12/2/3", number(2)),
        ("2λ", 2 * lam),
        ("mu (1 - lambda)", mu * (1 - lam)),
        ("λμ²", lam * mu**2),
        ("𝜆\u00a0·\u2009µ − λ₁", lam * mu - Name("lambda1")),
        ("lambda^2 mu", lam**2 * mu),
        ("λ[1 - μ]²", lam * (1 - mu) ** 2),
        ("gamma(E + I)", Name("gamma") * (Name("E") + Name("I"))),
        ("mean(G) mean", call("mean", Name("G")) * Name("mean")),
        ("G̃(λ) - G*(λ) + Ã′(μ)", call("lst", Name("G"), mu, 1)),
        ("sum(i^2 for i in 1..4 if i != 3)", number(21)),
        ("product(i for i in 1..0) + max(i (4 - i) for i in 0..4)", number(5)),
        ("binomial(5, 2) factorial(3) min(2, 3)", number(120)),
        ("1/0 if 1 > 2 else 3 if 1 < 2 <= 2 and not 0 else 4", number(3)),
        ("integral(u mu, u, 0, 1)", call("integral", Name("u") * mu, Name("u"), 0, 1)),
    ],
)
def test_an_expression_means_what_it_says(text, expected):
    assert language.parse_formula(SYSTEM, text) is expected


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("1/2 lambda", "ambiguous"),
        ("1/λμ", "ambiguous"),
        ("1/(1 + mu) (1 + lambda)", "ambiguous"),
        ("0,5", "decimals with a point"),
        ("1 000", "no operator"),
        ("lamda", 'Did you mean "lambda"'),
        ("(1 + mu", 'ends where ")"'),
        ("mu[2]", "without a range"),
        ("2 G", "mean(G)"),
        ("1/(mu - mu)", "divides by zero"),
        ("exp(1, 2)", "It takes 1"),
        ("[1, 2] + 1", "uses a list"),
        ("__import__('os').getcwd()", "not declared"),
        ("availability(100)", "point_availability(t)"),
        ("reliability(-1)", "zero or more"),
        ("fraction(011)", 'Did you mean "010"'),
        ("frequency(callout)", 'Did you mean "call-out"'),
        ("diff(mtsf, total)", "needs a symbol"),
        ("u + integral(u, u, 0, 1)", '"u", which is not declared'),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused(text, reason):
    with pytest.raises(InputError) as caught:
        language.parse_measure(SYSTEM, text)
    assert reason in str(caught.value)


@pytest.mark.parametrize(
    ("argument", "states"),
    [
        *((name, {name}) for name in ["on", "010", "or", "1", "S'", "0,1"]),
        ('"0,1"', {"0,1"}),
        ("odd", {"1", "or"}),
        ("[on, 1, down]", {"on", "1", "0,1"}),
        ("up and not odd", {"on", "010", "S'"}),
    ],
)
def test_states_are_arguments_as_typed(argument, states):
    holds = SYSTEM.reader(language.parse_measure(SYSTEM, f"fraction({argument})").args[0])
    (names,) = SYSTEM.variables.values()
    assert {name for name in names if holds((name,))} == states


def test_measures_combine_and_bring_their_own_variables():
    def measure(text):
        return language.parse_measure(SYSTEM, text)

    assert measure("gain") is Name("K0") * Call("availability")
    assert measure("two words") is 2 * Call("mtsf")
    assert measure("T count(not, T)") is Name("T") * Call("count", (Label("not"), Name("T")))
    assert measure("elasticity(mtsf, mu)") is measure("mu diff(mtsf, mu)/mtsf")


def test_steps_keep_their_names_and_may_hold_a_bound_variable():
    where = {"F": "1/(z + total)", "M": "[[mu, 1], [0, lambda]]", "unused": "anything"}
    formula = language.parse_formula(SYSTEM, "inverse_laplace(F, z, t) lst(G, M)[1, 2]", where)
    assert [step.name for step in steps_of(formula)] == ["total", "F", "M"]
    assert unfold(formula).names == {"t", "lambda", "mu", "G"}
    with pytest.raises(InputError, match='"z", which is not declared'):
        language.parse_formula(SYSTEM, "F", where)


def test_a_formula_has_the_variables_of_its_measure_only():
    measure = language.parse_measure(SYSTEM, "reliability(x)")
    assert language.parse_formula(SYSTEM, "x", measure=measure) is Name("x")
    with pytest.raises(InputError, match='"t", which is not declared'):
        language.parse_formula(SYSTEM, "t", measure=measure)


def _combinations(parts):
    pairs = st.tuples(parts, parts)
    return st.one_of(
        pairs.map(lambda p: p[0] + p[1]),
        pairs.map(lambda p: p[0] - p[1]),
        pairs.map(lambda p: p[0] * p[1]),
        pairs.map(lambda p: p[0] / (p[1] + Name("lambda1"))),
        st.tuples(parts, st.sampled_from([2, 3, Fraction(1, 2), mu])).map(lambda p: p[0] ** p[1]),
        parts.map(lambda x: call("exp", x)),
        st.tuples(parts, st.integers(0, 3)).map(lambda p: call("lst", Name("G"), *p)),
    )


_LEAVES = st.sampled_from([name for name in NAMES if name != "lambda1"]).map(Name)
_NUMBERS = st.fractions(Fraction(1, 9), 20, max_denominator=9).map(number)


@given(st.recursive(_LEAVES | _NUMBERS, _combinations, max_leaves=12))
def test_what_is_printed_reads_back(expr):
    assert language.parse_formula(SYSTEM, plain(expr)) is expr
    assert language.parse_formula(SYSTEM, pretty(expr)) is expr
