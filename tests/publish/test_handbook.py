import re
import subprocess
import sys
from collections import Counter
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from itertools import pairwise
from xml.etree import ElementTree

import pdfplumber
import pikepdf
import pypdfium2
import pytest
from pikepdf import Dictionary

import eisenbeton
from eisenbeton.aids.catalogue import CHARTS, TABLES
from eisenbeton.aids.generate import generate
from eisenbeton.core.edition import Edition
from eisenbeton.core.language import TEMPLATES, entries
from eisenbeton.core.settings import load_toml

MM = 72 / 25.4


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    return eisenbeton.build(out=tmp_path_factory.mktemp("book"))[0].parent


def texts(path):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)]


def test_the_files(book):
    assert {path.stem for path in (book / "tables").iterdir()} == set(TABLES)
    assert {path.stem for path in (book / "charts").iterdir()} == set(CHARTS)
    assert all(ElementTree.parse(path).getroot().tag.endswith("svg") for path in (book / "charts").iterdir())
    html = (book / "handbook.html").read_text(encoding="utf-8")
    assert not re.findall(r"""(?:src|href)=["'](?!data:|#)|url\((?!data:|#)""", html)
    assert html.count("not a current design code") == 1
    assert len(ids := re.findall(r' id="([^"]+)"', html)) == len(set(ids))


def page_of(pdf, anchor):
    """The index of the page to which a link to this anchor leads."""
    with pikepdf.open(pdf) as book:
        return pikepdf.Page(pikepdf.NameTree(book.Root.Names.Dests)[anchor][0]).index


def overflowing(pdf, html):
    """The pages that run over. Examples and the contents may; every other page is followed by the next."""
    sections = re.findall(r'<section class="page (\S+)-page[^"]*"(?: id="([^"]+)")?', html)
    starts = [(index, page_of(pdf, anchor)) for index, (_, anchor) in enumerate(sections) if anchor]
    starts.append((len(sections), len(pypdfium2.PdfDocument(pdf))))
    return [
        sections[index][1]
        for (index, start), (following, end) in pairwise(starts)
        if end - start != following - index
        and not {"examples", "contents"} & {kind for kind, _ in sections[index:following]}
    ]


def test_each_sheet_fills_one_page_in_our_own_type(book):
    assert not overflowing(book / "handbook.pdf", (book / "handbook.html").read_text(encoding="utf-8"))
    with pikepdf.open(book / "handbook.pdf") as pdf:
        fonts = [
            str(each.FontName) for each in pdf.objects if isinstance(each, Dictionary) and "/FontName" in each
        ]
    assert fonts and all("Eisenbeton-Text" in font for font in fonts)
    assert len(fonts) == len(set(fonts)), "two subsets have one name"


def test_bookmarks_lead_to_their_pages(book):
    pages = [" ".join(text.split()) for text in texts(book / "handbook.pdf")]
    marks = {
        " ".join(mark.get_title().split()): (mark.level, mark.get_dest().get_index())
        for mark in pypdfium2.PdfDocument(book / "handbook.pdf").get_toc()
    }
    for title, level in (
        ("2.2 Pasternak’s Table IV: T-sections", 1),
        ("1.5 Pasternak’s Abb. 7: rectangles under eccentric load", 1),
        ("Example 1: the stresses in a beam", 1),
        ("Sources", 0),
    ):
        assert marks[title][0] == level and title in pages[marks[title][1]]
    assert marks["8 Shear"][0] == 0 and pages[marks["8 Shear"][1]].startswith("Chapter 8 Shear")


def test_every_link_prints_the_number_of_the_page_that_it_leads_to(book):
    path, links = book / "handbook.pdf", Counter()
    with pikepdf.open(path) as pdf:
        destinations = pikepdf.NameTree(pdf.Root.Names.Dests)
        for page, drawn in zip(pdf.pages, pypdfium2.PdfDocument(path), strict=True):
            for link in page.Annots:
                _, bottom, right, top = map(float, link.Rect)
                printed = drawn.get_textpage().get_text_bounded(right - 12, bottom + 4, right, top - 4)
                assert printed.strip() == str(pikepdf.Page(destinations[str(link.Dest)][0]).index + 1)
                links[str(link.Dest)] += 1
    # Once from the contents, and once from the chapter's opening.
    assert all(links[name] == 2 for name in (*TABLES, "eccentric", "example-1", "example-19"))


