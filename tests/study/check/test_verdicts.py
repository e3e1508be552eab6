"""The expected formulas are textbook results, or were worked out from the balance equations."""

from fractions import Fraction

import pytest

import reliasym
from reliasym.algebra.evaluate import evaluate
from reliasym.algebra.expr import number
from reliasym.algebra.text import plain
from reliasym.emit.verdicts import sentences
from reliasym.errors import InputError
from reliasym.study.check import check
from reliasym.study.derivation import derive

CUBIC = "r^3 + (6 lambda + 2 mu) r^2 + (11 lambda^2 + 4 lambda mu + mu^2) r + 6 lambda^3"
ROOTS = {
    "D": "sqrt(lambda^2 + 6 lambda mu + mu^2)",
    "a": "(-3 lambda - mu + D)/2",
    "b": "(-3 lambda - mu - D)/2",
}
G_WINS = "integral(sf(F, u) pdf(G, u), u, 0, inf)"


@pytest.mark.parametrize(
    ("model", "measure", "formula", "where"),
    [
        ("pair", "mtsf", "3/(2 lambda) + mu/(2 lambda^2)", {}),
        ("pair", "availability", "1 - 2 x^2/(1 + 2 x + 2 x^2)", {"x": "lambda/mu"}),
        ("pair", "mut", "availability/failure_frequency", {}),
        ("pair", "fraction(one)", "2 lambda fraction(both)/mu", {}),
        ("pair", "diff(mtsf, mu)", "1/(2 lambda^2)", {}),
        ("pair", "reliability(t)", "(a exp(b t) - b exp(a t))/(a - b)", ROOTS),
        (
            "pair",
            "reliability(t)",
            "exp(-(3 lambda + mu) t/2) (D (exp(D t/2) + exp(-D t/2))"
            " + (3 lambda + mu) (exp(D t/2) - exp(-D t/2)))/(2 D)",
            ROOTS,
        ),
        (
            "pair",
            "reliability(t)",
            "root_sum((z + 3 lambda + mu) exp(z t)/diff(P, z), z, P)",
            {"P": "z^2 + (3 lambda + mu) z + 2 lambda^2"},
        ),
        (
            "replicas",
            "reliability(t)",
            "-6 lambda^3 root_sum(exp(r t)/(r diff(P, r)), r, 2 P)",
            {"P": CUBIC},
        ),
        ("covered", "mtsf", "(lambda + mu + 2 c lambda)/(2 lambda (lambda + (1 - c) mu))", {}),
        ("standby", "mtsf", "1/lambda + 1/(lambda (lst(G, 0) - lst(G, lambda)))", {}),
        ("standby", "availability", "1/(lst(G, lambda) - lambda lst(G, 0, 1))", {}),
        (
            "standby",
            "availability",
            "1/(g + lambda integral(1 - cdf(G, x), x, 0, inf))",
            {"g": "integral(lambda exp(-lambda x) cdf(G, x), x, 0, inf)"},
        ),
        ("race", "reaches(lost)", f"1 - {G_WINS}", {}),
        ("race", "reaches(lost)", "integral(cdf(F, x) pdf(G, x), x, 0, inf)", {}),
        (
            "race",
            "mean_sojourn(start)",
            "integral(x (sf(F, x) pdf(G, x) + sf(G, x) pdf(F, x)), x, 0, inf)",
            {},
        ),
    ],
)
def test_a_right_formula_is_proved_however_it_is_written(judge, model, measure, formula, where):
    verdict = judge(model, measure, formula, where=where)
    assert (verdict.verdict, verdict.proved, verdict.cause) == ("agrees", True, None)


def test_what_algebra_cannot_show_agrees_without_proof(judge):
    verdict = judge(
        "pair", "mtsf", "(3 lambda + mu)/(2 lambda^2) + min(mu, 1) + max(mu, 1) - mu - 1"
    )
    assert (verdict.verdict, verdict.proved) == ("agrees", False)


@pytest.mark.parametrize(
    ("model", "measure", "formula"),
    [
        ("pair", "mtsf", "(1 + 1e-60) (3 lambda + mu)/(2 lambda^2)"),
        ("pair", "mtsf", "(3 lambda + min(mu, 10))/(2 lambda^2)"),
        ("pair", "mtsf", "(3 lambda + mu)/(2 lambda^2) + sqrt((mu - lambda)^2) - mu + lambda"),
        ("pair", "mtsf", "inf"),
        ("pair", "mtsf", "exp(exp(exp(mu/lambda)))"),
        ("pair", "mtsf", "sqrt(-mu)"),
        ("pair", "mtsf", "1/((mu + 1)^2 - mu^2 - 2 mu - 1)"),
        ("race", "reaches(lost)", G_WINS),
        ("race", "reaches(lost)", "integral(cdf(F, x), x, 0, inf)"),
    ],
)
def test_a_wrong_formula_differs_however_slight_or_senseless(claiming, model, measure, formula):
    (verdict,) = claiming(model, measure, formula, small=[]).derive([measure]).verdicts
    assert verdict.verdict == "differs"
    assert sentences(verdict)


