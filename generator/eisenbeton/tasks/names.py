"""What people call the options: the names and symbols that we print, and the usual ones."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from functools import cache, reduce

from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.language import entries, in_every_language
from eisenbeton.core.messages import Fact, listed

# Symbols differ by case: q is a load and Q a shear. The ones that we print are added to these.
_SYMBOLS = {
    "width": "B bf beff bm",
    "web_width": "bw b0 bo",
    "slab_thickness": "hf tf Df",
    "effective_depth": "deff h0",
    "top_depth": "d' d2",
    "steel": "As Ast As1 Fe fe",
    "top_steel": "As' A's Asc As2 Fe' F'e fe'",
    "moment": "Mx My Mmax Mk MEd MSd BM M+",
    "axial": "NEd NSd Nk Nmax Pu Pmax",
    "sigma_e": "σs σst σezul σszul zulσe zulσs fs",
    "sigma_b": "σc σcbc σbzul σczul zulσb zulσc",
    "yield_stress": "fy",
    "cube_strength": "fcu Rck",
    "support_shear": "V Vmax Qmax",
    "span": "L",
    "lever_arm": "jd",
    "stirrup_spacing": "s sv",
}
# Each has its likeliest meaning first.
AMBIGUOUS = {
    "N": ("axial", "n"),
    "h": ("effective_depth", "total_depth"),
    "d": ("effective_depth", "slab_thickness", "total_depth"),
    "D": ("effective_depth", "total_depth"),
    "F": ("steel", "axial"),
    "m": ("moment", "n"),
    "depth": ("effective_depth", "total_depth"),
    "height": ("effective_depth", "total_depth"),
    "hohe": ("effective_depth", "total_depth"),
    "hoehe": ("effective_depth", "total_depth"),
}
# We print these, but as a heading they are more often something else.
_TOO_COMMON = ("c", "e", "m", "w")


def as_symbol(text: str) -> str:
    """Without the marks of a subscript, and with one kind of prime."""
    text = re.sub("sigma", "σ", text.replace("´", "'"), flags=re.IGNORECASE)
    text = unicodedata.normalize("NFKC", text).replace("′", "'").replace("’", "'")
    return re.sub(r"[\s_{},.$-]", "", text)


def _as_words(text: str) -> tuple[str, ...]:
    """Letters and digits alone. An umlaut is spelt both without its dots and with an e."""
    folded = unicodedata.normalize("NFKD", text.casefold())
    spellings = (folded, folded.replace("\u0308", "e"))
    return tuple(re.sub(r"[\W_]", "", spelling) for spelling in spellings)


@cache
def _by_word() -> dict[str, list[str]]:
    index: dict[str, list[str]] = {}
    for name in entries("names"):
        printed = in_every_language("names", name)
        usual = "|".join(in_every_language("headings", name)).split("|")
        option = name.removesuffix("_allowed").removesuffix("_given").replace("_chosen", "")
        for text in (name, *printed, *usual):
            # A name as short as a symbol is one, and keeps its case.
            for word in _as_words(text):
                if len(word) > 2:
                    index.setdefault(word, []).append(option)
    return index


@cache
def _by_symbol() -> dict[str, list[str]]:
    index: dict[str, list[str]] = {}
    for name, quantity in QUANTITIES.items():
        for symbol in (as_symbol(quantity.symbol), *_SYMBOLS.get(name, "").split()):
            if symbol and symbol not in _TOO_COMMON:
                index.setdefault(symbol, []).append(name)
    return index


def named_in_words(text: str, options: Collection[str]) -> list[str]:
    """The options that a name such as `axial force` or `Normalkraft` stands for."""
    word = _as_words(text)[0]
    meant = AMBIGUOUS.get(word, ()) if len(word) > 1 else ()
    return [name for name in dict.fromkeys(meant or _by_word().get(word, ())) if name in options]


def meanings(text: str, options: Collection[str], any_case: bool = False) -> list[str]:
    """The options that a name or symbol may stand for; several where it is ambiguous."""
    if meant := named_in_words(text, options):
        return meant
    symbol = as_symbol(text)
    if symbol in AMBIGUOUS:
        return [name for name in AMBIGUOUS[symbol] if name in options]
    meant = [name for name in _by_symbol().get(symbol, ()) if name in options]
    # BM is a moment, and must not become the width bm in a task that takes none.
    longer = len(symbol.rstrip("'")) > 1
    if not meant and (symbol not in _by_symbol() if longer else any_case):
        alike = (names for known, names in _by_symbol().items() if known.casefold() == symbol.casefold())
        meant = [name for names in alike for name in names if name in options]
    return list(dict.fromkeys(meant))


def alternatives(names: Iterable[Fact]) -> Fact:
    """With "or" between every two."""
    return reduce(lambda earlier, name: listed((earlier, name), "or"), names)
