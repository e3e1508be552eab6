"""A formula as the statements of a Python function."""

from __future__ import annotations

import keyword
import re
import textwrap
import unicodedata
from collections import ChainMap, Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain

from reliasym.algebra.expr import (
    BINDERS,
    INFINITY,
    Call,
    Expr,
    Name,
    Named,
    Number,
    Power,
    Product,
    Sum,
    is_call,
    is_integer,
    postorder,
)
from reliasym.algebra.functions import COMPARISONS
from reliasym.algebra.lowering import RUNTIME_NAMES
from reliasym.algebra.text import ATOM, COMPARISON, POWER, PRODUCT, SUM, Piece, Printer

WIDTH = 100
INDENT = "    "
_MOST_TERMS = 120  # Python compiles a sum by recursion
_MOST_DEPTH = 16  # and allows only so many brackets

# What a step is called, where the formula has not named it.
_STEMS = {
    "lst": "g", "matrix_lst": "g", "exp": "e", "delayed_exp": "e", "sqrt": "root", "mean": "m",
    "integral": "area", "root_sum": "residues", "inverse_laplace": "inverse", "if": "choice",
    "dominant_pole": "pole", "largest_root": "root", "list": "matrix", "density": "density",
}  # fmt: skip
_INNER_NAMES = {
    "integral": "integrand",
    "density": "integrand",
    "inverse_laplace": "transform",
    "dominant_pole": "transform",
}


class Identifiers:
    """Python names for users' names: all distinct, and unchanged wherever that is possible."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self.taken = set(taken)
        self.counts: Counter[str] = Counter()

    def new(self, text: str) -> str:
        letters = (
            c if f"x{c}".isidentifier() else "_" for c in unicodedata.normalize("NFKC", text)
        )
        name = re.sub(r"^__+", "_", "".join(letters))
        name = name if name.isidentifier() else f"x{name}"
        while name in self.taken or keyword.iskeyword(name):
            name += "_"
        self.taken.add(name)
        return name

    def each(self, texts: Sequence[str]) -> dict[str, str]:
        """Name several at once, so that ``lambda`` does not take the name of ``lambda_``."""
        fit = sorted(texts, key=lambda text: keyword.iskeyword(text) or not text.isidentifier())
        names = {text: self.new(text) for text in fit}
        return {text: names[text] for text in texts}

    def numbered(self, stem: str) -> str:
        while True:
            self.counts[stem] += 1
            if (name := f"{stem}{self.counts[stem]}") not in self.taken:
                return self.new(name)


def one_line(text: str) -> str:
    """Return a user's text so that it cannot leave a comment or a docstring."""
    printable = "".join(c if c.isprintable() else " " for c in text)
    return " ".join(printable.replace("\\", "\\\\").replace('"', "'").split())


