"""The choice of a code, and of the materials that it depends on, for code_fields.html."""

import contextlib
from collections.abc import Callable, Mapping
from typing import NamedTuple

from eisenbeton.core.attestation import attestation
from eisenbeton.core.codes import Code, built_in_codes, find_code
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError
from eisenbeton.core.figures import STRENGTH
from eisenbeton.core.markup import plain
from eisenbeton.core.units import STRESS
from eisenbeton.workbench.context import capitalised
from eisenbeton.workbench.forms import text_or_upload


class CodeFields(NamedTuple):
    """The lists hold pairs of a value and its text. A code without `strengths` may take any."""

    choices: list[tuple[str, str]]
    attested: str = ""
    takes_strength: bool = False
    strength_unit: str = ""
    strengths: tuple[tuple[str, str], ...] = ()
    grades: tuple[tuple[str, str], ...] = ()


def code_fields(
    fields: Mapping[str, str], edition: Edition, suits: Callable[[Code], bool] = lambda _: True
) -> CodeFields:
    """A code that cannot be found is left for the result to complain of."""
    codes = {name: code for name, code in built_in_codes().items() if suits(code)}
    if chosen := fields.get("code", ""):
        with contextlib.suppress(InputError):
            codes[chosen] = find_code(text_or_upload(chosen))
    choices = [(name, plain(code.title(edition.lang))) for name, code in codes.items()]
    if chosen not in codes:
        return CodeFields(choices)
    stated = codes[chosen].stated
    unit = STRESS.unit(stated.units)
    strengths = [each / unit.size for each in stated.strengths]
    return CodeFields(
        choices,
        attested=capitalised(attestation(codes[chosen], edition)),
        takes_strength=STRENGTH in stated.materials,
        strength_unit=edition.label(STRESS),
        strengths=tuple((f"{x:g} {unit.label}", f"{edition.short(x)} {unit.label}") for x in strengths),
        grades=tuple(
            (name, f"{name} ({edition.quantity(grade.sigma_e, STRESS)})")
            for name, grade in stated.grades.items()
        ),
    )
