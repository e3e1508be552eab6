import pytest

import reliasym
from reliasym import language, limits
from reliasym.study.check import check

TRIPLE = "({})/(6 lambda^3)"


@pytest.mark.parametrize(
    ("top", "cause"),
    [
        ("11 lambda^2 - 4 lambda mu + mu^2", "A sign is wrong"),
        ("11 lambda^2 + 7 lambda mu + mu^2", "A coefficient is wrong"),
        ("11 lambda^4 + 4 lambda mu + mu^2", "An exponent is wrong"),
        ("11 lambda^2 + 4 mu + mu^2", 'The factor "lambda" is missing'),
        ("11 lambda^2 + mu^2", 'The term "4*lambda*mu" is missing'),
        ("11 lambda^2 + 4 lambda mu + mu^2 + mu", 'The term "mu" does not belong'),
    ],
)
def test_one_slip_is_named_and_mended(judge, top, cause):
    verdict = judge("replicas", "mtsf", TRIPLE.format(top), small=[])
    assert verdict.cause.startswith(cause)
    assert judge("replicas", "mtsf", str(verdict.causes[0].mended)).verdict == "agrees"


@pytest.mark.parametrize(
    ("model", "measure", "formula", "where", "cause"),
    [
        ("pair", "mtsf", "(3 lambda + mu)/(2 lambda mu)", {}, '"mu" stands for "lambda"'),
        ("pair", "mtsf", "(3 mu + lambda)/(2 mu^2)", {}, '"lambda" and "mu" are exchanged'),
        (
            "pair",
            "unavailability",
            "2 x^2/(1 + 2 x + 2 x^2)",
            {"x": "2 lambda/mu"},
            "A coefficient is wrong in the definition of x",
        ),
        (
            "standby",
            "availability",
            "1/(lst(G, 2 lambda) + lambda mean(G))",
            {},
            '"lst(G, 2*lambda)" stands for "lst(G, lambda)"',
        ),
        (
            "pair",
            "reliability(t)",
            "root_sum((r - 3 lambda + mu) exp(r t)/(2 r + 3 lambda + mu), r, P)",
            {"P": "r^2 + (3 lambda + mu) r + 2 lambda^2"},
            'A sign is wrong: "r - 3*lambda + mu" should be "r + 3*lambda + mu"',
        ),
        ("standby", "mtsf", "(2 - lst(G, mu))/(mu (1 - lst(G, mu)))", {}, '"lambda" throughout'),
        ("pair", "unavailability", "2 lambda^2/(3 lambda^2 + 2 lambda mu)", {}, "stands for"),
        ("pair", "mtsf", "3/(2 lambda)", {}, "special case where mu = 0"),
        ("covered", "mtsf", "(3 lambda + mu)/(2 lambda^2)", {}, "special case where c = 1"),
        ("pair", "mtsf", "(7 lambda + 5 mu)/(3 lambda^2 + 11 mu^2)", {}, None),
        (
            "pair",
            "mtsf",
            "(lambda + mu)^2/(mu + 7 lambda^5 + 1)",
            {},
            "dimensions are inconsistent",
        ),
        ("pair", "mtsf", "(5 lambda + 7 mu)/(lambda + 9 mu)", {}, "it is a pure number"),
        ("pair", "availability", "(5 lambda + 7 mu)/(2 lambda + 3 mu)", {}, "probability above 1"),
    ],
)
def test_the_simplest_cause_is_given(judge, model, measure, formula, where, cause):
    verdict = judge(model, measure, formula, where=where, small=[])
    assert verdict.verdict == "differs"
    assert verdict.cause is None if cause is None else cause in verdict.cause


@pytest.mark.parametrize(
    ("model", "measure", "formula", "cause"),
    [
        ("pair", "mtsf", "(2 lambda + mu)/(2 lambda^2)", 'started in "one"'),
        ("pair", "availability", "mu^2/(mu^2 + 2 lambda mu + 2 lambda^2)", '"one" counts as down'),
        ("replicas", "mtsf", "(5 lambda + mu)/(6 lambda^2)", '"failed=2" counts as down'),
        ("covered", "mtsf", "(lambda + mu + 2 c lambda)/(2 c lambda^2)", '"both -> none"'),
        ("standby", "mdt", "mean(G)", "restarts the timer G"),
        ("pair", "mdt", "(2 lambda + mu)/(2 lambda^2)", 'another measure, "mut"'),
    ],
)
def test_the_right_formula_for_a_neighbour_is_recognised(judge, model, measure, formula, cause):
    causes = judge(model, measure, formula, small=[]).causes
    assert any(each.kind == "neighbour" and cause in each.text for each in causes)


def test_a_wrong_value_has_causes_too(judge):
    assert (
        judge("pair", "mtsf", value="61500").cause == "One digit is wrong: 61500 should be 51500."
    )
    from_one = judge("pair", "mtsf", value="3958.333", at={"lambda": "0.012", "mu": "1.116"})
    assert 'started in "one"' in from_one.cause
    assert "above 1" in judge("pair", "availability", value="1.02").cause


def test_a_slip_that_leaves_the_limit_alone_is_still_found(judge):
    verdict = judge("pair", "mtsf", "(mu - 3 lambda)/(2 lambda^2)")
    assert verdict.verdict == "approximates"
    assert verdict.cause.startswith("A sign is wrong")


def test_the_search_stops_at_its_budget(judge, monkeypatch):
    monkeypatch.setattr(limits, "CAUSE_WORK", 0)
    verdict = judge("pair", "mtsf", "(3 lambda - mu)/(2 lambda^2)")
    assert (verdict.verdict, verdict.cause) == ("differs", None)


@pytest.mark.parametrize("thorough", [False, True])
@pytest.mark.parametrize(
    ("example", "source", "cause"),
    [
        (
            "failing-switch-general-life",
            "Section 7.2.6, MTSF",
            'A sign is wrong: "1 - lst(F, mu + lambda_b)" should be "1 + lst(F, mu + lambda_b)".',
        ),
        (
            "imperfect-switch-standby",
            "Section 7.2, MTSF",
            '"p01" stands for "p02": "1 - p01*p10 - p01*p20" should be "1 - p01*p10 - p02*p20".',
        ),
    ],
)
def test_the_slips_in_the_literature(example, source, cause, thorough):
    system = reliasym.load(example).system
    claims = [claim for claim in language.claims(system) if claim.source == source]
    (verdict,) = check(system, claims=claims, thorough=thorough)
    assert verdict.cause == cause
