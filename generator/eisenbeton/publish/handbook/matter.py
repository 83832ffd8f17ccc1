"""The pages around the sheets: title, contents, symbols, the originals' differences, and sources."""

from collections.abc import Mapping, Sequence

from eisenbeton.aids.catalogue import TABLES
from eisenbeton.core.attestation import statement
from eisenbeton.core.edition import Edition
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.language import entries
from eisenbeton.core.sources import SOURCES
from eisenbeton.crosscheck.check import check_document
from eisenbeton.crosscheck.originals import ORIGINALS
from eisenbeton.crosscheck.request import Request
from eisenbeton.drawing.symbols import draw_symbols
from eisenbeton.publish.document import Chapter, Page
from eisenbeton.publish.handbook.code_list import code_rows
from eisenbeton.publish.handbook.contents import Division, Entry, place_anchor
from eisenbeton.publish.handbook.letters import OTHER_LETTERS, Letters
from eisenbeton.publish.handbook.plan import Plan
from eisenbeton.publish.reports.words import describe, summary_of
from eisenbeton.reading.documents import open_document

_WORST_FINDINGS = 5
# The pages before and after the chapters, by their templates. The contents do not list the first two.
_FRONT, _BACK, _UNLISTED = ("title", "contents", "using", "symbols"), ("codes", "sources"), 2
MATTER_ANCHORS = (*_FRONT, *_BACK)
_TITLES = {
    "contents": "book.contents",
    "using": "book.using",
    "symbols": "book.symbols",
    "codes": "rules.list",
    "sources": "book.sources",
}


def whole_contents(chapters: Sequence[Division], edition: Edition, by_place: bool) -> list[Division]:
    """The chapters between the pages of the front and back matter. `by_place` is as in `Book`."""

    def matter(names: Sequence[str], chapter: int, first_index: int) -> Division:
        anchors = [place_anchor(chapter, first_index + index) for index in range(len(names))]
        return Division(
            None,
            [
                Entry("", edition.say(_TITLES[name]), anchor if by_place else name)
                for name, anchor in zip(names, anchors, strict=True)
            ],
        )

    front = matter(_FRONT[_UNLISTED:], 0, _UNLISTED)
    return [front, *chapters, matter(_BACK, len(chapters) + 1, 0)]


def _page(name: str, values: Mapping[str, object], edition: Edition) -> Page:
    return Page(f"{name}.html", edition.say(_TITLES[name]), values, anchor=name)


def front_matter(plan: Plan, contents: Sequence[Division]) -> Chapter:
    edition = plan.edition
    cover = {
        "subtitle": plan.subtitle,
        "codes": [statement(code, edition) for code in plan.codes],
        "figure": draw_symbols("tee", 110, 62).svg(edition.say("sheet.figure")),
    }
    figures = [
        draw_symbols(name, 58, 38).svg(edition.say("sheet.figure"))
        for name in ("rectangle", "eccentric", "tee")
    ]
    symbols = [
        (f"${QUANTITIES[name].symbol}$", edition.say(f"symbols.{name}"), edition.label(QUANTITIES[name].kind))
        for name in entries("symbols")
    ]
    letters = [OTHER_LETTERS.get(name, Letters()) for name in entries("symbols")]
    pages = [
        Page("title.html", plan.title, cover, continues=True, anchor="title"),
        _page("contents", {"divisions": contents}, edition)._replace(continues=True, cites_pages=True),
        _page("using", {"figures": figures}, edition),
        _page("symbols", {"symbols": symbols, "letters": letters, "figures": figures}, edition),
    ]
    return Chapter("", pages)


def back_matter(plan: Plan) -> Chapter:
    edition, codes = plan.edition, code_rows(plan.codes, plan.edition)
    # A user's own sources.html may list the codes too.
    pages = [
        _page("codes", {"codes": codes}, edition),
        _page("sources", {"sources": SOURCES.values(), "codes": codes}, edition),
    ]
    return Chapter("", pages)


def differences_page(edition: Edition) -> Page:
    """What the checker finds in the digitised originals, at the originals' own parameters."""
    originals = []
    for name in sorted(ORIGINALS, key=lambda name: list(SOURCES).index(name.partition("-")[0])):
        (table,) = check_document(open_document(ORIGINALS[name]), Request(TABLES[name])).tables
        # A long list is cut to its worst findings and those about keys, which affect whole rows.
        listed = [
            finding
            for rank, finding in enumerate(table.findings)
            if len(table.findings) < 10 or rank < _WORST_FINDINGS or finding.cells[0].is_input
        ]
        originals.append(
            {
                "title": edition.say(f"aids.{name}-origin"),
                "summary": " ".join(summary_of(table, edition)[1:]),
                "findings": [describe(finding, edition)[1:] for finding in listed],
                "more": len(table.findings) - len(listed),
                "remark": edition.say(f"book.{name}-remark") if f"{name}-remark" in entries("book") else "",
                "id": name,
            }
        )
    return Page("differences.html", edition.say("book.differences"), {"originals": originals})
