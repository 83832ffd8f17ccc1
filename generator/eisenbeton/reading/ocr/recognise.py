"""Reading the words of a page. The reader never sees a computed value."""

import re
from collections import defaultdict
from collections.abc import Callable

import numpy as np

from eisenbeton.drawing.canvas import Box
from eisenbeton.reading.numbers import looks_numeric, read_number
from eisenbeton.reading.ocr import fractions
from eisenbeton.reading.ocr.ink import SIZE, ink_of, opened
from eisenbeton.reading.ocr.model import Reading, Recogniser, Text, View
from eisenbeton.reading.ocr.segment import Word, parted
from eisenbeton.reading.sheet import Cell

USUAL_VIEW = View(0.3, 0.25)
_OTHER_VIEWS = (View(0.6, 0.15, 1.15, weight=1.8), View(0.2, 0.4, 1.3, weight=0.6))
_SURE = 0.9
# Below this, a word is no number even in a column of numbers.
_PLAUSIBLE = 0.4
_WORDS_PER_STEP = 96
# A page with more unsure words is too poor for a vote to help.
_MOST_VOTES = 300
# A word's column and row are judged by the numbers this near.
_COLUMN_REACH = 7 * SIZE
# A number whose mark may group thousands or begin the decimals.
_MARKED = re.compile(r"\$?[1-9]\d{0,2}([.,])\d{3}")
# Stands for print among numbers that gives no character, so that it is not taken for an empty cell.
_ILLEGIBLE = "?"
# No stroke is so thick.
_BLOT = 0.5 * SIZE
# The gaps at which a word is cut: if it reads as several numbers, and if it reads as one.
_NARROWEST_GAP, _COLUMN_GAP = 0.35 * SIZE, 0.55 * SIZE
_SEVERAL_NUMBERS = re.compile(r"\d[.,]\d.*\d[.,]\d|\d\d \d\d|\d ?\$")
# Not after three digits, which may be a group of thousands.
_DECIMAL = re.compile(r"\d{1,2}[.,]\d+")
# Feet and inches, or a size such as 6 x 6. No vote would make a number of them.
_MEASUREMENT = re.compile(r"""\d['′’]-\d|\d["″”]|\d ?[xX] ?\d""")
_SIGNS_OF_A_FRACTION = re.compile("[/%¼½¾]")


