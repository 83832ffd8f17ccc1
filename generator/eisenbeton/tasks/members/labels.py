"""What a table of members calls each of them, and whose project and work it is."""

import re
from typing import NamedTuple

from eisenbeton.core.language import in_every_language
from eisenbeton.tasks.members.table import MemberTable

_POSITION = "pos"


class LabelColumns(NamedTuple):
    """Positions of the columns, or None where the file has no such column. A name may take two."""

    project: int | None
    member: list[int]
    author: int | None


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


def _columns(table: MemberTable, label: str) -> list[int]:
    """The languages list a label's headings from the likeliest down, as in `member` before `no`."""
    free = [
        (column, _letters(heading.text))
        for column, heading in enumerate(table.headings)
        if not heading.is_used and not heading.is_result and heading.samples
    ]
    lists = [wording.split("|") for wording in in_every_language("title-columns", label)]
    ranks = {_letters(word): rank for words in lists for rank, word in enumerate(words)}
    # As in `Beam ID` or `Pos.-Nr.`, a word for a number may follow.
    suffixes = [
        "",
        *(word for wording in in_every_language("title-columns", "suffixes") for word in wording.split("|")),
    ]
    named = [
        (ranks[stem], column)
        for column, text in free
        for stem in {text.removesuffix(suffix) for suffix in suffixes}
        if stem in ranks
    ]
    return list(dict.fromkeys(column for _, column in sorted(named)))


def _name_columns(table: MemberTable) -> list[int]:
    """A position goes with the name, as on the drawings. Another label does so where names repeat."""
    columns = _columns(table, "member")
    if len(columns) < 2:
        return columns
    best, *others = columns
    positions = [at for at in others if _letters(table.headings[at].text).startswith(_POSITION)]
    names = [texts[best] for texts in table.body if best < len(texts)]
    further = positions or (others if len(set(names)) < len(names) else [])
    return sorted([best, *further[:1]])


def label_columns(table: MemberTable) -> LabelColumns:
    project, author = (next(iter(_columns(table, label)), None) for label in ("project", "author"))
    member, first = _name_columns(table), table.headings[0]
    # Whatever its heading or language, a first column of distinct words names its rows.
    if not member and 0 not in (project, author) and not first.meanings and not first.has_numbers:
        names = [texts[0] for texts in table.body if texts[0]]
        if names and len(set(names)) == len(names):
            member = [0]
    return LabelColumns(project, member, author)
