"""Diagrams, the report, and the LaTeX document of ``derive``."""

import re
import subprocess
from dataclasses import replace
from xml.etree import ElementTree

import pytest

import reliasym
from reliasym.emit.diagram import diagram
from reliasym.emit.diagram_layout import lay_out
from reliasym.emit.pdf import compiled
from reliasym.emit.report import SECTIONS
from reliasym.model.graph import graph_of

ODD = r"""
name: 'R&D 100% #1_a \input{x} é 中 $'
about: '\end{document} ~^ {'
parameters:
  a_b: {value: 2, about: '50% & \bye'}
  p01: {value: 3, latex: 'p_{01}'}
  s: 1
timers: {wait_1: {law: general, value: "deterministic(1)"}}
states: {up: ['[ok] "x" \N', 'é_$a$'], down: ['*%#&}']}
initial: 'é_$a$'
transitions:
  - '[ok] "x" \N -> é_$a$': a_b
  - 'é_$a$ -> *%#&}': p01
  - 'é_$a$ -> [ok] "x" \N': {timer: wait_1, event: 'a&b'}
  - '*%#&} -> é_$a$': {timer: wait_1}
measures:
  my_cost: s * frequency("a&b")
published:
  - {source: 'Eq. #3 & \x', note: '100%', measure: mtsf, formula: 1/a_b, expect: differs}
"""


@pytest.fixture
def odd(tmp_path):
    (path := tmp_path / "odd.yaml").write_text(ODD, "utf-8")
    return path


def sources(folder):
    return {
        name + ".tex": (folder / f"{name}.tex").read_text("utf-8") for name in ("report", *SECTIONS)
    }


def fits(pdflatex, files):
    return not re.search("Overfull|Missing character", compiled(pdflatex, files).log)


