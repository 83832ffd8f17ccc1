"""From a scan's lead to parameters: fitted on some rows, tried on the others, then rounded."""

from collections.abc import Sequence

import numpy as np

from eisenbeton.aids.parameters import Parameters
from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.evidence import within_decade
from eisenbeton.crosscheck.identification import proof
from eisenbeton.crosscheck.identification.fit import Fit, Pairing, assess, offsets
from eisenbeton.crosscheck.identification.hypothesis import Hypothesis, Sample
from eisenbeton.crosscheck.identification.polish import Lead, polished
from eisenbeton.crosscheck.identification.scan import directions, moved
from eisenbeton.crosscheck.identification.trials import Trials
from eisenbeton.crosscheck.thresholds import PLAUSIBLE

# Rounding moves a parameter by no more than this share.
_REACH = 0.25
_COMMONEST_N = 6
_NUDGE = 1e-3
# Of the effect of the parameter that has most.
_NO_EFFECT = 2e-3


def sought(hypothesis: Hypothesis) -> list[str]:
    """The parameters that a search may change: n first, and a series last."""
    names = dict.fromkeys(name for direction in directions(hypothesis) for name in direction.names)
    return sorted(names, key=lambda name: (name == hypothesis.series, name != "n"))


def prediction(hypothesis: Hypothesis, lead: Lead, others: Sample) -> float:
    """The evidence against chance in rows that the parameters were not fitted on."""
    total = 0.0
    for pairing, offset in zip(lead.pairings, offsets(hypothesis, *lead, others)[0], strict=True):
        column = others.observed.of(pairing.theirs)
        total += max(0, *(proof.against_chance(column, each) for each in proof.agreements(column, offset)))
    return total


def _round_values(hypothesis: Hypothesis, name: str, value: float) -> list[float]:
    """The values near this one that an engineer might have chosen, the likeliest first."""
    size = hypothesis.size(name)
    plain = value / size
    rounded = [float(f"{plain:.{count}g}") for count in range(1, 11)]
    rounded += [float(f"{2 * plain:.{count}g}") / 2 for count in (1, 2, 3)]
    usual = PLAUSIBLE[name].usual if name in PLAUSIBLE else ()
    values = dict.fromkeys([*hypothesis.prices.known(name), *usual, *(each * size for each in rounded)])
    near = (each for each in values if abs(each - value) <= _REACH * value)
    return sorted(near, key=lambda each: (round(hypothesis.prices.of(name, each)), abs(each - value)))


def _support(hypothesis: Hypothesis, parameters: Parameters | Trials, pairings: list[Pairing]) -> list[float]:
    """Of each trial."""
    observed = hypothesis.weighed.observed.of([pairing.theirs for pairing in pairings])
    return list(observed.support(offsets(hypothesis, parameters, pairings, hypothesis.weighed)).sum(axis=-1))


def _saving(hypothesis: Hypothesis, name: str, value: float, values: list[float]) -> float:
    """The support a value may lose: what it saves against one with two digits more than the roundest."""
    cheapest = min(hypothesis.prices.of(name, each) for each in values)
    return max(0, cheapest + 2 * thresholds.DIGIT - hypothesis.prices.of(name, value))


def _rounded(fit: Fit, parameters: Parameters, free: Sequence[str]) -> Parameters:
    """Each free parameter in turn takes the likeliest value that fits about as well, the rest adjusted."""
    hypothesis, pairings = fit.hypothesis, fit.pairings
    luck = fit.luck / max(1, len(hypothesis.layout.cells) / thresholds.WEIGHED_ROWS)
    for at, name in enumerate(free):
        if name == hypothesis.series:
            return parameters.with_series(_rounded_series(hypothesis, Lead(parameters, pairings), luck))
        least = _support(hypothesis, parameters, pairings)[0] - luck
        values = _round_values(hypothesis, name, parameters[name])
        for value in values:
            tried = polished(
                hypothesis,
                Lead(_set(hypothesis, parameters, name, value), pairings),
                free[at + 1 :],
                hypothesis.weighed,
            )
            if _support(hypothesis, tried, pairings)[0] >= least - _saving(hypothesis, name, value, values):
                parameters = tried
                break
    return parameters


def _rounded_series(hypothesis: Hypothesis, lead: Lead, luck: float) -> tuple[float, ...]:
    """Each value by its own columns."""
    name, series = hypothesis.series, list(lead.parameters.series)
    for group in {pairing.group for pairing in lead.pairings}:
        own = [pairing._replace(group=0) for pairing in lead.pairings if pairing.group == group]
        values = _round_values(hypothesis, name, series[group])
        supports = _support(hypothesis, Trials.of(lead.parameters).with_each_alone(np.array(values)), own)
        least = max(supports) - luck * len(own) / len(lead.pairings)
        series[group] = next(
            value
            for value, support in zip(values, supports, strict=True)
            if support >= least - _saving(hypothesis, name, value, values)
        )
    return tuple(series)


