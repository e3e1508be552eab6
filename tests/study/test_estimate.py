import math

import numpy as np
import pytest
from scipy import integrate, stats

import reliasym
from reliasym import InputError

Z = stats.norm.ppf(0.975)
STANDBY = reliasym.load("cold-standby")
GENERAL = reliasym.load("cold-standby-general")
ERLANG = reliasym.load("erlang-repair-standby")
TIMES = {"lambda": [120, 80, "300+", 45, 210], "mu": [8, 12.5, 4, 9.5]}


def close(expected, digits=8):
    return pytest.approx(expected, rel=10.0**-digits, abs=0)


def one_unit(failure="lambda", parameters=None, **more):
    moves = {"on -> off": failure, "off -> on": more.pop("repair", "mu")}
    states = {"up": ["on"], "down": ["off"]}
    model = {
        "parameters": parameters or ["lambda", "mu"],
        "states": states,
        "initial": "on",
        "transitions": moves,
    }
    return reliasym.load(model | more)


def censored(law, count=80, seed=3):
    times, cut = law.rvs(count, random_state=seed), law.ppf(0.8)
    ended, running = times[times < cut], [cut] * int((times >= cut).sum())
    typed = [*ended, *(f"{time}+" for time in running)]
    return typed, stats.CensoredData(uncensored=ended, right=running)


def test_a_rate_is_events_over_exposure():
    found = one_unit().estimate(["mtsf", "availability"], data=TIMES)
    assert found.parameters["lambda"][:2] == close((4 / 755, 2 / 755))
    mean = 755 / 4
    assert found["mtsf"][:4] == close(
        (mean, mean / 2, mean / math.exp(Z / 2), mean * math.exp(Z / 2))
    )
    odds = mean / 8.5 * np.exp([-Z * math.sqrt(0.5), Z * math.sqrt(0.5)])
    assert found["availability"][2:4] == close(tuple(odds / (1 + odds)))


def test_a_parameter_may_be_a_mean_and_an_event_names_its_cause():
    model = one_unit("1/mttf", ["mttf", "mu"], repair={"rate": "mu", "event": "repair"})
    found = model.estimate("mtsf", data={"mttf": TIMES["lambda"], "repair": TIMES["mu"]})
    assert found.parameters["mttf"][:2] == close((755 / 4, 755 / 8), 5)
    assert found.parameters["mu"].value == close(4 / 34)


@pytest.mark.parametrize(
    ("family", "law", "arguments"),
    [
        ("weibull", stats.weibull_min(1.8, scale=9), lambda c, scale: (c, scale)),
        ("weibull", stats.weibull_min(30, scale=2e-4), lambda c, scale: (c, scale)),
        ("gamma", stats.gamma(0.6, scale=5e4), lambda a, scale: (a, 1 / scale)),
        ("lognormal", stats.lognorm(0.7, scale=0.3), lambda s, scale: (math.log(scale), s)),
    ],
)
def test_censored_fits_match_scipys(family, law, arguments):
    typed, data = censored(law)
    shape, _, scale = law.dist.fit(data, *law.args, floc=0, **law.kwds)
    found = GENERAL.estimate("mdt", data={"G": typed}, law={"G": family})
    assert [each.value for each in found.parameters.values()] == close(arguments(shape, scale), 3)
    assert found["mdt"].value == close(float(GENERAL.evaluate("mdt", at=found.at)["mdt"]))


def test_lognormal_errors_are_the_textbooks():
    times = stats.lognorm(0.5, scale=7).rvs(50, random_state=1)
    model = one_unit(parameters=["lambda"], repair={"timer": "G"}, timers={"G": "general"})
    found = model.estimate("mdt", data={"G": times}, law={"G": "lognormal"}, at={"lambda": 1})
    mu, sigma = np.log(times).mean(), np.log(times).std()
    assert found.parameters["G.mu"][:2] == close((mu, sigma / math.sqrt(50)), 5)
    assert found.parameters["G.sigma"][:2] == close((sigma, sigma / 10), 5)
    mean = math.exp(mu + sigma**2 / 2)
    assert found["mdt"][:2] == close((mean, mean * math.sqrt((sigma**2 + sigma**4 / 2) / 50)), 5)


