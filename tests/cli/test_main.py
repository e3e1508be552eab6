"""The program as a process: its streams, signals and exit statuses."""

import os
import re
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from reliasym import examples
from reliasym.cli import console
from reliasym.cli.main import COMMANDS, program
from reliasym.progress import track

RELIASYM = [sys.executable, "-m", "reliasym"]


def process(*arguments, **environment):
    env = os.environ | environment
    return subprocess.run([*RELIASYM, *arguments], capture_output=True, env=env, timeout=120)


def patched(definition):
    """Return the program with ``examples.titles`` replaced by the function ``titles``."""
    code = "from reliasym import examples; from reliasym.cli.main import main\n"
    return [
        sys.executable,
        "-c",
        f"{code}{definition}\nexamples.titles = titles\nmain()",
        "examples",
    ]


@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_an_example_that_the_command_accepts(cli, name):
    shown = cli(name, "--help").out.replace("\\\n", " ")
    lines = re.findall(rf"^ +reliasym {name}\b([^>\n]*)", shown, re.MULTILINE)
    assert lines
    command = program.get_command(None, name)
    for line in lines:
        command.make_context(name, shlex.split(line))


def test_a_misspelt_command_gets_the_likely_one(cli):
    status, out, err = cli("drive", "cold-standby")
    assert (status, out) == (2, "")
    assert 'Did you mean "derive"?' in err


def test_a_small_derivation_imports_nothing_heavy():
    done = process("derive", "cold-standby", PYTHONPROFILEIMPORTTIME="1")
    imported = set(re.findall(r"\| +(\w+)$", done.stderr.decode(), re.MULTILINE))
    assert b"agrees" in done.stdout and "flint" in imported
    assert not imported & {"sympy", "numpy", "scipy", "mpmath", "matplotlib", "rich"}


def test_a_console_without_greek_gets_ascii_formulas():
    done = process("derive", "k-out-of-n", "-m", "mtsf", "--small", "λ", PYTHONIOENCODING="ascii")
    shown = done.stdout.decode("ascii")
    assert "mtsf = (5*lambda + mu)/(6*lambda^2)" in shown
    assert "as lambda -> 0" in shown
    assert "\\u" not in shown


def test_a_file_format_is_utf8_whatever_the_console():
    done = process("derive", "cold-standby", "--format", "markdown", PYTHONIOENCODING="cp1252")
    assert "λ = 0.01" in done.stdout.decode("utf-8")


@pytest.mark.parametrize(
    ("text", "spelt"),
    [("2λμ¹²", "2 lambda mu^12"), ("λ₁ ≈ 1", "lambda1 ~ 1"), ("Müller 中", "Muller \\u4e2d")],
)
def test_missing_characters_are_spelt_out(text, spelt, capsys):
    console.prepare_streams()
    assert text.encode("ascii", "spell").decode() == spelt


def test_a_closed_pipe_is_no_error():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*RELIASYM, "examples", "raid5"], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (0, b"")


def test_an_output_that_takes_nothing_is_reported():
    with Path(os.devnull).open() as read_only:
        done = subprocess.run(
            [*RELIASYM, "examples", "raid5"], stdout=read_only, stderr=subprocess.PIPE
        )
    assert done.returncode == 2 and done.stderr.startswith(b"the output cannot be written")


def test_an_interrupt_ends_work_inside_flint():
    endless = (
        "def titles():\n import flint; big = flint.fmpz(2)**1000003 - 1\n"
        " print('working', flush=True); pow(flint.fmpz(3), big, big + 2)"
    )
    with subprocess.Popen(patched(endless), stdout=subprocess.PIPE, stderr=subprocess.PIPE) as run:
        try:
            assert run.stdout.readline() == b"working\n"
            run.send_signal(signal.SIGINT)
            assert run.communicate(timeout=30) == (b"", b"")
        finally:
            run.kill()
    assert run.returncode == -signal.SIGINT


def test_a_fault_of_our_own_is_no_traceback():
    done = subprocess.run(patched("def titles(): return 1 / 0"), capture_output=True, text=True)
    assert done.returncode == 70
    assert "a fault in reliasym" in done.stderr and "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("terminal", "patience", "drawn"), [(True, 0, True), (True, 999, False), (False, 0, False)]
)
def test_only_long_work_on_a_terminal_shows_a_bar(monkeypatch, capsys, terminal, patience, drawn):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    monkeypatch.setattr(console, "_PATIENCE", patience)
    monkeypatch.setenv("TERM", "xterm")
    with console.progress_bar():
        assert list(track(range(3), "Counting", 3)) == [0, 1, 2]
    out, err = capsys.readouterr()
    assert (out, "Counting" in err) == ("", drawn)


def test_examples_are_listed_and_printed(cli, tmp_path):
    assert [line.split()[0] for line in cli("examples").out.splitlines()] == examples.names()
    (tmp_path / "mine.yaml").write_text(cli("examples", "raid5").out, encoding="utf-8")
    assert cli("derive", tmp_path / "mine.yaml") == cli("derive", "raid5")
    status, _, err = cli("examples", "raid")
    assert status == 2 and 'Did you mean "raid5"?' in err
