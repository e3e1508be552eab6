import csv
import io
import math
import subprocess

import pytest

# G. S. Mokaddis, G. S. Khalil and H. Alhajri, "Reliability Analysis of a two Dissimilar Unit Warm
# Standby Redundant System with Imperfect Switch", section 7.5, as transcribed by a model. The
# digits are cut, not rounded. The first cell of the second row is printed there as 33.33333.
PUBLISHED = {
    0.15: [30.0, 14.57446, 9.39393, 6.82584, 5.31034, 4.31972, 3.62637, 3.11651, 2.72727],
    0.25: [23.33333, 11.92307, 7.98449, 5.96846, 4.74285, 3.921, 3.33333, 2.89342, 2.55255],
    0.45: [18.0, 9.45544, 6.50793, 4.98387, 4.04255, 3.4, 2.93233, 2.57636, 2.29629],
}
GRID = "cold-standby", "-m", "mtsf", "--vary", "lambda=1,2", "--vary", "mu=2:6:3"


def rows(outcome):
    return list(csv.reader(io.StringIO(outcome.out)))


def test_one_command_gives_a_published_table(cli):
    _, *table = rows(
        cli(
            *("evaluate", "imperfect-switch-standby-exponential", "-m", "mtsf", "--at", "p=1"),
            *("--vary", "beta=0.15,0.25,0.45", "--vary", "alpha=0.1:0.9:9", "--format", "csv"),
        )
    )
    cut = [math.floor(float(mtsf) * 1e5 + 1e-6) / 1e5 for _, _, mtsf in table]
    assert cut == [cell for row in PUBLISHED.values() for cell in row]


def test_one_point(cli):
    assert cli("evaluate", "cold-standby", "-m", "mtsf") == (0, "mtsf = 1200\n", "")
    found = cli("evaluate", "cold-standby", "--format", "json").json
    assert found["states"] == 3
    assert found["measures"]["availability"]["value"] == pytest.approx(110 / 111, rel=1e-12)


def test_two_names_make_a_two_way_table(cli):
    assert cli("evaluate", *GRID, "--digits", 3).out.splitlines() == [
        "mtsf",
        "λ  μ = 2  μ = 4  μ = 6",
        "1  4      6      8",
        "2  1.5    2      2.5",
    ]


def test_json_lists_the_points(cli):
    points = cli("evaluate", *GRID, "--format", "json").json["points"]
    assert len(points) == 6 and points[3]["at"] == {"lambda": 2, "mu": 2}
    assert points[3]["measures"]["mtsf"]["value"] == pytest.approx(1.5)


def test_the_latex_table_compiles(cli, pdflatex, tmp_path):
    arguments = "-m", "busy_fraction", "--vary", "lambda=-1,0,1e-7", "--vary", "G=1,erlang(2, 1)"
    table = cli("evaluate", "cold-standby-general", "-m", "mtsf", *arguments, "--format", "latex")
    assert r"\toprule" in table.out and r"\infty" in table.out
    preamble = r"\documentclass{article}\usepackage{amsmath,booktabs}\begin{document}"
    (tmp_path / "t.tex").write_text(f"{preamble}\n{table.out}\\end{{document}}")
    done = subprocess.run([pdflatex, "-halt-on-error", "t.tex"], cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stdout


def test_a_spreadsheet_takes_no_heading_for_a_formula(cli):
    measures = "-m", "-mtsf", "-m", "+availability"
    heading, values = rows(cli("evaluate", "cold-standby", *measures, "--format", "csv"))
    assert (heading, values[0]) == (["'-mtsf", "'+availability"], "-1200")


def test_a_bad_point_is_reported_and_the_rest_kept(cli):
    arguments = "-m", "reliability(t)", "--vary", "t=0,-5,100", "--format", "csv"
    outcome = cli("evaluate", "k-out-of-n", "--set", "k=1", "--at", "lambda=0.01", *arguments)
    assert outcome.status == 0 and "t=-5" in outcome.err and "negative" in outcome.err
    assert rows(outcome)[1:] == [["0", "1"], ["-5", ""], ["100", "0.967468540557"]]


@pytest.mark.parametrize(
    ("suffix", "start"), [(".pdf", b"%PDF"), (".svg", b"<?xml"), (".PNG", b"\x89PNG")]
)
def test_plots(cli, tmp_path, suffix, start):
    assert cli("evaluate", *GRID, "--plot", file := tmp_path / f"figure{suffix}").status == 0
    assert file.read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["--vary", "lambda"], 2, "NAME=VALUES"),
        (["--vary", "lambda=1:2"], 2, "low:high:count"),
        (["--vary", "lambda=0.1:0.9:0.1"], 2, "not a step"),
        (["--vary", "lambda=1,,2"], 2, "missing"),
        (["--vary", "lambda=1,fast"], 2, '"fast" is not a number'),
        (["--vary", "lambda=0:1:5:log"], 2, "above zero"),
        (["--vary", "mu=1e400,1"], 2, "another unit"),
        (["--vary", "lamda=1,2"], 2, 'Did you mean "lambda"'),
        (["--vary", "t=1,2"], 2, 'no "t" to vary'),
        (["--vary", "mu=1,2", "--at", "μ=1"], 2, "twice"),
        (["--vary", "mu=1:2:1e12"], 3, "100,000 points"),
        (["--vary", "mu=1:2:1000", "--vary", "lambda=1:2:1000"], 3, "100,000 points"),
        (["--vary", "mu=1:2:1000", "--vary", f"lambda={'1,' * 100}2"], 3, "100,000 points"),
        (["-m", "reliability(t)"], 2, "value"),
        (["-m", "reliability(t)", "--at", "t=-1"], 2, "negative"),
        (["--plot", "figure.png"], 2, "--vary"),
        (["--vary", "mu=1,2", "--plot", "figure.doc"], 2, ".pdf"),
    ],
)
def test_bad_options_are_explained(cli, arguments, status, message):
    outcome = cli("evaluate", "cold-standby", *arguments)
    assert outcome[:2] == (status, "") and message in outcome.err
