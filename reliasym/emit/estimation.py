"""Estimates from data, as text, JSON and Markdown."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Iterator

from reliasym.algebra.approximation import Approximation
from reliasym.algebra.evaluate import evaluate
from reliasym.algebra.text import definitions, plain
from reliasym.emit import markdown, outline, text
from reliasym.study.estimate import Answer, Interval, Question

_DIGITS = 6

Rows = list[list[str]]


def fitted_laws(answer: Answer, digits: int = _DIGITS) -> dict[str, str]:
    """Return the law of each name's times, as it can be typed."""
    if answer.fit is None:
        return {}
    values = answer.fit.values()
    return {
        name: f"{law.head}({', '.join(text.number(evaluate(a, values), digits) for a in law.args)})"
        for name, _, law, _ in answer.sources
    }


def as_text(question: Question, answer: Answer) -> str:
    printer = text.notation(question.system)
    blocks = [question.system.name]
    for rows in _tables(question, answer):
        blocks.append(text.aligned(rows))
    for key, derivation in answer.variances.items():
        lines = [text.wrapped(f"variance of {key} = ", printer(derivation.expr))]
        lines += ["where"] * bool(derivation.where)
        lines += [text.step(step, printer) for step in derivation.where]
        blocks.append("\n".join([*lines, f"As a measure: {derivation.key}"]))
    notes = [textwrap.fill(note, text.WIDTH) for note in _notes(question, answer)]
    return "\n\n".join([*blocks, "\n".join(notes)]).rstrip() + "\n"


def as_markdown(question: Question, answer: Answer) -> str:
    from reliasym.emit.latex import Latex, escape

    blocks = []
    for rows in _tables(question, answer):
        headings, *body = ([*map(markdown.escape, row)] for row in rows)
        blocks.append(markdown.table(headings, body))
    for key, each in answer.variances.items():
        left = rf"\operatorname{{Var}}(\text{{{escape(key)}}})"
        display = Latex(question.system).display(left, each.expr, where=each.where)
        blocks.append(markdown.mathematics(display))
    return "\n\n".join([*blocks, *map(markdown.escape, _notes(question, answer))]) + "\n"


def as_json(question: Question, answer: Answer) -> str:
    laws = fitted_laws(answer, 12)
    measures = {key: _entry(interval) for key, interval in answer.measures.items()}
    for key, each in answer.variances.items():
        measures[key]["variance"] = {
            "measure": each.key,
            "formula": plain(each.expr),
            "where": definitions(each.expr),
        }
    data = {
        name: {
            "observed": len(sample.ended),
            "censored": len(sample.censored),
            "law": laws.get(name),
        }
        for name, sample, _, _ in answer.sources
    }
    return outline.dumps(
        {
            "name": question.system.name,
            "confidence": question.confidence,
            "data": data,
            "log_likelihood": answer.fit and float(answer.fit.log_likelihood),
            "parameters": {name: _entry(each) for name, each in answer.parameters.items()},
            "measures": measures,
            "notes": list(_notes(question, answer)),
        }
    )


def _entry(interval: Interval) -> outline.Json:
    *numbers, bayes = interval
    entry = dict(zip(Interval._fields, map(outline.json_number, numbers), strict=False))
    return entry | {
        "bayes": bayes and {k: outline.json_number(x) for k, x in bayes._asdict().items()}
    }


def _tables(question: Question, answer: Answer) -> Iterator[Rows]:
    laws, level = fitted_laws(answer), f"{100 * question.confidence:.6g}%"
    yield [
        ["times of", "observed", "censored", "fitted law"],
        *(
            [name, f"{len(sample.ended):,}", f"{len(sample.censored):,}", laws.get(name, "")]
            for name, sample, _, _ in answer.sources
        ),
    ]
    found = [*answer.parameters.items(), *answer.measures.items()]
    if answer.fit:
        rows = [["maximum likelihood", "estimate", "standard error", f"{level} interval"]]
        for name, (value, error, low, high, _) in found:
            if value is not None:
                digits, shown = _digits(low, high), "" if error is None else text.number(error, 3)
                rows.append([name, text.number(value, digits + 2), shown, _span(low, high)])
        yield rows
    if answer.posteriors:
        rows = [["Bayes", "posterior mean", f"{level} credible interval"]]
        for name, interval in found:
            if bayes := interval.bayes:
                sure, digits = (
                    Approximation(bayes.mean, bayes.error),
                    _digits(bayes.low, bayes.high),
                )
                mean = text.number(bayes.mean, max(min(sure.digits, digits + 2), 2))
                rows.append([name, mean, _span(bayes.low, bayes.high, 1)])
        yield rows


def _digits(low: float | None, high: float | None) -> int:
    """Return enough digits to show an interval's width: an availability may start with nines."""
    if low is None or high is None or not 0 < high - low < math.inf:
        return _DIGITS - 2
    return min(max(_DIGITS - 2, 3 + math.ceil(math.log10(max(high, -low) / (high - low)))), 14)


def _span(low: float | None, high: float | None, unsure: int = 0) -> str:
    if low is None or high is None:
        return ""
    digits = _digits(low, high) - unsure
    rounded = (float(text.number(end, digits)) for end in (low, high))
    return " to ".join(text.number(end, max(digits, _DIGITS)) for end in rounded)


def _notes(question: Question, answer: Answer) -> Iterator[str]:
    if answer.assumed:
        yield f"Taken as known: {text.assignments(answer.assumed, plain)}."
    for each in answer.posteriors:
        if each.is_gamma:
            yield f"The posterior of {each.name} is gamma({each.shape:.6g}, {each.rate:.6g})."
    if few := [each.name for each in answer.sources if len(each.sample.ended) < 10 and answer.fit]:
        yield f"Fewer than 10 times of {' and '.join(few)} have ended, so the intervals are rough."
    yield from answer.notes


FORMATS = {"text": as_text, "json": as_json}