class Body(Printer):
    """Writes statements, and prints what is left of an expression in the names that they set.

    ``helper`` gives the Python name of a runtime definition. A ``fraction`` is written with the
    exact number type of that name.
    """

    power_sign = "**"

    def __init__(
        self, names: Mapping[str, str], free: Identifiers, helper: Callable[[str], str], exact: str
    ) -> None:
        self.free, self.helper, self.exact = free, helper, exact
        self.set: ChainMap[Expr, str] = ChainMap({Name(k): name for k, name in names.items()})
        self.lines: list[str] = []
        self.uses: Counter[Expr] = Counter()
        self.depth: dict[Expr, int] = {}
        self.margin = INDENT

    def write(self, expr: Expr) -> list[str]:
        self.finish("return ", expr)
        return self.lines

    def finish(self, start: str, expr: Expr) -> None:
        outer, self.uses = self.uses, Counter()
        for node in reversed(list(postorder(expr, self.is_entered))):
            repeats = min(self.uses[node], 2) if type(node) in (Product, Power) else 1
            self.uses.update(node.args * max(repeats, 1) if self.is_entered(node) else ())
        self.prepare(expr, inline=expr)
        self.statement(start, self.exactly(expr) if self.margin != INDENT else self.whole(expr))
        self.uses = outer

    def is_entered(self, node: Expr) -> bool:
        return node not in self.set and not is_call(node, "if", *BINDERS)

    def whole(self, expr: Expr) -> str:
        """Return the text of what is all of a statement, and so needs no name of its own."""
        return self.binder(expr) if is_call(expr, *BINDERS) and expr not in self.set else self(expr)

    def statement(self, start: str, text: str, comment: str = "") -> None:
        line = f"{self.margin}{start}{text}"
        if comment and len(line) + len(comment) + 4 > WIDTH:
            room = WIDTH - len(self.margin) - 2
            self.lines += [f"{self.margin}# {part}" for part in textwrap.wrap(comment, room)]
        elif comment:
            line += f"  # {comment}"
        if len(line) <= WIDTH:
            self.lines.append(line)
        elif text.startswith("[") and text.endswith("]"):  # a matrix, with a row on each line
            rows = (
                _broken(row, self.margin + INDENT) for row in re.split(r"(?<=\],) ", text[1:-1])
            )
            self.lines += [f"{self.margin}{start}[", *chain(*rows), f"{self.margin}]"]
        else:
            broken = _broken(text, self.margin + INDENT)
            self.lines += [f"{self.margin}{start}(", *broken, f"{self.margin})"]

    def prepare(self, expr: Expr, inline: Expr | None = None) -> None:
        """Set a variable for each part that is named, repeated, long or deep, or needs a block."""
        nodes = list(postorder(expr, self.is_entered))
        definitions = (node.args[0] for node in nodes if type(node) is Named)
        whole = {inline, *(node for node in definitions if self.uses[node] <= 1)}
        for node in nodes:
            if node in self.set or not node.args or (is_call(node, *BINDERS) and node in whole):
                continue
            if is_call(node, "if"):
                self.branches(node)
            elif is_call(node, *BINDERS):
                self.assign(node, self.step_name(node), self.binder(node))
            elif type(node) is Named:
                self.assign(
                    node, self.free.new(node.name), self.whole(node.definition), node.meaning
                )
            elif type(node) in (Sum, Product) and len(node.args) > _MOST_TERMS:
                self.in_parts(node)
            else:
                inner = (self.depth.get(arg, 0) for arg in node.args if arg not in self.set)
                self.depth[node] = 1 + max(inner, default=0)
                if type(node) is not Power and self.deserves_name(node):
                    self.assign(node, self.step_name(node), self(node))

    def deserves_name(self, node: Expr) -> bool:
        if self.depth[node] > _MOST_DEPTH:
            return True
        costly = type(node) is Call and node.head not in ("along", "entry", "list", "delayed")
        return self.uses[node] > 1 and (costly or (type(node) is Sum and self.depth[node] > 3))

    def step_name(self, node: Expr) -> str:
        return self.free.numbered(_STEMS.get(node.head, "part"))

    def assign(self, node: Expr, name: str, text: str, meaning: str = "") -> None:
        self.statement(f"{name} = ", text, one_line(meaning))
        self.set[node] = name

    def in_parts(self, node: Expr) -> None:
        name, (first, *rest) = self.step_name(node), _batches(node)
        self.statement(f"{name} = ", self(first))
        for batch in rest:
            self.statement(f"{name} = ", self(type(node)(None, (self.variable(name), *batch.args))))
        self.set[node] = name

    def variable(self, name: str) -> Expr:
        node = Name(f"python {name}")
        self.set[node] = name
        return node

    def block(self, head: str, start: str, expr: Expr, bound: Mapping[Expr, str]) -> None:
        outer, margin = self.set, self.margin
        self.lines.append(f"{margin}{head}:")
        self.set, self.margin = outer.new_child(dict(bound)), margin + INDENT
        self.finish(start, expr)
        self.set, self.margin = outer, margin

    def branches(self, node: Expr) -> None:
        test, yes, no = node.args
        self.prepare(test)
        name = self.step_name(node)
        self.block(f"if {self(test)}", f"{name} = ", yes, {})
        self.block("else", f"{name} = ", no, {})
        self.set[node] = name

    def binder(self, node: Expr) -> str:
        """Define the function that an integral or the like applies, and return its call."""
        body, variable, *others = node.args
        if node.head == "largest_root":
            self.prepare(body)
            return f"{self.helper(node.head)}({self(body)})"
        for part in others:
            self.prepare(part)
        for part in _constant_parts(body, variable.head):
            self.prepare(part)
            if is_call(part, *_STEMS) and part.head != "list" and part not in self.set:
                self.assign(part, self.step_name(part), self(part))
        function, x = (
            self.free.numbered(_INNER_NAMES.get(node.head, "term")),
            self.free.new(variable.head),
        )
        outer, scalar = self.set, self.helper("Scalar")
        if variable in outer:  # the name is in use outside, with another meaning
            self.set = ChainMap({k: v for k, v in outer.items() if variable.head not in k.names})
        self.lines += [] if self.lines and self.lines[-1].endswith(":") else [""]
        self.block(f"def {function}({x}: {scalar}) -> {scalar}", "return ", body, {variable: x})
        self.lines.append("")
        self.set = outer
        self.free.taken.remove(x)
        arguments = [function, *("None" if arg is INFINITY else self(arg) for arg in others)]
        helper = self.helper(RUNTIME_NAMES.get(node.head, node.head))
        return f"{helper}({', '.join(arguments)})"

    def exactly(self, expr: Expr) -> str:
        """Return the text; of a whole number too in the exact type, since 1/3 would be a float."""
        return f"{self.helper(self.exact)}({self(expr)})" if is_integer(expr) else self.whole(expr)

    def piece(self, expr: Expr) -> Piece:
        if expr in self.set:
            return self.set[expr], ATOM
        if type(expr) is Number and not is_integer(expr):
            top, bottom = (
                self.integer(abs(expr.head.numerator)),
                self.integer(expr.head.denominator),
            )
            text = f"{self.helper(self.exact)}({top}) / {bottom}"
            return (text, PRODUCT) if expr.head > 0 else (f"-{text}", SUM)
        if type(expr) is Power and not is_integer(expr.args[1]):
            return self.function("power", expr.args), ATOM
        return super().piece(expr)

    def integer(self, value: int) -> str:
        return str(value) if value.bit_length() < 10_000 else hex(value)  # Python's limit on digits

    def product(self, factors: Sequence[Expr]) -> str:
        return " * ".join(self(factor, PRODUCT) for factor in factors)

    def fraction(self, above: Sequence[Expr], below: Sequence[Expr]) -> str:
        bottom = self.bracket(self.product(below)) if len(below) > 1 else self(below[0], POWER)
        return f"{self.product(above)} / {bottom}"

    def call(self, expr: Expr) -> Piece:
        if expr.head in COMPARISONS:
            return (
                f"{self.helper('sign')}({self(expr.args[0] - expr.args[1])}) {expr.head} 0",
                COMPARISON,
            )
        return super().call(expr)

    def function(self, function: str, args: Sequence[Expr]) -> str:
        if function == "entry":
            return f"{self(args[0])}[{self(args[1] - 1)}][{self(args[2] - 1)}]"
        if function == "list":
            return super().function(function, args)
        if function == "inf":
            decimal = self.exact == "Decimal"
            return f'{self.helper("Decimal")}("inf")' if decimal else f"{self.helper('math')}.inf"
        return f"{self.helper(RUNTIME_NAMES.get(function, function))}({', '.join(map(self, args))})"


