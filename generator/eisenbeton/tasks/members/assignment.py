"""Which option each column gives, in the light of the other columns."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise

from eisenbeton.core.codes import built_in_codes, find_code
from eisenbeton.core.errors import InputError, refusal
from eisenbeton.core.figures import MATERIALS
from eisenbeton.core.messages import message
from eisenbeton.tasks.members.bar_columns import BarColumns, find_bar_columns, in_use
from eisenbeton.tasks.members.headings import Heading, Likeness, takes_unit
from eisenbeton.tasks.names import alternatives, as_symbol, meanings
from eisenbeton.tasks.task import Task
from eisenbeton.tasks.values import is_array

# h and d mean one thing beside the period's f, and another beside today's As.
_PERIOD = {"h": "effective_depth", "d": "slab_thickness"}
_MODERN = {"h": "total_depth", "D": "total_depth", "d": "effective_depth"}
_NOTATIONS = {
    **dict.fromkeys(("f", "Fe", "fe"), _PERIOD),
    **dict.fromkeys(("As", "As1"), _MODERN),
    "Ast": {**_MODERN, "m": "n"},
}
_MINUS = re.compile(r"[-−–](\w+)|(\w+) ?(?:[-−–]|\([-−–]\))(?: ?[(\[].*)?")
# In bending, each of these means nothing without all of its partners that the task has.
_PARTNERS = {
    "axial": ("total_depth", "cover"),
    "top_steel": ("top_depth",),
    "top_depth": ("top_steel",),
    "web_width": ("slab_thickness",),
    "slab_thickness": ("web_width",),
}
_CODE_WORDS = ("norm", "standard", "vorschrift", "regulation", "designcode")
# The headings with which our own results begin, as far as they could be taken for options.
_FIRST_RESULTS = (
    ("neutral_axis", "sigma_b"),
    ("neutral_axis", "result_sigma_b"),
    ("shear", "tau_0"),
    ("moment", "moment_min"),
    ("result_moment", "moment_min"),
)


def assign_options(
    headings: Sequence[Heading], task: Task, shared: Mapping[str, object]
) -> dict[int, BarColumns]:
    """Settles each heading's `option`, once it is known which columns have numbers.

    Returns, by position, the columns of steel that must be read together with others.
    """
    _drop_results(headings)
    layers = find_bar_columns(headings, task)
    _find_code(headings, task)
    _drop_idle_materials(headings, shared.get("code"))
    _refuse_minus_signs(headings)
    others = [heading for heading in headings if heading.has_numbers and not heading.is_result]
    headings = [heading for heading in headings if heading.has_numbers or heading.likeness > Likeness.SYMBOL]
    for heading in headings:
        if heading.unit and len(heading.meanings) > 1:
            fitting = [name for name in heading.meanings if takes_unit(name, heading.unit)]
            heading.meanings = fitting or heading.meanings
    taken: dict[str, Heading] = {}
    for heading in sorted(headings, key=lambda heading: heading.rank, reverse=True):
        if len(heading.meanings) == 1:
            _take(heading, heading.meanings[0], taken)
    notation = _notation(headings, taken)
    _guess(others, task, taken, shared, notation)
    for heading in headings:
        if (
            len(heading.meanings) > 1
            and not heading.option
            and (option := _settled(heading, taken, notation, shared))
        ):
            _take(heading, option, taken)
    for pair in task.pairs:
        for one, other in (pair, pair[::-1]):
            if one in taken and other not in taken and other not in shared:
                taken.pop(one).option = ""
    _set_aside(task, taken, shared)
    if "point_load" in taken and taken["point_load"].unit:
        raise refusal("errors.members-point-load-unit")
    return in_use(layers)


def _find_code(headings: Sequence[Heading], task: Task) -> None:
    """A column of our codes' IDs gives the code under any heading. One of other codes cannot."""
    if "code" not in task.options:
        return
    for heading in headings:
        if heading.likeness == Likeness.EXACT:
            continue
        if any(text.lower() in built_in_codes() for text in heading.samples):
            heading.meanings, heading.likeness = ["code"], Likeness.WORDS
        elif heading.stem.lower().replace(" ", "") in _CODE_WORDS:
            heading.meanings, heading.set_aside = [], True


def _drop_idle_materials(headings: Sequence[Heading], shared_code: object) -> None:
    """A table may name its materials for its own ends. They are options only where a code depends on them."""
    columns = [heading for heading in headings if set(heading.meanings) & set(MATERIALS)]
    if not columns:
        return
    names = [text for heading in headings if heading.meanings == ["code"] for text in heading.samples]
    shared = (
        set(shared_code) if isinstance(shared_code, Iterable) and is_array(shared_code) else {shared_code}
    )
    needed: set[str] = set()
    for name in (*names, *filter(None, shared)):
        # A code that cannot be found is refused in its rows.
        with suppress(InputError):
            needed |= find_code(name).stated.materials
    for heading in columns:
        if not needed.intersection(heading.meanings):
            heading.meanings, heading.likeness = [], Likeness.NONE


