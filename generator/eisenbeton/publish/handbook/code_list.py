"""The handbook's list of codes."""

from collections.abc import Sequence
from typing import NamedTuple

from eisenbeton.core.attestation import attestation, full_title
from eisenbeton.core.codes import FIGURES, Code, built_in_codes
from eisenbeton.core.edition import Edition
from eisenbeton.core.figures import STRENGTH
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.markup import literal, plain
from eisenbeton.core.units import DIAMETER, STRESS


class CodeRow(NamedTuple):
    """The `source`, with its attestation, is plain text."""

    title: str
    figures: list[str]
    source: str


def code_rows(followed: Sequence[Code], edition: Edition) -> list[CodeRow]:
    """The book's own first, with their figures worked out."""
    return [
        CodeRow(
            full_title(code, edition),
            _figures(code, edition),
            plain(": ".join(filter(None, (attestation(code, edition), code.source)))),
        )
        for code in (*followed, *(code for code in built_in_codes().values() if code not in followed))
    ]


def _figures(code: Code, edition: Edition) -> list[str]:
    found = [f"{_symbol(name)} = {edition.quantity(x, FIGURES[name])}" for name, x in code.figures.items()]
    if waiting := [
        name for name in FIGURES if name not in code.figures and STRENGTH in code.stated.needs(name)
    ]:
        found.append(edition.say("rules.by-strength", symbols=", ".join(map(_symbol, waiting))))
    for grade in [code.grade] if code.grade else code.stated.grades.values():
        if not code.grade:
            found.append(
                f"{_symbol('sigma_e')} ({literal(grade.name)}) = {edition.quantity(grade.sigma_e, STRESS)}"
            )
        if grade.thick_bars:
            above, less = grade.thick_bars
            found.append(
                edition.say(
                    "rules.above",
                    stress=edition.quantity(less, STRESS),
                    diameter=edition.quantity(above, DIAMETER),
                )
            )
    if code.deducts_concrete:
        found.append(edition.say("names.deduct_concrete"))
    return list(map(edition.symbols, found))


def _symbol(name: str) -> str:
    return f"${QUANTITIES[name].symbol}$"