def test_pages_are_numbered_at_the_outer_edge_and_stand_off_the_binding(book):
    """A4 is 210 mm wide, and the text 178: that leaves 20 mm inside and 12 outside."""
    for number, page in enumerate(pypdfium2.PdfDocument(book / "handbook.pdf"), 1):
        text, left = page.get_textpage(), 20 if number % 2 else 12
        outer = (185, 198) if number % 2 else (12, 20)
        foot = text.get_text_bounded(outer[0] * MM, 0, outer[1] * MM, 12 * MM)
        assert foot.strip() == (str(number) if number > 1 else "")
        if text.get_text_range().startswith(("Chapter", "1.1", "1.2", "2.1")):
            assert text.get_charbox(0, loose=True)[0] / MM == pytest.approx(left, abs=0.5)


def test_the_html_has_anchors_by_id_and_every_link_arrives(book):
    html = (book / "handbook.html").read_text(encoding="utf-8")
    ids = set(re.findall(r' id="([^"]+)"', html))
    assert {*TABLES, "eccentric", "jacobsohn-5", "conversion", "chapter-tees"} <= ids
    assert set(re.findall(r'<a [^>]*href="#([^"]+)"', html)) <= ids
    assert "colspan" not in "".join(re.findall(r'<tr class="five">.*', html)), "a browser gets real cells"


def test_examples_are_numbered_through_and_the_english_has_no_german_index(book):
    pages = texts(book / "handbook.pdf")
    contents = "".join(pages[1 : page_of(book / "handbook.pdf", "using")])
    assert re.findall(r"Example (\d+): ", contents) == [str(number) for number in range(1, 20)]
    assert not [number for number, text in enumerate(pages, 1) if "zul" in text]


def test_every_chapter_of_ours_says_what_each_of_its_sheets_is_for():
    for name, chapter in load_toml(TEMPLATES / "chapters.toml").items():
        assert {f"{name}-method", f"{name}-limits"} <= entries("chapters").keys()
        assert {sheet for sheet in chapter["sheets"] if isinstance(sheet, str)} <= entries("uses").keys()


def test_table_1_as_printed_is_exact_arithmetic_rounded_half_up(book):
    def printed(value):
        exact = Decimal(value.numerator) / Decimal(value.denominator)
        return str(exact.quantize(Decimal(1).scaleb(exact.adjusted() - 3), ROUND_HALF_UP))

    def row(gamma):
        xi = Fraction(20, 20 + gamma)
        k1 = xi * (1 - xi / 3) / 2
        return " ".join(
            [str(gamma), *map(printed, (xi, 1 - xi / 3, 10 * k1, 10_000 * k1 / gamma, 50 * xi / gamma))]
        )

    page = " ".join(texts(book / "handbook.pdf")[page_of(book / "handbook.pdf", "pasternak-1")].split())
    assert all(f"{row(gamma)} {row(gamma + 53)}" in page for gamma in range(5, 58))


def test_every_table_in_the_pdf_checks_as_exact(book):
    cells = eisenbeton.check(book / "handbook.pdf")
    assert set(cells.verdict) == {"exact"}
    for name in TABLES:
        frame = eisenbeton.table(name).drop(columns=list(TABLES[name].parameters.in_columns)).iloc[:, 1:]
        printed = cells[(cells.table == name) & cells.column.isin(frame.columns)]
        # What all groups share is printed once, and exported for each.
        table = generate(TABLES[name], {}, Edition())
        shared = sum(each.shared for each in table.columns) * len(table.keys) * (len(table.parts) - 1)
        assert len(printed) >= frame.notna().sum().sum() - shared, name


@pytest.mark.parametrize(
    ("lang", "units", "paper", "n"), [("de", "si", "letter", 15), ("en", "us", "a3", 10)]
)
def test_other_editions_keep_each_sheet_on_its_page(tmp_path, lang, units, paper, n):
    pdf, html, *_ = eisenbeton.build(out=tmp_path, lang=lang, units=units, paper=paper, n=n)
    assert not overflowing(pdf, html.read_text(encoding="utf-8"))
    table = texts(pdf)[page_of(pdf, "pasternak-1")].replace("\xa0", " ")
    assert ("0,7500" if lang == "de" else "0.6667") in table and f"n = {n}" in table
    assert (tmp_path / "tables/ritter-psi.csv").read_text() != ""


