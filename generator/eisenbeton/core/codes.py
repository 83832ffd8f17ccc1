"""Sets of allowable stresses, as data. A figure that its source does not state is absent."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from eisenbeton.core.errors import inside, refusal, unknown
from eisenbeton.core.language import ENGLISH, languages, own_topics
from eisenbeton.core.markup import literal
from eisenbeton.core.messages import message
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.settings import check_keys, load_toml, typed
from eisenbeton.core.units import NUMBER, STRESS, UnitSystem

FIGURES = {
    "n": NUMBER,
    "n_top": NUMBER,
    "sigma_e": STRESS,
    "sigma_b": STRESS,
    "overstress_slope": NUMBER,
    "overstress_cap": STRESS,
    "sigma_b_prestressed": STRESS,
    "tau_concrete": STRESS,
    "tau_limit": STRESS,
    "tau_bond": STRESS,
}
OVERSTRESS_RULE = ("sigma_e", "sigma_b", "overstress_slope", "overstress_cap")


@dataclass(frozen=True)
class Code:
    id: str
    titles: Mapping[str, str]
    source: str
    figures: Mapping[str, float]

    def title(self, lang: str) -> str:
        return self.titles.get(lang, self.titles[ENGLISH])


def parse_code(name: str, section: object, units: UnitSystem) -> Code:
    translations = {f"title_{lang}": lang for lang in languages()[1:]}
    with inside(message("errors.in-code", name=name)):
        entries = check_keys(section, ["title", *translations, "source", *FIGURES])
        figures = {}
        for key, kind in FIGURES.items():
            if key in entries:
                with inside(key):
                    figures[key] = parse_quantity(entries[key], kind, units)
                    if not 1e-6 <= figures[key] <= 1e6:
                        raise refusal("errors.positive")
        if {"overstress_slope", "overstress_cap"} & figures.keys():
            check_keys(figures, FIGURES, OVERSTRESS_RULE)
            ceiling = figures["sigma_b"] + figures["overstress_slope"] * figures["sigma_e"]
            if not figures["sigma_b"] < figures["overstress_cap"] < ceiling:
                raise refusal("errors.overstress-cap")
        title = typed(entries, "title", str, name)
        titles = {ENGLISH: literal(title)}
        titles |= {lang: literal(typed(entries, key, str, title)) for key, lang in translations.items()}
        return Code(name, titles, literal(typed(entries, "source", str, "")), figures)


def translated_titles(name: str) -> dict[str, str]:
    """Of a code of ours, in the keys of a code's section."""
    titles = {lang: own_topics(lang).get("codes", {}).get(name) for lang in languages()[1:]}
    return {f"title_{lang}": title for lang, title in titles.items() if title}


@cache
def built_in_codes() -> dict[str, Code]:
    sections = load_toml(Path(__file__).with_name("codes.toml"))
    return {
        name: parse_code(name, section | translated_titles(name), "period")
        for name, section in sections.items()
    }


def find_code(name: object, own: Mapping[str, Code] | None = None) -> Code:
    codes = {**built_in_codes(), **(own or {})}
    if str(name) not in codes:
        raise unknown(message("things.code"), name, codes)
    return codes[str(name)]
