"""A calculation by hand in the making. It starts from what was given, and goes on with rounded figures."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from eisenbeton.core import digits
from eisenbeton.core.edition import Edition
from eisenbeton.core.messages import Fact
from eisenbeton.core.units import COHERENT_LABELS, LENGTH, MOMENT_COEFFICIENT, NUMBER, Kind, Unit
from eisenbeton.drawing.canvas import Canvas
from eisenbeton.publish.calculations.by_hand.excerpt import Excerpt, excerpt_of
from eisenbeton.publish.calculations.by_hand.rows import SHARE_DECIMALS, Figures, Reading, number_of
from eisenbeton.tasks.step import Step
from eisenbeton.tasks.steps import Steps

FIGURES = 4
_METRES = LENGTH._replace(period=Unit("m", 100))


class NoAidError(Exception):
    """The book has no table or chart for this case. `reason` is an entry of [hand] in the language files."""

    def __init__(self, reason: str = "no-aid") -> None:
        self.reason = reason


@dataclass
class Passage:
    """A sentence, then the rows or the picture that it speaks of, then the steps.

    `draw` makes the picture for a width in mm. `finds` names the values that the passage arrives at.
    """

    text: str
    excerpt: Excerpt | None = None
    draw: Callable[[float], Canvas] | None = None
    steps: list[Step] = field(default_factory=list)
    finds: set[str] = field(default_factory=set)


class Hand:
    """Values are in kg and cm. Sentences are entries of [hand] in the language files.

    `answers` name the values that are compared with the exact ones. The `ruler` solves the same task with
    a nomogram, where there is one, and `by_ruler` has its values.
    """

    def __init__(self, given: Mapping[str, float], edition: Edition) -> None:
        self.edition = edition
        self.steps = Steps(given, edition, figures=FIGURES)
        self.passages: list[Passage] = []
        self.ruler: list[Passage] = []
        self.answers: list[str] = []
        self.remarks: list[str] = []
        # The numbers that were found, as they are printed in the edition's units.
        self.texts: dict[str, str] = {}
        self._uses_metres = False
        self.by_ruler: Hand | None = None

    def __getitem__(self, name: str) -> float:
        return self.steps[name]

    def __contains__(self, name: str) -> bool:
        return name in self.steps

    def words(self, key: str, /, **facts: Fact) -> str:
        return self.edition.symbols(self.edition.say(f"hand.{key}", **facts))

    def say(self, key: str, /, **facts: Fact) -> Passage:
        """Opens a passage."""
        text = self.words(key, **facts)
        self.passages.append(Passage(text[0].upper() + text[1:]))
        return self.passages[-1]

    def remark(self, key: str) -> None:
        self.remarks.append(self.words(key))

    def declare(self, name: str, symbol: str, kind: Kind = NUMBER, value: float | None = None) -> None:
        self.steps.declare(name, symbol, kind, value)

    def add(self, name: str, formula: str, *, decimals: int | None = None, customary: bool = False) -> None:
        self.steps.add(name, formula, decimals=decimals, customary=customary)
        self.passages[-1].steps.append(self.steps.steps[-1])
        self.passages[-1].finds.add(name)
        self.texts[name] = (
            self.steps.steps[-1].result.removesuffix(self.edition.label(self.steps.kind(name))).strip()
        )

    def add_with_coefficient(self, name: str, formula: str) -> None:
        """A line with a moment coefficient. The period's are in t/m², so it is worked in t and m."""
        if self.edition.label(MOMENT_COEFFICIENT) != MOMENT_COEFFICIENT.period.label:
            self.add(name, formula)
            return
        self._uses_metres = True
        lengths = ("width", "web_width", "slab_thickness", "effective_depth")
        for length in lengths:
            self.declare(length, self.steps.symbol(length).strip("$"), _METRES)
        self.add(name, formula, customary=True)
        for length in lengths:
            self.declare(length, self.steps.symbol(length).strip("$"), LENGTH)
        if name in lengths:
            self.texts[name] = self.edition.significant(self[name], FIGURES)

    def units_note(self) -> str:
        return self.words("units-and-metres" if self._uses_metres else "units", units=units_of(self.edition))

    def take(self, name: str, value: float, text: str = "") -> None:
        """A value as it was read."""
        self.steps.values[name], self.texts[name] = value, text
        self.passages[-1].finds.add(name)

    def read(self, reading: Reading, *names: str, how: str = "enter", **facts: Fact) -> None:
        """A passage with the rows, in which these columns are read. The first is interpolated in full."""
        columns = {column.name: column for column in reading.columns}
        entered = columns[reading.entered_by]
        passage = self.say(how, table=reading.caption, by=entered.heading, **facts)
        passage.excerpt = excerpt_of(reading, names)
        if reading.share is not None:
            upper, entry, lower = map(_operand, entered.texts)
            self.share("share", "i", upper, entry, lower)
            self._interpolate(columns[names[0]], reading.share)
        for name in names:
            self.take(name, reading.values[name], columns[name].texts[len(columns[name].texts) // 2])

    def share(self, name: str, symbol: str, start: str, entry: str, end: str) -> None:
        """How far the entry lies along the way between two printed numbers."""
        self.declare(name, symbol)
        if float(start.strip("()")) < float(end.strip("()")):
            self.add(name, f"({entry} - {start})/({end} - {start})", decimals=SHARE_DECIMALS)
        else:
            self.add(name, f"({start} - {entry})/({start} - {end})", decimals=SHARE_DECIMALS)

    def _interpolate(self, column: Figures, share: float) -> None:
        upper, _, lower = map(_operand, column.texts)
        as_printed = Unit(column.unit, 1)
        self.declare("between", column.heading.replace("$", ""), Kind(0, 0, *[as_printed] * 3))
        way = digits.fixed(share, SHARE_DECIMALS)
        if number_of(column.texts[0]) <= number_of(column.texts[-1]):
            formula = f"{upper} + {way}*({lower} - {upper})"
        else:
            formula = f"{upper} - {way}*({upper} - {lower})"
        decimals = len(_operand(column.texts[1]).strip("()").partition(".")[2])
        self.add("between", formula, decimals=decimals, customary=True)

    def aside(self) -> "Hand":
        """For another way to the same answers, which leaves these as they are."""
        other = Hand(self.steps.values, self.edition)
        for name, symbol in self.steps.symbols.items():
            other.declare(name, symbol, self.steps.kind(name))
        other.passages, self.by_ruler = self.ruler, other
        return other


def units_of(edition: Edition) -> str:
    """Those of force and length in which lines are worked, for a sentence."""
    force, length = COHERENT_LABELS[edition.units].split(", ")
    return edition.say("hand.force-and-length", force=force, length=length)


def _operand(text: str) -> str:
    """A printed figure as it stands in a formula."""
    number = text.replace(",", ".").replace("−", "-")
    return f"({number})" if number.startswith("-") else number
