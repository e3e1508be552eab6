"""Compiling LaTeX with pdflatex, in a folder of its own and with no shell."""

from __future__ import annotations

import os
import re
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from reliasym.errors import InputError, LimitError

_SECONDS = 120
_PASSES = 3


class Compiled(NamedTuple):
    pdf: bytes
    log: str


def compiled(program: str, files: Mapping[str, str], folders: Sequence[Path] = ()) -> Compiled:
    """Compile the first of the files. It may also read what is in ``folders``."""
    main = next(iter(files))
    search = [".", *(str(folder.resolve()) for folder in folders), os.environ.get("TEXINPUTS", "")]
    command = [program, "-no-shell-escape", "-interaction=batchmode", "-halt-on-error", main]
    with TemporaryDirectory() as folder:
        for name, text in files.items():
            Path(folder, name).write_text(text, "utf-8")
        log_file, pdf = (Path(folder, main).with_suffix(ending) for ending in (".log", ".pdf"))
        for _ in range(_PASSES):
            try:
                done = subprocess.run(
                    command, cwd=folder, env=os.environ | {"TEXINPUTS": os.pathsep.join(search)},
                    stdin=subprocess.DEVNULL, capture_output=True, timeout=_SECONDS,
                )  # fmt: skip
            except subprocess.TimeoutExpired:
                raise LimitError(f"pdflatex did not finish in {_SECONDS} s.") from None
            log = log_file.read_text("utf-8", "replace") if log_file.exists() else ""
            if done.returncode or not pdf.exists():
                reason = " ".join(re.findall(r"^(?:! |l\.\d).*", log, re.MULTILINE)[:2])
                raise InputError(
                    f"pdflatex failed: {reason.lstrip('! ') or 'it made no page.'} "
                    "Run again without --pdf to get the LaTeX alone."
                )
            if "Rerun to get" not in log:
                break
        return Compiled(pdf.read_bytes(), log)
