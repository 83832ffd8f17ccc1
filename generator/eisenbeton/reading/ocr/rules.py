"""Finding a table's rules, whole or broken, so that they part the figures and are not read as a 1."""

from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from eisenbeton.reading.ocr.ink import SIZE, Grey, Mask, blobs_of, closed, erased, grown, ink_of, opened

# No character has a stroke so long.
_SHORTEST_ACROSS, _SHORTEST_UPRIGHT = 3.2 * SIZE, 2.2 * SIZE
_THICKEST = 0.25 * SIZE
_FAINT = 200
# Along a stretch of a broken rule, ink covers these shares: of all of it, which a column of commas does not,
# and of it between the rows, which a column of ones does not.
_STRETCH, _INKED, _INKED_BETWEEN_ROWS = 6 * SIZE, 0.42, 0.06


class Unruled(NamedTuple):
    """A page without its rules, and where the upright ones were."""

    grey: Grey
    walls: Mask


def without_rules(grey: Grey) -> Unruled:
    ink = ink_of(grey)
    faint = (grey < _FAINT).astype(np.uint8)
    # On a blurred page a row of digits is itself a faint line.
    strokes = ink | faint if np.count_nonzero(faint) < 1.5 * np.count_nonzero(ink) else ink
    across = grown(opened(strokes, _SHORTEST_ACROSS, 1), 5, 5)
    upright = opened(strokes, 1, _SHORTEST_UPRIGHT)
    walls = grown(upright, 3, 5) | _broken_rules(strokes & ~across, upright)
    rules = across | walls
    flat_pieces, upright_pieces = _splinters(ink & ~rules, across, walls)
    return Unruled(erased(grey, rules | flat_pieces | upright_pieces), walls | upright_pieces)


def _broken_rules(ink: Mask, whole: Mask) -> Mask:
    blobs = blobs_of(ink & ~grown(whole, 3, 1))
    slivers = (blobs.width <= _THICKEST) & (blobs.height >= 1.5 * blobs.width)
    rows = grown(blobs.frames(blobs.are_letters(SIZE) & ~slivers), 16 * SIZE, 3)
    pieces = grown(blobs.mask(slivers) | whole, 3, 1)

    def covers(mask: Mask, share: float) -> Mask:
        return np.asarray(
            cv2.boxFilter(mask, -1, (1, _STRETCH), normalize=False) > share * _STRETCH, np.uint8
        )

    lines = covers(pieces, _INKED) & covers(pieces & ~rows, _INKED_BETWEEN_ROWS)
    return closed(pieces & grown(lines, 1, _STRETCH), 1, 3 * SIZE)


def _splinters(ink: Mask, across: Mask, walls: Mask) -> tuple[Mask, Mask]:
    """What is left of the flat and the upright rules where they waver or thicken."""
    blobs = blobs_of(ink)

    def share_in(mask: Mask) -> NDArray[np.float64]:
        return np.bincount(blobs.labels[(mask & ink) > 0], minlength=len(blobs.area) + 1)[1:] / blobs.area

    upright = (blobs.width <= _THICKEST) & (blobs.height > 1.5 * blobs.width)
    upright &= share_in(grown(walls, 5, 2 * SIZE)) > 0.5
    upright |= (blobs.height > 1.5 * SIZE) & (blobs.width <= 1.3 * _THICKEST)
    flat = (blobs.height <= _THICKEST) & (share_in(grown(across, 2 * SIZE, 5)) > 0.5)
    return grown(blobs.mask(flat), 3, 3), grown(blobs.mask(upright), 3, 3)
