"""The typefaces, taken from matplotlib so that no system font is needed."""

import io
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

FAMILY = "Eisenbeton Text"
FALLBACK_FAMILY = "Eisenbeton Fallback"
# In em, for a character that the face lacks.
_UNKNOWN_WIDTH = 0.8
# Kerning and ligatures would change the widths by which figures are aligned.
_SHAPING_TABLES = frozenset({"GPOS", "GSUB", "kern"})
# Counters and scripts may need any of printable ASCII. With our usual signs too, most of a book's charts
# share one subset, which is slow to make.
_ALWAYS_EMBEDDED = frozenset(map(chr, range(32, 127))) | frozenset("\xa0−–’′·²×…äöüÄÖÜαβγδηκλμνξσψϱ")


class Face(NamedTuple):
    """`file` is the stem of one of matplotlib's fonts, and `family` our name for it in CSS."""

    file: str
    family: str = FAMILY
    italic: bool = False
    bold: bool = False

    @property
    def path(self) -> Path:
        package = find_spec("matplotlib")
        assert package and package.origin
        return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / f"{self.file}.ttf"


FACES = (
    Face("STIXGeneral"),
    Face("STIXGeneralItalic", italic=True),
    Face("STIXGeneralBol", bold=True),
    Face("STIXGeneralBolIta", italic=True, bold=True),
)
_BY_STYLE = {(face.italic, face.bold): face for face in FACES}
# For users' text in scripts that STIX lacks.
FALLBACK = Face("DejaVuSans", FALLBACK_FAMILY)


@cache
def advances(face: Face) -> dict[str, float]:
    """The width in em of every character that a face has."""
    from fontTools.ttLib import TTFont

    with TTFont(face.path, lazy=True) as font:
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def width_in_em(text: str, italic: bool = False, bold: bool = False) -> float:
    """Of plain text, without kerning."""
    widths = advances(_BY_STYLE[italic, bold])
    return sum(widths.get(character, _UNKNOWN_WIDTH) for character in text)


@cache
def subset(face: Face, characters: frozenset[str]) -> bytes:
    """A WOFF font with just these characters."""
    import logging

    from fontTools.subset import Options, Subsetter
    from fontTools.ttLib import TTFont

    logging.getLogger("fontTools").setLevel(logging.ERROR)
    with TTFont(face.path, recalcTimestamp=False, recalcBBoxes=False, lazy=True) as font:
        subsetter = Subsetter(Options(hinting=False, layout_features=[], name_IDs=["*"], notdef_outline=True))
        subsetter.populate(unicodes=sorted(map(ord, characters)))
        subsetter.subset(font)
        font.flavor = "woff"
        font.save(output := io.BytesIO())
    return output.getvalue()


def _font_face(face: Face, font: bytes, form: str) -> str:
    from base64 import b64encode

    return (
        f'@font-face{{font-family:"{face.family}";font-style:{"italic" if face.italic else "normal"};'
        f"font-weight:{700 if face.bold else 400};"
        f"src:url(data:font/{form};base64,{b64encode(font).decode()})}}\n"
    )


def font_faces(text: str) -> str:
    """CSS that embeds what this text needs."""
    wanted = frozenset(text) | _ALWAYS_EMBEDDED
    foreign = frozenset(
        character for character in wanted if character > "~" and character not in advances(FACES[0])
    )
    return "".join(
        _font_face(face, subset(face, characters), "woff")
        for face, characters in (*((face, wanted) for face in FACES), (FALLBACK, foreign))
        if characters
    )


def whole_font_faces() -> str:
    """CSS that embeds every character, which is quicker than choosing some."""
    from fontTools.ttLib import TTFont

    rules = []
    for face in (*FACES, FALLBACK):
        with TTFont(face.path, recalcTimestamp=False, recalcBBoxes=False, lazy=True) as font:
            for table in _SHAPING_TABLES & set(font.keys()):
                del font[table]
            font.save(output := io.BytesIO())
        rules.append(_font_face(face, output.getvalue(), "ttf"))
    return "".join(rules)
