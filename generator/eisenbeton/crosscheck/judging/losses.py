"""What a copy may have lost without a wrong cell to show for it: last digits, keys, and whole rows."""

import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from eisenbeton.core.messages import Message, message
from eisenbeton.crosscheck.evidence import FINEST_SHARE
from eisenbeton.crosscheck.judging.notation import Reading
from eisenbeton.crosscheck.report import Judged, some
from eisenbeton.crosscheck.tolerance import Tolerance
from eisenbeton.mechanics.numeric import Array, Mask

# So many cells above and below show how many digits a column has at a place.
_NEIGHBOURS = 3
# One digit less makes the unit ten times as large.
_COARSER = 5
# So many equal steps of the keys on either side of a longer one make that a gap.
_EVEN_STEPS = 2
_MOST_LOST_ROWS = 3
_NAMED_GAPS = 5


def _usual(values: Array) -> tuple[Array, Array]:
    """The medians of the cells above each cell and of those below it; nan where there are none."""
    padded = np.pad(values, ((_NEIGHBOURS, _NEIGHBOURS), (0, 0)), constant_values=np.nan)
    windows = np.sort(sliding_window_view(padded, _NEIGHBOURS, axis=0), axis=-1)
    present = np.isfinite(windows).sum(axis=-1, keepdims=True)
    medians = np.take_along_axis(windows, np.maximum(present - 1, 0) // 2, axis=-1)[..., 0]
    return medians[: len(values)], medians[-len(values) :]


def short_cells(reading: Reading, expected: Array, tolerance: Tolerance) -> Mask:
    """Those with fewer decimals and fewer figures than their neighbours, where the rest is not noughts."""
    with np.errstate(all="ignore"):
        unit = np.where(np.isfinite(reading.value), reading.unit, np.nan)
        figures = np.floor(np.log10(np.fmax(np.abs(reading.value) / unit, 1)) + 1e-9)
        figures = np.where(np.isfinite(unit), figures, np.nan)
        by_decimals = np.fmax(*_usual(unit))
        by_figures = unit / 10 ** (np.fmin(*_usual(figures)) - figures)
        usual_unit = np.fmax(np.maximum(by_decimals, by_figures), FINEST_SHARE * np.abs(expected))
        allowed = np.fmax(tolerance.units * usual_unit, tolerance.share * np.abs(expected))
        is_coarser = np.isfinite(by_decimals) & (unit > _COARSER * usual_unit)
        is_short: Mask = is_coarser & (np.abs(reading.value - expected) > allowed)
    return is_short


def notes_on_losses(cells: list[Judged], key_name: str) -> list[Message]:
    notes = []
    if short := [cell for cell in cells if cell.is_short and not cell.flagged]:
        worst = max(abs(cell.deviation or 0) for cell in short)
        lines = some([cell.cell.line for cell in short])
        notes.append(
            message("check.short", count=len(short), lines=lines, percent=float(f"{100 * worst:.2g}"))
        )
    printed = {cell.key for cell in cells if cell.is_input and cell.column == key_name}
    # A key that several rows share is often printed once, and so counts for all of them.
    if printed and (keyless := [cell for cell in cells if cell.key not in printed and not cell.flagged]):
        notes.append(message("check.keyless", lines=some([cell.cell.line for cell in keyless])))
    keys = [cell.key for cell in cells]
    # A row whose key is not known may be the one that seems to be missing.
    if None not in keys:
        gaps = _gaps_between(sorted({key for key in keys if isinstance(key, float)}))
        notes += [message("check.keys-skip", low=low, high=high) for low, high in gaps[:_NAMED_GAPS]]
    return notes


def _gaps_between(keys: list[float]) -> list[tuple[float, float]]:
    """The keys on either side of each."""
    steps = np.diff(keys).tolist()
    gaps = []
    for at in range(_EVEN_STEPS, len(steps) - _EVEN_STEPS):
        step, *others = steps[at - _EVEN_STEPS : at] + steps[at + 1 : at + 1 + _EVEN_STEPS]
        is_even = all(math.isclose(other, step, rel_tol=1e-6) for other in others)
        lost_rows = round(steps[at] / step - 1, 6)
        if is_even and lost_rows.is_integer() and 1 <= lost_rows <= _MOST_LOST_ROWS:
            gaps.append((keys[at], keys[at + 1]))
    return gaps
