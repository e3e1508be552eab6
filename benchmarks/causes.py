"""Plant single faults in the bundled models and formulas, and judge the causes that check gives.

    python -m benchmarks.causes [--faults 300] [--seed 0] [--short] [--verbose]

Faults are planted in the text, with Python's own parser or in the YAML. Causes are judged by the
numerical solver at fresh random values, so neither step shares code with the search or its proofs.
"""

from __future__ import annotations

import argparse
import ast
import copy
import math
import re
import statistics
import time
import warnings
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import yaml

import reliasym
from reliasym import examples, language
from reliasym.algebra.expr import Expr, number, steps_of
from reliasym.algebra.functions import call, substitute
from reliasym.algebra.text import plain
from reliasym.errors import ReliasymError
from reliasym.measures.numeric import value_of
from reliasym.measures.table import calls
from reliasym.model.system import System
from reliasym.study.check import Verdict, check
from reliasym.study.check.verdict import Cause
from reliasym.study.derivation import derive

STATES, CHARACTERS = 20, 2_500  # of the models and formulas that faults are planted in
TARGET = 0.9
Data = dict[str, Any]


class Trial(NamedTuple):
    kind: str
    model: Data
    claim: Data


def loaded(model: Data) -> System:
    with TemporaryDirectory() as folder:
        path = Path(folder, "model.yaml")
        path.write_text(yaml.safe_dump(model, sort_keys=False), encoding="utf-8")
        read = reliasym.load(path, max_states=100 * STATES)
    if len(read.states) > STATES:
        raise ReliasymError("not a model that a paper would solve")
    return read.system


def as_claim(measure: str, formula: Expr) -> Data:
    where = {step.name: plain(step.definition) for step in steps_of(formula)}
    claim = {"source": "planted", "measure": measure, "formula": plain(formula), "where": where}
    if len(str(claim)) > CHARACTERS or "[" in str(claim) or not formula.names:
        raise ReliasymError("not a formula that a paper would print")
    return claim


def right_claims(name: str) -> tuple[Data, list[Data]]:
    """Return a model, and its derived formulas and right published ones in plain spelling."""
    model = yaml.load(Path(examples.path(name)).read_text(encoding="utf-8"), yaml.BaseLoader)
    published, claims = model.pop("published", []), []
    for measure in ("mtsf", "availability"):
        with suppress(ReliasymError):
            claims.append(as_claim(measure, derive(loaded(model), measure).expr))
    for each in published:
        if "formula" in each and not each.keys() & {"expect", "set", "start"}:
            with suppress(ReliasymError):
                system = loaded(model)
                measure = language.parse_measure(system, each["measure"])
                formula = language.parse_formula(
                    system, each["formula"], each.get("where"), measure
                )
                claims += [] if calls(formula) else [as_claim(each["measure"], formula)]
    return model, claims


def slips(
    tree: ast.AST, names: list[str], random: Random
) -> Iterator[tuple[str, ast.AST, ast.AST]]:
    """Yield each slip that could be made: its kind, the node, and what takes its place."""
    functions = [node for node in ast.walk(tree) if isinstance(node, ast.Call)]
    fixed = [n.func for n in functions] + [
        a for n in functions for a in n.args[1:] if len(n.args) > 3
    ]
    for node in ast.walk(tree):
        if isinstance(node, ast.Name) and node.id in names and node not in fixed and len(names) > 1:
            yield "name", node, ast.Name(random.choice([n for n in names if n != node.id]))
        if not isinstance(node, ast.BinOp):
            continue
        left, right = node.left, node.right
        if isinstance(node.op, ast.Add | ast.Sub):
            flipped = ast.Sub() if isinstance(node.op, ast.Add) else ast.Add()
            multiple = ast.BinOp(ast.Constant(random.randint(2, 4)), ast.Mult(), right)
            yield "sign", node, ast.BinOp(left, flipped, right)
            yield "coefficient", node, ast.BinOp(left, node.op, multiple)
            yield "missing term", node, left
        elif isinstance(node.op, ast.Pow) and isinstance(right, ast.Constant):
            yield "exponent", right, ast.Constant(right.value + random.choice((1, -1)))
        elif isinstance(node.op, ast.Mult):
            yield "missing factor", node, left