def test_an_erlang_shape_is_whole():
    times = stats.gamma(3, scale=2).rvs(400, random_state=2)
    for law, stages in (("erlang", 3), ("erlang(2)", 2)):
        found = GENERAL.estimate("mtsf", data={"repair": times}, law={"G": law})
        assert found.parameters["G.rate"].value == close(stages / times.mean())


def test_intervals_stay_in_range():
    profit = {"profit": "10 availability - 2 unavailability"}
    measures = ["availability", "1 - availability", "profit", "reliability(500)"]
    found = one_unit(measures=profit).estimate(measures, data={"lambda": [100], "mu": [1]})
    for key, (least, most) in zip(measures, [(0, 1), (0, 1), (-2, 10), (0, 1)], strict=True):
        assert least < found[key].low < found[key].value < found[key].high < most


def test_an_availability_of_many_nines_keeps_its_error():
    found = STANDBY.estimate("availability", data={"lambda": [1e9] * 4, "mu": [1] * 4})
    assert found["availability"].standard_error == close(2e-18 * math.sqrt(0.5), 6)


# The three papers' values are those of an independent solution in exact arithmetic.
def erlang_fit(repair_total, **options):
    data = {"lambda": [1 / 3] * 50, "repair": [repair_total / 50] * 50}
    return ERLANG.estimate(data=data, law={"repair": "erlang(2, mu)"}, **options)


def test_variance_of_erlang_repair_standby():
    found = erlang_fit(50, measures="availability")["availability"]
    assert found[:2] == close((0.316455696202532, 0.344404302081756 / math.sqrt(50)))
    closed = ERLANG.derive("delta_variance(availability, lambda, var(mu) = mu^2/2)")
    assert closed.evaluate(lambda_=0.5, mu=3) == close(0.0175605729193444, 13)


def test_variance_of_dependent_standby():
    model, rates = reliasym.load("dependent-standby"), {1: 3, 2: 4, 3: 4}
    pairs = [(1, 2), (1, 3), (2, 3)]
    found = model.estimate(
        "availability",
        data={name: [1 / rate] * 100 for name, rate in zip("abc", rates.values(), strict=True)},
        correlation={f"lambda{i}:lambda{j}": 1 / (rates[i] + rates[j] - 1) for i, j in pairs},
        at={"lambda4": 1},
    )
    assert 100 * found["availability"].standard_error ** 2 == close(0.146740830969507, 5)
    closed = model.derive(
        "delta_variance(availability, var(lambda1) = a^2, var(lambda2) = b^2, var(lambda3) = c^2,"
        "cov(lambda1, lambda2) = lambda4 a b / (a + b - lambda4),"
        "cov(lambda1, lambda3) = lambda4 a c / (a + c - lambda4),"
        "cov(lambda2, lambda3) = lambda4 b c / (b + c - lambda4))"
    )
    assert closed.evaluate() == close(0.146740830969507, 13)


def test_variance_of_two_phase_repair_parallel(cli, tmp_path):
    (path := tmp_path / "times.csv").write_text("lambda,mu1,mu2\n" + "10,2,1.25\n" * 20)
    arguments = "estimate", "two-phase-repair-parallel", "--data", path, "-m", "availability"
    found = cli(*arguments, "--variance", "--format", "json").json["measures"]["availability"]
    assert 20 * found["standard_error"] ** 2 == close(0.0126546702990827)
    model, variance = reliasym.load("two-phase-repair-parallel"), found["variance"]
    assert 20 * model.derive(variance["measure"]).evaluate() == close(0.0126546702990827, 13)
    assert "variance of availability = " in cli(*arguments, "--variance").out


def test_bayes_mtsf_of_erlang_repair_standby():
    priors = {"lambda": "gamma(3, 5/2)", "mu": "gamma(3/2, 3/4)"}
    found = erlang_fit(12.5, measures="mtsf", prior=priors)
    assert found["mtsf"].bayes.mean == close(1.18952592243476, 11)


def test_posteriors_known_in_closed_form():
    priors = {"lambda": "gamma(1, 34)", "mu": "gamma(2, 755)"}  # the posteriors share their rate
    found = one_unit().estimate(["mtsf", "availability"], data=TIMES, prior=priors)
    for key, law in (("mtsf", stats.invgamma(5, scale=789)), ("availability", stats.beta(6, 5))):
        assert found[key].bayes.mean == close(law.mean())
        assert found[key].bayes[1:3] == close(law.interval(0.95), 2.7)


