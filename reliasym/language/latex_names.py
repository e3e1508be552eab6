"""How names and text are spelt in LaTeX. The printer and the reader share this, so they agree."""

from __future__ import annotations

import re
import unicodedata

from reliasym.algebra.symbols import GREEK, GREEK_NAMES, greek_stem, split_name
from reliasym.model.system import System

# The symbols of the literature. A measure without one is written by its name.
PLAIN_MEASURES = {
    "mtsf": r"\mathrm{MTSF}", "mttf": r"\mathrm{MTTF}", "mttdl": r"\mathrm{MTTDL}",
    "mut": r"\mathrm{MUT}", "mdt": r"\mathrm{MDT}", "mtbf": r"\mathrm{MTBF}",
    "availability": "A", "unavailability": "U", "busy_fraction": "B",
}  # fmt: skip
MEASURES_OF_TIME = {
    "reliability": "R", "point_availability": "A", "point_unavailability": "U", "hazard": "h",
    "reliability_transform": "R^{*}", "availability_transform": "A^{*}",
}  # fmt: skip

LETTERS = {name for name in GREEK if name != "omicron"}
VARIANTS = {"var" + name: name for name in ("epsilon", "theta", "phi", "rho", "sigma", "pi")}
ACCENTS = {"bar", "overline", "hat", "widehat", "tilde", "widetilde", "dot", "ddot", "check", "vec"}
FONTS = {
    "mathrm", "mathit", "mathbf", "mathsf", "mathtt", "mathcal", "mathbb", "boldsymbol",
    "text", "textrm", "textit", "textbf", "operatorname",
}  # fmt: skip
_MARKS = {"ell", "prime", "ast", "star", "dagger", "circ", "infty", "min", "max", "to"}

_SIGNS = (
    r"→\to ←\gets ↔\leftrightarrow ⇒\Rightarrow ≤\le ≥\ge ≠\ne ≈\approx ∞\infty −- ∗* ·\cdot "
    r"×\times ±\pm √\surd ∑\sum ∫\int ∈\in ′{}' ⁻{}^- << >> ||"
)
_MATHEMATICS = {sign[0]: sign[1:] for sign in _SIGNS.split()}
_MATHEMATICS |= {digit: f"{{}}_{i}" for i, digit in enumerate("₀₁₂₃₄₅₆₇₈₉")}
_MATHEMATICS |= {digit: f"{{}}^{i}" for i, digit in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}
_MATHEMATICS |= {letter: "\\" + name for letter, name in GREEK_NAMES.items() if name in LETTERS}

ESCAPES = {c: "\\" + c for c in "_&%#${}"} | {
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    '"': r"\textquotedbl{}", "`": r"\textasciigrave{}", "[": "{[}", "]": "{]}", "*": "{*}",
    "\u0303": r"\textasciitilde{}", "ο": "o",
}  # fmt: skip
ESCAPES |= {c: rf"\ensuremath{{{m}}}" for c, m in _MATHEMATICS.items()}

# What pdflatex sets from UTF-8 in the T1 encoding.
_TYPESET = re.compile(r"(?![ĦħĸĿŀŉŦŧ])[ -~¡-¬®-žȘ-ț–—‘’“”„…†‡•‰€™]")
_SYMBOL_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\S", re.DOTALL)


def escape(text: str) -> str:
    """Return LaTeX that sets the text as it is, on one line, whatever it holds."""
    flat = " ".join(unicodedata.normalize("NFC", text).split())
    return re.sub(r"([-,'])(?=\1)", r"\1{}", "".join(map(_character, flat)))


def _character(character: str) -> str:
    if character in ESCAPES or _TYPESET.match(character):
        return ESCAPES.get(character, character)
    return rf"\ensuremath{{\langle}}U+{ord(character):04X}\ensuremath{{\rangle}}"


def word(text: str, font: str = "mathrm") -> str:
    """Return any text as one upright word in a formula."""
    if re.fullmatch(r"\w+", text, re.ASCII):
        return "\\" + font + "{" + text.replace("_", r"\_") + "}"
    return rf"\text{{{escape(text)}}}"


def accented(accent: str, symbol: str) -> str:
    """Put an accent over a symbol, leaving its subscript outside."""
    if letter := re.fullmatch(r"(\\?[A-Za-z]+)(_\{.*\}|_\w)?", symbol):
        return rf"\{accent}{{{letter[1]}}}{letter[2] or ''}"
    wide = {"tilde": "widetilde", "bar": "overline"}.get(accent, accent)
    return rf"\{wide}{{{symbol}}}"


