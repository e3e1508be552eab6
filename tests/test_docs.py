"""Every example in the README and under docs/ is run, each page in a folder of its own.

A block whose first line is a comment naming a file (``# pump.yaml``) is saved. In a ``console``
block each ``$ reliasym`` line is run, and what follows is its output, with ``...`` for any text; a
line with no output under it must succeed. A ``pycon`` block is a doctest.
"""

import doctest
import io
import re
import shlex
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import pytest

from reliasym.cli.main import COMMANDS, program, run

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FILE = re.compile(r"(?:#|//|%) ([\w-]+\.[a-z][\w.]*)\n")
LENIENT = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def run_line(line, expected, request):
    words = shlex.split(line, comments=True)
    if words[0] != "reliasym":
        return
    if "--pdf" in words or "draw" in words:
        request.getfixturevalue("pdflatex")
        request.getfixturevalue("dot")
    arguments, target = (words[1:-2], words[-1]) if words[-2] == ">" else (words[1:], None)
    shown, saved = io.StringIO(), io.StringIO()
    with redirect_stdout(saved if target else shown), redirect_stderr(shown):
        status = run(arguments)
    if target:
        Path(target).write_text(saved.getvalue(), encoding="utf-8")
    got = shown.getvalue()
    matches = doctest.OutputChecker().check_output(expected.strip(), got.strip(), LENIENT)
    assert matches if expected.strip() else status == 0, f"$ {line}\n{got}"


def run_python(source, names, page):
    test = doctest.DocTestParser().get_doctest(source, names, page.name, None, None)
    report = io.StringIO()
    outcome = doctest.DocTestRunner(optionflags=LENIENT).run(test, None, report.write, False)
    assert not outcome.failed, report.getvalue()
    names.update(test.globs)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, tmp_path, monkeypatch, request):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    names = {}
    for kind, source in BLOCK.findall(page.read_text(encoding="utf-8")):
        if kind == "console":
            for example in re.split(r"^\$ ", source, flags=re.MULTILINE)[1:]:
                line, _, expected = re.sub(r" \\\n", " ", example).partition("\n")
                run_line(line, expected, request)
        elif kind == "pycon":
            run_python(source, names, page)
        elif file := FILE.match(source):
            contents = source[file.end() :] if kind == "csv" else source
            Path(file[1]).write_text(contents, encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"`[^`]*`", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("name", COMMANDS)
def test_every_option_is_in_the_manual(name):
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    flags = [flag for option in program.get_command(None, name).params for flag in option.opts]
    assert [flag for flag in flags if flag.startswith("--") and flag not in manual] == []
