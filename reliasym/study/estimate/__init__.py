"""From observed times to parameters and measures, with intervals."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from scipy import linalg, stats

from reliasym import language
from reliasym.algebra.evaluate import evaluate
from reliasym.algebra.expr import Expr, is_call, number
from reliasym.errors import Faults, InputError, LimitError, NoClosedForm, ReliasymError, suggestion
from reliasym.model.admissible import MissingValues
from reliasym.model.system import System
from reliasym.study.derivation import Derivation, derive
from reliasym.study.estimate.likelihood import (
    Fit,
    NoEstimate,
    fit,
    require_possible,
    with_whole_shapes,
)
from reliasym.study.estimate.observations import Data, name_in
from reliasym.study.estimate.posterior import Credible, Posterior, credible
from reliasym.study.estimate.response import Response
from reliasym.study.estimate.scales import Scale, gradient, scale_of_measure, scale_of_parameter
from reliasym.study.estimate.sources import Source, groups, source_of, subject_of, with_known

_STEP = 0.02  # of a standard error, in the differences that give a measure's slope
_QUICK_POINTS, _SLOW_POINTS = 2**14, 2**11  # at which the posterior of a measure is read


class Interval(NamedTuple):
    """A maximum-likelihood estimate with its interval; ``bayes`` if there are priors."""

    value: float | None = None
    standard_error: float | None = None
    low: float | None = None
    high: float | None = None
    bayes: Credible | None = None


class Question(NamedTuple):
    system: System
    measures: Mapping[str, Expr]
    given: Mapping[str, Expr]  # by --at: these are not estimated
    laws: Mapping[str, str]
    priors: Mapping[str, str]
    correlations: Mapping[str, str]
    confidence: float
    variance: bool  # whether to derive each variance as a formula


class Answer(NamedTuple):
    sources: Sequence[Source]
    fit: Fit | None  # None if only the priors make an estimate possible
    parameters: dict[str, Interval]
    measures: dict[str, Interval]
    posteriors: Sequence[Posterior]
    variances: dict[str, Derivation]
    assumed: dict[str, Expr]  # the values that were not estimated
    notes: list[str]


def estimate(question: Question, data: Data) -> Answer:
    system, notes = question.system, list(data.notes)
    if not 0 < question.confidence < 1:
        raise InputError(
            f"the confidence is {question.confidence:g}. Give a fraction, such as 0.95."
        )
    linked = [with_whole_shapes(system, group) for group in groups(_sources(question, data))]
    sources = [source for group in linked for source in group]
    posteriors = _posteriors(question, linked)
    try:
        fitted = _joined([fit(system, group) for group in linked], question.correlations)
    except NoEstimate:
        if not posteriors:
            raise
        fitted = None
        notes.append("The likelihood has no maximum, so there are only Bayes estimates.")
    parameters = _parameters(fitted, posteriors, question.confidence)
    values = {**system.values, **question.given}
    estimated = {*parameters, *(source.timer for source in sources)}
    typed = {k: str(x.value or 1) for k, x in parameters.items() if k in system.parameters}
    estimated |= language.parse_values(system, typed).keys() - question.given.keys()
    assumed = {name: value for name, value in values.items() if name not in estimated}
    answer = Answer(sources, fitted, parameters, {}, posteriors, {}, assumed, notes)
    refusals: list[ReliasymError] = []
    for key in question.measures:
        try:
            answer.measures[key] = _measure(question, answer, key)
            if question.variance and fitted:
                answer.variances[key] = derive(system, _variance(system, key, fitted, sources))
        except (MissingValues, NoClosedForm, LimitError) as error:
            refusals.append(error)
            notes.append(f"{'The variance of ' * (key in answer.measures)}{key}: {error}")
    if not answer.measures:
        raise refusals[0]
    return answer


def _parameters(
    fitted: Fit | None, posteriors: Sequence[Posterior], confidence: float
) -> dict[str, Interval]:
    found = {}
    if fitted:
        for i, (name, scale) in enumerate(fitted.scales.items()):
            spread = math.sqrt(fitted.covariance[i, i])
            found[name] = _interval(scale, scale.back(fitted.point[i]), spread, confidence)
    for each in posteriors:
        found[each.name] = found.get(each.name, Interval())._replace(bayes=each.summary(confidence))
    return found


def _measure(question: Question, answer: Answer, key: str) -> Interval:
    system, measure, found = question.system, question.measures[key], Interval()
    means = {k: number(Fraction(x.bayes.mean)) for k, x in answer.parameters.items() if x.bayes}
    response = Response(system, measure, {**question.given, **means}, answer.sources)
    if answer.fit:
        scale = scale_of_measure(system, measure, answer.assumed)
        found = _by_delta(response, scale, answer.fit, question.confidence)
        if found.low is None:
            answer.notes.append(f"{key} changes too little for the solver to give it an interval.")
    if answer.posteriors:
        used = [each for each in answer.posteriors if response.may_depend_on(each.name)]
        budget = _QUICK_POINTS if response.is_quick and used[1:] else _SLOW_POINTS
        found = found._replace(bayes=credible(response, used, question.confidence, budget))
    return found


def _variance(system: System, key: str, fitted: Fit, sources: Sequence[Source]) -> str:
    """Return the measure that is the estimate's variance. A rate x has x^2/d, from d events."""
    if general := [source.timer for source in sources if source.timer]:
        raise NoClosedForm(f"it has a formula once --set gives {general[0]} a law in parameters.")
    names, values = list(fitted.scales), fitted.values()
    slopes = [fitted.scales[name].slope(values[name].head) for name in names]
    terms = []
    for i, j in zip(*np.nonzero(np.triu(fitted.covariance)), strict=True):
        x, y, entry = names[i], names[j], fitted.covariance[i, j]
        left = f"var({x})" if i == j else f"cov({x}, {y})"
        if fitted.scales[x] == fitted.scales[y] == Scale(0):
            terms.append(f"{left} = {f'{x}^2' if i == j else f'{x}*{y}'}/{1 / entry:.7g}")
        else:
            terms.append(f"{left} = {entry * slopes[i] * slopes[j]:.7g}")
    return f"delta_variance({key}, {', '.join(terms)})"


