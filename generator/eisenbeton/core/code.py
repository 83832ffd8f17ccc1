"""One set of allowable stresses, for the materials that have been chosen so far."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from eisenbeton.core.errors import inside, refusal
from eisenbeton.core.figures import FIGURES, GRADE, STRENGTH, Figures, Grade
from eisenbeton.core.formula import Real
from eisenbeton.core.language import ENGLISH
from eisenbeton.core.messages import Fact, Option, listed, message
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.spellings import QUOTED
from eisenbeton.core.units import STRESS, UnitSystem

# The key of [attested] in the language files for a code that is not ours.
USERS_OWN = "own"
# In kg/cm². No code states these: they are so close that a strength in a wrong unit falls outside.
_WEAKEST, _STRONGEST = 70, 1000
# A listed strength is also known by its rounded value in another unit.
_SAME_STRENGTH = 1e-3


@dataclass(frozen=True)
class Code:
    """`attested` is a key of [attested] in the language files. `strength` is in kg/cm²."""

    id: str
    titles: Mapping[str, str]
    source: str
    stated: Figures
    attested: str = USERS_OWN
    deducts_concrete: bool = False
    strength: float | None = None
    grade: Grade | None = None

    def title(self, lang: str) -> str:
        return self.titles.get(lang, self.titles[ENGLISH])

    @cached_property
    def figures(self) -> Mapping[str, float]:
        """In kg and cm. One that waits for a material is absent, like one that is not stated."""
        return self.stated.values(self.strength, self.grade)

    def n_top(self, n: Real) -> Real | None:
        """Where the code makes n′ a multiple of n, it follows an n that the user gives."""
        rule = self.stated.derived.get("n_top")
        return rule.formula({"n": n}) if rule and rule.uses == {"n"} else self.figures.get("n_top")

    def require(self, names: Iterable[str]) -> None:
        """Asks for the materials that these figures wait for."""
        waiting = (FIGURES.keys() - self.figures.keys()).intersection(names)
        needed = {material for name in waiting for material in self.stated.needs(name)}
        missing = []
        if STRENGTH in needed and self.strength is None:
            key = "errors.code-choices" if self.stated.strengths else "errors.code-any-strength"
            missing.append(message(key, option=Option(STRENGTH), choices=self._strengths()))
        if GRADE in needed and self.grade is None:
            missing.append(message("errors.code-choices", option=Option(GRADE), choices=self._grades()))
        if missing:
            raise refusal("errors.code-needs", code=self.id, missing=listed(missing, "and"))

    def with_material(self, name: str, written: object, units: UnitSystem, mark: str | None = None) -> "Code":
        """`name` is one of the MATERIALS, and `mark` the decimal mark, if known."""
        if name not in self.stated.materials:
            raise refusal("errors.code-independent", code=self.id, option=Option(name))
        if name == GRADE:
            return replace(self, grade=self._grade(written))
        return replace(self, strength=self._strength(written, units, mark))

    def _grade(self, written: object) -> Grade:
        # A spreadsheet makes 60.0 of grade 60, and people write Fe 415.
        spelt = _letters(str(written).removesuffix(".0"))
        for grade in self.stated.grades.values():
            if _letters(grade.name) == spelt:
                return grade
        raise refusal(
            "errors.code-no-grade", code=self.id, grade=str(written)[:QUOTED], choices=self._grades()
        )

    def _strength(self, written: object, units: UnitSystem, mark: str | None) -> float:
        if self.stated.units == "si" and (named := re.fullmatch(r"[Mm] ?(\d+)", str(written).strip())):
            written, units = named[1], "si"
        with inside(Option(STRENGTH)):
            strength = parse_quantity(written, STRESS, units, mark)
        read = _stress(strength, units)
        for each in self.stated.strengths:
            if math.isclose(strength, each, rel_tol=_SAME_STRENGTH):
                return each
        if self.stated.strengths:
            raise refusal("errors.code-no-strength", code=self.id, read=read, choices=self._strengths())
        if not _WEAKEST <= strength <= _STRONGEST:
            low, high = (_stress(bound, units) for bound in (_WEAKEST, _STRONGEST))
            raise refusal("errors.code-implausible-strength", read=read, low=low, high=high)
        return strength

    def _grades(self) -> Fact:
        return listed(self.stated.grades, "or")

    def _strengths(self) -> Fact:
        unit = STRESS.unit(self.stated.units)
        values = listed((strength / unit.size for strength in self.stated.strengths), "or")
        return message("errors.code-amount", value=values, unit=unit.label)


def _letters(text: str) -> str:
    return re.sub(r"[\s_-]", "", text.lower())


def _stress(value: float, units: UnitSystem) -> Fact:
    unit = STRESS.unit(units)
    return message("errors.code-amount", value=float(f"{value / unit.size:.5g}"), unit=unit.label)
