"""How names are spelt: ``lambda1`` and ``λ₁`` are one name."""

from __future__ import annotations

import re
from functools import lru_cache

_LOWER = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "sigma tau upsilon phi chi psi omega"
)
_UPPER = "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"

GREEK = dict(zip(_LOWER.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
GREEK |= zip(_UPPER.split(), "ΓΔΘΛΞΠΣΦΨΩ", strict=True)

# The micro and ohm signs and the variant forms arrive when a formula is pasted from a PDF.
_LOOK_ALIKES = {"µ": "mu", "\u2126": "Omega", "ϕ": "phi", "ϵ": "epsilon", "ϑ": "theta"}
GREEK_NAMES = {letter: name for name, letter in GREEK.items()} | _LOOK_ALIKES

_DIGITS, _SUBSCRIPTS = "0123456789", "₀₁₂₃₄₅₆₇₈₉"
_TO_ASCII = str.maketrans(GREEK_NAMES | dict(zip(_SUBSCRIPTS, _DIGITS, strict=True)))
_TO_SUBSCRIPTS = str.maketrans(_DIGITS, _SUBSCRIPTS)
_PARTS = re.compile(r"(\D[^\d_]*)(.*)", re.DOTALL)


def canonical(name: str) -> str:
    """Return the spelling that a name has inside reliasym."""
    return name if name.isascii() else name.translate(_TO_ASCII)


def split_name(name: str) -> tuple[str, str]:
    """Return the stem and what follows it: ``("mu", "12")``, ``("lambda", "_b")``."""
    match = _PARTS.fullmatch(name)
    return (match[1], match[2]) if match else (name, "")


def greek_stem(name: str, others: frozenset[str] = frozenset()) -> str | None:
    """Return the Greek letter's name that a name starts with. ``lam`` is short for ``lambda``."""
    stem, rest = split_name(name)
    if stem == "lam" and "lambda" + rest not in others:
        return "lambda"
    return stem if stem in GREEK else None


def display(name: str, others: frozenset[str] = frozenset()) -> str:
    """Return the name as a reader would write it, kept distinct from the other names."""
    stem, rest = greek_stem(name, others), split_name(name)[1]
    if stem is None:
        return name
    return GREEK[stem] + (rest.translate(_TO_SUBSCRIPTS) if rest.isdigit() else rest)


@lru_cache(maxsize=4096)
def name_order(name: str) -> tuple[int, tuple[str, ...]]:
    """Sort as in ``n λ T``: Latin names, Greek ones, then times; and ``mu2`` before ``mu10``."""
    parts = re.split(r"(\d+)", name)
    kind = 2 if split_name(name)[0] in ("t", "T", "tau") else int(greek_stem(name) is not None)
    return kind, tuple(p.zfill(9) if p.isdigit() else p for p in parts)