class PageReader:
    def __init__(self, words: list[Word], recogniser: Recogniser) -> None:
        self._recogniser = recogniser
        self._words = words
        self._first: dict[Box, tuple[Word, Reading]] = {}
        # The words that stand in a column of numbers, and the cells that no further look would change.
        self._among_numbers: set[Box] = set()
        self._settled: dict[Box, Cell] = {}

    def cells(self, progress: Callable[[int, int], None]) -> list[Cell]:
        words = sorted(self._words, key=lambda word: word.image.shape[1])
        for start in range(0, len(words), _WORDS_PER_STEP):
            progress(start + 1, len(words))
            self._read_first(words[start : start + _WORDS_PER_STEP])
        self._part_neighbours()
        self._find_columns()
        self._read_fractions()
        cells, unsure = [], []
        for box, (word, reading) in self._first.items():
            text, score = self._chosen(box, reading)
            in_column = box in self._among_numbers
            if box in self._settled:
                cells.append(self._settled[box])
            elif not in_column and _is_speck(word, reading.free):
                continue
            elif score >= _SURE and read_number(text):
                cells.append(Cell(text, 0, 0, box=box, doubtful=_is_obscured(word, text)))
            elif _MEASUREMENT.search(text):
                cells.append(Cell(text, 0, 0, box=box, doubtful=score < _SURE))
            elif looks_numeric(text) or (in_column and (score < _SURE or len(text) < 3)):
                unsure.append(Cell(text or _ILLEGIBLE, 0, 0, box=box, doubtful=True))
            else:
                cells.append(Cell(text, 0, 0, box=box, doubtful=score < _SURE))
        cells += self.reread(unsure[-_MOST_VOTES:]) + unsure[:-_MOST_VOTES]
        return self._with_marks_confirmed([cell for cell in cells if cell.text])

    def reread(self, cells: list[Cell]) -> list[Cell]:
        """Each cell by a vote among several views of it; doubtful unless they are sure and agree."""
        open_boxes = [cell.box for cell in cells if cell.box in self._first and cell.box not in self._settled]
        boxes = [box for box in open_boxes if box]
        images = [self._first[box][0].image for box in boxes]
        views = [self._recogniser.read(images, view) for view in _OTHER_VIEWS]
        for box, *others in zip(boxes, *views, strict=True):
            word, first = self._first[box]
            text, is_sure = _vote([self._chosen(box, reading) for reading in (first, *others)])
            doubtful = not is_sure or _is_obscured(word, text)
            self._settled[box] = Cell(text, 0, 0, box=box, doubtful=doubtful)
        return [self._as_voted(cell) for cell in cells]

    def _as_voted(self, cell: Cell) -> Cell:
        """Leading digits that the table leaves out are not in the picture, and stay."""
        vote = self._settled.get(cell.box) if cell.box else None
        if vote is None:
            return cell
        return cell._replace(
            text=cell.omitted + vote.text if vote.text else cell.text, doubtful=vote.doubtful
        )

    def _with_marks_confirmed(self, cells: list[Cell]) -> list[Cell]:
        """7.700 or 7,700? The column decides, if the reading was unsure or the mark's shape is against it."""
        marked = {
            cell.box: match[1] for cell in cells if cell.box and (match := _MARKED.fullmatch(cell.text))
        }
        confirmed = []
        for cell in cells:
            box = cell.box
            if box and box in marked:
                read, rival = marked[box], "," if marked[box] == "." else "."
                mates = [other for other in marked if _share_a_column(box, other)]
                column = [self._first[other][0].mark or marked[other] for other in mates]
                is_open = cell.doubtful or self._first[box][0].mark == rival
                if is_open and column.count(rival) > column.count(read):
                    cell = cell._replace(text=cell.text.replace(read, rival), doubtful=True)
                    self._settled[box] = cell
            confirmed.append(cell)
        return confirmed

    def _read_first(self, words: list[Word]) -> None:
        readings = self._recogniser.read([word.image for word in words], USUAL_VIEW)
        self._first |= {word.box: (word, reading) for word, reading in zip(words, readings, strict=True)}

    def _part_neighbours(self) -> None:
        """Where columns stand as close as words do, a word turns out to be several numbers."""
        waiting = list(self._first)
        while waiting:
            word, reading = self._first[box := waiting.pop()]
            text = _tidied(reading.figures.text)
            if reading.figures.score <= _PLAUSIBLE or re.search("[A-Za-z]{3}", reading.free.text):
                continue
            is_several = not read_number(text) and _SEVERAL_NUMBERS.search(text)
            pieces = parted(word, _NARROWEST_GAP if is_several else _COLUMN_GAP)
            if len(pieces) == 1:
                continue
            readings = self._recogniser.read([piece.image for piece in pieces], USUAL_VIEW)
            # 14 and 0.588 make a number together as well, but no typesetter would space it so.
            if is_several or all(_DECIMAL.fullmatch(each.figures.text) for each in readings[1:]):
                del self._first[box]
                self._first |= {
                    piece.box: (piece, each) for piece, each in zip(pieces, readings, strict=True)
                }
                waiting += [piece.box for piece in pieces]

    def _find_columns(self) -> None:
        numbers = [
            box
            for box, (word, reading) in self._first.items()
            if not word.in_dirt and reading.figures.score > _PLAUSIBLE and re.search(r"\d", reading.free.text)
        ]
        left, top, right, _ = np.array(numbers, float).reshape(-1, 4).T
        for box in self._first:
            drop = top - box.top
            in_row = np.abs(drop) < SIZE / 2
            in_column = (left < box.right) & (right > box.left) & (np.abs(drop) < _COLUMN_REACH) & ~in_row
            # A heading has numbers below it too, but none above or beside it.
            beside = in_row & ((left > box.right) | (right < box.left))
            is_enclosed = (in_column & (drop < 0)).any() and (in_column & (drop > 0)).any()
            if is_enclosed or (in_column.any() and beside.any()):
                self._among_numbers.add(box)

    def _read_fractions(self) -> None:
        for box, (word, reading) in self._first.items():
            text = reading.free.text
            is_word = text.isalpha() and reading.free.score >= _SURE
            if is_word or re.search(r"\d[.,]\d", text) or not (parts := fractions.taken_apart(word.image)):
                continue
            found = iter(self._recogniser.read([part for part in parts if part is not None], USUAL_VIEW))
            texts = [Text("", 1) if part is None else _as_number(next(found)) for part in parts]
            if parts.after is not None and parts.after.shape[0] < 0.7 * SIZE:
                texts[-1] = Text('"', texts[-1].score)  # Seen alone, the sign for inches is an 11.
            if fraction := fractions.spelt(*(each.text for each in texts)):
                doubtful = min(each.score for each in texts) < _SURE
                self._settled[box] = Cell(fraction, 0, 0, box=box, doubtful=doubtful)
            elif read_number(text) and not _SIGNS_OF_A_FRACTION.search(text):
                self._settled[box] = Cell(text, 0, 0, box=box, doubtful=True)

    def _chosen(self, box: Box, reading: Reading) -> Text:
        """In a column of numbers, and beside a digit, I is 1 and O is 0."""
        has_digits = len(re.findall(r"\d", reading.free.text)) > 1
        text, score = _as_number(reading) if box in self._among_numbers or has_digits else reading.free
        return Text(_tidied(text), score)


