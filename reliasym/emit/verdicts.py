"""Verdicts in words: briefly, in full, as Markdown and as JSON."""

from __future__ import annotations

import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Context
from fractions import Fraction
from typing import TYPE_CHECKING

from reliasym.algebra.approximation import as_float
from reliasym.algebra.expr import INFINITY, ONE, ZERO, Expr, Number, steps_of
from reliasym.algebra.functions import unfold
from reliasym.algebra.text import definitions, describe, plain
from reliasym.emit import markdown as md
from reliasym.emit.outline import Json, json_number
from reliasym.emit.text import WIDTH, assignments, counted, notation, wrapped
from reliasym.study.leading import deviation, is_safe, limit_text, readable, safety

if TYPE_CHECKING:
    from reliasym.study.check.verdict import Example, Limit, Real, Verdict

_SHORT = 90  # a longer limit or error term tells a reader nothing
_LONG = 4_000  # a longer formula is left to derive


def tally(verdicts: Sequence[Verdict]) -> str:
    """Return a line such as ``5 claims: 4 agree, 1 differs; all as expected.``"""
    if not verdicts:
        return 'No claims. Add some under "published", or try one with -m and --formula.'
    counts = Counter(verdict.verdict for verdict in verdicts)
    kinds = [kind for kind in ("agrees", "approximates", "differs", "undecided") if counts[kind]]
    parts = (f"{counts[k]} {k if counts[k] == 1 else k.removesuffix('s')}" for k in kinds)
    surprises = sum(not verdict.as_expected for verdict in verdicts)
    record = f"{surprises} not as expected" if surprises else "all as expected"
    return f"{counted(len(verdicts), 'claim')}: {', '.join(parts)}; {record}."


def sentences(verdict: Verdict) -> list[str]:
    """Return the evidence for a verdict, and then its causes."""
    causes = [f"{'Also' if i else 'Cause'}: {c.text}" for i, c in enumerate(verdict.causes)]
    return [*_evidence(verdict), *causes]


def _evidence(verdict: Verdict) -> Iterator[str]:
    example, limit = verdict.example, verdict.limit
    if verdict.verdict == "undecided":
        yield f"It cannot be decided: {verdict.reason}"
    elif example is None:
        yield "Proved by exact algebra." if verdict.proved else (
            "Not proved, but equal at every random point tried."
        )  # fmt: skip
    elif isinstance(verdict.printed, str):
        digits = min(example.digits, max(7, sum(map(str.isdigit, verdict.printed)) + 2))
        true = _decimal(example.true, digits)
        yield f"It is printed as {verdict.printed}; the true value is {true}."
    elif limit is not None and verdict.verdict == "approximates":
        yield from _approximation(verdict, limit)
    else:
        claimed, true = _apart(example)
        gives = "has no value" if claimed == "nan" else f"gives {claimed}"
        yield f"{_at(verdict, example)} it {gives}; the true value is {true}."
        if limit is not None and (factor := _factor(verdict, limit.ratio)):
            yield f"As {limit_text(verdict.system, limit.small)}, it is {factor}."


def _approximation(verdict: Verdict, limit: Limit) -> Iterator[str]:
    error = limit.error and _short(verdict, limit.error)
    size = f", with a relative error of about {error}" if error else ""
    how = "" if limit.proved else " (seen in numbers, not proved)"
    small = limit_text(verdict.system, limit.small)
    yield f"Its ratio to the truth tends to 1 as {small}{how}{size}."
    if limit.side:
        too = f"too {'high' if limit.side > 0 else 'low'}"
        when = f"It is always {too}" if limit.always else f"Near the limit it is {too}"
        yield f"{when}{safety(is_safe(verdict.measure, limit.side))}."
    if (there := verdict.at_values) and there.error:
        side = 1 if there.error > 0 else -1
        safe = safety(is_safe(verdict.measure, side)) if side != limit.side else ""
        yield f"{_at(verdict, there)} it is {deviation(as_float(there.error))}{safe}."
    if limit.complement not in (None, ONE):
        factor = limit.complement and _factor(verdict, limit.complement)
        yield f"But 1 minus it is no approximation{factor and f': that is {factor}'}."


def _factor(verdict: Verdict, ratio: Expr) -> str:
    """Say what the limit of claimed / true means."""
    if ratio is ONE:
        return ""
    if ratio in (ZERO, INFINITY):
        return f"too {'small' if ratio is ZERO else 'large'} by a factor that grows without bound"
    if type(ratio) is Number and ratio.head > 0:
        size, factor = ("large", ratio) if ratio.head > 1 else ("small", 1 / ratio)
        return f"too {size} by a factor tending to {plain(factor)}"
    text = _short(verdict, ratio) if len(plain(ratio)) <= _SHORT // 3 else ""
    return text and f"the true value times a factor tending to {text}"


def _short(verdict: Verdict, expr: Expr) -> str:
    if len(plain(expr)) > 4 * _SHORT:
        return ""
    text = notation(verdict.system)(unfold(readable(verdict.system, expr)))
    return text if len(text) <= _SHORT else ""


def _at(verdict: Verdict, example: Example) -> str:
    point = assignments(example.point, notation(verdict.system))
    return f"At {point}," if point else "Here"


def _decimal(value: Real, digits: int) -> str:
    if isinstance(value, float):
        return str(value)
    context = Context(prec=digits)
    rounded = context.divide(value.numerator, value.denominator).normalize(context)
    return f"{rounded:f}" if -5 <= rounded.adjusted() < digits else f"{rounded:e}"