def _batches(node: Expr) -> list[Expr]:
    starts = range(0, len(node.args), _MOST_TERMS)
    return [type(node)(None, node.args[i : i + _MOST_TERMS]) for i in starts]


def _constant_parts(body: Expr, variable: str) -> Iterator[Expr]:
    """Yield the largest parts of a body that need not be worked out again for each argument."""
    inner = {node.args[1].head for node in postorder(body) if is_call(node, *BINDERS)}
    moving = inner | {variable}
    for node in postorder(body, lambda n: bool(moving & n.names) and not is_call(n, "if")):
        if not moving & node.names:
            yield node


def _broken(text: str, margin: str) -> list[str]:
    """Return the lines of a long expression, broken at its outermost operators."""
    if len(margin) + len(text) <= WIDTH:
        return [margin + text]
    outermost, depth, opening = [], 0, None
    for match in re.finditer(r"[(\[]|[)\]]|, | [-+*/] ", text):
        token = match[0]
        if token in "([" and not depth:
            opening = opening or match
        depth += (token in "([") - (token in ")]")
        if not depth and len(token) > 1:
            outermost.append(match)
    for kinds in ((", ",), (" + ", " - "), (" / ",), (" * ",)):
        if cuts := [m.start() + 1 for m in outermost if m[0] in kinds]:
            pieces = [text[i:j].strip() for i, j in zip([0, *cuts], [*cuts, None], strict=True)]
            return _filled(pieces, margin, joined=kinds != (" / ",))
    closing = max(text.rfind(")"), text.rfind("]"))
    if opening is None or closing < opening.end() or "][" in text:
        return [margin + text]
    inside = text[opening.end() : closing]
    return [
        margin + text[: opening.end()],
        *_broken(inside, margin + INDENT),
        margin + text[closing:],
    ]


def _filled(pieces: Sequence[str], margin: str, joined: bool) -> list[str]:
    lines: list[str] = []
    for piece in pieces:
        if joined and lines and len(lines[-1]) + 1 + len(piece) <= WIDTH:
            lines[-1] += f" {piece}"
        elif piece[:2] in ("+ ", "- ", "* ", "/ "):
            first, *rest = (
                _broken(piece[2:], margin) if len(margin + piece) > WIDTH else [piece[2:]]
            )
            lines += [f"{margin}{piece[:2]}{first.lstrip()}", *rest]
        else:
            lines += _broken(piece, margin)
    return lines
