import pytest

from reliasym import language
from reliasym.errors import InputError, LimitError
from reliasym.measures import VOCABULARY


def test_every_fault_is_reported_at_once(faults):
    changes = ["[none]", "[none, one]", "initial", "colour: red\ninitial", "2 lambda", "-2 lambda"]
    found = faults("pair", *changes, "one -> none", "one -> nine", "one: mu", "one: muu")
    assert [fault.split(": ")[0] for fault in found] == ["6:16", "7:1", "10:18", "11:12", "13:18"]
    assert found[-1].endswith(
        'the rate of "none -> one" uses "muu", which is not declared. Did you mean "mu"?'
    )


@pytest.mark.parametrize(
    ("model", "old", "new", "line", "reason"),
    [
        ("pair", "initial: both", "initial: both\nInitial: one", 8, "twice, first on line 7"),
        ("pair", "mu: 0.1", "mu: 0.1, μ: 2", 1, "given twice"),
        ("pair", "timers", "timer", 2, 'Did you mean "timers"'),
        ("pair", "initial: both\n", "", 1, 'no "initial"'),
        ("pair", "both\n", "{both: 1/3, one: 1/3}\n", 7, "add to 2/3"),
        ("pair", "event: repair", "probability: 1/3", 11, "add to 1/3"),
        ("pair", "event: repair", "rate: mu", 11, "both a rate and a timer"),
        ("pair", "event: repair", "restart: F", 11, "not a timer"),
        ("pair", "one: mu", "one: {rate: mu, probability: 1 + c}", 12, "above 1"),
        ("pair", "one: mu", "one: c - 1", 12, "negative"),
        ("pair", "one: mu", "one: sqrt(-1)", 12, "not a real number"),
        ("pair", "one: mu", "one: G", 12, "{timer: G}"),
        ("pair", "one: mu", "one: mtsf", 12, "is a measure"),
        ("pair", "none -> one", "none <-> one", 12, "not a transition"),
        ("pair", "general", "general\n  H: general", 4, "never used"),
        ("pair", "general", "erlang(1.5, mu)", 3, "whole number"),
        ("pair", "general", "weibul(2, 1)", 3, 'Did you mean "weibull"'),
        ("pair", "general", "gamma(2)", 3, "no rate"),
        ("pair", "general", "G", 3, "depends on itself"),
        ("pair", "0.1", "10 lambda", 1, 'under "define"'),
        ("pair", "range: probability", r"latex: '\input{x}'", 1, 'the latex of "c"'),
        ("pair", "[both, one]", "both, one", 5, "needs brackets"),
        ("pair", "mu: 0.1", "mu: 0,1", 1, "decimal with a point"),
        ("pair", "one: mu", "one: {rate: min(c, 1) mu}", 12, "put quotes around"),
        ("pair", "one: mu", "one: {rate: mu[1]}", 12, "put quotes around"),
        ("pair", "timer: G", "timer:G", 11, "space after its colon"),
        ("pair", "  G", "\tG", 3, "tab"),
        ("pair", "parameters", "```yaml\nparameters", 1, "Markdown"),
        ("pair", "general", "!!python/name:os.getcwd", 3, "tag"),
        ("pool", "failed += 1", "failed += 2", 11, "sets failed to 4, outside 0..3"),
        ("pool", "failed += 1", "failed += lambda", 12, 'parameter "lambda"'),
        ("pool", "job = busy", "job = bussy", 12, 'Did you mean "busy"'),
        ("pool", "job == busy", "job == 1", 9, "never is"),
        ("pool", "when: busy", "when: job", 14, "its values are names"),
        ("pool", "when: busy", "when: failed = 1", 14, "=="),
        ("pool", "mu[failed]", "mu[failed + 1]", 14, "only mu[1..3] is declared"),
        ("pool", "busy: job == busy", "busy: job == busy\n  down: failed > 1", 10, "both"),
        ("pool", ", job: idle}", "}", 6, "no value to job"),
        ("pool", "repair[failed]", "repair[1/0]", 17, "whole number"),
        ("pool", "n: 3", "n: ", 1, "--set n="),
    ],
)
def test_a_fault_has_its_line_and_cause_and_no_echo(faults, model, old, new, line, reason):
    (fault,) = faults(model, old, new)
    assert fault.startswith(f"{line}:")
    assert reason in fault


@pytest.mark.parametrize(
    ("settings", "reason"),
    [
        ({"muu": 1}, 'Did you mean "mu"'),
        ({"mu": "lambda", "lambda": "2 mu"}, "depends on itself"),
        ({"c": 2}, "from 0 to 1"),
        ({"G": "deterministic(-1)"}, "zero or more"),
    ],
)
def test_a_bad_setting_is_refused(faults, settings, reason):
    (fault,) = faults("pair", set=settings)
    assert reason in fault


def test_no_derivative_goes_past_the_value_of_a_general_timer(read):
    system = read("pair", "general", '{law: general, value: "erlang(2, mu)"}')
    with pytest.raises(InputError, match="Give G that law"):
        language.parse_measure(system, "diff(mtsf, mu)")
    assert language.parse_measure(
        language.revise(system, set={"G": "erlang(2, mu)"}), "diff(mtsf, mu)"
    )


def test_a_missing_file_suggests_an_example():
    with pytest.raises(InputError, match='Did you mean "cold-standby"'):
        language.load("cold-stanby", VOCABULARY)


def _defined(lines):
    return "mu\ndefine:\n  d0: mu\n" + "".join(f"  {line}\n" for line in lines)


@pytest.mark.parametrize(
    "text",
    [
        "9^9^9^9",
        "1e999999999",
        "factorial(10^9)",
        "product(9^9999 for i in 1..9999)",
        "sum(1/(9^9999 + i) for i in 1..99)",
        "lst(G, 1, 10^9)",
        "mu\nabout: " + "[" * 50_000,
        "(" * 50_000 + "1" + ")" * 50_000,
        "2^" * 50_000 + "2",
        "mu[c + " * 50_000,
        "sum(sum(i j for i in 1..9999) for j in 1..9999)",
        "mu\nabout: " + "[" * 500 + "]" * 500,
        "mu\nconstants: {'a[1..10^9]': 1}",
        "mu\nabout:\n- &a0 [x]\n" + "".join(f"- &a{i + 1} [*a{i}, *a{i}]\n" for i in range(50)),
        _defined(f"d{i + 1}: (d{i} + 1)/(d{i} + 2)" for i in range(100)),
    ],
    ids=lambda text: text[:24],
)
def test_past_a_limit_the_refusal_names_the_line(read, text):
    with pytest.raises(LimitError, match=r"model.yaml:\d+:\d+: "):
        read("pair", "one: mu", f"one: {text}")


def test_a_file_past_the_limit_is_refused(read, monkeypatch):
    monkeypatch.setattr("reliasym.limits.FILE_BYTES", 100)
    with pytest.raises(LimitError, match="larger than the limit"):
        read("pair")


def test_square_brackets_inside_each_other_are_read_once(read, arcs):
    rate = "mu[c + " * 25 + "1" + "]" * 25
    assert arcs(read("pair", "one: mu", f"one: {rate}"))["none -> one"].count("mu") == 25


def test_no_index_of_a_rule_is_dropped(read):
    loops = ", ".join(f"i{k} in 1..1" for k in range(60)) + ", last in 1..2"
    with pytest.raises(LimitError, match='"for" passes the limit'):
        read("pool", "- when: busy", f"- for: {loops}\n    when: busy")
