"""Formulas are printed as an author would write them, and fit the line."""

import pytest

import reliasym
from reliasym.algebra.ratio import normal
from reliasym.emit.latex import Latex, escape, scientific
from reliasym.emit.pdf import compiled
from reliasym.errors import InputError
from reliasym.language import parse_formula, parse_measure
from reliasym.language.latex_names import symbol_fault


def model(**parameters):
    return reliasym.load({
        "parameters": dict.fromkeys(["lambda1", "mu", "muA", "lambda_sw", "cost"]) | parameters,
        "timers": {"G2": "general"},
        "states": {"up": ["ok"], "down": ["out"]},
        "initial": "ok",
        "transitions": {"ok -> out": "lambda1", "out -> ok": {"timer": "G2"}},
    }).system  # fmt: skip


SYSTEM = model(star={"latex": r"\nu^{*}"})


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("(3 lambda1 + mu)/(2 lambda1^2)", r"\frac{3 \lambda_{1} + \mu}{2 \lambda_{1}^{2}}"),
        ("muA lambda_sw cost", r"\mu_{A} \lambda_{\mathrm{sw}}\, \mathrm{cost}"),
        ("star^2", r"(\nu^{*})^{2}"),
        ("3 * 2^mu", r"3 \cdot 2^{\mu}"),
        ("lst(G2, mu, 1) - mean(G2)", r"\tilde{G}_{2}'(\mu) - \mathrm{E}[G_{2}]"),
        ("exp(-mu t)", r"\mathrm{e}^{-\mu t}"),
        ("integral(pdf(G2, x), x, 0, inf)", r"\int_{0}^{\infty} g_{2}(x) \,\mathrm{d}x"),
    ],
)
def test_prints_the_usual_notation(text, latex):
    assert Latex(SYSTEM)(parse_formula(SYSTEM, text)) == latex


def test_a_measure_gives_up_its_letter_to_a_parameter():
    for system, symbol in (SYSTEM, "A"), (model(A=None), r"\operatorname{availability}"):
        assert (
            Latex(system).measure("availability", parse_measure(system, "availability")) == symbol
        )


def test_names_that_look_alike_get_different_symbols():
    system = model(lambda_1=None, other={"latex": r"\mu"})
    assert len(set(map(Latex(system).name, system.parameters))) == len(system.parameters)


@pytest.mark.parametrize(
    "latex",
    [r"\input{x}", "a$b", "a}", "{a", "a%", r"a\\b", "a^^5c", "a_1_2", "a+b", "2a", r"a\bar"],
)
def test_a_symbol_that_could_break_out_is_refused(latex):
    assert "Write one symbol" in symbol_fault(latex)
    with pytest.raises(InputError, match="Write one symbol"):
        model(a={"latex": latex})


def test_text_and_numbers():
    assert escape("a_b & 5% #1 \\x\n\n$") == r"a\_b \& 5\% \#1 \textbackslash{}x \$"
    assert scientific("1.5e-06") == r"1.5 \times 10^{-6}"


def test_long_formulas_and_any_character_compile_within_the_line(pdflatex):
    long = "(lambda1 + 2 mu + cost + lst(G2, mu) + star)"
    polynomial = normal(parse_formula(SYSTEM, long + "^4"))
    texts = [
        f"sqrt({long}^3 + {long}^2 mu + {long} cost + {long} muA)",
        f"exp({long} (muA + {long}) (mu + {long}) (cost + {long}))",
        " ".join(f"(mu + {i})" for i in range(1, 40)),
        "mu + 7^400",
    ]
    formulas = [polynomial / (polynomial + 1), *(parse_formula(SYSTEM, text) for text in texts)]
    displays = [Latex(SYSTEM).display("X", formula) for formula in formulas]
    assert all(display.count(r"\\") >= 1 for display in displays)
    characters = "\n\n".join(escape(chr(i)) for i in [*range(0x400), *range(0x2000, 0x2300)])
    source = (
        r"\documentclass[11pt,a4paper]{article}\usepackage[T1]{fontenc}\usepackage{lmodern,amsmath}"
        r"\usepackage[margin=25mm]{geometry}\allowdisplaybreaks\begin{document}"
    )
    log = compiled(
        pdflatex, {"a.tex": source + "\n".join([*displays, characters, r"\end{document}"])}
    ).log
    assert "Overfull" not in log
    assert "Missing character" not in log
