"""Finding a code: ours, a handbook's, or one in a user's file."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from os import PathLike
from pathlib import Path

from eisenbeton.core.code import Code as Code
from eisenbeton.core.edition import Edition, EditionChoice
from eisenbeton.core.errors import inside, refusal, unknown
from eisenbeton.core.figures import FIGURE_KEYS, MATERIALS, parse_figures
from eisenbeton.core.figures import FIGURES as FIGURES
from eisenbeton.core.files import path_of
from eisenbeton.core.language import ENGLISH, languages, own_topics
from eisenbeton.core.markup import literal, printable
from eisenbeton.core.messages import Option, message
from eisenbeton.core.settings import check_keys, load_toml, typed
from eisenbeton.core.units import UnitSystem

OVERSTRESS_RULE = ("sigma_e", "sigma_b", "overstress_slope", "overstress_cap")
CODE_OPTIONS = ("code", *MATERIALS)
# In kg/cm². A file's bare stress beyond these was meant in other units than the file's.
_PLAUSIBLE = {"sigma_e": (400, 10_000), "sigma_b": (15, 400), "sigma_axial": (12, 400)}


def parse_code(name: str, section: object, units: UnitSystem) -> Code:
    """Bare numbers are in the section's own `units`, or else in these."""
    with inside(message("errors.in-code", name=name)):
        return _parsed(name, section, units)


def _parsed(name: str, section: object, units: UnitSystem) -> Code:
    translations = {f"title_{lang}": lang for lang in languages()[1:]}
    entries = check_keys(
        section, ["title", *translations, "source", *FIGURE_KEYS, "deduct_concrete", "units"]
    )
    units = EditionChoice(units=typed(entries, "units", str, None)).over(Edition(units=units)).units
    title = typed(entries, "title", str, name)
    titles = {ENGLISH: literal(title)}
    titles |= {lang: literal(typed(entries, key, str, title)) for key, lang in translations.items()}
    code = Code(
        name,
        titles,
        literal(typed(entries, "source", str, "")),
        parse_figures(entries, units),
        deducts_concrete=typed(entries, "deduct_concrete", bool, False),
    )
    figures = code.figures
    if {"overstress_slope", "overstress_cap"} & entries.keys():
        if any(map(code.stated.needs, OVERSTRESS_RULE)):
            raise refusal("errors.code-overstress-varies")
        check_keys(dict(figures), FIGURES, OVERSTRESS_RULE)
        ceiling = figures["sigma_b"] + figures["overstress_slope"] * figures["sigma_e"]
        if not figures["sigma_b"] < figures["overstress_cap"] < ceiling:
            raise refusal("errors.overstress-cap")
    return code


def translated_titles(name: str) -> dict[str, str]:
    """Of a code of ours, in the keys of a code's section."""
    titles = {lang: own_topics(lang).get("codes", {}).get(name) for lang in languages()[1:]}
    return {f"title_{lang}": title for lang, title in titles.items() if title}


@cache
def built_in_codes() -> dict[str, Code]:
    codes = {}
    for name, section in load_toml(Path(__file__).with_name("codes.toml")).items():
        attested = section.pop("attested")
        codes[name] = replace(
            parse_code(name, section | translated_titles(name), "period"), attested=attested
        )
    return codes


def load_code(path: Path) -> Code:
    content = load_toml(path)
    with inside(path):
        code = _parsed(printable(path.stem), content, "period")
        stated = code.stated
        if not code.figures and not stated.materials:
            raise refusal("errors.code-empty")
        rows = {name: (value,) for name, value in code.figures.items()} | dict(stated.listed)
        if stated.grades:
            rows["sigma_e"] = tuple(grade.sigma_e for grade in stated.grades.values())
        for name, (low, high) in _PLAUSIBLE.items():
            for value in rows.get(name, ()):
                if not low <= value <= high:
                    unit = FIGURES[name].unit(stated.units)
                    raise refusal(
                        "errors.code-implausible", name=name, value=value / unit.size, unit=unit.label
                    )
    return code


def find_code(name: object, own: Mapping[str, Code] | None = None, folder: Path = Path()) -> Code:
    """By its ID, or by the path of its file, which is sought from `folder`."""
    if isinstance(name, Code):
        return name
    codes = {**built_in_codes(), **(own or {})}
    if isinstance(name, PathLike):
        return load_code(folder / name)
    if str(name) in codes:
        return codes[str(name)]
    if str(name).lower().endswith(".toml") and "\0" not in str(name):
        return load_code(path_of(str(name), folder))
    raise unknown(message("things.code"), name, codes)


def with_materials(code: Code, given: Mapping[str, object], units: UnitSystem) -> Code:
    """For the strength and the grade among the options."""
    for name in MATERIALS:
        if given.get(name) is not None:
            code = code.with_material(name, given[name], units)
    return code


def refuse_lone_materials(given: Mapping[str, object]) -> None:
    for name in MATERIALS:
        if name in given and "code" not in given:
            raise refusal("errors.code-missing", option=Option(name))