def _set(hypothesis: Hypothesis, parameters: Parameters, name: str, value: float) -> Parameters:
    """With one parameter changed. A change of n takes along what keeps the neutral axis."""
    along_n = [direction for direction in directions(hypothesis) if direction.names[0] == name == "n"]
    if along_n:
        parameters = moved(parameters, along_n[-1], np.array([value / parameters[name]])).pick(0)
    return parameters.with_numbers({name: value})


def _for_n(fit: Fit, n: float, others: Sequence[str]) -> Parameters:
    lead = Lead(fit.parameters.with_numbers({"n": n}), fit.pairings)
    return polished(
        fit.hypothesis, lead, others, fit.hypothesis.weighed, within=thresholds.DESCENT_REACHES[0]
    )


def _aliases(fit: Fit) -> list[Fit]:
    """The fit, and those with the same digits: a decade up or down, or half a one under a root."""
    hypothesis, fits = fit.hypothesis, [fit]
    for direction in directions(hypothesis):
        if len(direction.names + direction.against) < 2:
            continue
        factors = np.array([0.01, 0.1, 10**-0.5, 10**0.5, 10, 100])
        for each in list(fits):
            trials = moved(each.parameters, direction, factors)
            firsts = trials.numbers[direction.names[0]]
            inside = np.flatnonzero((firsts >= direction.low) & (firsts <= direction.high)).tolist()
            fits += [assess(hypothesis, trials.pick(index), rough=True) for index in inside]
    return [each for each in fits if _hits(each) >= 0.9 * _hits(fit) > 0]


def _hits(fit: Fit) -> int:
    return sum(each.hits for each in fit.agreeing)


def refined(fit: Fit) -> Fit:
    """With the likeliest parameters that fit all the rows."""
    hypothesis, free = fit.hypothesis, sought(fit.hypothesis)
    for _ in range(2):  # Closer parameters may bring in more columns.
        fit = assess(
            hypothesis,
            polished(hypothesis, Lead(fit.parameters, list(fit.near)), free, hypothesis.weighed),
            rough=True,
        )
    if not fit.agreeing:
        return fit
    if leaves_n_open(fit):
        trials = dict.fromkeys((*hypothesis.prices.known("n"), *PLAUSIBLE["n"].usual))
        aliases = [each for each in _aliases(fit) if each.parameters["n"] == fit.parameters["n"]]
        starts = [
            (each, _set(hypothesis, each.parameters, "n", n), free[1:]) for each in aliases for n in trials
        ]
    elif free[:1] == ["n"] and leaves_parameters_open(fit):
        usual = dict.fromkeys((*hypothesis.prices.known("n"), *PLAUSIBLE["n"].usual[:_COMMONEST_N]))
        starts = [(fit, _for_n(fit, n, free[1:]), free[1:]) for n in usual]
    else:
        starts = [(each, each.parameters, free) for each in _aliases(fit)]
    fits = [assess(hypothesis, _rounded(*start)) for start in starts] or [assess(hypothesis, fit.parameters)]
    # Scales and prices decide among those that luck alone sets apart.
    least = max(each.support for each in fits) - fit.luck - thresholds.IMPLAUSIBLE
    return max((each for each in fits if each.support >= least), key=lambda each: each.credit - each.price)


def leaves_n_open(fit: Fit) -> bool:
    """Whether the file's columns depend only on a stress over n, so that any n would fit."""
    hypothesis = fit.hypothesis
    if (
        "n" not in sought(hypothesis)
        or "n" not in hypothesis.shared
        or len(sought(hypothesis)) < 2
        or not fit.agreeing
    ):
        return False
    other = _set(hypothesis, fit.parameters, "n", 2 * fit.parameters["n"])
    here, there = (
        offsets(hypothesis, each, fit.pairings, hypothesis.weighed) for each in (fit.parameters, other)
    )
    return bool(np.allclose(here, there, atol=1e-9, equal_nan=True))


def leaves_parameters_open(fit: Fit) -> bool:
    """Whether some change of the parameters together would not show in a two-way table's columns."""
    hypothesis, free = fit.hypothesis, sought(fit.hypothesis)
    if not hypothesis.has_both_variables or not free or not fit.agreeing:
        return False
    nudges = 1 + _NUDGE * np.eye(len(free) + 1)[:, 1:]
    trials = Trials.of(fit.parameters).scaled({name: nudges[:, at] for at, name in enumerate(free)})
    rest, *nudged = offsets(hypothesis, trials, fit.pairings, hypothesis.weighed)
    slopes = np.nan_to_num(np.stack([within_decade(each - rest).ravel() for each in nudged], axis=-1))
    effects = np.linalg.svd(slopes, compute_uv=False)
    return bool(effects[-1] <= _NO_EFFECT * effects[0])
