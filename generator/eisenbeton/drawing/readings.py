"""The column of values beside a stress diagram. Each stands as near to its level as the others let it."""

from collections.abc import Sequence
from typing import NamedTuple

from eisenbeton.drawing.canvas import LABEL_TYPE, SMALLEST_TYPE, text_width
from eisenbeton.drawing.drafting import Drafting, Spot, spread
from eisenbeton.drawing.solved import Reading

# In mm: the height of a line, what separates two readings, and the room for a leader's slant.
_LINE, _GAP, LEADER_ROOM = 3.0, 0.5, 3.4
_REMARK_TYPE = 7


class _Line(NamedTuple):
    text: str
    size: float
    bold: bool = False


def _lines(reading: Reading, brief: bool) -> list[_Line]:
    value = _Line(reading.text, LABEL_TYPE, reading.governs)
    if not reading.remark:
        return [value]
    return [
        value,
        _Line(reading.brief_remark, SMALLEST_TYPE) if brief else _Line(reading.remark, _REMARK_TYPE),
    ]


def column_width(readings: Sequence[Reading], notes: Sequence[str], brief: bool) -> float:
    """In mm."""
    lines = [line for reading in readings for line in _lines(reading, brief)]
    lines += [_Line(note, SMALLEST_TYPE) for note in notes]
    return max((text_width(*line) for line in lines), default=0.0)


def draw_column(
    canvas: Drafting,
    left: float,
    readings: Sequence[tuple[float, Reading]],
    notes: Sequence[str],
    brief: bool,
) -> None:
    """Each reading comes with its level on the paper, from the top down. The notes follow the last."""
    blocks = [_lines(reading, brief) for _, reading in readings]
    wanted = [level - _LINE / 2 for level, _ in readings]
    if notes:
        blocks.append([_Line(note, SMALLEST_TYPE) for note in notes])
        wanted.append(wanted[-1] + _LINE * len(blocks[-2]) + 2 * _GAP if wanted else 0.0)
    heights = [_LINE * len(block) + _GAP for block in blocks]
    tops = spread(wanted, heights, 0, canvas.frame.bottom + _GAP / 2)
    for top, block in zip(tops, blocks, strict=True):
        for index, line in enumerate(block):
            spot = Spot(left, top + (index + 0.5) * _LINE, anchor=0)
            canvas.label(line.text, spot, size=line.size, bold=line.bold)
    for top, (level, _) in zip(tops, readings, strict=False):
        middle = top + _LINE / 2
        canvas.fine((left - LEADER_ROOM, level), (left - 1.3, middle), (left - 0.6, middle))