def symbol_fault(latex: str) -> str | None:
    """Return why a model's ``latex:`` is not one symbol, or None if it is.

    Only letters, accents, fonts and scripts pass, so it can neither run nor break anything.
    """
    tokens = _SYMBOL_TOKEN.findall(latex)[::-1]

    def nucleus(inside: bool) -> None:
        token = tokens.pop() if tokens else ""
        command = token[1:] if token.startswith("\\") else ""
        if token == "{":
            row(inside)
            if not tokens or tokens.pop() != "}":
                raise ValueError("has a { that is not closed")
        elif command in ACCENTS | FONTS:
            if not command.startswith("text"):
                script(inside)
            elif not (text := re.match(r"\{[A-Za-z0-9,.-]+\}", "".join(tokens[::-1]))):
                raise ValueError(f"needs plain letters in braces after {token}")
            else:
                del tokens[-len(text[0]) :]
        elif command not in LETTERS | _MARKS | VARIANTS.keys() and not re.fullmatch(
            r"[A-Za-z0-9,.()*+/-]|\\[_,]" if inside else r"[A-Za-z0-9]|\\_", token
        ):
            raise ValueError(f'cannot hold "{token}" there' if token else "ends too early")

    def script(inside: bool) -> None:
        if tokens and tokens[-1][1:] in {"min", "max"} | ACCENTS:
            raise ValueError(f"needs braces around {tokens[-1]}")
        nucleus(inside)

    def row(inside: bool) -> None:
        while tokens and tokens[-1] != "}":
            nucleus(inside)
            marks = ""
            while tokens and tokens[-1] in "_^'":
                marks += tokens.pop()
                if marks[-1] != "'":
                    script(inside=True)
            if not re.fullmatch(r"_?'*\^?|'*\^?_", marks):
                raise ValueError("has two subscripts or superscripts on one letter")

    try:
        if len(latex) > 120 or not re.match(r"\s*\{*(\\?[A-Za-z])", latex):
            raise ValueError("must start with a letter and have at most 120 characters")
        row(inside=False)
        if tokens:
            raise ValueError("has a } too many")
    except ValueError as reason:
        return (
            rf"{reason}. Write one symbol, such as \lambda_{{1}}, \bar{{p}} or C_{{\mathrm{{f}}}}."
        )
    return None


def outline(latex: str) -> str:
    """Return what is left of a symbol without its fonts and braces: alike symbols share it."""
    latex = latex.replace("overline", "bar").replace(r"\wide", "\\").replace(r"\var", "\\")
    return re.sub(rf"\\(?:{'|'.join(FONTS)})\b|[{{}}\s]", "", latex)


class Spelling:
    """The symbol of each name in a model. No two names get the same one."""

    def __init__(self, system: System | None = None) -> None:
        self.declared = system.names if system else frozenset()
        self.symbols: dict[str, str] = {}
        self._taken: set[str] = set()
        for group in (system.parameters, system.timers) if system else ():
            for name, each in group.items():
                if each.latex and not symbol_fault(each.latex):
                    self._give(name, " ".join(each.latex.split()))
        for name in sorted(self.declared):
            self(name)
        self.densities: dict[str, str] = {}  # g, for a law that is written G
        for timer in system.timers if system else ():
            small = self(timer)[0].lower() + self(timer)[1:]
            if re.fullmatch(r"[a-cf-rv-z](_\{\w+\}|_\w)?", small) and self.is_free(small):
                self.densities[timer] = small
                self._taken.add(outline(small))

    def __call__(self, name: str) -> str:
        if name not in self.symbols:
            self._give(name, self._usual(name))
        return self.symbols[name]

    def is_free(self, latex: str) -> bool:
        return outline(latex) not in self._taken

    def measure(self, name: str) -> str | None:
        """Return the usual symbol of a standard measure, unless the model uses it."""
        symbol = PLAIN_MEASURES.get(name) or MEASURES_OF_TIME.get(name)
        free = symbol and self.is_free(symbol) and self.is_free(symbol.partition("^")[0])
        return symbol if free else None

    def _give(self, name: str, latex: str) -> None:
        choices = [latex] if name in self.declared else [latex, accented("check", latex)]
        self.symbols[name] = next(filter(self.is_free, choices), word(name, "mathtt"))
        self._taken.add(outline(self.symbols[name]))

    def _usual(self, name: str) -> str:
        stem, rest = split_name(name)
        greek = greek_stem(name, self.declared)
        if (joined := re.fullmatch(r"([A-Z]?[a-z]+)([A-Z]\w*)", name)) and joined[1] in LETTERS:
            greek, rest = joined[1], joined[2]
        index = rest.removeprefix("_")
        if not name.isascii() or (rest and not re.fullmatch(r"[^\W_]+(_[^\W_]+){0,2}", index)):
            return word(name)
        if greek in LETTERS:
            head = f"\\{greek}"
        elif len(stem) == 1 and stem.isalpha():
            head = stem
        elif index.replace("_", "").isdigit() or not rest:
            head = word(stem)
        else:
            return word(name)
        parts = [
            "\\" + part
            if part in LETTERS
            else part
            if re.fullmatch(r"\D?\d*", part)
            else word(part)
            for part in index.split("_")
        ]
        return f"{head}_{{{','.join(parts)}}}" if rest else head
