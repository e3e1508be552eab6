"""An optimum or the break-even points, as text, JSON and Markdown."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator

from reliasym.algebra.expr import Expr, Number, steps_of
from reliasym.algebra.text import Printer, definitions, plain
from reliasym.emit import markdown, outline, text
from reliasym.study.optimize.problem import Answer, Point, Problem

_LONGEST_CONDITION = 1_200  # characters; a longer one is left to JSON


def as_text(problem: Problem, answer: Answer, greek: bool = True) -> str:
    printer = text.notation(problem.system, greek)
    blocks = [f"{problem.system.name}\n{_question(problem)}", _filled(_verdict(problem, answer))]
    if answer.points:
        blocks.append(textwrap.indent(text.aligned(_rows(problem, answer)), "  "))
    blocks += [_condition(problem, *each, printer) for each in answer.conditions.items()]
    blocks += ["\n".join(map(_filled, answer.notes))] if answer.notes else []
    return "\n\n".join(blocks) + "\n"


def as_markdown(problem: Problem, answer: Answer) -> str:
    from reliasym.emit.latex import Latex

    blocks = [
        f"**{markdown.escape(_question(problem))}**",
        markdown.escape(_verdict(problem, answer)),
    ]
    if answer.points:
        headings, *rows = ([*map(markdown.escape, row)] for row in _rows(problem, answer))
        blocks.append(markdown.table(headings, rows))
    for name, expr in answer.conditions.items():
        if type(expr) is not Number and _length(expr) <= _LONGEST_CONDITION:
            display = Latex(problem.system).display("0", expr, where=steps_of(expr))
            blocks += [markdown.escape(_lead(problem, name)), markdown.mathematics(display)]
    return "\n\n".join([*blocks, *map(markdown.escape, answer.notes)]) + "\n"


def as_json(problem: Problem, answer: Answer) -> str:
    conditions = {
        name: {"formula": plain(expr), "where": definitions(expr)}
        for name, expr in answer.conditions.items()
    }
    return outline.dumps(
        {
            "name": problem.system.name,
            "goal": problem.goal,
            "measure": problem.asked,
            "method": answer.method,
            "best": answer.best and _entry(answer.best),
            "points": [_entry(point) for point in answer.points],
            "conditions": conditions,
            "notes": list(answer.notes),
        }
    )


def condition_text(expr: Expr) -> str:
    """Return a condition's left side with its steps after it, on one line."""
    steps = ", ".join(f"{step.name} = {plain(step.definition)}" for step in steps_of(expr))
    return f"{plain(expr)} where {steps}" if steps else plain(expr)


def _entry(point: Point) -> outline.Json:
    numbers = {key: outline.json_number(getattr(point, key)) for key in ("value", "half_width")}
    return point._asdict() | numbers | {"at": dict(point.at), "within": dict(point.within)}


def _filled(sentence: str) -> str:
    return textwrap.fill(sentence, text.WIDTH, break_on_hyphens=False)


def _question(problem: Problem) -> str:
    return f"{problem.goal.capitalize()} {problem.asked} over {', '.join(map(str, problem.ranges))}"


def _verdict(problem: Problem, answer: Answer) -> str:
    if not (best := answer.best):
        count = len(answer.points)
        return f"Found {text.counted(count, 'solution')}." if count else "No solution in the range."
    places = (f"{name} = {_coordinate(best, name)}" for name in best.at)
    verdict = f"Best: {', '.join(places)}, where {problem.asked} is {_value(best)}."
    if ends := problem.ends(best.at):
        verdict += f" That is at the {ends}."
    return verdict


def _rows(problem: Problem, answer: Answer) -> list[list[str]]:
    names = [each.name for each in problem.ranges]
    valued = problem.goal != "solve" or any(point.value for point in answer.points)

    def cells(point: Point) -> Iterator[str]:
        yield from (_coordinate(point, name) for name in names)
        yield from [_value(point)] * valued
        yield point.remark

    heading = "difference" if problem.goal == "solve" else problem.asked
    return [[*names, *[heading] * valued, ""], *(list(cells(p)) for p in answer.points)]


def _coordinate(point: Point, name: str) -> str:
    low, high = point.within.get(name, (0, 0))
    between = f" (between {text.number(low)} and {text.number(high)})" if low < high else ""
    return text.number(point.at[name]) + between


def _value(point: Point) -> str:
    if point.value is not None and not point.half_width:
        return text.number(point.value)
    from reliasym.simulate import Estimate

    return str(Estimate(point.value, point.half_width))


def _lead(problem: Problem, name: str) -> str:
    return "The equation is:" if problem.goal == "solve" else f"The slope in {name} is zero where:"


def _length(expr: Expr) -> int:
    return len(condition_text(expr))


def _condition(problem: Problem, name: str, expr: Expr, printer: Printer) -> str:
    if type(expr) is Number:
        subject = "It" if problem.goal == "solve" else f"The slope in {name}"
        if not expr.head:
            return f"{subject} is zero for all values."
        return f"{subject} has no zero as {name} varies, whatever the other values."
    if _length(expr) > _LONGEST_CONDITION:
        return f"The condition on {name} is long: --format json has it."
    lines = [_lead(problem, name), text.wrapped("  ", f"{printer(expr)} = 0")]
    steps = [text.step(step, printer) for step in steps_of(expr)]
    return "\n".join([*lines, "with", *steps] if steps else lines)


FORMATS = {"text": as_text, "json": as_json}
