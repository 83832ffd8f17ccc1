"""The true key of each row: a misread key is one error, not a wrong row."""

from collections.abc import Iterator, Mapping

import numpy as np

from eisenbeton.crosscheck.evidence import agrees
from eisenbeton.crosscheck.identification.identify import Identified
from eisenbeton.crosscheck.layouts.sequence import progression
from eisenbeton.mechanics.numeric import Array, Indexes

_MOST_SEARCHED_ROWS = 40
# The shares of a row's values that agree with its true key, if it is damaged and if it is not.
_DAMAGED_ROW, _SOUND_ROW = 0.25, 0.6


def expected_cells(table: Identified, by_row: Mapping[str, Array]) -> Array:
    """Shape (rows, matched columns)."""
    hypothesis, shape = table.hypothesis, np.broadcast(*by_row.values()).shape
    groups: dict[float | None, list[int]] = {}
    for index, match in table.matches.items():
        groups.setdefault(match.series_value, []).append(index)
    columns: dict[int, Array] = {}
    for value, indexes in groups.items():
        ours = tuple(table.matches[index].column for index in indexes)
        in_group = {} if value is None else {hypothesis.series: value}
        values = hypothesis.evaluate(ours, {**table.parameters.numbers, **in_group}, by_row)
        columns |= dict(zip(indexes, values, strict=True))
    return np.stack([np.broadcast_to(columns[index], shape) for index in table.matches], axis=-1)


def true_inputs(table: Identified) -> dict[str, Array]:
    """The keys, and any parameters by row, that each row's values were computed for."""
    hypothesis = table.hypothesis
    by_row = dict(hypothesis.by_row)
    numbers = hypothesis.layout.numbers.at(slice(None), list(table.matches))
    count = np.isfinite(numbers.value).sum(axis=1)
    for name, column in hypothesis.inputs.items():
        read, unit = by_row[name], hypothesis.layout.numbers.unit[:, column] * hypothesis.size(name)
        regular = progression(read, hypothesis.layout.block)

        def agreeing(trial: Array, name: str = name) -> Indexes:
            counts: Indexes = agrees(numbers, expected_cells(table, {**by_row, name: trial})).sum(axis=1)
            return counts

        own = agreeing(read)
        best, most = read.copy(), own.copy()
        # A key in its place in the sequence is believed against one lucky cell.
        margin = np.where(np.isclose(read, regular), np.maximum(2, count / 2), 1)
        is_key = name == hypothesis.definition.key.name
        for trial in _trials(table, read, regular, is_key):
            score = agreeing(trial)
            # Values that belong to a key which stands elsewhere have slipped; their own key is sound.
            taken = np.isin(trial.round(9), read.round(9)) & ~np.isclose(trial, regular) & (len(by_row) == 1)
            # A key out of its sequence is likely misread, and then a damaged row is proof enough.
            needed = np.where(np.isclose(trial, regular), _DAMAGED_ROW, _SOUND_ROW) * count
            better = (score > most) & (score >= own + margin) & (score >= needed) & ~taken
            if count.max() == 1:  # A lone value cannot outvote its key, unless the sequence agrees.
                better &= np.isclose(trial, regular) | np.isnan(read)
            best, most = np.where(better, trial, best), np.where(better, score, most)
        if is_key:
            for special in hypothesis.definition.rows.special(table.parameters):
                rounds_to = np.abs(best - special) <= 0.501 * unit
                if rounds_to.any():
                    # Only one row is the special one, even where a regular key is next to it.
                    trial = best.copy()
                    trial[row := np.flatnonzero(rounds_to & (unit == unit[rounds_to].min()))[-1]] = special
                    best = trial if agreeing(trial)[row] >= most[row] else best
            _seek_between(
                table,
                by_row,
                best,
                np.flatnonzero((most < _DAMAGED_ROW * count) & (count > 2) & ~np.isclose(read, regular)),
                unit,
            )
        by_row[name] = np.where(np.isnan(best), regular if is_key else np.nan, best)
    return by_row


def _trials(table: Identified, read: Array, regular: Array, is_key: bool) -> Iterator[Array]:
    before, after = np.roll(read, 1), np.roll(read, -1)
    yield regular
    if len(table.hypothesis.inputs) > 1:
        yield from (before, after)
    if is_key:
        for special in table.hypothesis.definition.rows.special(table.parameters):
            yield np.full(len(read), special)
        yield (before + after) / 2
    yield from (read * factor for factor in (10, 0.1, 100, 0.01, 1000, 0.001))


def _seek_between(
    table: Identified, by_row: Mapping[str, Array], keys: Array, rows: Indexes, unit: Array
) -> None:
    """Where keys are uneven, tries every value between the neighbours for rows in which nothing agrees."""
    name, step = table.hypothesis.definition.key.name, np.nanmin(unit)
    for row in rows[(rows > 0) & (rows < len(keys) - 1)][:_MOST_SEARCHED_ROWS]:
        low, high = sorted(keys[[row - 1, row + 1]])
        if 2 <= (high - low) / step <= 400:
            trials = (low + step * np.arange(1, round((high - low) / step))).round(10)
            numbers = table.hypothesis.layout.numbers.at([row], list(table.matches))
            expected = expected_cells(table, {**{other: x[row] for other, x in by_row.items()}, name: trials})
            score = agrees(numbers, expected).sum(axis=1)
            if score.max() >= _SOUND_ROW * np.isfinite(numbers.value).sum():
                best = np.flatnonzero(score == score.max())
                keys[row] = trials[best[len(best) // 2]]