def test_a_product_of_sums_over_roots_is_not_the_sum_of_the_products(claiming):
    one = "root_sum(exp(r t), r, P)"
    formula = f"reliability(t) + {one}^2 - root_sum(exp(2 r t), r, P)"
    model = claiming("replicas", "reliability(t)", formula, where={"P": CUBIC}, small=[])
    assert check(model.system, causes=False)[0].verdict == "differs"


def test_a_counterexample_is_small_admissible_and_true(judge):
    verdict = judge("covered", "mtsf", "(lambda + mu + c lambda)/(lambda (lambda + mu))")
    point = {name: value.head for name, value in verdict.example.point.items()}
    rate, mu, c = point["lambda"], point["mu"], point["c"]
    assert 0 < c < 1
    assert all(0 < x < 10 and x.denominator < 10 for x in point.values())
    true = Fraction(rate + mu + 2 * c * rate) / (2 * rate * (rate + (1 - c) * mu))
    assert verdict.example.true == true == evaluate(verdict.correct, verdict.example.point)
    assert verdict.example.claimed == Fraction(rate + mu + c * rate) / (rate * (rate + mu)) != true


def test_a_chain_of_steps_too_long_to_expand_is_proved_when_pasted_back(claiming):
    size = 14
    moves = [
        {f"s{i} -> s{j}": f"r{i}_{j}"}
        for i in range(size - 1)
        for j in {i + 1, (3 * i + 2) % size, (5 * i + 7) % size, i // 2} - {i}
    ]
    model = {
        "parameters": [rate for move in moves for rate in move.values()],
        "states": {"up": [f"s{i}" for i in range(size - 1)], "down": [f"s{size - 1}"]},
        "initial": "s0",
        "transitions": moves,
    }
    printed = derive(reliasym.load(model).system, "mtsf", "staged")
    where = {step.name: plain(step.definition) for step in printed.where}
    for factor, expected in ("1", ("agrees", True)), ("2", ("differs", True)):
        model_with_claim = claiming(
            model, "mtsf", f"{factor} ({printed.expr})", where=where, small=[]
        )
        (verdict,) = model_with_claim.derive(["mtsf"]).verdicts
        assert (verdict.verdict, verdict.proved) == expected


def test_a_rule_of_thumb_approximates_with_its_error_and_side(judge):
    verdict = judge("replicas", "mtsf", "mu^2/(6 lambda^3)")
    limit = verdict.limit
    assert (verdict.verdict, verdict.proved, verdict.cause) == ("approximates", True, None)
    assert (limit.small, limit.side, limit.always) == ({"lambda": 1}, -1, True)
    assert plain(limit.error) == "-4*lambda/mu"
    assert verdict.at_values.error == Fraction(100, 151) - 1
    assert "safe side" in " ".join(sentences(verdict))


def test_with_a_repairer_each_it_differs_by_a_factor_tending_to_two(judge):
    verdict = judge("replicas", "mtsf", "mu^2/(6 lambda^3)", set={"crews": 3})
    assert (verdict.verdict, verdict.limit.ratio) == ("differs", number(Fraction(1, 2)))
    assert "factor tending to 2" in " ".join(sentences(verdict))


def test_small_says_which_limit_is_meant(judge):
    assert judge("pair", "mtsf", "3/(2 lambda)").verdict == "differs"
    assert judge("pair", "mtsf", "3/(2 lambda)", small=["mu"]).verdict == "approximates"
    assert judge("pair", "mtsf", "mu/(2 lambda^2)", small=[]).verdict == "differs"
    with pytest.raises(InputError, match='Did you mean "lambda"'):
        judge("pair", "mtsf", "mu/(2 lambda^2)", small=["lamda"])


def test_probabilities_and_phases_of_repair_do_not_shrink_by_default(judge):
    assert judge("covered", "mtsf", "1/(2 (1 - c) lambda)").limit.small == {"lambda": 1}
    two_phases = {
        "parameters": ["lambda", "mu1", "mu2"],
        "states": {"up": ["new", "first", "second"], "down": ["none"]},
        "initial": "new",
        "transitions": {
            "new -> first": "lambda",
            "first -> second": "mu1",
            "second -> new": "mu2",
            "first -> none": "lambda",
            "second -> none": "lambda",
        },
    }
    verdict = judge(two_phases, "mtsf", "1/(lambda^2 (1/mu1 + 1/mu2))")
    assert (verdict.verdict, verdict.limit.small) == ("approximates", {"lambda": 1})


def test_a_detour_that_leads_no_nearer_to_failure_does_not_shrink(judge):
    resting = {
        "parameters": ["lambda", "beta", "mu"],
        "states": {"up": ["on", "idle"], "down": ["off"]},
        "initial": "on",
        "transitions": {"on -> off": "lambda", "on -> idle": "beta", "idle -> on": "mu"},
    }
    verdict = judge(resting, "mtsf", "1/lambda")
    assert (verdict.verdict, verdict.limit.small) == ("differs", {"lambda": 1})


def test_a_mean_life_grows_as_its_rate_shrinks(judge):
    mirror = {
        "parameters": ["MTTF", "MTTR"],
        "states": {"up": ["two", "one"], "down": ["none"]},
        "initial": "two",
        "transitions": {"two -> one": "2/MTTF", "one -> two": "1/MTTR", "one -> none": "1/MTTF"},
    }
    verdict = judge(mirror, "mttdl", "MTTF^2/(2 MTTR)")
    assert (verdict.verdict, verdict.limit.small) == ("approximates", {"MTTF": -1})


def test_an_availability_with_the_wrong_unavailability_is_called_out(judge):
    verdict = judge("pair", "availability", "1 - lambda^2/mu^2")
    assert (verdict.verdict, verdict.limit.complement) == ("approximates", number(Fraction(1, 2)))
    assert "1 minus it" in " ".join(sentences(verdict))


def test_an_approximation_must_hold_for_every_general_law(judge):
    assert judge("standby", "unavailability", "lambda^2 lst(G, 0, 2)/2").verdict == "approximates"
    assert judge("standby", "unavailability", "(lambda mean(G))^2").verdict == "differs"


@pytest.mark.parametrize("rate", ["mu", "1/mean(G)"])
def test_a_claim_for_exponential_repair_differs_and_the_report_says_so(judge, rate):
    formula = f"(2 lambda + {rate})/lambda^2"
    verdict = judge("standby", "mtsf", formula)
    assert verdict.verdict == "differs"
    assert "G is exponential" in verdict.cause
    assert judge("standby", "mtsf", formula, set={"G": "exponential(mu)"}).verdict == "agrees"


def test_a_claim_has_its_own_start_and_numbers(judge):
    assert judge("pair", "mtsf", "(2 lambda + mu)/(2 lambda^2)", start="one").verdict == "agrees"
    assert judge("pair", "mtsf", "(3 + mu)/2", at={"lambda": 1}).verdict == "agrees"
    assert judge("pair", "mtsf", "(3 + mu)/2", at={"lambda": 2}).verdict == "differs"


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        *((v, "agrees") for v in ("0.967468540557", "0.96747", "0.96746", ".97", "9.67e-1", "1")),
        *((v, "differs") for v in ("0.96748", "0.96745", "0.9670", "1.0000", "-0.967")),
    ],
)
def test_a_value_agrees_if_it_is_rounded_or_cut(judge, value, expected):
    assert judge("replicas", "reliability(100)", value=value).verdict == expected


