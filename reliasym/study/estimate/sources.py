"""Which law each set of observed times follows, in terms of what is to be estimated."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from reliasym import language
from reliasym.algebra.calculus import diff
from reliasym.algebra.expr import ZERO, Call, Expr, Name, is_call, is_integer, number
from reliasym.algebra.functions import substitute
from reliasym.algebra.laws import LAWS
from reliasym.algebra.ratio import normal
from reliasym.errors import InputError, suggestion
from reliasym.model.graph import graph_of
from reliasym.model.system import System
from reliasym.study.estimate.observations import Sample


class Source(NamedTuple):
    """Times and their law. A general ``timer`` gets unknowns of its own, such as ``G.shape``."""

    name: str
    sample: Sample
    law: Expr
    timer: str | None = None


def _families() -> list[str]:
    return sorted(name for name, law in LAWS.items() if law.can_be_fitted)


def observable(system: System) -> list[str]:
    """Return the names that times can be listed under."""
    events = (event for a in graph_of(system).actions for event in a.events)
    return list(dict.fromkeys([*system.parameters, *system.timers, *system.abbreviations, *events]))


def source_of(system: System, name: str, sample: Sample, law: str | None) -> Source:
    """``law`` is a family for a general timer, or a law in the model's parameters."""
    subject = subject_of(system, name)
    timer = system.timers.get(subject.head) if type(subject) is Name else None
    if timer is not None and type(timer.law) is Name:
        general = system.timers[timer.law.head]
        return Source(name, sample, _general_law(general.name, law, general.value), general.name)
    if law is not None and law.strip().lower() not in _families():
        return Source(name, sample, _fitted(name, language.parse_law(system, law)))
    own = _fitted(name, timer.law if timer else _law_of_rate(system, name, subject))
    if law is not None and law.strip().lower() != own.head:
        remedy = f"--set {timer.name}=general" if timer else "a general timer in place of the rate"
        raise InputError(f"in the model, the times of {name} are {own}. For {law}, use {remedy}.")
    return Source(name, sample, own)


def subject_of(system: System, name: str) -> Expr | None:
    """Return the timer or the rate that a name stands for. An event stands for what causes it."""
    if name in system.parameters or name in system.timers:
        return Name(name)
    if name in system.abbreviations:
        return system.abbreviations[name]
    actions = {a for a in graph_of(system).actions if name in a.events}
    causes = {n for a in actions for n in ([a.timer] if a.timer else a.weight.names)}
    return Name(causes.pop()) if len(causes) == 1 else None


def _general_law(timer: str, text: str | None, in_model: Expr | None) -> Expr:
    if text is None and not (in_model and is_call(in_model, *_families())):
        raise InputError(
            f"{timer} is general, so say which law to fit: --law {timer}=weibull, or one of "
            f"{', '.join(_families())}."
        )
    if text is None and in_model is not None:
        text = f"erlang({in_model.args[0]})" if in_model.head == "erlang" else in_model.head
    family = (text or "").strip().lower()
    if stages := re.fullmatch(r"erlang\s*\(\s*([1-9]\d{0,3})\s*\)", family, re.ASCII):
        return Call("erlang", (number(int(stages[1])), Name(f"{timer}.rate")))
    if family not in _families():
        remedy = suggestion(family, [*_families(), "erlang(2)"])
        raise InputError(f'"{text}" is not a law that can be fitted to {timer}. {remedy}')
    return Call(family, tuple(Name(f"{timer}.{each}") for each in LAWS[family].parameters))


def _law_of_rate(system: System, name: str, subject: Expr | None) -> Expr:
    """Times are exponential with a parameter as their rate or mean, if the model uses it so."""
    remedy = f'Give the law of its times, as in --law "{name}=exponential(rate)".'
    if subject is None:
        raise InputError(f"the event {name} has more than one cause, or none. {remedy}")
    if type(subject) is not Name:
        return Call("exponential", (subject,))
    rates = {action.weight for action in graph_of(system).actions if action.timer is None}
    for timer in system.timers.values():
        if is_call(timer.law, "exponential"):
            rates.add(timer.law.args[0])
        elif subject.head in timer.law.names:
            raise InputError(
                f"{name} is an argument of the timer {timer.name}. List whole times of that "
                f'timer under "{timer.name}". Or: {remedy[0].lower()}{remedy[1:]}'
            )
    rates = {rate for rate in rates if subject.head in rate.names}
    if rates and system.parameters[subject.head].range == "positive":
        for rate in (subject, 1 / subject):
            rewritten = (substitute(each, {subject.head: rate}) for each in rates)
            slopes = (diff(each, subject.head) for each in rewritten)
            if all(normal(diff(slope, subject.head)) is ZERO for slope in slopes):
                return Call("exponential", (rate,))
    if system.parameters[subject.head].range == "probability":
        remedy = "Only times are fitted: give a probability with --at."
    raise InputError(f"{name} is neither a rate nor a mean time in the model. {remedy}")


def _fitted(name: str, law: Expr) -> Expr:
    if not is_call(law, *_families()):
        raise InputError(
            f"the law of {name} is {law}, which cannot be fitted. Use {', '.join(_families())}."
        )
    if law.head == "erlang" and not is_integer(law.args[0]):
        raise InputError(
            f"the Erlang shape of {name} must be a whole number. Set it, or use gamma."
        )
    return law


def with_known(source: Source, known: Mapping[str, Expr]) -> Source:
    law = substitute(source.law, known)
    if not law.names:
        raise InputError(
            f"the law of {source.name} is {law}, so its times leave nothing to estimate. Make a "
            "number in it a parameter, leave that out of --at, or --set its timer to general."
        )
    return source._replace(law=law)


def groups(sources: Collection[Source]) -> list[list[Source]]:
    """Split the sources so that no two groups share an unknown."""
    found: list[list[Source]] = []
    for source in sources:
        linked = [g for g in found if any(each.law.names & source.law.names for each in g)]
        found = [g for g in found if g not in linked] + [[*(s for g in linked for s in g), source]]
    return found
