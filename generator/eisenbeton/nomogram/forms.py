"""Finding a formula's alignment forms from its values alone.

Tabulate U(u) over v and t and subtract one row. If the rest has rank one, U(u) = G(t) − V(v)·F(t).
"""

import math
from collections.abc import Iterator
from enum import StrEnum
from itertools import product

import numpy as np

from eisenbeton.mechanics.numeric import Array, Real
from eisenbeton.nomogram.additive import additive_grade
from eisenbeton.nomogram.alignment import Alignment, Grade
from eisenbeton.nomogram.equation import Scale
from eisenbeton.nomogram.relation import Formula, Relation, Variable, is_monotonic, samples

GRID = 161
# What a form may miss the formula by, as a share of the result's scale: 0.00025 mm on A4.
_EXACT = 1e-6
# A scale may grow by this share to end on a round number.
_OVERHANG = 0.03
# Where the example lies in the ranges of key and across: off the middle, so that its line slants.
_EXAMPLE_AT = (0.6, 0.3)


class Obstacle(StrEnum):
    """Why a formula has no nomogram. The values are keys of [nomo] in the language files."""

    NO_FORM = "no-form"
    FOLDED = "folded"
    CROWDED = "crowded"
    ONE_VALUE = "one-value"


def find_forms(relation: Relation, example_name: str) -> list[Alignment] | Obstacle:
    """Every form that is exact over the whole ranges and whose scales do not double back."""
    if relation.across.scale.low == relation.across.scale.high:
        return Obstacle.ONE_VALUE
    with np.errstate(all="ignore"):
        values = relation.formula(
            samples(relation.key.scale, GRID)[:, None], samples(relation.across.scale, GRID)
        )
        low, high = float(np.nanmin(values)), float(np.nanmax(values))
        if high - low <= _EXACT * max(abs(low), abs(high)):
            return Obstacle.NO_FORM
        ends = min(low, relation.result.low), max(high, relation.result.high)
        exact = [form for grade in _grades(*ends) for form in _forms(relation, grade, example_name)]
        if not exact and (grade := additive_grade(relation)):
            if relation.is_cut:  # This grade is known only where the formula has values.
                cut = relation.result
                result = cut._replace(low=max(low, cut.low), high=min(high, cut.high))
                relation = relation._replace(result=result)
            exact = list(_forms(relation, grade, example_name))
        if not exact:
            return Obstacle.NO_FORM
        return [form for form in exact if not _doubles_back(form)] or Obstacle.FOLDED


def _grades(low: float, high: float) -> Iterator[Grade]:
    """u, log u, 1/u and u², where they rise or fall all the way."""
    sign = 1 if high > 0 else -1
    if low > 0 or high < 0:
        yield lambda u: np.log(sign * np.asarray(u))
    yield lambda u: u
    if low > 0 or high < 0:
        yield lambda u: 1 / np.asarray(u)
    if low >= 0 or high <= 0:
        yield np.square


def _forms(relation: Relation, grade: Grade, example_name: str) -> Iterator[Alignment]:
    """With the key on the straight scale, and with the variables exchanged."""
    result = relation.result if relation.is_cut else _rounded(relation.result, grade)
    grade_u = _from_0_to_1(grade, result)
    example = _example(relation)
    orders: tuple[tuple[Scale, Scale, Formula], ...] = (
        (relation.key.scale, relation.across.scale, relation.formula),
        (relation.across.scale, relation.key.scale, lambda v, t: relation.formula(t, v)),
    )
    for v, t, formula in orders:
        if terms := _terms(v, t, formula, grade_u):
            grade_v, f, g = terms
            yield Alignment(
                result, v, t, f, g, example, example_name, grade_u=grade_u, grade_v=grade_v, formula=formula
            )