@pytest.mark.parametrize(
    ("value", "expected"),
    [("51500", "agrees"), ("5.15×10⁴", "agrees"), ("103000/2", "agrees"), ("51499", "differs")],
)
def test_an_exact_value_leaves_no_room_below(judge, value, expected):
    verdict = judge("pair", "mtsf", value=value)
    assert (verdict.verdict, verdict.proved) == (expected, True)


def test_a_value_where_a_rate_is_zero_or_a_law_is_given(judge):
    assert judge("pair", "mtsf", value="inf", at={"lambda": 0}).verdict == "agrees"
    assert judge("pair", "mtsf", value="1500.00", at={"mu": 0}).verdict == "agrees"
    at = {"lambda": "0.01", "G": "deterministic(10)"}
    assert judge("standby", "availability", value="0.9951858699", at=at).verdict == "agrees"


def test_a_value_keeps_its_numbers_whatever_else_is_asked(claiming):
    model = claiming("pair", "mtsf", value="51500")
    assert model.check(at={"lambda": 1}).as_expected


def test_a_value_without_its_numbers_is_refused(judge):
    with pytest.raises(InputError, match="needs a number for lambda, mu"):
        judge("covered", "mtsf", value="1.5", at={"c": "0.9"})


def test_a_claim_that_nothing_can_solve_is_undecided(judge):
    out_of_step = {
        "timers": {"F": "deterministic(1)", "G": "uniform(0, 3)"},
        "states": {"up": ["a", "b"], "down": ["c"]},
        "initial": "a",
        "transitions": [
            {"a -> b": "1"},
            {"a -> c": {"timer": "F"}},
            {"b -> c": {"timer": "F"}},
            {"b -> a": {"timer": "G"}},
        ],
    }
    verdict = judge(out_of_step, "mtsf", value="1.0")
    assert (verdict.verdict, verdict.as_expected) == ("undecided", False)
    assert "simulate" in verdict.reason


def test_settings_that_spoil_a_claim_leave_it_undecided(claiming):
    model = claiming("pair", "mtsf", "mu/(2 lambda^2)", expect="approximates")
    assert model.revise(set={"lambda": 1}).check()[0].verdict == "undecided"
    model = claiming("pair", "mtsf", value="51500", at={"lambda": "0.001"})
    assert model.revise(set={"lambda": 1}).check()[0].verdict == "undecided"
