"""The network that reads a word: PP-OCR, from the file that the rapidocr package ships.

It is run directly. rapidocr's own code would download a missing file, and gives only its best guess,
where decoding for digits needs the odds of every character.
"""

import os
import re
from collections.abc import Sequence
from functools import cache
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from eisenbeton.core.errors import refusal
from eisenbeton.reading.ocr.ink import SIZE, WHITE, Grey

_HEIGHT, _WIDEST = 48, 1600
_BATCH = 8
# Latin, Greek, punctuation and mathematical signs. The rest of its 18,000 characters are mostly Chinese.
_ALPHABET = re.compile("[ -~¡-ÿıΑ-ω‐-›←-⋿]")
_SAME = {"，": ",", "、": ",", "。": ".", "．": ".", "（": "(", "）": ")", "：": ":", "一": "-"}
# What old-style and typewriter figures are taken for.
_LOOKALIKES = {"1": "IlıiΙ", "0": "OoΟο", ".": "·•", "-": "−–"}
_IN_NUMBERS = "0123456789.,-+ $£%/½¼¾*"


class Text(NamedTuple):
    """`score` is the probability of its least likely character."""

    text: str
    score: float


class Reading(NamedTuple):
    """A word read as anything, and as if it had to be a number."""

    free: Text
    figures: Text


class View(NamedTuple):
    """How a word is shown: its margins in heights of a digit, and how much it is widened.

    A `weight` above 1 thickens the strokes, which mends faded print; one below 1 opens clogged print.
    """

    across: float
    down: float
    stretch: float = 1.0
    weight: float = 1.0


class Recogniser:
    def __init__(self, path: Path) -> None:
        os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
        import onnxruntime  # type: ignore[import-untyped, unused-ignore]

        options = onnxruntime.SessionOptions()
        options.log_severity_level = 4
        options.add_session_config_entry("session.intra_op.allow_spinning", "0")
        try:
            self._session = onnxruntime.InferenceSession(path, options, ["CPUExecutionProvider"])
            known = self._session.get_modelmeta().custom_metadata_map["character"].splitlines()
        except Exception:  # The runtime's errors share no narrower class.
            raise refusal("errors.scan-no-model", path=path) from None
        # The first class stands for the gap between two characters.
        classes = ["", *(_SAME.get(character, character) for character in known), " "]
        self._kept = [index for index, each in enumerate(classes) if not each or _ALPHABET.fullmatch(each)]
        kept = [classes[index] for index in self._kept]
        as_figure = {alike: figure for figure, alikes in _LOOKALIKES.items() for alike in alikes}
        self._free = _Decoder(kept, sorted(set(kept)))
        self._figures = _Decoder([as_figure.get(each, each) for each in kept], ["", *_IN_NUMBERS])

    def read(self, images: Sequence[Grey], view: View) -> list[Reading]:
        shown = [_shown(image, view) for image in images]
        order = sorted(range(len(shown)), key=lambda index: shown[index].shape[1])
        readings: dict[int, Reading] = {}
        for start in range(0, len(order), _BATCH):
            batch = order[start : start + _BATCH]
            width = -(-shown[batch[-1]].shape[1] // 8) * 8
            pixels = np.ones((len(batch), 3, _HEIGHT, width), np.float32)
            for slot, index in zip(pixels, batch, strict=True):
                slot[:, :, : shown[index].shape[1]] = shown[index] / (WHITE / 2) - 1
            (odds,) = self._session.run(None, {self._session.get_inputs()[0].name: pixels})
            for index, steps in zip(batch, odds[:, :, self._kept], strict=True):
                readings[index] = Reading(self._free.decode(steps), self._figures.decode(steps))
        return [readings[index] for index in range(len(shown))]


class _Decoder:
    """Spells with `alphabet` alone. `classes` says as which character each of the network's counts."""

    def __init__(self, classes: list[str], alphabet: list[str]) -> None:
        self._alphabet = alphabet
        self._counts_as = (np.array(classes)[:, None] == np.array(alphabet)).astype(np.float32)

    def decode(self, steps: NDArray[np.float32]) -> Text:
        odds = steps @ self._counts_as
        best = zip(odds.argmax(axis=1).tolist(), odds.max(axis=1).tolist(), strict=True)
        text, score = "", 1.0
        for index, run in groupby(best, lambda step: step[0]):
            character, chances = self._alphabet[index], [chance for _, chance in run]
            text += character
            if character.strip():
                score = min(score, max(chances))
        # Where a character that the alphabet lacks was passed over, the odds do not add up.
        return Text(text.strip(), min(score, float(odds.sum(axis=1).min())))


def _shown(image: Grey, view: View) -> Grey:
    height = max(image.shape[0] - 4, 0.8 * SIZE)
    across, down = round(view.across * height), round((height * (1 + 2 * view.down) - image.shape[0]) / 2)
    padded = np.pad(image, ((max(down, 0),) * 2, (across, across)), constant_values=WHITE)
    if view.weight != 1:
        padded = (WHITE * (cv2.GaussianBlur(padded, (3, 3), 0) / WHITE) ** view.weight).astype(np.uint8)
    width = round(view.stretch * padded.shape[1] * _HEIGHT / padded.shape[0])
    return np.asarray(cv2.resize(padded, (min(max(width, 16), _WIDEST), _HEIGHT)), np.uint8)


def model_path() -> Path:
    package = find_spec("rapidocr")
    if not package or not package.origin:
        raise ModuleNotFoundError("No module named 'rapidocr'")
    folder = Path(package.origin).parent / "models"
    shipped = folder / "PP-OCRv6_rec_small.onnx"
    # A later release may ship a successor.
    return shipped if shipped.exists() else max(folder.glob("PP-OCR*_rec_small.onnx"), default=shipped)


@cache
def recogniser(path: Path) -> Recogniser:
    return Recogniser(path)