def test_the_example_definition_builds_as_it_stands(run, tmp_path):
    assert run("init").status == 0 and run("init").status == 2
    assert run("build handbook.toml --pdfa").status == 0
    names = {path.name for path in (tmp_path / "output").glob("*/*")}
    assert {
        "pasternak-1_n10.csv",
        "pasternak-3_sigma_e1400_sigma_b50.csv",
        "tee-depth_sigma_e1400_sigma_b50.svg",
    } <= names
    assert "office_m" in (tmp_path / "output/tables/pasternak-2.csv").read_text()
    with pdfplumber.open(tmp_path / "output/handbook.pdf") as pdf:
        assert b"pdfaid" in pdf.doc.catalog["Metadata"].resolve().get_data()


SMALL = 'title = "<script>{{ 7*7 }} $x_1$"\n[[chapters]]\ntitle = "One"\nsheets = ["pasternak-2"]\n'


def test_the_same_input_gives_the_same_bytes_and_users_text_stays_text(tmp_path):
    (tmp_path / "my.toml").write_text(SMALL.replace('"pasternak-2"', '"ritter-w", "tee-steel"'))
    for out in "ab":
        subprocess.run(
            [sys.executable, "-m", "eisenbeton", "build", "my.toml", "--out", out], cwd=tmp_path, check=True
        )
    for path in (tmp_path / "a").rglob("*.*"):
        assert path.read_bytes() == (tmp_path / "b" / path.relative_to(tmp_path / "a")).read_bytes(), (
            path.name
        )
    assert "<script>{{" not in (tmp_path / "a/handbook.html").read_text(encoding="utf-8")
    assert "<script>{{ 7*7 }} $x_1$" in " ".join(texts(tmp_path / "a/handbook.pdf")[0].split())


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("title", "titel", "Did you mean 'title'"),
        ("sheets", "sheet", "chapter 1: unknown key 'sheet'"),
        ('"pasternak-2"', '"pasternak2"', "Did you mean 'pasternak-2'"),
        ('"pasternak-2"', '{ table = "pasternak-3", sigmab = 50 }', "Did you mean 'sigma_b'"),
        ('"pasternak-2"', '{ tabel = "pasternak-3" }', "Did you mean 'table'"),
        ('"pasternak-2"', '{ table = "pasternak-3", n = "many" }', "not a number"),
        ('"pasternak-2"', '{ table = "pasternak-3", allowables = [1200, 40] }', "pair of stresses"),
        ('"pasternak-2"', '{ examples = ["ritter-9"] }', "unknown example"),
        ('"pasternak-2"', "5", "sheet 1"),
    ],
)
def test_a_faulty_definition_is_refused_and_leaves_the_earlier_output(run, tmp_path, old, new, cause):
    (tmp_path / "output").mkdir()
    (tmp_path / "output/handbook.pdf").write_text("earlier")
    (tmp_path / "my.toml").write_text(SMALL.replace(old, new, 1))
    outcome = run("build my.toml")
    assert outcome.status == 2 and cause in outcome.err
    assert [path.read_text() for path in (tmp_path / "output").iterdir()] == ["earlier"]


def test_own_templates(run, tmp_path):
    (mine := tmp_path / "mine").mkdir()
    (tmp_path / "secret.css").write_text("h2::after { content: 'secret' }")
    command = "table pasternak-2 --templates mine -o table.pdf"
    (mine / "custom.css").write_text("h2::after { content: ' (office copy)' }")
    assert run(command).status == 0 and "office copy" in texts(tmp_path / "table.pdf")[0]
    (mine / "custom.css").write_text(
        f"</style><link rel=stylesheet href='{(tmp_path / 'secret.css').as_uri()}'><style>"
    )
    assert "nothing is fetched" in run(command).err
    (mine / "table.html").write_text("{% if %}")
    assert "table.html, line 1" in run(command).err


def test_two_definitions_with_one_name_are_both_printed(tmp_path):
    for folder, last in (("a", 3), ("b", 9)):
        (tmp_path / folder).mkdir()
        definition = f'[key]\nname = "x"\nvalues = [1, {last}]\n[[columns]]\nname = "y"\nformula = "2*x"\n'
        (tmp_path / folder / "own.toml").write_text(definition)
    (tmp_path / "my.toml").write_text(SMALL.replace('"pasternak-2"', '"a/own.toml", "b/own.toml"'))
    tables = eisenbeton.build(tmp_path / "my.toml", tmp_path)[2:]
    assert [path.read_text() for path in tables] == ["x,y\n1,2\n3,6\n", "x,y\n1,2\n9,18\n"]