def _share_a_column(one: Box, other: Box) -> bool:
    return one.left < other.right and other.left < one.right and abs(one.top - other.top) < _COLUMN_REACH


def _is_speck(word: Word, reading: Text) -> bool:
    is_small = max(word.image.shape) < 0.9 * SIZE
    return word.in_dirt or (is_small and reading.score < _SURE and len(reading.text) < 3)


def _as_number(reading: Reading) -> Text:
    is_number = reading.figures.score > _PLAUSIBLE and re.search(r"[\d¼½¾]", reading.figures.text)
    return reading.figures if is_number else reading.free


def _vote(readings: list[Text]) -> tuple[str, bool]:
    """The text that wins, and whether it is beyond doubt."""
    votes: dict[str, float] = defaultdict(float)
    for text, score in readings:
        votes[text] += 2 * score if read_number(text) else score
    best = max(votes, key=lambda text: votes[text])
    is_whole = " " not in best or read_number(best) is not None
    return best, is_whole and len(votes) == 1 and max(score for _, score in readings) >= _SURE


def _is_obscured(word: Word, text: str) -> bool:
    """The network is often sure of a blot, and cannot know of a point that went with the leader."""
    has_blot = opened(ink_of(word.image), _BLOT, _BLOT).any()
    return bool(has_blot) or (word.touches_leader and text.isdigit())


def _tidied(text: str) -> str:
    """The network sets spaces after a point and around a narrow 1, and reads the remains of a leader."""
    if not looks_numeric(text):
        return text
    text = re.sub(r"(?<=\d) ?([.,]) ?(?=\d)", r"\1", text)
    text = re.sub(r"^[. ]+(?=\$|\d+\.\d)|^\.[. ]+|(?<=\d)[., ]{2,}$|(?<=\d),$", "", text)
    text = re.sub(r"^([\d,]*\.\d+)\.$", r"\1", text)
    if re.fullmatch(r"[\d.,$]*(1 | (?=1))[\d.,]+", text) and not read_number(text):
        return text.replace(" ", "")
    return text
