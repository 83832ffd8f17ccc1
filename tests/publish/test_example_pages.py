"""The handbook's pages of examples: what they print, and how they fill their paper."""

import html
import re
import tomllib
from itertools import chain

import pypdfium2

from eisenbeton.core.edition import Edition
from eisenbeton.core.language import TEMPLATES
from eisenbeton.publish.document import publish_pages
from eisenbeton.publish.handbook.examples import conversion_page, examples, examples_page
from support.overlaps import find_faults

CHAPTERS = tomllib.loads((TEMPLATES / "chapters.toml").read_text(encoding="utf-8"))
GROUPS = [sheet["examples"] for each in CHAPTERS.values() for sheet in each["sheets"] if "examples" in sheet]


def answers_of(name):
    """The cells of its last table by their symbols: the unit, and the answers by hand, exact and printed."""
    page = publish_pages([examples_page([name], Edition())], "html", Edition())
    table = re.search(r'<table class="ruled answers">.*?</thead>(.*?)</table>', page, re.DOTALL)[1]
    rows = (re.findall(r"<td[^>]*>(.*?)</td>", row) for row in table.split("</tr>")[:-1])
    texts = ([html.unescape(re.sub("<.*?>", "", cell)) for cell in row] for row in rows)
    return {symbol: cells for symbol, *cells in texts}


def test_the_book_has_every_example_once():
    """The page on converting has Pasternak's seventh."""
    assert sorted([*chain(*GROUPS), "pasternak-7"]) == sorted(examples())


def test_ritters_example():
    """He prints 0.909 % by his rule μ = 1/(1.1 λ) = 1/110; tasks/examples.json has the exact optimum."""
    rows = answers_of("ritter-1")
    assert (rows["μ0"], rows["μ"][2:]) == (["%", "0.9091", "0.9091", "0.909"], ["0.9024", "–"])


def test_the_longest_wording_fills_the_shortest_paper_and_nothing_runs_over():
    edition = Edition("de", "si", "letter")
    pages, number = [conversion_page(edition)], 2
    for names in GROUPS:
        pages.append(examples_page(names, edition, number))
        number += len(names)
    pdf = publish_pages(pages, "pdf", edition)
    assert not find_faults(pdf)
    with pypdfium2.PdfDocument(pdf) as document:
        marks = [mark.get_title() for mark in document.get_toc()]
        assert re.findall(r"Beispiel (\d+): ", " ".join(marks)) == [str(each) for each in range(1, number)]
        for page in document:
            # The text between the foot and the middle of the page, in points.
            lower_half = page.get_textpage().get_text_bounded(bottom=50, top=page.get_height() / 2)
            assert lower_half.strip()
