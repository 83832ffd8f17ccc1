"""Reading a page image. The reader never sees a computed value."""

import os
import re
from collections import Counter
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from PIL import Image

from eisenbeton.core import limits
from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import message
from eisenbeton.drawing.canvas import Box
from eisenbeton.reading.numbers import looks_numeric, read_number
from eisenbeton.reading.sheet import Cell

_BATCH = 48
_SURE = 0.9
_MOST_UNSURE = 500
# The margins around a word, in digit heights: the usual ones, then three other views.
_VIEWS = ((0.35, 0.28), (0.7, 0.2), (0.2, 0.4), (0.5, 0.33))


@cache
def _recogniser() -> Any:
    os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
    from rapidocr import RapidOCR

    # Words are found by `segment`, so only recognition runs; a narrow input keeps short words quick.
    settings = {"Global.log_level": "critical", "Global.use_det": False, "Global.use_cls": False}
    return RapidOCR(params=settings | {"Rec.rec_img_shape": [3, 48, 96]})


class Scan:
    def __init__(self, image: Image.Image, name: str) -> None:
        try:
            from eisenbeton.reading.ocr import segment

            self._recogniser = _recogniser()
        except ImportError as error:
            raise refusal("errors.scan-needs-ocr", name=name, cause=str(error)) from None
        self._page, self._clean = segment.straighten(np.asarray(image))
        self._boxes = segment.word_boxes(self._clean)
        limits.within(len(self._boxes), limits.PAGE_WORDS, message("scans.words", name=name))

    def picture(self) -> tuple[Image.Image, float]:
        return Image.fromarray(self._page), 1.0

    def words(self, progress: Callable[[int, int], None]) -> list[Cell]:
        boxes = sorted(self._boxes, key=lambda box: box.right - box.left)
        cells: list[Cell] = []
        unsure: list[Cell] = []
        for start in range(0, len(boxes), _BATCH):
            progress(start + 1, len(boxes))
            batch = boxes[start : start + _BATCH]
            for box, (text, score) in zip(batch, self._read(batch, _VIEWS[0]), strict=True):
                shaky = score < _SURE or not read_number(text)
                (unsure if shaky and (looks_numeric(text) or len(text) < 3) else cells).append(
                    Cell(text, 0, 0, box=box)
                )
        cells += self.reread(unsure[-_MOST_UNSURE:]) + [
            cell._replace(doubtful=True) for cell in unsure[:-_MOST_UNSURE]
        ]
        return [cell for cell in cells if cell.text]

    def reread(self, cells: list[Cell]) -> list[Cell]:
        """Each cell by a vote among several views of it; doubtful unless they are sure and agree."""
        boxes = [cell.box for cell in cells if cell.box]
        views = [self._read(boxes, margins) for margins in _VIEWS] if boxes else []
        voted = []
        for cell, readings in zip(cells, zip(*views, strict=True), strict=True):
            votes: Counter[str] = Counter()
            for text, score in readings:
                votes[text] += round(100 * score * (2 if read_number(text) else 1))
            best = votes.most_common(1)[0][0]
            agreeing = [score for text, score in readings if text.replace(",", ".") == best.replace(",", ".")]
            voted.append(
                cell._replace(text=best, doubtful=len(agreeing) < len(readings) or max(agreeing) < _SURE)
            )
        return voted

    def _read(self, boxes: list[Box], margins: tuple[float, float]) -> list[tuple[str, float]]:
        crops = []
        for left, top, right, bottom in boxes:
            across, down = (round(margin * (bottom - top)) for margin in margins)
            crop = self._clean[
                max(0, int(top) - down) : int(bottom) + down + 2, max(0, int(left) - 3) : int(right) + 3
            ]
            crops.append(np.dstack([np.pad(crop, ((0, 0), (across, across)), constant_values=255)] * 3))
        result = self._recogniser.recognize_txt(crops)
        return [(_tidied(text), float(score)) for text, score in zip(result.txts, result.scores, strict=True)]


def _tidied(text: str) -> str:
    """The recogniser sets a space after a decimal mark, as after the end of a clause."""
    text = text.strip().translate(str.maketrans("，。．、", ",..,"))
    return re.sub(r"(?<=\d) ?([.,]) ?(?=\d)", r"\1", text) if looks_numeric(text) else text
