"""From a picture to the upright, flat pages in it, each cut into words."""

from functools import cache
from typing import NamedTuple

import numpy as np
from PIL import Image

from eisenbeton.core import limits
from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import message
from eisenbeton.reading.ocr import geometry, ink
from eisenbeton.reading.ocr.ink import LONGEST_SIDE, SIZE, Grey
from eisenbeton.reading.ocr.model import Recogniser
from eisenbeton.reading.ocr.recognise import USUAL_VIEW
from eisenbeton.reading.ocr.segment import Word, find_words

# The height of a digit in pixels: below the first, digits are guessed; the second reads well.
LEAST_HEIGHT, GOOD_HEIGHT = 9, 16
# From this height on, closing the cracks in the letters does not join the rows.
_WORN_HEIGHT = 12
# Fewer marks than this are the specks of an empty page.
_FEWEST_CHARACTERS = 40
_SAMPLED_WORDS = 10
# Words that are read so surely are not upside down.
_SURELY_UPRIGHT = 0.9
# A page with several times more characters than words are allowed is not cut into words at all.
_CHARACTERS_IN_A_WORD = 3


class Page(NamedTuple):
    grey: Grey
    words: list[Word]

    def picture(self) -> tuple[Image.Image, float]:
        return Image.fromarray(self.grey), 1.0


def flat_pages(
    picture: Image.Image, name: str, number: int, recogniser: Recogniser, detail: float
) -> list[Page]:
    """One page, or the two of a spread."""
    grey = np.asarray(picture)
    reduction = min(1, LONGEST_SIDE / max(grey.shape))
    positive = ink.as_positive(ink.resized(grey, reduction))
    grey = ink.evenly_lit(positive)
    blobs = ink.blobs_of(ink.ink_of(grey))
    height, count = ink.letter_heights(blobs)
    if geometry.lies_on_its_side(blobs, height):
        grey = np.ascontiguousarray(np.rot90(grey))
        height, count = ink.letter_heights(ink.blobs_of(ink.ink_of(grey)))
    scanned_height = height * detail
    if scanned_height < LEAST_HEIGHT:
        if count < _FEWEST_CHARACTERS:
            return [Page(grey, [])]
        if height < LEAST_HEIGHT and ink.is_lost_in_grain(positive):
            # What was measured is the grain, so a higher resolution would not help.
            raise refusal("errors.scan-too-faint", name=name, page=number)
        raise refusal(
            "errors.scan-too-coarse",
            name=name,
            page=number,
            height=int(scanned_height),
            least=LEAST_HEIGHT,
            factor=int(np.ceil(GOOD_HEIGHT / scanned_height)),
        )
    if height >= _WORN_HEIGHT:
        # Worn letters fall into pieces, which are not as tall.
        height = max(height, ink.letter_heights(ink.blobs_of(ink.closed(ink.ink_of(grey), 1, 3)))[0])
    words = message("scans.words", name=name)
    limits.within(count // _CHARACTERS_IN_A_WORD, limits.PAGE_WORDS, words)
    grey = ink.without_borders(ink.resized(grey, min(SIZE / height, LONGEST_SIDE / max(grey.shape))))
    pages = _laid_flat(grey)
    if _are_upside_down([word for page in pages for word in page.words], recogniser):
        pages = _laid_flat(np.ascontiguousarray(np.rot90(grey, 2)))
    limits.within(sum(len(page.words) for page in pages), limits.PAGE_WORDS, words)
    return pages


def _laid_flat(grey: Grey) -> list[Page]:
    flat = map(geometry.flattened, geometry.pages_of(grey))
    return [Page(page, find_words(page)) for page in flat]


def _are_upside_down(words: list[Word], recogniser: Recogniser) -> bool:
    """Whether a sample of the words is read more surely when it is turned."""
    images = [word.image for word in words if word.image.shape[1] < 6 * SIZE and not word.in_dirt]
    longer = [image for image in images if image.shape[1] > 1.4 * SIZE]
    has_words = 4 * len(longer) > len(images)
    images = longer if has_words else images
    sample = images[:: max(1, len(images) // _SAMPLED_WORDS)]

    @cache
    def sureness(turns: int) -> float:
        readings = recogniser.read([np.rot90(image, turns) for image in sample], USUAL_VIEW)
        return float(np.mean([max(free.score, figures.score) for free, figures in readings]))

    if not sample or (has_words and sureness(0) >= _SURELY_UPRIGHT):
        return False
    return sureness(2) > sureness(0)
