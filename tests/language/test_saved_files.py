import codecs
import unicodedata

import pytest

CLEAN = """\
name: Système
parameters: [lambda, mu]
states:
  up: [prêt]
  down: [off]
initial: prêt
transitions:
  - prêt -> off: 2*lambda^2
  - off -> prêt: {rate: 3*mu - mu, event: repair}
"""
MOVES = {"prêt -> off": "2*lambda^2", "off -> prêt": "2*mu"}
PASTED = CLEAN.replace("*lambda^2", "·lambda²").replace("3*mu - mu", "3×µ – µ")


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
        CLEAN.encode("utf-16-le"),
        CLEAN.encode("utf-32"),
        PASTED.replace("\n", "\r\n").encode("cp1252"),
        CLEAN.replace("\n", "\r").encode(),
        CLEAN.replace(" ", "\u00a0").encode(),
        CLEAN.replace(" -> ", "→").replace(" - mu", " − mu\u200b").encode(),
        CLEAN.replace(" -> ", "->").encode(),
        CLEAN.replace("states", "STATES").replace("up", "Up").replace("rate", "Rate").encode(),
        CLEAN.replace("[prêt]", unicodedata.normalize("NFD", "[prêt]")).encode(),
        f"---\n{CLEAN}...\n".encode(),
    ],
    ids=range(13),
)
def test_a_saved_file_reads_as_the_clean_one(read, arcs, saved):
    system = read(saved)
    assert (system.name, arcs(system)) == ("Système", MOVES)


def test_greek_windows_text_is_read_with_a_warning(read, arcs):
    text = CLEAN.replace("ê", "e").replace("è", "e").replace("*lambda", "λ").replace("*mu", "μ")
    with pytest.warns(UserWarning, match="cp1253"):
        assert list(arcs(read(text.encode("cp1253"))).values()) == list(MOVES.values())


def test_a_file_in_two_encodings_is_refused_at_the_place(faults):
    (fault,) = faults(CLEAN.encode().replace(b"[off]", b"[\xe9teint]"))
    assert fault.startswith("5:10:")
    assert "UTF-8" in fault


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("1e-3", "1×10−3", "lost its superscript"),
        ("1e-3", "1·10-3", "lost its superscript"),
        ("1e-3", "10−2", "lost its superscript"),
        ("1e-3", "2×103", "lost its superscript"),
        ("1e-3", "0·01", "decimal with a point"),
        ("one: mu", "one: min(mu, 0,5)", 'comma in "0,5"'),
        ("one: mu", "one: max(mu,0,5)", '"0,5" is one number'),
        ("general", "uniform(0,5, 2)", 'comma in "0,5"'),
        ("general", "exponential(0,5)", '"0,5" is one number'),
        ("general", "hyperexponential([0,5, 0,5], [1, 2])", 'comma in "0,5"'),
        ("timers", "constants: {w: [1,5, 2,5]}\ntimers", 'comma in "1,5"'),
        ("timers", "constants: {n: 1, 'w[1..n]': [0,01]}\ntimers", 'comma in "0,01"'),
        ("timers", "constants: {'w[1..2]': [1,5,2,5]}\ntimers", "2 members, but 4 values"),
        ("timers", "constants: [w: 0,01]\ntimers", "decimal comma"),
        ("timers", 'about: "\\beta"\ntimers', "single quotes for LaTeX"),
        ("one: mu", "one: “mu”", "quotes of its own"),
        ("  - none", "  – none", "typeset dash"),
    ],
)
def test_what_could_be_misread_is_refused(faults, old, new, reason):
    assert reason in faults("pair", old, new)[0]


@pytest.mark.parametrize(
    ("typed", "rate"),
    [
        ("1×10⁻³", "1/1000"),
        ("2·10^3", "2000"),
        ("2×100", "200"),
        ("1e‐2", "1/100"),
        ("10−2μ", "10 - 2*mu"),
        ("min(1,2,5)", "1"),
        ("max(0,5 - 3)", "2"),
    ],
)
def test_what_is_plain_is_not_refused(read, arcs, typed, rate):
    assert arcs(read("pair", "one: mu", f"one: {typed}"))["none -> one"] == rate


@pytest.mark.parametrize(
    "options",
    [
        ["evaluate", "--vary", "lambda=0,01,0,02"],
        ["evaluate", "--vary", "lambda=1,5, 2,5"],
        ["evaluate", "--vary", "lambda=0,1:0,9:3"],
        ["evaluate", "-m", "reliability(0,5)"],
        ["optimize", "--maximize", "mtsf", "--over", "mu=0,1:0,9"],
        ["simulate", "--precision", "0,1"],
        ["check", "-m", "mtsf", "--formula", r"\min(\lambda, 0,5)"],
    ],
)
def test_a_decimal_comma_in_an_option_is_named(cli, options):
    found = cli(options[0], "cold-standby", *options[1:])
    assert found.status == 2
    assert "decimals with a point" in found.err
