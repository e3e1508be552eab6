"""What plots and diagrams share as Matplotlib figures."""

from __future__ import annotations

import io
import re
from typing import Any

STYLE: dict[Any, Any] = {
    "mathtext.fontset": "stix",
    "text.usetex": False,
    "pdf.fonttype": 42,  # publishers refuse Type 3 fonts
    "svg.hashsalt": "reliasym",
}
# Each kind of file, with what leaves its date out, so that the same figure is the same file.
KINDS: dict[str, dict[str, None]] = {
    "svg": {"Date": None},
    "pdf": {"CreationDate": None},
    "png": {},
}


def saved(figure: Any, kind: str, dpi: float) -> bytes:
    file = io.BytesIO()
    figure.savefig(file, format=kind, dpi=dpi, metadata=KINDS[kind])
    return file.getvalue()


def mathtext(latex: str) -> str | None:
    """Return a formula as Matplotlib takes it. It knows most of LaTeX's mathematics, not all."""
    from matplotlib.mathtext import MathTextParser

    formula = "$" + re.sub(r"\\big[lr]", "", latex) + "$"
    try:
        MathTextParser("path").parse(formula)
    except ValueError:
        return None
    return formula