def _refuse_minus_signs(headings: Sequence[Heading]) -> None:
    """M- is a hogging moment, whose numbers may be written with or without their sign."""
    exact = {
        heading.meanings[0]
        for heading in headings
        if heading.likeness == Likeness.EXACT and heading.meanings and not _MINUS.fullmatch(heading.text)
    }
    for heading in headings:
        signed = _MINUS.fullmatch(heading.text)
        named = meanings(signed[1] or signed[2], ("moment", "axial", "steel")) if signed else []
        if not named or not heading.has_numbers or heading.text.startswith("m ") or heading.meanings == ["n"]:
            continue
        if named[0] not in exact:
            raise refusal("errors.members-either-sense", column=heading.text, option=named[0])
        heading.meanings, heading.set_aside = [], True


def _guess(
    headings: Sequence[Heading],
    task: Task,
    taken: dict[str, Heading],
    shared: Collection[str],
    notation: dict[str, str],
) -> None:
    """Takes the symbols whose meaning the rest of the header makes likely."""
    stems = {heading.stem for heading in headings}
    likely = {}
    if not notation and not stems & {"h", "H"} and "total_depth" not in taken:
        likely["d"] = "effective_depth"
    if "web_width" in task.required and "width" not in task.options:
        likely["b"] = "web_width"
    # Alone, fc is as often the concrete's strength.
    if "fs" in stems:
        likely["fc"] = "sigma_b"
    for heading in headings:
        option = likely.get(heading.stem, "")
        free = option in task.options and option not in taken and option not in shared
        if free and not heading.option:
            heading.guessed = True
            _take(heading, option, taken)


def _set_aside(task: Task, taken: dict[str, Heading], shared: Collection[str]) -> None:
    """A table that is complete under our own names may hold further columns for its own ends."""
    given = {*taken, *shared}
    complete = all(taken[name].likeness == Likeness.EXACT for name in task.required if name in taken)
    for option, heading in list(taken.items()):
        if option in task.compared:
            alone = option == "live_load" and not given >= {"span", "dead_load"}
            unfit = heading.unit and not takes_unit(option, heading.unit)
            heading.set_aside = bool(alone or unfit or not heading.has_numbers)
        elif complete and heading.likeness < Likeness.EXACT and "axial" in task.options:
            partners = [name for name in _PARTNERS.get(option, ()) if name in task.options]
            # The task steel finds the top steel, and a force that is named as one is never left out.
            sought = task.finds_top_steel and option == "top_depth"
            plain_force = option == "axial" and (
                heading.unit or heading.likeness > Likeness.SYMBOL or heading.stem == "N"
            )
            heading.set_aside = not (
                given.issuperset(partners) or sought or plain_force or option in task.required
            )
        if heading.set_aside:
            taken.pop(option).option = ""


def _drop_results(headings: Sequence[Heading]) -> None:
    """In a file that we wrote, what was found must not pass for an allowable stress or a load."""
    texts = [heading.text for heading in headings]
    starts = [index for index, pair in enumerate(pairwise(texts)) if pair in _FIRST_RESULTS]
    ends = [index for index, text in enumerate(texts) if text.endswith("status")]
    if starts and ends:
        for heading in headings[starts[0] : ends[-1]]:
            heading.meanings, heading.is_result = [], True


def _take(heading: Heading, option: str, taken: dict[str, Heading]) -> None:
    if option not in taken:
        heading.option, taken[option] = option, heading
    elif taken[option].rank == heading.rank or heading.likeness == Likeness.EXACT:
        raise refusal("errors.members-twice", option=option, one=taken[option].text, other=heading.text)


def _notation(headings: Sequence[Heading], taken: dict[str, Heading]) -> dict[str, str]:
    """What h and d mean here, if the other symbols show it."""
    if "total_depth" in taken and any(heading.stem == "h" for heading in headings):
        return _NOTATIONS["f"] if "effective_depth" not in taken and taken["total_depth"].stem == "H" else {}
    return _NOTATIONS.get(as_symbol(taken["steel"].stem), {}) if "steel" in taken else {}


def _settled(
    heading: Heading, taken: dict[str, Heading], notation: dict[str, str], shared: Collection[str]
) -> str:
    """What the other columns show an ambiguous heading to mean; empty if it is not needed."""
    # Indian practice writes m for n, beside M for the moment.
    if notation.get(heading.stem) in heading.meanings and (heading.stem != "m" or "moment" in taken):
        return notation[heading.stem]
    if heading.stem != "N" and heading.meanings[0] in taken:
        return ""
    if heading.stem != "N" and heading.meanings[0] in shared:
        heading.set_aside = True
        return ""
    left = [name for name in heading.meanings if name not in taken]
    if left == heading.meanings[:1]:
        return left[0]
    if not left:
        return ""
    raise _ambiguous(heading)


def _ambiguous(heading: Heading) -> InputError:
    """Spells out the headings that would do."""
    unit = f" ({heading.unit})" if heading.unit else ""
    choices = (
        message("batch.heading", name=message(f"names.{name}"), unit=unit) for name in heading.meanings
    )
    return refusal(
        "batch.ambiguous-h" if heading.stem == "h" else "batch.ambiguous",
        column=heading.text,
        meanings=alternatives(heading.meanings),
        headings=alternatives(choices),
    )
