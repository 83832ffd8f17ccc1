"""Finding a table's parameters from its numbers alone: scan, polish, then prefer round values."""

from collections import Counter

import numpy as np

from eisenbeton.aids.aid import Parameters
from eisenbeton.aids.table import Direction
from eisenbeton.crosscheck.hypothesis import Fit, Hypothesis
from eisenbeton.mechanics.numeric import Array

_SCAN_STEP = 0.004
_USUAL_N = (15, 10, 12, 20, 8, 6, 9, 18, 7, 11, 13, 14, 16, 13.33, 18.67, 18.66)
_MANTISSAS = np.union1d(
    np.arange(100, 1000, 10), np.union1d(np.arange(105, 300, 10), np.arange(125, 1000, 50))
)


def search(hypothesis: Hypothesis, start: Parameters) -> Fit | None:
    """The best fit near any value of the parameters that the definition says can be sought."""
    if hypothesis.series:
        return _search_series(hypothesis, start)
    directions = [
        each for each in hypothesis.definition.search if not set(each.names) & set(hypothesis.inputs)
    ]
    if not directions:
        return None
    parameters = dict(start)
    for direction in directions:
        found = _scan(hypothesis, parameters, direction)
        if found is None and direction is directions[0] and direction.shape_only:
            return None
        parameters = found or parameters
    fit = hypothesis.fit(parameters)
    if not fit.matches:
        return None
    free = list(dict.fromkeys(name for direction in directions for name in direction.names))
    fit = _polished(_polished(fit, free), free)
    for direction in directions:
        fit = _right_decade(fit, direction)
    while free:
        fit = _rounded(fit, free.pop(0), free)
    return fit


