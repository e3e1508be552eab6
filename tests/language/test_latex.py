"""LaTeX is read as authors write it, and as reliasym prints it."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import reliasym
from reliasym.algebra.evaluate import evaluate
from reliasym.algebra.expr import UNDEFINED, Name, Polynomial, add, contains, mul, number, power
from reliasym.algebra.functions import call, transform, unfold
from reliasym.algebra.ratio import normal
from reliasym.emit.latex import Latex
from reliasym.errors import InputError, LimitError
from reliasym.language import parse_formula, parse_measure
from reliasym.language.latex import is_latex, translate
from reliasym.study.derivation import derive


def model(parameters):
    return reliasym.load({
        "parameters": parameters,
        "timers": {"G": "general", "H2": "general", "repair": "general"},
        "states": {"up": ["ok", "half way"], "down": ["out"], "busy": ["half way", "out"]},
        "initial": "ok",
        "transitions": {
            "ok -> half way": "lambda", "half way -> out": {"timer": "G", "event": "e 1"},
            "out -> ok": {"timer": "H2"}, "half way -> ok": {"timer": "repair"},
        },
    }).system  # fmt: skip


USUAL = model(
    ["lambda", "lambda1", "lambda12", "lambda_s", "mu", "p", "q", "Cp", "K0", "K1", "cost", "T"]
)
OWN = {"rate": r"\lambda^{*}", "other": r"\bar{p}'", "step": r"\Delta t", "C": r"C_{\text{f}}"}
NAMES = "lambda lam lambda1 lambda_1 muA mu_A e d E g L N1 D_1 R a b ab a_b_c x_ é"
AWKWARD = model(dict.fromkeys(NAMES.split()) | {name: {"latex": tex} for name, tex in OWN.items()})


def canonical(expr):
    """The same form for equal rational functions, within the arguments of functions too."""
    return transform(unfold(expr), lambda n: normal(n.tree() if type(n) is Polynomial else n))


@pytest.mark.parametrize(
    ("latex", "meaning"),
    [
        (r"\frac{3\lambda+\mu}{2\lambda^{2}}", "(3 lambda + mu)/(2 lambda^2)"),
        (r"$\mathrm{MTSF}=\dfrac{\mu}{\lambda_{1}\lambda_{12}}.$", "mu/(lambda1 lambda12)"),
        (r"A_0(\infty) \approx 1-\frac12\lambda T", "1 - lambda T/2"),
        (r"\left[1+\left(p\cdot q\right)^2\right]\times\left\{\mu-1\right\}", "(1+(p q)^2)(mu-1)"),
        (r"2pq\lambda_s + C_p K_0 + C_{\rm p}\,\text{cost}", "2 p q lambda_s + Cp K0 + Cp cost"),
        (r"\lambda^2_1 {\lambda}_{1}^{-1} {\mu^2}^3 \lambda_{1,2}", "lambda1 mu^6 lambda12"),
        (r"e^{-\lambda t} - \exp\{-\mu t\} + \ln 2", "exp(-lambda t) - exp(-mu t) + log(2)"),
        (r"g^{*}(\lambda) + \tilde{G}(\mu) G^*(p)", "lst(G, lambda) + lst(G, mu) lst(G, p)"),
        (r"h_2^{*\prime}(\mu) + {\tilde{H}_2}''(\mu)", "lst(H2, mu, 1) + lst(H2, mu, 2)"),
        (r"\widetilde{H_{2}}^{2}(\mu) - g^{*'}(0)", "lst(H2, mu)^2 + mean(G)"),
        (r"\overline{G}^{*}(\lambda) E(G)", "(1 - lst(G, lambda))/lambda * mean(G)"),
        (r"\int_0^\infty \bar G(u) h_2(u) du", "integral(sf(G, u) pdf(H2, u), u, 0, inf)"),
        (r"\int \bar{H}_2(u)\,dG(u)", "integral(sf(H2, u) pdf(G, u), u, 0, inf)"),
        (r"\sum_{i=0}^{2} \binom{2}{i} \frac{p^i}{i!} + 1", "2 + 2 p + p^2/2"),
        (r"\sqrt{\mu} \sqrt[3]{p} + 1.5\times10^{-3}", "sqrt(mu) p^(1/3) + 0.0015"),
        (r"\frac{λ₁² − µ}{p·q}", "(lambda1^2 - mu)/(p q)"),
        (r"\mu/(\lambda p) \cdot q \quad (4.10)", "mu q/(lambda p)"),
        (r"A = N_0/\hat D, \quad N_0 = \hat D - p \text{ where } \hat D = \mu", "(mu - p)/mu"),
        (r"\begin{align} x &= \left(p \right. \\ &\left. + q\right) \mu \end{align}", "(p + q) mu"),
        (r"\frac{N}{\mu}, \quad N = 1.5 p", "1.5 p/mu"),
        (r"\frac{\partial A}{\partial p}", "diff(availability, p)"),
        (r"\sum_{i=0}^{1} K_i^2 K_{1-i}", "K0^2 K1 + K1^2 K0"),
        (r"1 + \begin{cases} p, & p<q \\ 0 & \text{else} \end{cases}", "1 + (p if p < q else 0)"),
        (r"K_0 A - \mathrm{MTSF}\, R(t)", "K0 availability - mtsf reliability(t)"),
    ],
)  # fmt: skip
def test_reads_what_authors_write(latex, meaning):
    assert is_latex(latex)
    assert not is_latex(meaning)
    assert canonical(parse_formula(USUAL, latex)) is canonical(parse_formula(USUAL, meaning))


@pytest.mark.parametrize(
    ("before", "rest", "reason"),
    [
        (r"\mu + ", r"\lamda", "not a command"),
        (r"\frac{1}{", r"\lambda_{2}}", '"lambda2" is not declared. Did you mean'),
        (r"\frac{1}", r"{\mu + 1", "never closed"),
        (r"\left(\mu + 1\right", "]", "not open"),
        ("1/2", r"\lambda", "above or below"),
        (r"\lambda^", "10", "one digit"),
        (r"\lambda_", "12", "one digit"),
        ("0", r",5\mu", "point"),
        (r"\mu - \\ ", r"- \lambda", "cannot stand here"),
        (r"\mu ", "+", "missing"),
        (r"A = \mu/p ", "= q", "does not define one symbol"),
        (r"\frac{N}{2},\ ", "N = 1 + N", "itself"),
        ("", r"\exp \lambda t", "Add brackets"),
        ("", r"\input{secret}", "not a command"),
    ],
)
def test_points_at_what_it_cannot_read(before, rest, reason):
    with pytest.raises(InputError, match=reason) as error:
        parse_formula(USUAL, before + rest)
    *_, line, pointer = str(error.value).splitlines()
    assert line[pointer.index("^") :] == rest


@pytest.mark.parametrize("opening", ["{", r"\left(", r"\frac", r"\bar", "p^{", r"\exp"])
def test_refuses_deep_nesting(opening):
    with pytest.raises(LimitError, match="nested past"):
        translate((opening + " ") * 5_000 + r"\mu", USUAL)


PIECES = r"""\frac \sqrt \int \sum \bar \tilde \mathrm \text \operatorname \max \exp \mu \\ \{ \}
\to \begin{cases} \end{cases} \mathcal{L}^{-1} \partial { } { } ( ) [ ] ^ _ ' * / - = , : & ! .
0 1 G g e d p A otherwise"""


@settings(max_examples=300)
@given(st.lists(st.sampled_from(PIECES.split()), max_size=10))
def test_any_text_is_read_or_refused(pieces):
    with suppress(InputError):
        formula, _ = translate(" ".join(pieces), USUAL)
        assert formula
        assert "\\" not in formula


def formulas(system):
    x, laws = Name("x"), st.sampled_from([Name(name) for name in system.timers])
    names = st.sampled_from([Name(name) for name in system.parameters])
    numbers = st.sampled_from([2, 3, -1, 12, 10**45 + 1]).map(number)

    def grown(parts):
        several = st.lists(parts, min_size=2, max_size=4)
        return st.one_of(
            several.map(lambda terms: add(*terms)),
            several.map(lambda factors: mul(*factors)),
            st.builds(lambda a, b: a / b, parts, parts),
            st.builds(power, parts, st.sampled_from([2, -1]) | names),
            st.builds(lambda a, b, c: normal((a + b - c + 1) ** 2), names, names, names),
            st.builds(call, st.sampled_from(["exp", "sqrt", "log"]), parts),
            st.builds(call, st.sampled_from(["min", "max", "binomial"]), parts, names),
            st.builds(call, st.sampled_from(["lst", "pdf", "cdf", "sf"]), laws, parts),
            st.builds(call, st.just("lst"), laws, parts, st.integers(1, 3)),
            st.builds(lambda a, b, c: call("if", call("<=", a, b), c, a), names, names, parts),
            st.builds(
                lambda a, law: call("integral", a * call("sf", law, x), x, 0, a), names, laws
            ),
            st.builds(lambda a, b: call("root_sum", a / x, x, x**3 + b * x + 1), parts, names),
        )

    leaves = names | numbers | laws.map(lambda law: call("mean", law))
    return st.recursive(leaves, grown, max_leaves=10).filter(
        lambda e: not contains(e, UNDEFINED.head)
    )


@settings(max_examples=100)
@given(st.tuples(st.just(False), formulas(USUAL)) | st.tuples(st.just(True), formulas(AWKWARD)))
def test_reads_back_whatever_it_prints(case):
    system, expr = AWKWARD if case[0] else USUAL, case[1]
    latex = Latex(system)
    for text in f"${latex(expr)}$", latex.display("X", expr, line=14):
        assert canonical(parse_formula(system, text)) is canonical(expr), text


@pytest.mark.parametrize("name", AWKWARD.parameters)
def test_reads_back_each_name(name):
    expr = Name(name) ** 2 * (Name(name) + 1)
    assert parse_formula(AWKWARD, f"${Latex(AWKWARD)(expr)}$") is expr


@pytest.mark.parametrize(
    "text",
    ["availability*(1 - p)", "mean_stay(busy)/fraction(ok)", 'frequency("e 1")',
     'probability("half way", t)', "reliability_transform(s)", "point_availability(t) - mut"],
)  # fmt: skip
def test_reads_back_measures(text):
    measure = parse_measure(USUAL, text)
    assert parse_formula(USUAL, f"${Latex(USUAL)(measure)}$", measure=measure) is measure


@pytest.mark.parametrize(
    ("name", "key", "form"),
    [
        ("two-phase-repair-parallel", "availability", "staged"),
        ("series-parallel-priority", "availability", "expanded"),
        ("cold-standby", "reliability(t)", "auto"),
        ("cold-standby-general", "reliability(t)", "auto"),
        ("cold-standby-general", "decay_rate", "auto"),
        ("erlang-repair-standby", "decay_rate", "auto"),
        ("imperfect-switch-standby", "mtsf", "auto"),
    ],
)
def test_reads_back_derived_formulas(name, key, form):
    system = reliasym.load(name).system
    found = derive(system, key, form)
    text = Latex(system).display("X", found.expr, found.where)
    assert canonical(parse_formula(system, text, measure=found.measure)) is canonical(found.expr)


def test_reads_back_a_document_with_many_steps(cli):
    name = "failing-switch-general-life"
    system = reliasym.load(name).system
    document = cli("derive", name, "-m", "mdt", "--form", "staged", "--format", "latex").out
    text = document[document.index(r"\begin{align*}") : document.rindex(r"\end{align*}")]
    assert text.count(r"\begin{align*}") > 2
    values = {name: number(i + 2) / 7 for i, name in enumerate(system.parameters)}
    values |= {name: call("erlang", 2, i + 1) for i, name in enumerate(system.timers)}
    expected = evaluate(derive(system, "mdt", "staged").expr, values)
    assert float(evaluate(parse_formula(system, text), values)) == pytest.approx(float(expected))