def _sources(question: Question, data: Data) -> list[Source]:
    faults, sources, laws = Faults(), [], {}
    # A law may be given for a timer whose times are listed under its event.
    choices = {str(subject_of(question.system, name)): name for name in data.samples}
    choices |= {name: name for name in data.samples}
    for text, law in question.laws.items():
        if (name := name_in(text, choices)) is None:
            faults.add(
                f'--law names "{text}", which has no times. {suggestion(text, data.samples)}'
            )
        else:
            laws[choices[name]] = law
    for name, sample in data.samples.items():
        with faults:
            source = source_of(question.system, name, sample, laws.get(name))
            require_possible(source)
            if source.timer in question.given:
                raise InputError(f"{source.timer} has both times and a law in --at. Keep one.")
            sources.append(with_known(source, question.given))
    for group in groups(sources):
        if len({source.law for source in group if source.timer}) > 1:
            faults.add(f"{' and '.join(s.name for s in group)} share a law. Fit one family to all.")
    faults.raise_any()
    return sources


def _posteriors(question: Question, linked: Sequence[Sequence[Source]]) -> list[Posterior]:
    if not question.priors:
        return []
    system = question.system
    observed: dict[str, Sequence[Source]] = {}
    for group in linked:
        name, *others = sorted(frozenset[str]().union(*(source.law.names for source in group)))
        if others:
            raise InputError(
                f"{' and '.join([name, *others])} are fitted together, but a prior needs times "
                "with one unknown: exponential or Erlang times, say. Fix the others with --at."
            )
        observed[name] = group
    choices = [*dict.fromkeys([*observed, *system.parameters])]
    posteriors = {}
    for text, prior in question.priors.items():
        if (found := name_in(text, choices) or name_in(f"{text}.rate", choices)) is None:
            raise InputError(
                f'--prior names "{text}", which is unknown. {suggestion(text, choices)}'
            )
        law = language.parse_law(system, prior, "--prior")
        if not is_call(law, "gamma", "erlang") or law.names:
            raise InputError(
                f"the prior of {found} is {law}. Write gamma(shape, rate), in numbers."
            )
        if scale_of_parameter(system, found) != Scale(0) or found in question.given:
            raise InputError(f"{found} can have no gamma prior: it is in --at, or is not a rate.")
        shape, rate = (float(evaluate(arg, {})) for arg in law.args)
        posteriors[found] = Posterior(found, shape, rate, observed.get(found, ()))
    if lacking := [name for name in observed if name not in posteriors]:
        raise InputError(
            f"{lacking[0]} is estimated but has no prior. Give it one: a vague one is "
            f'--prior "{lacking[0]}=gamma(0.001, 0.001)".'
        )
    return list(posteriors.values())


def _joined(fits: Sequence[Fit], correlations: Mapping[str, str]) -> Fit:
    """Put the fits side by side: independent, but for the correlations that are given."""
    scales = {name: scale for each in fits for name, scale in each.scales.items()}
    covariance = linalg.block_diag(*(each.covariance for each in fits))
    for pair, text in correlations.items():
        found = [name_in(part.strip(), scales) for part in pair.split(":")]
        try:
            i, j = {list(scales).index(name) for name in found if name}
            if len(found) != 2 or not -1 <= (correlation := float(text)) <= 1:
                raise ValueError
        except ValueError:
            raise InputError(
                f'"{pair}={text}" is not a correlation. Write X:Y=0.3, with a number from -1 to 1 '
                f"and two of {', '.join(scales)}."
            ) from None
        covariance[i, j] = covariance[j, i] = correlation * math.sqrt(
            covariance[i, i] * covariance[j, j]
        )
    if np.linalg.eigvalsh(covariance).min() < -1e-12:
        raise InputError("no estimators can have all of these correlations. Make some weaker.")
    point = np.concatenate([each.point for each in fits])
    return Fit(scales, point, covariance, sum(each.log_likelihood for each in fits))


def _by_delta(response: Response, scale: Scale, fitted: Fit, confidence: float) -> Interval:
    """Var h(M) = g' C g, where g is the gradient of the measure on its scale h."""
    value = response(fitted.values())
    if not scale.low < value < scale.high:
        sure = not response.error or math.isinf(value)
        value = float(value)
        return Interval(value, 0.0, value, value) if sure else Interval(value)
    errors = np.sqrt(np.diag(fitted.covariance))
    steps = _STEP * np.minimum(errors, 0.2)

    def on_scale(point: Any) -> float:
        return scale.forth(response(fitted.values(point)))

    slopes = gradient(on_scale, fitted.point, np.diag(steps)) / steps
    spread = math.sqrt(max(slopes @ fitted.covariance @ slopes, 0))
    if not response.error <= spread * scale.slope(value) * _STEP / 100:
        return Interval(float(value))
    return _interval(scale, value, spread, confidence)


def _interval(scale: Scale, value: Any, spread: float, confidence: float) -> Interval:
    centre, half = scale.forth(value), stats.norm.ppf((1 + confidence) / 2) * spread
    low, high = (scale.back(centre + side * half) for side in (-1, 1))
    return Interval(float(value), spread * scale.slope(value), low, high)
