"""What a table's caption and headings say, however they are spelt or garbled."""

import re
import unicodedata
from functools import lru_cache

from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.markup import plain
from eisenbeton.core.units import UnitSystem
from eisenbeton.reading.numbers import read_number

# How other authors and countries write these quantities, as `words` spells them.
_SPELLINGS = {
    "sigma_b": "sigmac sigmacb sigmacbc sigmabzul fc fcb concrete beton betonspannung ob",
    "sigma_e": "sigmas sigmast sigmaj sigmaa sigmaezul fs fst steel eisen stahl eisenspannung oe",
    "n": "m modular",
    "n_top": "n' m' m′",
    "top_depth_ratio": "a'h d'd d′d",
    "price_ratio": "lambda",
}
_UNITS: dict[UnitSystem, str] = {
    "si": r"MPa|N ?/ ?mm|kN",
    "us": r"\bpsi\b(?! *=)|\bksi\b|\blbs?\b|\bkips?\b",
    "period": r"kg ?/ ?q?cm|t ?/ ?m",
}
_STATED = re.compile(
    r"([a-z][a-z0-9'′]{0,20}(?:/[a-z]\b)?) ?[=:] ?(\d{1,3}(?:[, ']\d{3})+(?![\d.,]\d|\d)|\d*[.,]?\d+)"
)


@lru_cache(maxsize=4096)
def normalised(text: str) -> str:
    """Lower case, with Greek letters by name and without LaTeX."""
    text = unicodedata.normalize(
        "NFKC", re.sub(r"\\(text|mathrm|rm|frac|var)|[$\\{}_*]", "", text[:4000])
    ).lower()

    def name(letter: re.Match[str]) -> str:
        return unicodedata.name(letter[0]).split()[-1].lower().replace("lamda", "lambda")

    return re.sub(
        r"\b(sigma|f) (?=(?:[bces]|st|cbc)\b)", r"\1", re.sub(r"[^\S\n]+", " ", re.sub("[α-ω]", name, text))
    )


@lru_cache(maxsize=4096)
def words(heading: str) -> frozenset[str]:
    """Its words, and each line as one. β/δ² and h − a are one word each, and name neither part."""
    lines = re.split(r"[\n,;]", re.sub(r" ([−–+]|-) ", r"\1", normalised(heading)))
    parts = [*lines, *(word for line in lines for word in re.split(r"[ (\[=:]", line))]
    return frozenset(filter(None, map(_squeezed, parts)))


def _squeezed(text: str) -> str:
    return re.sub(r"[^\w'′]", "", text)


@lru_cache(maxsize=1024)
def names_for(name: str, symbol: str = "") -> frozenset[str]:
    """The words by which a heading or caption may mean this quantity."""
    symbol = symbol or (f"${QUANTITIES[name].symbol}$" if name in QUANTITIES else "")
    own = (normalised(name), _squeezed(normalised(plain(symbol))))
    return frozenset(filter(None, own)) | frozenset(_SPELLINGS.get(name, "").split())


def stated(caption: str, name: str, symbol: str = "") -> list[float]:
    """The values that the caption gives for a quantity, the last first."""
    found = []
    for word, digits in _STATED.findall(normalised(caption)):
        number = read_number(digits, ".") if _squeezed(word) in names_for(name, symbol) else None
        if number and number.value > 0:
            found.append(number.value)
    return list(dict.fromkeys(reversed(found)))


def stated_units(caption: str) -> UnitSystem | None:
    counts = {
        system: len(re.findall(pattern, caption.replace("\\psi", ""))) for system, pattern in _UNITS.items()
    }
    return max(counts, key=counts.__getitem__) if any(counts.values()) else None