def test_no_failure_leaves_the_prior_to_speak():
    data = {"lambda": ["900+"]}
    with pytest.raises(InputError, match="--prior"):
        one_unit().estimate("mtsf", data=data)
    for shape, mean in ((3, 500), (1.5, 2000), (1, math.inf)):
        found = one_unit().estimate("mtsf", data=data, prior={"lambda": f"gamma({shape}, 100)"})
        assert found["mtsf"].value is None
        assert found["mtsf"].bayes.mean == close(mean, 7)


def test_a_posterior_that_is_not_gamma():
    def density(x):
        return stats.gamma.pdf(x, 2) * x**2 * math.exp(-x) * (1 + 2 * x) * math.exp(-2 * x)

    model = one_unit(repair={"timer": "R"}, timers={"R": "erlang(2, mu)"})
    found = model.estimate("mdt", data={"R": [1, "2+"]}, prior={"mu": "gamma(2, 1)"}, at={"λ": 1})
    mass = integrate.quad(density, 0, np.inf)[0]
    mean = integrate.quad(lambda x: 2 / x * density(x), 0, np.inf)[0] / mass
    assert found["mdt"].bayes.mean == close(mean)
    below = integrate.quad(density, 0, found.parameters["mu"].bayes.low)[0]
    assert below / mass == close(0.025, 3)


def test_a_general_timer_follows_an_estimated_parameter():
    timers = {"G": {"law": "general", "value": "deterministic(1/mu)"}}
    model = one_unit(parameters={"lambda": 1, "mu": 1}, repair={"timer": "G"}, timers=timers)
    found = model.estimate("mdt", data=TIMES, law={"mu": "exponential(mu)"})
    assert found["mdt"].value == close(8.5)
    assert "Taken as known" not in str(found)


@pytest.mark.parametrize(
    ("model", "options", "cause"),
    [
        (GENERAL, {"data": {"G": [1, 2]}}, "--law G=weibull"),
        (GENERAL, {"data": {"G": [1, 2]}, "law": {"G": "weibul"}}, 'mean "weibull"'),
        (GENERAL, {"data": {"G": [2, 2, 2]}, "law": {"G": "weibull"}}, "do not determine"),
        (GENERAL, {"data": {"G": [0, 1, 2]}, "law": {"G": "gamma"}}, "is 0"),
        (STANDBY, {"data": TIMES, "law": {"mu": "weibull"}}, "general timer"),
        (STANDBY, {"data": TIMES, "law": {"mu": "uniform(0, mu)"}}, "cannot be fitted"),
        (STANDBY, {"data": TIMES, "law": {"nu": "gamma"}}, "has no times"),
        (STANDBY, {"data": TIMES, "at": {"mu": 1}}, "nothing to estimate"),
        (STANDBY, {"data": TIMES, "prior": {"mu": "gamma(1, 1)"}}, "lambda is estimated but"),
        (STANDBY, {"data": TIMES, "prior": {"mu": "uniform(0, 1)"}}, r"gamma\(shape, rate\)"),
        (STANDBY, {"data": TIMES, "correlation": {"mu:lambda": 2}}, "from -1 to 1"),
        (STANDBY, {"data": TIMES, "confidence": 95}, "such as 0.95"),
        (STANDBY, {"data": {"mu": [1, math.nan]}}, r"\[1\].*not a number"),
        (reliasym.load("dependent-standby"), {"data": {"a": [1, 2]}}, "do not determine"),
        (reliasym.load("two-phase-repair-parallel"), {"data": {"C1": [1]}}, "neither a rate"),
    ],
)
def test_refusals_name_the_cause(model, options, cause):
    with pytest.raises(InputError, match=cause):
        model.estimate("mtsf", **options)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", "no estimated"),
        (", mu, mu", "twice"),
        (", 2", "in place"),
        (", cov(mu, λ) = 1", "no variance"),
    ],
)
def test_delta_variance_refuses_what_is_no_covariance(arguments, cause):
    with pytest.raises(InputError, match=cause):
        STANDBY.derive(f"delta_variance(mtsf{arguments})")
