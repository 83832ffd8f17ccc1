"""What to tell the user about a table of members as a whole."""

from collections.abc import Sequence

from eisenbeton.core.edition import Edition
from eisenbeton.core.language import ENGLISH
from eisenbeton.core.markup import literal, plain
from eisenbeton.tasks.members.headings import Heading, Likeness
from eisenbeton.tasks.task import Task


def say(edition: Edition, key: str, **values: object) -> str:
    """A wording of [batch] in the language files, as plain text."""
    return plain(edition.say(f"batch.{key}", **{name: literal(str(value)) for name, value in values.items()}))


def option_name(option: str, edition: Edition) -> str:
    """Options are English words. Another language has its own name, which serves as a heading too."""
    return option if edition.lang == ENGLISH else plain(edition.say(f"names.{option}"))


def _used(heading: Heading, headings: Sequence[Heading], edition: Edition) -> str:
    name = option_name(heading.option, edition)
    texts = [other.text for other in headings if other.part_of == heading.option] or [heading.text]
    if len(texts) == 1 and (heading.text == heading.option or heading.stem == name != heading.option):
        return heading.text
    return f"{' & '.join(texts)} = {name}"


def column_notes(headings: Sequence[Heading], task: Task, edition: Edition) -> list[str]:
    """The columns that were used, and then those that were not although they might matter."""
    from difflib import get_close_matches

    used = [_used(heading, headings, edition) for heading in headings if heading.option]
    notes = [say(edition, "used", columns=", ".join(used))]
    unused = [
        heading.text or say(edition, "column", number=number)
        for number, heading in enumerate(headings, 1)
        if heading.has_numbers and not heading.is_used
    ]
    if unused:
        notes.append(say(edition, "unused", columns=", ".join(unused)))
    free = [name for name in task.options if all(heading.option != name for heading in headings)]
    for heading in headings:
        near = []
        if heading.part_of:
            continue
        if heading.stem.lower() in ("stirrups", "links", "bügel") and "stirrup_spacing" in free:
            notes.append(say(edition, "stirrups-apart", column=heading.text))
            continue
        if heading.likeness == Likeness.NONE:
            near = get_close_matches(heading.stem.lower(), free, n=1, cutoff=0.75)
        elif not heading.option and not heading.has_numbers and heading.samples:
            near = [name for name in heading.meanings if name in free]
        if near:
            notes.append(say(edition, "misspelt", column=heading.text, option=option_name(near[0], edition)))
    return notes
