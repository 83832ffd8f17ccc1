"""The pages around the sheets: title, contents, symbols, the originals' differences, and sources."""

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
from eisenbeton.publish.handbook.plan import Plan
from eisenbeton.publish.reports.words import describe, summary_of
from eisenbeton.reading.documents import open_document

_WORST_FINDINGS = 5


def front_matter(plan: Plan) -> Chapter:
    edition = plan.edition
    cover = {
        "subtitle": plan.subtitle,
        "codes": [statement(code, edition) for code in plan.codes],
        "figure": draw_symbols("tee", 110, 62).svg(edition.say("sheet.figure")),
    }
    symbols = [
        (f"${QUANTITIES[name].symbol}$", edition.say(f"symbols.{name}"), edition.label(QUANTITIES[name].kind))
        for name in entries("symbols")
    ]
    figures = [
        draw_symbols(name, 58, 38).svg(edition.say("sheet.figure"))
        for name in ("rectangle", "eccentric", "tee")
    ]
    pages = [
        Page("title.html", plan.title, cover, continues=True),
        Page("contents.html", edition.say("book.contents"), {}, continues=True),
        Page("symbols.html", edition.say("book.symbols"), {"symbols": symbols, "figures": figures}),
    ]
    return Chapter("", pages)


def back_matter(plan: Plan) -> Chapter:
    edition, codes = plan.edition, code_rows(plan.codes, plan.edition)
    # A user's own sources.html may list the codes too.
    pages = [
        Page("codes.html", edition.say("rules.list"), {"codes": codes}),
        Page("sources.html", edition.say("book.sources"), {"sources": SOURCES.values(), "codes": codes}),
    ]
    return Chapter("", pages)


def differences_page(edition: Edition) -> Page:
    """What the checker finds in the digitised originals, at the originals' own parameters."""
    originals = []
    for name in sorted(ORIGINALS, key=lambda name: list(SOURCES).index(name.partition("-")[0])):
        (table,) = check_document(open_document(ORIGINALS[name]), Request()).tables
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