def _scan(hypothesis: Hypothesis, parameters: Parameters, direction: Direction) -> dict[str, float] | None:
    by_row, evidence = hypothesis.scan_sample
    first = parameters[direction.names[0]]
    steps = (
        np.arange(*(np.log(end / first) // _SCAN_STEP for end in (direction.low, direction.high)))
        * _SCAN_STEP
    )
    trials = {name: parameters[name] * np.exp(steps)[:, None] for name in direction.names}
    expected = hypothesis.expected({**parameters, **trials}, by_row)
    expected = np.broadcast_to(expected, (len(steps), *expected.shape[-2:]))
    best_per_column = evidence.nearness(expected, direction.shape_only).max(axis=1)
    nearness = np.maximum(best_per_column - 6 * min(1, evidence.log.shape[1] / 12), 0).sum(axis=1)
    if not nearness.any():
        return None
    best = np.argmax(nearness - 1e-3 * np.abs(steps))
    return {**parameters, **{name: float(trial[best, 0]) for name, trial in trials.items()}}


def _right_decade(fit: Fit, direction: Direction) -> Fit:
    """The digits are the same a decade up or down. The columns' scale decides, or else the usual value."""
    name = direction.names[0]
    factors = (1, 10, 0.1, 100, 0.01) if len(direction.names) > 1 else (1,)
    trials = (
        fit.hypothesis.fit(
            {**fit.parameters, **{each: fit.parameters[each] * factor for each in direction.names}}
        )
        for factor in factors
    )
    return max(
        trials,
        key=lambda trial: trial.score - abs(np.log10(trial.parameters[name] / fit.hypothesis.start[name])),
    )


def _polished(fit: Fit, free: list[str]) -> Fit:
    """Least squares on the cells that agree, each weighed by its last digit."""
    hypothesis, parameters = fit.hypothesis, dict(fit.parameters)
    if not free or not fit.matches:
        return fit
    by_row, evidence = hypothesis.sample
    theirs = [hypothesis.values.index(index) for index in fit.matches]
    ours = tuple(match.column for match in fit.matches.values())
    digit = np.maximum(evidence.digit[theirs], 1e-7)

    def residuals(at: Parameters) -> Array:
        expected = np.stack(np.broadcast_arrays(*hypothesis.evaluate(ours, at, by_row)))
        return evidence.offsets(expected)[1][np.arange(len(ours)), theirs]

    for _ in range(5):
        rest = residuals(parameters)
        slopes = np.stack(
            [(residuals({**parameters, name: parameters[name] * (1 + 1e-6)}) - rest) * 1e6 for name in free],
            -1,
        )
        used = (np.abs(rest) <= 2 * evidence.wide[theirs]) & (np.abs(slopes) < 1e3).all(axis=-1)
        if not used.any():
            break
        errors = rest[used] / digit[used]
        weights = 1 / digit[used] / np.hypot(1, errors / max(0.7, 2 * np.median(np.abs(errors))))
        change = np.linalg.lstsq(slopes[used] * weights[:, None], -rest[used] * weights, rcond=1e-6)[0]
        parameters |= {
            name: parameters[name] * float(np.exp(np.clip(x, -0.1, 0.1)))
            for name, x in zip(free, change, strict=True)
        }
    return max(hypothesis.fit(parameters), fit, key=lambda each: each.score)


def _rounded(fit: Fit, name: str, free: list[str]) -> Fit:
    """With the roundest value of one parameter that fits about as well, the others adjusted."""
    hypothesis = fit.hypothesis
    size = hypothesis.size(name)
    value = fit.parameters[name] / size
    fives = float(f"{2 * value:.1g}") / 2, float(f"{2 * value:.2g}") / 2
    rounds = [
        float(f"{value:.1g}"),
        fives[0],
        float(f"{value:.2g}"),
        fives[1],
        *(float(f"{value:.{count}g}") for count in range(3, 9)),
    ]
    known = [each for each in hypothesis.known.get(name, ()) if abs(each / size / value - 1) < 0.15]
    for trial in dict.fromkeys([*known, *(each * size for each in rounds if abs(each / value - 1) < 0.15)]):
        found = _polished(hypothesis.fit({**fit.parameters, name: trial}), free)
        if not fit.clearly_beats(found):
            return found
    return fit


def _search_series(hypothesis: Hypothesis, start: Parameters) -> Fit | None:
    """Column groups have round stresses, so only those are tried, with the usual values of n."""
    name, (by_row, evidence) = hypothesis.series, hypothesis.scan_sample
    size, usual = hypothesis.size(name), hypothesis.definition.series_values[hypothesis.units]
    low, high = (4, 40) if name == "n" else (min(usual) / 25, max(usual) * 25)
    rounds = np.concatenate([[0], *(_MANTISSAS * 10.0**power for power in range(-3, 5))]).round(6)
    # Some tables for columns under eccentric load run down to unstressed steel.
    rounds = rounds[(rounds >= low) & (rounds <= high) | ((rounds == 0) & (name == "sigma_e"))] * size
    floor = 0.25 * evidence.gain.sum(axis=1) + 3

    def best_values(parameters: Parameters, values: Array, count: int) -> list[float]:
        expected = hypothesis.expected({**parameters, name: values[:, None]}, by_row)
        nearness = evidence.nearness(
            np.broadcast_to(expected, (len(values), *expected.shape[-2:])), False
        ).max(axis=1)
        ranked = np.argsort(-nearness, axis=0, kind="stable")[:count]
        return [
            float(values[i])
            for column, best in enumerate(ranked.T)
            for i in best
            if nearness[i, column] > floor[column]
        ]

    def fit_at(trial: Parameters) -> Fit | None:
        values = [value * factor for value in best_values(trial, rounds, 2) for factor in (1, 10, 0.1)]
        tried = tuple(dict.fromkeys((*start[name], *(float(f"{value:.12g}") for value in values))))
        return _fewest(hypothesis.fit({**trial, name: tried})) if values else None

    if "n" not in start or "n" in hypothesis.inputs:
        return fit_at(start)
    # ξ depends on the stress over n alone, so one fine scan tells whether any n can fit.
    if not (shapes := best_values(start, np.geomspace(low, high, 500) * size, 1)):
        return None
    # The size of the steel's columns then hints at an n that is not a usual one.
    together = Direction(("n", name), 4, 40)
    hint = name in hypothesis.definition.conversion and _scan(
        hypothesis, {**start, name: shapes[0]}, together
    )
    unusual = [round(2 * hint["n"]) / 2] if hint else []
    best = None
    for rank, n in enumerate(dict.fromkeys((*hypothesis.known["n"], *_USUAL_N, *unusual))):
        fit = fit_at({**start, "n": n})
        if fit and (best is None or fit.score > best.score + 0.1 * rank):
            best = fit
        if fit and fit.exact > 0.9:
            break
    return best


def _fewest(fit: Fit) -> Fit:
    """Without the stresses that one column prefers only by the luck of its rounding."""
    name = fit.hypothesis.series
    used = Counter(match.series_value for match in fit.matches.values())
    for value, _ in reversed(used.most_common()):
        if others := tuple(other for other in fit.parameters[name] if other != value and other in used):
            fit = max(fit, fit.hypothesis.fit({**fit.parameters, name: others}), key=lambda each: each.score)
    return fit
