"""LaTeX as TeX sees it: rows of atoms, each with its scripts. Layout is dropped; nothing is run."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from reliasym import limits
from reliasym.algebra.symbols import GREEK_NAMES
from reliasym.errors import LimitError
from reliasym.language.latex_names import ACCENTS, ESCAPES, FONTS, LETTERS, VARIANTS

_DISPLAYS = "equation|align|aligned|split|multline|multlined|eqnarray|gather|gathered|displaymath"
_TOKEN = re.compile(
    rf"""
    (?P<layout> [\s~$\u200b]+ | %.* | \\(?:label|tag\*?|hspace\*?|phantom)\{{[^{{}}]*\}}
      | \\q?quad\s*\(\d+(?:\.\d+)*[a-z]?\)(?=[\s$]*(?:$|\\\\|\\end|\\\]))
      | \\begin\{{(?:{_DISPLAYS})\*?\}} | \\(?:left|right)\s*\. | \\[\s,;:!()\[\]]
      | \\(?:left|right|middle|[bB]igg?[lrm]?|q?quad|(?:display|text|script)style|nonumber|notag
           |(?:no)?limits|rm|it|bf|allowbreak)(?![A-Za-z]) )
    | \\(?:text(?:rm|it|bf)?|mbox)\s*
      \{{(?P<text>(?:\\.|[^{{}}\\]|\{{(?:\\.|[^{{}}\\]|\{{\}})*\}})*)\}}
    | \\(?P<font>{"|".join(sorted(FONTS))})\s*\{{(?P<word>(?:[A-Za-z0-9]|\\_)+)\}}
    | (?P<newline> \\end\{{(?:{_DISPLAYS})\*?\}} | (?<![A-Za-z])where(?![A-Za-z]) )
    | (?P<raised>[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+) | (?P<lowered>[₀-₉]+)
    | (?P<token> \\begin\{{array\}}\s*\{{[lcr| ]*\}} | \\(?:begin|end)\{{[A-Za-z]+\*?\}}
      | \\\\(?:\[[\d.]+[a-z]{{2}}\])? | \\[A-Za-z]+ | \\. | . )
    """,
    re.VERBOSE,
)
_DIGITS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "-01234567890123456789")
_SAME = {
    **dict.fromkeys([r"\cdot", r"\times", r"\ast", r"\star", "·", "⋅", "×", "∗"], "*"),
    **dict.fromkeys([r"\dfrac", r"\tfrac", r"\cfrac"], r"\frac"),
    **dict.fromkeys([r"\approx", r"\simeq", r"\equiv", "≈"], "="),
    **dict.fromkeys(["−", "–"], "-"), **dict.fromkeys([r"\prime", "′", "’"], "'"),
    r"\div": "/", r"\lbrace": r"\{", r"\rbrace": r"\}", r"\lbrack": "[", r"\rbrack": "]",
    r"\leq": r"\le", r"\geq": r"\ge", r"\neq": r"\ne", r"\rightarrow": r"\to", "∞": r"\infty",
    r"\dbinom": r"\binom", r"\tbinom": r"\binom", r"\colon": ":",
    r"\overline": r"\bar", r"\widetilde": r"\tilde", r"\widehat": r"\hat",
    **{"\\" + name: name for name in LETTERS}, **{"\\" + v: name for v, name in VARIANTS.items()},
    **GREEK_NAMES,
}  # fmt: skip
_CLOSING = {"{": "}", "(": ")", "[": "]", r"\{": r"\}", r"\begin": r"\end"}
_OPERANDS = {r"\frac": 2, r"\binom": 2, r"\sqrt": 1}
_UNESCAPES = {latex: text for text, latex in reversed(ESCAPES.items()) if latex[1:]} | {"{}": ""}
_ESCAPED = re.compile("|".join(map(re.escape, sorted(_UNESCAPES, key=len, reverse=True))))
_CODE_POINT = re.compile(r"\\ensuremath\{\\langle\}U\+([0-9A-F]{4,5})\\ensuremath\{\\rangle\}")


class Unreadable(Exception):
    """What cannot be read, and at which character."""

    def __init__(self, reason: str, offset: int) -> None:
        self.reason, self.offset = reason, offset


def too_deep() -> LimitError:
    return LimitError(f"the LaTeX is nested past the limit of {limits.NESTING} levels.")


@dataclass(slots=True)
class Atom:
    """A letter, digit, word, sign or command; or an opening bracket, with ``rows`` inside it."""

    text: str
    start: int
    end: int
    font: str = ""
    accents: tuple[str, ...] = ()
    primes: int = 0
    rows: list[list[Atom]] = field(default_factory=list)
    sub: list[Atom] | None = None
    sup: list[Atom] | None = None

    @property
    def is_bare(self) -> bool:
        return not (self.accents or self.primes or self.sub or self.sup)


Row = list[Atom]


def flat(row: Row | None) -> str:
    """Return a script as plain text, so that ``_{\\mathrm{ab}}`` and ``_{ab}`` are alike."""
    return "".join(
        "".join(atom.accents)
        + atom.text.strip("{")
        + "".join(map(flat, atom.rows))
        + _CLOSING.get(atom.text, "").strip("}")
        + "'" * atom.primes
        + (atom.sub and "_" + flat(atom.sub) or "")
        + (atom.sup and "^" + flat(atom.sup) or "")
        for atom in row or ()
    )


def split(row: Row, separator: str) -> list[Row]:
    parts: list[Row] = [[]]
    for atom in row:
        if atom.text == separator and not atom.font:
            parts.append([])
        else:
            parts[-1].append(atom)
    return parts


def atoms(latex: str) -> Row:
    """Return the top row. Raises Unreadable where brackets or scripts do not fit together."""
    return _Nester(_tokens(latex)[::-1]).row(None, 0)


def _tokens(latex: str) -> Row:
    found: Row = []
    for match in _TOKEN.finditer(latex):
        span = match.span()
        if token := match["token"]:
            if token.startswith((r"\begin{", r"\end{", "\\\\")):
                token = re.split(r"[{\[]", token)[0]
            found.append(Atom(_SAME.get(token, token), *span))
        elif match["newline"]:
            found.append(Atom("\\\\", *span))
        elif match["word"]:
            found.append(Atom(match["word"].replace("\\", ""), *span, font=match["font"]))
        elif text := (match["text"] or "").strip():
            text = _CODE_POINT.sub(lambda code: chr(int(code[1], 16)), text)
            found.append(Atom(_ESCAPED.sub(lambda m: _UNESCAPES[m[0]], text), *span, font="text"))
        elif digits := match["raised"] or match["lowered"]:
            script = ("^" if match["raised"] else "_") + "{" + digits.translate(_DIGITS) + "}"
            found += [Atom(character, *span) for character in script]
    return found


class _Nester:
    def __init__(self, reversed_tokens: Row) -> None:
        self.tokens = reversed_tokens

    def row(self, opening: Atom | None, depth: int) -> Row:
        row: Row = []
        while self.tokens:
            token = self.tokens[-1]
            sign = "" if token.font else token.text
            if sign in _CLOSING.values():
                if opening is None or sign != _CLOSING[opening.text]:
                    raise Unreadable("this closes a bracket that is not open", token.start)
                opening.end = self.tokens.pop().end
                return row
            if sign in ("_", "^", "'"):
                self._script(row, depth)
            elif sign == "&" and not (opening and opening.text == r"\begin"):
                self.tokens.pop()
            else:
                atom = self._atom(depth)
                inside = atom.rows[0] if atom.text == "{" and atom.rows else [atom]
                idle = len(inside) < 2 and atom.is_bare and not any(a.sup for a in inside)
                row += inside if idle else [atom]  # {\lambda}_{1} is \lambda_{1}
        if opening:
            raise Unreadable("this bracket is never closed", opening.start)
        return row

    def _script(self, row: Row, depth: int) -> None:
        mark = self.tokens.pop()
        if mark.text == "'" and (not row or row[-1].text in ("*", "'")):
            row.append(mark)  # as in g^{*\prime}
            return
        if not row or {"_": row[-1].sub, "^": row[-1].sup, "'": None}[mark.text]:
            raise Unreadable("this script has no symbol of its own. Add braces", mark.start)
        if mark.text == "'":
            row[-1].primes += 1
            return
        braced = bool(self.tokens) and self.tokens[-1].text == "{"
        script = self._operand(mark, depth)
        touching = not braced and self.tokens and self.tokens[-1].start == script[0].end
        if touching and (script[0].text + self.tokens[-1].text).isdigit():
            raise Unreadable("TeX takes only one digit here. Add braces", script[0].start)
        while mark.text == "^" and script and script[0].text == "'":
            row[-1].primes += 1
            script.pop(0)
        setattr(row[-1], "sub" if mark.text == "_" else "sup", script or None)

    def _operand(self, command: Atom, depth: int) -> Row:
        if not self.tokens or self.tokens[-1].text in ("_", "^", *_CLOSING.values()):
            raise Unreadable("something must follow this", command.start)
        atom = self._atom(depth + (self.tokens[-1].text != "{"))
        if atom.text == "{" and not atom.font and not atom.rows[0]:
            raise Unreadable("these braces are empty", atom.start)
        return atom.rows[0] if atom.text == "{" and not atom.font else [atom]

    def _atom(self, depth: int) -> Atom:
        if depth > limits.NESTING:
            raise too_deep()
        atom = self.tokens.pop()
        if atom.font:
            return atom
        if atom.text in _CLOSING:
            atom.rows = [self.row(atom, depth + 1)]
        elif atom.text in _OPERANDS:
            degree = atom.text == r"\sqrt" and bool(self.tokens) and self.tokens[-1].text == "["
            atom.rows = [self._operand(atom, depth) for _ in range(_OPERANDS[atom.text] + degree)]
        elif atom.text[0] == "\\" and atom.text[1:] in ACCENTS | FONTS:
            inside = self._operand(atom, depth)
            if atom.text[1:] in ACCENTS:
                if len(inside) > 1:
                    inside = [Atom("{", atom.start, inside[-1].end, rows=[inside])]
                inside[0].accents += (atom.text[1:],)
            if len(inside) > 1:
                return Atom("{", atom.start, inside[-1].end, rows=[inside])
            inside[0].start = atom.start
            return inside[0]
        return atom
