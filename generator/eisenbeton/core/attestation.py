"""What is said wherever a code is listed or used: which it is, how well it is attested, and its cautions."""

from dataclasses import replace
from typing import TypedDict

from eisenbeton.core.code import Code
from eisenbeton.core.edition import Edition
from eisenbeton.core.figures import FIGURES
from eisenbeton.core.markup import literal, plain
from eisenbeton.core.units import DIAMETER, STRESS


class CodeData(TypedDict):
    """A code in JSON. Stresses are in the edition's units."""

    id: str
    title: str
    source: str
    attestation: str
    concrete_strength: float | None
    steel_grade: str | None
    figures: dict[str, float]
    deduct_concrete: bool
    notes: list[str]


def attestation(code: Code, edition: Edition) -> str:
    return edition.say(f"attested.{code.attested}")


def full_title(code: Code, edition: Edition) -> str:
    """With the materials that were chosen."""
    parts = [code.title(edition.lang)]
    if code.strength is not None:
        parts.append(edition.say("rules.concrete", strength=edition.quantity(code.strength, STRESS)))
    if code.grade:
        parts.append(edition.say("rules.steel", grade=literal(code.grade.name)))
    return ", ".join(parts)


def cautions(code: Code, edition: Edition) -> list[str]:
    """Of the chosen grade, or of every grade while none is chosen. They are in the code's own units."""
    edition = replace(edition, units=code.stated.units)
    return [
        edition.say(
            "rules.thick-bars",
            grade=literal(grade.name),
            diameter=edition.quantity(grade.thick_bars.above, DIAMETER),
            stress=edition.quantity(grade.thick_bars.sigma_e, STRESS),
        )
        for grade in ([code.grade] if code.grade else code.stated.grades.values())
        if grade.thick_bars
    ]


def credentials(code: Code, edition: Edition) -> str:
    """One sentence, with the source."""
    key = "rules.attested-in" if code.source else "rules.attested"
    return edition.say(
        key, code=full_title(code, edition), attestation=attestation(code, edition), source=code.source
    )


def statement(code: Code, edition: Edition) -> str:
    return " ".join([credentials(code, edition), *(cautions(code, edition) if code.grade else ())])


def code_data(code: Code, edition: Edition) -> CodeData:
    def shown(name: str, value: float) -> float:
        return float(f"{value / edition.size(FIGURES.get(name, STRESS)):.13g}")

    return {
        "id": code.id,
        "title": plain(code.title(edition.lang)),
        "source": plain(code.source),
        "attestation": plain(attestation(code, edition)),
        "concrete_strength": None if code.strength is None else shown("concrete_strength", code.strength),
        "steel_grade": code.grade.name if code.grade else None,
        "figures": {name: shown(name, value) for name, value in code.figures.items()},
        "deduct_concrete": code.deducts_concrete,
        "notes": [plain(text).replace("\xa0", " ") for text in cautions(code, edition) if code.grade],
    }
