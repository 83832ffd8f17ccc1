"""The columns that a row's own message must name, since its verdict may be wrong for them."""

import re
from collections.abc import Mapping, Sequence

from eisenbeton.core.edition import Edition
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.quantities import is_unit
from eisenbeton.core.units import AREA, DIAMETER, FORCE, LENGTH, LINE_LOAD, MOMENT, STRESS
from eisenbeton.reading.sheet import Row
from eisenbeton.tasks.members.bar_columns import is_about_bars
from eisenbeton.tasks.members.headings import (
    Heading,
    Likeness,
    kind_of,
    read_headings,
    samples_of,
    starts_with_number,
)
from eisenbeton.tasks.members.notes import option_name, say
from eisenbeton.tasks.names import as_symbol, meanings
from eisenbeton.tasks.task import Task

_KINDS = (FORCE, MOMENT, LINE_LOAD, STRESS, LENGTH, DIAMETER, AREA)
_LOADS = re.compile(
    r"force|moment|load|shear|stress|tens[io]|compress|axial|thrust|tors|torque|allow|permiss|hogg|sagg|bending"
    r"|react|pull|uplift|pressure|weight|strength|wind|snow|modul"
    r"|kraft|kräfte|last|spannung|zug|druck|schub|bieg|zul|gewicht|festigkeit|schnee|sigma|tau|[στ]"
)
_DIMENSIONS = re.compile(
    r"width|breadth|depth|height|thick|length|\bweb|flange|\bribs?\b|\bstem|haunch|cover|diam|spacing|area|\bsize"
    r"|radius|eccentr|offset|section|steel|reinf|bars?\b|stirrup|\blinks?\b|layer"
    r"|breite|höhe|hoehe|dicke|stärke|staerke|länge|laenge|tiefe|weite|steg|flansch|rippe|voute|deckung|durchm"
    r"|abstand|fläche|querschnitt|exzentr|ausmitte|eisen|stahl|bewehr|armier|stäbe|bügel|lagen|[ø⌀∅]"
)
_WEAKENINGS = re.compile(
    r"corro|\brust|loss|\blost|reduc|damag|deterior|degrad|decay|defect|spall|crack|\bholes?\b|opening|notch|chase"
    r"|\bducts?\b|void|\bcut|broken|missing|remain|residual|carbonat|chlorid|\bfire|fatigue|weak|factor|safety|impact"
    r"|korro|rost|verlust|minder|redu[kz]|schad|schäd|abplatz|riss|loch|löcher|öffnung|aussparung|durchbruch|schlitz"
    r"|kerbe|schwäch|fehlend|\brest|karbonat|brand|ermüd|faktor|beiwert|sicherheit|zuschlag|abzug|%"
)
# Such a column names a member or its place, whatever else its heading says.
_LABEL = re.compile(r"(?:\w+\W+)?(?:no|nr|id|ref|mark)\W*|level|elevation|chainage|station|kote|niveau")
_DIMENSION_SYMBOL = re.compile(r"(?i:[abcdht](?:[wfos\d]|eff|nom|pl|tot|min|max)?'?)")
# The letter of a load or a stress, with a subscript. Words such as Nr, Pos and Mark do not match.
_SUBSCRIPT = r"(?i:[esr]?d|[kuxyzgqpwtcfs]|max|min|ser|sls|uls|ult|neg|pos|feld|st|span|sup|mid|tot|\d)"
_SYMBOL = re.compile(rf"(?:[MNPQVFTZGWSRmnpqgw]|f'?[cs]|BM|SF|[DL]L|UDL){_SUBSCRIPT}{{0,2}}['+*]?")
_AFTER_NUMBER = re.compile(r"[^a-zA-Z]*\d\s*([a-zA-Z].{0,12})")
_NOTHING = re.compile(r"[-–—+0.,\s]*")
_RATIOS = ("n", "n_top")


def _may_matter(heading: Heading) -> bool:
    """Whether it looks like a load, an allowable stress, a dimension or something that weakens a member.

    That shows in its name, its symbol, or a unit in the heading or the cells.
    """
    text = heading.text.lower().replace("_", " ")
    if is_about_bars(heading) or _LOADS.search(text) or _WEAKENINGS.search(text):
        return True
    if _LABEL.fullmatch(heading.stem.lower()):
        return False
    named = [*heading.meanings, *meanings(heading.stem, QUANTITIES)]
    if any(kind_of(name) in _KINDS or name in _RATIOS for name in named):
        return True
    first = re.split("[ _,/]", heading.stem)[0]
    symbols = (as_symbol(heading.stem), first)
    if any(map(_SYMBOL.fullmatch, symbols)) or _DIMENSION_SYMBOL.fullmatch(symbols[0]):
        return True
    if _DIMENSIONS.search(text):
        return True
    units = {heading.unit, re.split("[ _]", heading.stem)[-1]}
    units |= {match[1] for text in heading.samples if (match := _AFTER_NUMBER.fullmatch(text))}
    return any(is_unit(unit, kind) for unit in units if unit for kind in _KINDS)


def column_cautions(headings: Sequence[Heading], edition: Edition) -> dict[int, str]:
    """By the column's position, what to say in each row that has a value there."""
    cautions = {}
    for index, heading in enumerate(headings):
        if heading.is_used:
            if heading.guessed:
                option = option_name(heading.option, edition)
                cautions[index] = say(edition, "guessed", column=heading.text, option=option)
        elif heading.set_aside or (heading.has_numbers and not heading.is_result and _may_matter(heading)):
            cautions[index] = say(edition, "left-out", column=heading.text)
    return cautions


def hidden_cautions(
    texts: Mapping[int, str], rows: Sequence[Row], task: Task, edition: Edition
) -> dict[int, str]:
    """By field, for the hidden columns that would be used or named if they were shown."""
    cautions = {}
    for field, heading in zip(texts, read_headings(list(texts.values()), task), strict=True):
        heading.samples = samples_of(cell.text for row in rows for cell in row.hidden if cell.field == field)
        has_numbers = any(map(starts_with_number, heading.samples))
        if heading.likeness > Likeness.SYMBOL or (has_numbers and (heading.meanings or _may_matter(heading))):
            cautions[field] = say(edition, "hidden-left-out", column=heading.text)
    return cautions


def has_value(text: str) -> bool:
    """Neither empty, nor a dash, nor zero."""
    return not _NOTHING.fullmatch(text)
