"""Where a cell stands, from the checker's verdict on it and the user's word."""

from enum import StrEnum
from typing import NamedTuple

from eisenbeton.crosscheck.report import Judged, Loose, LooseVerdict
from eisenbeton.crosscheck.review.places import Place
from eisenbeton.crosscheck.review.source import as_printed

# What an editor writes where the page cannot be read.
ILLEGIBLE = "[?]"


class Standing(StrEnum):
    # Nobody has looked, and nothing asks for it.
    SOUND = "sound"
    SMOOTH = "smooth"
    UNCHECKED = "unchecked"
    # Waiting for the user.
    FLAGGED = "flagged"
    SUSPECT = "suspect"
    DOUBTFUL = "doubtful"
    GAP = "gap"
    # Decided. A `queried` cell is printed so and looks wrong, but no fitting formula gives the right value.
    CONFIRMED = "confirmed"
    MISREAD = "misread"
    MISPRINT = "misprint"
    QUERIED = "queried"
    ILLEGIBLE = "illegible"


OPEN = (Standing.FLAGGED, Standing.SUSPECT, Standing.DOUBTFUL, Standing.GAP)


class Entry(NamedTuple):
    """`says` is what the user found on the page, and `verdict` the checker's on that, or else on the reading.

    `is_doubted` if OCR was unsure of it, or found nothing where a value belongs. The verdict on an empty
    place tells what a formula would put there.
    """

    place: Place
    says: str | None
    verdict: Judged | Loose | None
    is_doubted: bool

    @property
    def read(self) -> str:
        return as_printed(self.place.cell)

    @property
    def text(self) -> str:
        """What the page says, as far as is known."""
        return self.read if self.says is None else self.says

    @property
    def judged(self) -> Judged | None:
        return self.verdict if isinstance(self.verdict, Judged) else None

    @property
    def is_proven_wrong(self) -> bool:
        """Whether a fitting formula gives another value, which the corrected table then has."""
        judged = self.judged
        if not judged or not judged.flagged or not judged.is_certain:
            return False
        if not self.text and self.says is None:
            return False  # Only the user can tell a value that was left out from one that was not read.
        return judged.spelt not in (None, judged.cell.text)

    @property
    def standing(self) -> Standing:
        is_flagged = bool(self.verdict and self.verdict.flagged)
        is_suspect = bool(self.verdict and self.verdict.verdict is LooseVerdict.SUSPECT)
        if self.says is None:
            return self._undecided(is_flagged, is_suspect)
        if self.says == ILLEGIBLE:
            return Standing.ILLEGIBLE
        if self.is_proven_wrong:
            return Standing.MISPRINT
        if is_flagged or is_suspect:
            return Standing.QUERIED
        return Standing.CONFIRMED if self.says == self.read else Standing.MISREAD

    def _undecided(self, is_flagged: bool, is_suspect: bool) -> Standing:
        if self.is_doubted and not self.read:
            return Standing.GAP
        if is_flagged:
            return Standing.FLAGGED
        if is_suspect:
            return Standing.SUSPECT
        if self.is_doubted:
            return Standing.DOUBTFUL
        if self.judged:
            return Standing.SOUND
        is_smooth = self.verdict and self.verdict.verdict is LooseVerdict.SMOOTH
        return Standing.SMOOTH if is_smooth else Standing.UNCHECKED

    @property
    def is_open(self) -> bool:
        return self.standing in OPEN

    @property
    def is_a_stop(self) -> bool:
        """Whether stepping through the review halts here."""
        return self.says is not None or self.is_open