def slip_in_formula(model: Data, claims: list[Data], random: Random) -> Trial:
    claim = copy.deepcopy(random.choice(claims))
    line = random.choice([None, random.choice([None, *claim["where"]])])
    text = claim["where"][line] if line else claim["formula"]
    tree = ast.parse(re.sub(r"\blambda\b", "lambda_", text).replace("^", "**"), mode="eval")
    earlier = list(claim["where"])[: list(claim["where"]).index(line) if line else None]
    names = [re.sub(r"^lambda$", "lambda_", n) for n in [*loaded(model).parameters, *earlier]]
    possible = list(slips(tree, names, random))
    if not possible:
        raise ReliasymError("nothing to change")
    kind = random.choice(sorted({each[0] for each in possible}))
    _, old, new = random.choice([each for each in possible if each[0] == kind])

    class Plant(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> ast.AST:
            return new if node is old else self.generic_visit(node)

    changed = re.sub(r"\blambda_\b", "lambda", ast.unparse(Plant().visit(tree)))
    (claim["where"] if line else claim)[line or "formula"] = changed
    return Trial(kind, model, claim)


def fault_in_model(model: Data, _: list[Data], random: Random) -> Trial:
    other = copy.deepcopy(model)
    moves, states = other.get("transitions") or other["rules"], other["states"]
    listed = isinstance(states["up"], list)
    kinds = ["transition dropped"] + ["wrong side", "other start"] * listed
    # Most restarts change nothing, so they are planted more often.
    kind = random.choice(kinds + ["timer restarted"] * 8 * ("timers" in other))
    if kind == "transition dropped":
        moves.remove(random.choice(moves))
    elif kind == "wrong side":
        source, target = random.sample([states["up"], states["down"]], 2)
        target.append(source.pop(random.randrange(len(source))))
    elif kind == "other start":
        other["initial"] = random.choice(states["up"])
    else:
        move = random.choice(moves)
        if listed:
            ((key, how),) = move.items()
            move[key] = move = how if isinstance(how, dict) else {"rate": how}
        move["restart"] = [*move.get("restart", []), random.choice(list(other["timers"]))]
    measure = random.choice(("mtsf", "availability"))
    return Trial(kind, model, as_claim(measure, derive(loaded(other), measure).expr))


def fresh_point(verdict: Verdict, random: Random) -> dict[str, Expr]:
    """Move the model's own values a little, and give every general law an Erlang one."""

    def near(value: float) -> Expr:
        return number(Fraction(value * random.uniform(0.7, 1)).limit_denominator(10**6))

    system = verdict.system
    point = {name: near(1) for name in ("t", "tau", "s")}
    for name, each in system.parameters.items():
        point[name] = near(0.8) if each.range == "probability" else near(3)
    return point | {name: call("erlang", random.randint(2, 3), near(3)) for name in system.timers}


def is_true(cause: Cause, verdict: Verdict, random: Random) -> bool:
    system, measure, claim = verdict.system, verdict.measure, verdict.printed
    point = fresh_point(verdict, random)

    def value(expr: Any, model: System = system) -> float:
        return float(value_of(model, expr, point).value)

    if cause.kind == "slip":
        return math.isclose(value(cause.mended), value(measure), rel_tol=1e-8)
    if cause.kind == "neighbour" and cause.model:
        return math.isclose(
            value(claim), value(cause.measure or measure, cause.model), rel_tol=1e-8
        )
    if cause.kind == "special case" and cause.values:
        for name, given in cause.values.items():
            spare = dict.fromkeys(given.names, number(Fraction(7, 5)))
            point[name] = substitute(given, spare | point)
        return math.isclose(value(claim), value(measure), rel_tol=1e-8)
    if cause.values is not None:
        point |= cause.values
        return value(claim) < 0 or (value(claim) > 1 and "above 1" in cause.text)
    return changes_with_the_unit(verdict, point, value)


def changes_with_the_unit(
    verdict: Verdict, point: dict[str, Expr], value: Callable[[Any], float]
) -> bool:
    """Halve the unit of time. A right formula keeps its ratio to the truth."""
    before = value(verdict.printed) / value(verdict.measure)
    for name, given in point.items():
        about = verdict.system.parameters.get(name)
        if name in verdict.system.timers:
            point[name] = call("erlang", given.args[0], given.args[1] / 2)
        elif name in ("t", "tau") or (about and re.search("interval|period|time of", about.about)):
            point[name] = given * 2
        elif about is None or (about.range != "probability" and "number" not in about.about):
            point[name] = given / 2
    return not math.isclose(value(verdict.printed) / value(verdict.measure), before, rel_tol=1e-8)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--faults", type=int, default=300)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--short", action="store_true", help="search as briefly as derive does")
    parser.add_argument("--verbose", action="store_true", help="show the faults that are missed")
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    random = Random(options.seed)
    sources = [each for each in map(right_claims, examples.names()) if each[1]]
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    seconds: list[float] = []
    while len(seconds) < options.faults:
        plant = slip_in_formula if random.random() < 0.6 else fault_in_model
        try:
            trial = plant(*random.choice(sources), random)
            system = loaded(trial.model | {"published": [trial.claim | {"small": []}]})
            started = time.process_time()
            (verdict,) = check(system, thorough=not options.short)
        except ReliasymError:  # the fault leaves no valid model or formula
            continue
        if verdict.verdict == "agrees":  # it changes nothing
            continue
        seconds.append(time.process_time() - started)
        truths = [is_true(cause, verdict, random) for cause in verdict.causes]
        located = any(cause.kind in ("slip", "neighbour") for cause in verdict.causes)
        outcome = Counter(planted=1, explained=any(truths), located=located, false=not all(truths))
        counts[trial.kind].update(outcome)
        if options.verbose and (not located or not all(truths) or seconds[-1] > 3):
            print(f"{trial.model['name']}: {trial.kind}, {seconds[-1]:.1f} s, {truths}")
            print("   ", trial.claim, [cause.text for cause in verdict.causes])
    total = sum(counts.values(), Counter[str]())
    columns = ("planted", "explained", "located", "false")
    print(f"{'fault':20}" + "".join(f"{column:>11}" for column in columns))
    for kind, count in [*sorted(counts.items()), ("all", total)]:
        print(f"{kind:20}" + "".join(f"{count[column]:11d}" for column in columns))
    print(f"CPU per claim: median {statistics.median(seconds):.2f} s, most {max(seconds):.1f} s")
    return int(total["false"] > 0 or total["explained"] < TARGET * total["planted"])


if __name__ == "__main__":
    raise SystemExit(main())