def _terms(v: Scale, t: Scale, formula: Formula, grade_u: Grade) -> tuple[Grade, Grade, Grade] | None:
    """V, F and G, each the formula itself along one line of the grid; None unless they give all of it."""
    vs, ts = samples(v, GRID), samples(t, GRID)
    grid = np.asarray(grade_u(formula(vs[:, None], ts)))
    known = np.isfinite(grid)
    rows, columns = np.flatnonzero(known.all(axis=1)), np.flatnonzero(known.all(axis=0))
    if len(rows) < 2 or not len(columns):
        return None
    # The column and the rows that differ most lose the fewest digits.
    column = columns[np.ptp(grid[:, columns], axis=0).argmax()]
    first, second = rows[grid[rows, column].argmin()], rows[grid[rows, column].argmax()]
    if grid[first, column] == grid[second, column]:
        return None
    raw_v = _between_marks(v, lambda values: grade_u(formula(values, ts[column])))
    start, span = grid[:, column].min(), np.ptp(grid[:, column])

    def grade_v(values: Real) -> Real:
        graded: Real = (raw_v(values) - start) / span
        return graded

    at_first, at_second = (_along_row(t, formula, grade_u, vs[row]) for row in (first, second))
    v_first, v_second = float(grade_v(vs[first])), float(grade_v(vs[second]))

    def f(values: Real) -> Real:
        return (at_first(values) - at_second(values)) / (v_second - v_first)

    def g(values: Real) -> Real:
        return at_first(values) + v_first * f(values)

    rebuilt = g(ts) - np.asarray(grade_v(vs))[:, None] * f(ts)
    # Where the formula has no value, the ruler must not find one on the scale either.
    invented = ~known & (rebuilt > _EXACT) & (rebuilt < 1 - _EXACT)
    if np.abs(rebuilt - grid)[known].max() > _EXACT or invented.any():
        return None
    return grade_v, f, g


def _along_row(t: Scale, formula: Formula, grade_u: Grade, v: float) -> Grade:
    return _between_marks(t, lambda values: grade_u(formula(v, values)))


def _between_marks(scale: Scale, grade: Grade) -> Grade:
    """A scale that has values only at its marks is drawn straight from each to the next."""
    if not scale.marks:
        return grade
    at_marks = np.asarray(grade(np.array(scale.marks)))
    return lambda values: np.interp(values, scale.marks, at_marks)


def _from_0_to_1(grade: Grade, scale: Scale) -> Grade:
    start, end = float(grade(scale.low)), float(grade(scale.high))
    return lambda values: (grade(values) - start) / (end - start)


def _rounded(scale: Scale, grade: Grade) -> Scale:
    """With the roundest ends that lengthen it only a little."""
    length = abs(float(grade(scale.high)) - float(grade(scale.low)))

    def outward(end: float, way: int) -> float:
        if end == 0:
            return end
        for digit, multiple in product(range(1, 5), (10, 5)):
            step = multiple * 10.0 ** (math.floor(math.log10(abs(end))) - digit)
            trial = float(f"{way * math.ceil(way * end / step - 1e-9) * step:.12g}")
            if abs(float(grade(trial)) - float(grade(end))) <= _OVERHANG * length:
                return trial
        return end

    return scale._replace(low=outward(scale.low, -1), high=outward(scale.high, 1))


def _doubles_back(form: Alignment) -> bool:
    """Whether two values of a variable would share a point."""
    if not is_monotonic(np.asarray(form.grade_v(samples(form.v, GRID)))):
        return True
    ts = samples(form.t, GRID)
    steps = np.diff(form.points(form.t.name, ts)[:, :2], axis=0)
    return not ((steps[:-1] * steps[1:]).sum(axis=1) > 0).all() or not steps.any()


def _example(relation: Relation) -> dict[str, float]:
    """Two values whose result is on the chart, and if possible is not nought."""
    key, across = relation.key, relation.across
    keys, others = _telling(key, _EXAMPLE_AT[0]), _telling(across, _EXAMPLE_AT[1])
    results = relation.formula(keys[:, None], others)
    rank = np.add.outer(np.arange(len(keys)), np.arange(len(others))) + GRID * (results == 0)
    rank = np.where(relation.result.holds_each(results), rank, np.inf)
    row, column = np.unravel_index(rank.argmin(), rank.shape)
    return {key.scale.name: float(keys[row]), across.scale.name: float(others[column])}


def _telling(variable: Variable, share: float) -> Array:
    """Values for an example, the best first: the table's own, then round ones, then any.

    The ends of the scale, nought and one show little.
    """
    scale = variable.scale
    aim = scale.low + share * (scale.high - scale.low)
    if scale.low > 0:
        aim = (aim + scale.low * (scale.high / scale.low) ** share) / 2
    decimals = 0 if scale.whole else -math.floor(math.log10((scale.high - scale.low) / 4))
    rounded = [] if scale.marks else np.unique(samples(scale, GRID).round(decimals)).tolist()
    values = sorted(
        (value for value in {*variable.listed, *rounded} if scale.holds(value)),
        key=lambda x: (x in (0, 1, scale.low, scale.high), x not in variable.listed, abs(x - aim)),
    )
    return np.concatenate([values[:GRID], samples(scale, GRID)])
