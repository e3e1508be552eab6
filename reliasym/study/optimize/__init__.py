"""The best values of parameters and constants, and the break-even points."""

from __future__ import annotations

from concurrent.futures import Executor
from dataclasses import replace

from reliasym.errors import InputError, LimitError, NoClosedForm
from reliasym.study.optimize import exact
from reliasym.study.optimize.problem import Answer, Problem


def optimize(problem: Problem, seed: int, budget: int, executor: Executor | None) -> Answer:
    """Search on a formula if there is one, else on the numerical solution, else by simulation."""
    _require_sound(problem)
    try:
        return exact.search(problem, executor)
    except (NoClosedForm, LimitError) as refusal:
        reason = str(refusal).split(". ")[0].rstrip(".")
    from reliasym.simulate.rounds import Effort
    from reliasym.study.optimize import simulated

    answer = simulated.search(problem, Effort(seed, budget=budget, executor=executor))
    why = f"Simulated with seed {seed} and common random numbers, as {reason}."
    return replace(answer, notes=[why, *answer.notes])


def _require_sound(problem: Problem) -> None:
    names = [*problem.at, *(each.name for each in problem.ranges)]
    if not problem.ranges:
        raise InputError("nothing is varied. Give a range, such as --over mu=0.1:10.")
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f'"{twice[0]}" is given twice. Either fix it or vary it, once.')
    unknowns = problem.continuous or problem.ranges
    if problem.goal == "solve" and len(unknowns) > 1:
        raise InputError(
            f"one equation cannot settle both {unknowns[0].name} and {unknowns[1].name}. "
            "Fix one with --at or --set."
        )
    highest = problem.whole_places()[-1]
    system, measure = problem.built(highest)
    for share in 0, 1:
        ends = {each.name: each.at(share) for each in problem.continuous}
        problem.values(system, measure, highest | ends)
