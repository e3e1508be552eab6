"""Run one target under atheris. Further arguments are libFuzzer's."""

from __future__ import annotations

import re
import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["reliasym"]):
    import reliasym.language.latex  # noqa: F401 (otherwise it is imported late, uninstrumented)
    from fuzz.targets import TARGETS


def main() -> None:
    if len(sys.argv) < 2 or sys.argv[1] not in TARGETS:
        sys.exit(f"usage: python -m fuzz {{{','.join(TARGETS)}}} [-max_total_time=60]")
    check, seeds = TARGETS[sys.argv[1]]
    folder = Path(tempfile.mkdtemp(prefix="reliasym-fuzz-"))
    (corpus := folder / "corpus").mkdir()
    for i, seed in enumerate(seeds):
        (corpus / str(i)).write_text(seed, encoding="utf-8")
    words = set(re.findall(r"\\?\w+|\S", " ".join(seeds)))
    escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in sorted(words))
    (folder / "words").write_text("".join(f'"{word}"\n' for word in escaped))
    options = [f"-dict={folder}/words", f"-artifact_prefix={folder}/", "-timeout=20"]
    arguments = [sys.argv[0], str(corpus), *options, *sys.argv[2:]]
    atheris.Setup(arguments, lambda data: check(data.decode(errors="ignore")))
    atheris.Fuzz()


main()