def test_dot_marks_each_kind_of_state_and_needs_no_graphviz(cli, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", "")
    out = cli("draw", "cold-standby-general").out
    assert '[label="one", shape=ellipse, style="solid"]' in out
    assert '[label="none", shape=box, style="dashed,filled"]' in out
    assert '0 -> 1 [label="λ"]' in out
    refused = cli("draw", "cold-standby", "--out", tmp_path / "a.svg")
    assert refused.status == 2
    assert "apt install graphviz" in refused.err
    assert not list(tmp_path.iterdir())


def test_names_stay_text_in_dot(odd, dot):
    model = reliasym.load(odd)
    svg = subprocess.check_output([dot, "-Tsvg"], input=str(model.draw()).encode())
    shown = {text.text for text in ElementTree.fromstring(svg).findall(".//{*}text")}
    assert shown >= set(model.states)


def test_images(odd, tmp_path, dot):
    model = reliasym.load(odd)
    for ending, start in {"png": b"\x89PNG", "pdf": b"%PDF", "svg": b"<?xml"}.items():
        drawing = model.draw(path := tmp_path / f"a.{ending}")
        assert path.read_bytes().startswith(start)
    assert drawing._repr_svg_() == path.read_text("utf-8")


def test_tikz_compiles(odd, tmp_path, dot, pdflatex):
    reliasym.load(odd).draw(tmp_path / "a.tex")
    assert fits(pdflatex, {"a.tex": (tmp_path / "a.tex").read_text("utf-8")})


@pytest.mark.parametrize("name", ["failing-switch-general-life", "series-parallel-priority"])
def test_labels_are_clear_and_arrows_end_at_their_targets(name, dot):
    layout = lay_out(diagram(graph_of(reliasym.load(name).system)))
    assert (layout.overlaps(), layout.struck()) == (0, 0)
    for arrow, route in zip(layout.diagram.arrows, layout.routes, strict=True):
        centre, size = layout.centres[arrow.target], layout.diagram.states[arrow.target].size
        assert all(abs(route.curve[-1][k] - centre[k]) < size[k] / 2 + 2 for k in (0, 1))
    assert replace(layout, centres=[(0, 0)] * len(layout.centres)).overlaps()


def test_what_cannot_be_drawn(cli, tmp_path):
    assert ".svg" in cli("draw", "cold-standby", "--out", tmp_path / "a.docx").err
    assert cli("draw", "k-out-of-n", "--set", "n=500").status == 3


def test_a_markov_report_has_its_parts_in_order(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", "")
    outcome = cli("report", "cold-standby", "--out", tmp_path, "--pdf")
    assert outcome.status == 0
    assert "Graphviz" in outcome.err
    assert "pdflatex was not found" in outcome.err
    text = "".join(sources(tmp_path).values())
    parts = [
        "failure rate of the working unit",
        "both & up",
        r"-\lambda & \lambda & 0 \\",
        r"P_{0}'(t) &= -\lambda P_{0}(t) + \mu P_{1}(t)",
        r"(s + \lambda) P_{0}^{*}(s) &= 1 + \mu P_{1}^{*}(s)",
        r"\mathrm{MTSF} &= \frac{2 \lambda + \mu}{\lambda^{2}}",
        r"A &= \pi_{0} + \pi_{1}",
        r"B &= \pi_{1} + \pi_{2}",
        "$1200$",
        "Approximates",
    ]
    places = [text.index(part) for part in parts]
    assert places == sorted(places)


def test_a_regenerative_report_compiles(tmp_path, pdflatex, dot):
    files = reliasym.load("cold-standby-general").report(tmp_path, pdf=True)
    assert files[-1].read_bytes().startswith(b"%PDF")
    text = sources(tmp_path)
    assert r"p_{11}^{(2)} &= 1 - \tilde{G}(\lambda)" in text["equations.tex"]
    assert r"m_{1} &= \mathrm{E}[G]" in text["equations.tex"]
    assert "dashed" in text["diagram.tex"].split("caption")[1]


def test_odd_names_stay_text_and_the_report_gives_way_to_them(cli, odd, tmp_path, pdflatex):
    reliasym.load(odd).report(tmp_path)
    text = sources(tmp_path)
    assert r"R\&D 100\% \#1\_a \textbackslash{}input\{x\} é" in text["report.tex"]
    assert r"\varrho_{01}" in text["equations.tex"]
    assert "^{*}(z)" in text["equations.tex"]
    assert fits(pdflatex, text)
    assert fits(pdflatex, {"derive.tex": cli("derive", odd, "--format", "latex").out})


def test_a_large_model_gets_a_summary(tmp_path, pdflatex):
    reliasym.load("k-out-of-n", set={"n": 120, "k": 118}).report(tmp_path, "mtsf")
    text = sources(tmp_path)
    assert "121 states, 3 up and 118 down" in text["states.tex"]
    assert "121 rows, too many to show" in text["equations.tex"]
    assert fits(pdflatex, text)


def test_a_template_of_ones_own(cli, tmp_path):
    def run(source, name="own.tex"):
        (tmp_path / name).write_text(source)
        return cli(
            "report", "cold-standby", "-m", "mtsf", "--out", tmp_path, "--template", tmp_path / name
        )

    assert run("<< name >>: << measures[0].value >> << misspelt >>").status == 2
    assert not (tmp_path / "report.tex").exists()
    assert run("<< name >>: << measures[0].value >>").status == 0
    assert (tmp_path / "report.tex").read_text() == "Two-unit cold standby: 1200"
    assert "unsafe" in run("<< name.__class__.__mro__ >>").err
    assert "overwrite" in run("mine", "report.tex").err


def test_latex_that_fails_leaves_nothing(cli, tmp_path, pdflatex):
    (own := tmp_path / "own.tex").write_text(r"\nosuchcommand")
    outcome = cli("report", "raid5", "--out", tmp_path / "out", "--template", own, "--pdf")
    assert outcome.status == 2
    assert "Undefined control sequence" in outcome.err
    assert not (tmp_path / "out").exists()