def _apart(example: Example) -> tuple[str, str]:
    """Return both values, as simple fractions or with enough digits to tell them apart."""
    pair = example.claimed, example.true
    if all(isinstance(x, Fraction) and max(abs(x.numerator), x.denominator) < 1000 for x in pair):
        return str(pair[0]), str(pair[1])
    digits = next((d for d in range(4, 30) if _decimal(pair[0], d) != _decimal(pair[1], d)), 30)
    return _decimal(pair[0], digits + 2), _decimal(pair[1], min(digits + 2, example.digits))


def _word(verdict: Verdict) -> str:
    remarks = [] if verdict.as_expected else [f"expected: {verdict.expected}"]
    if verdict.verdict == "agrees" and not isinstance(verdict.printed, str):
        remarks.insert(0, "proved" if verdict.proved else "not proved")
    return verdict.verdict + (f" ({'; '.join(remarks)})" if remarks else "")


def subject(verdict: Verdict) -> str:
    conditions = ", ".join(f"{name} = {text}" for name, text in verdict.conditions.items())
    return f"{verdict.key} with {conditions}" if conditions else verdict.key


def _heading(verdict: Verdict) -> str:
    line = " ".join(f"{verdict.source}: {subject(verdict)} {_word(verdict)}".split())
    return textwrap.fill(line, WIDTH - 2, subsequent_indent="      ", break_on_hyphens=False)


def _paragraphs(texts: Sequence[str]) -> list[str]:
    wrapper = textwrap.TextWrapper(WIDTH - 2, "  ", "    ", break_on_hyphens=False)
    return [wrapper.fill(text) for text in texts]


def correction(verdict: Verdict) -> Expr | None:
    """Return the correct formula, unless it is too long to print."""
    if (correct := verdict.correct) is None:
        return None
    parts = [correct, *(step.definition for step in steps_of(correct))]
    return correct if sum(len(plain(part)) for part in parts) <= _LONG else None


def brief(verdicts: Sequence[Verdict]) -> str:
    """Return a line for each verdict, with the reasons for those that do not agree."""
    lines = []
    for verdict in verdicts:
        lines.append(_heading(verdict))
        lines += _paragraphs(sentences(verdict)) if verdict.verdict != "agrees" else []
    return "".join(f"{line}\n" for line in lines)


def text(verdicts: Sequence[Verdict]) -> str:
    blocks = []
    for verdict in verdicts:
        printer = notation(verdict.system)
        said = sentences(verdict) if verdict.example or not verdict.proved else []
        lines = [_heading(verdict), *_paragraphs(said)]
        if (correct := correction(verdict)) is not None:
            lines.append(wrapped("  Correct: ", printer(correct)))
            for step in steps_of(correct):
                lines.append(wrapped(f"    {printer(step)} = ", printer(step.definition)))
        elif verdict.correct is not None:
            lines.append("  The correct formula is long: derive prints it.")
        lines += _paragraphs([f"Note: {verdict.note}"] if verdict.note else [])
        blocks.append("\n".join(lines))
    return "\n".join([*blocks, "", tally(verdicts)]).lstrip("\n") + "\n"


def markdown(verdicts: Sequence[Verdict]) -> str:
    """Return a table, and under it the correct formulas as mathematics."""
    from reliasym.emit.latex import Latex

    rows, corrections = [], []
    for verdict in verdicts:
        said = sentences(verdict) + ([f"Note: {verdict.note}"] if verdict.note else [])
        cells = verdict.source, subject(verdict), _word(verdict), " ".join(said)
        rows.append([md.escape(cell) for cell in cells])
        if (correct := correction(verdict)) is not None:
            latex = Latex(verdict.system)
            left = latex.measure(verdict.key, verdict.measure)
            display = md.mathematics(latex.display(left, correct, where=steps_of(correct)))
            corrections.append(f"{md.escape(verdict.source)}, corrected:\n\n{display.strip()}")
    table = [md.table(("Source", "Measure", "Verdict", "Finding"), rows)] if rows else []
    return "\n\n".join([*table, *corrections, md.escape(tally(verdicts))]) + "\n"


def as_json(verdicts: Sequence[Verdict]) -> list[Json]:
    return [_entry(verdict) for verdict in verdicts]


def _entry(verdict: Verdict) -> Json:
    correct, limit = verdict.correct, verdict.limit
    return {
        "source": verdict.source,
        "measure": verdict.key,
        "verdict": verdict.verdict,
        "proved": verdict.proved,
        "cause": verdict.cause,
        "expected": verdict.expected,
        "findings": sentences(verdict),
        "counterexample": _example(verdict.example) if verdict.verdict == "differs" else None,
        "correct": correct and plain(correct),
        "where": definitions(correct) if correct else {},
        "limit": limit and _limit(verdict, limit),
    }


def _example(example: Example | None) -> Json | None:
    if example is None:
        return None
    return {
        "at": {name: describe(value) for name, value in example.point.items()},
        "claimed": json_number(as_float(example.claimed)),
        "true": json_number(as_float(example.true)),
    }


def _limit(verdict: Verdict, limit: Limit) -> Json:
    error = verdict.at_values.error if verdict.at_values else None
    return {
        "small": [name if power > 0 else f"1/{name}" for name, power in limit.small.items()],
        "ratio": plain(limit.ratio),
        "error": limit.error and plain(limit.error),
        "relative_error": None if error is None else json_number(as_float(error)),
        "side": {1: "above", -1: "below"}.get(limit.side or 0),
        "safe": is_safe(verdict.measure, limit.side),
    }
