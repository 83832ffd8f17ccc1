"""HTML, Word and the OCR files of archives."""

import pytest

from support.files import flagged, parts_of, read, relations, table, zipped


def html(rows, head=""):
    lines = ("<tr>" + "".join(f"<td>{text}</td>" for text in row) + "</tr>\n" for row in rows)
    return f"<html>{head}<table>\n{''.join(lines)}</table>"


@pytest.mark.parametrize(
    ("content", "text", "note"),
    [
        ("2.331<sup>1</sup>", "2.331", "footnote"),
        ('2.331<sup><a href="#n">[1]</a></sup>', "2.331", "footnote"),
        ('2.331<span style="vertical-align: super">2</span>', "2.331", "footnote"),
        ("<sup>1</sup>2.331", "2.331", "footnote"),
        ("12.5 cm<sup>2</sup>", "12.5 cm2", ""),
        ("4<sup>1</sup>/<sub>2</sub>", "4 1/2", ""),
        ("0<sup>.</sup>667", "0.667", ""),
        ('<span style="DISPLAY: none">7000</span>2.331', "2.331", "7000"),
        ("<span hidden>7000</span>2.331", "2.331", "7000"),
        ('<span class="key">7000</span>2.331', "2.331", "7000"),
        ('<span class="key" style="display:inline">2</span>.331', "2.331", ""),
        ('<span class="screen">2</span>.331', "2.331", ""),
        ("<del>9</del>2.331", "9 2.331", ""),
        ("<table><tr><td>2.331</td></tr></table>", "2.331", ""),
        ("2&#46;3<!-- 9 -->31&nbsp;", "2.331", ""),
    ],
)
def test_a_cell_as_a_browser_shows_it(tmp_path, content, text, note):
    style = "<head><style>td .key { display: none } @media print { .screen { display: none } }</style>"
    texts, notes = read(tmp_path, html([["1", content, "3"]], style))
    assert texts == [["1", text, "3"]] and note in notes and bool(note) == bool(notes)


def test_omitted_tags_and_spans(tmp_path):
    page = (
        "<html><head><title>9</title><table><tfoot><td>7<td>8<td>9<tbody><tr><td rowspan=0>1<td colspan=2>2"
        "<tr hidden><td>0<tr><td style='display:none'>0<td><p>3<td><b>4<tbody><tr><td>5<td>6</table>"
    )
    rows = [["1", "2", "2"], ["1", "3", "4"], ["5", "6"], ["7", "8", "9"]]
    assert read(tmp_path, page, header_first=True)[0] == rows


def test_tables_within_a_layout_and_in_preformatted_text(check):
    inner = html(table(r5c2="0.319")).removeprefix("<html>")
    assert flagged(check(html([["Menu", inner]]))) == (120, ["0.319"])
    text = "\n".join("  ".join(row) for row in table(r5c2="0.319"))
    assert flagged(check(html([["Menu", f"<pre>\n{text}\n</pre>"]]))) == (120, ["0.319"])


def test_a_repair_keeps_the_markup(run, tmp_path):
    cells = {"r3c5": "<b>{}</b>.331", "r6c2": "&nbsp;0.<i>{}</i>15<sup>1</sup> "}
    wrong = html(table(**{place: cell.format(3) for place, cell in cells.items()}))
    (tmp_path / "page.html").write_text(wrong)
    run("check page.html --corrected copy.html")
    assert (tmp_path / "copy.html").read_text() == wrong.replace("<b>3", "<b>2").replace("<i>3", "<i>8")


def test_a_merged_cell_is_not_repaired_for_one_of_its_rows(run, tmp_path):
    page = html(table(r5c2="x", r6c2="y")).replace("<td>x", "<td rowspan=2>0.810").replace("<td>y</td>", "")
    (tmp_path / "page.html").write_text(page)
    assert "not repaired" in run("check page.html --corrected copy.html").err
    assert (tmp_path / "copy.html").read_text() == page


def word(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def docx(rows):
    def cell(text):
        return (
            text
            if text.startswith("<w:tc>")
            else f"<w:tc><w:p>{text if '<' in text else word(text)}</w:p></w:tc>"
        )

    lines = "".join(f"<w:tr>{''.join(map(cell, row))}</w:tr>" for row in rows)
    caption = f"<w:p>{word('Tabelle für n = 20')}</w:p>"
    body = f"<w:document><w:body>{caption}<w:tbl>{lines}</w:tbl></w:body></w:document>"
    return zipped({"_rels/.rels": relations(officeDocument="word/document.xml"), "word/document.xml": body})


def test_a_word_table_as_it_is_shown(tmp_path):
    merged = "<w:tc><w:tcPr><w:vMerge{}/></w:tcPr><w:p>{}</w:p></w:tc>"
    changed = f"<w:del>{word('9')}</w:del><w:ins>{word('2')}</w:ins>{word('.5')}"
    rows = [
        [merged.format(' w:val="restart"', word("10")), word("7", "<w:vanish/>") + word("1.5")],
        [merged.format("", ""), changed + word("1", '<w:vertAlign w:val="superscript"/>')],
    ]
    texts, notes = read(tmp_path, docx(rows))
    assert texts[1:] == [["10", "1.5"], ["10", "2.5"]] and "Hidden text" in notes and "footnote" in notes


def test_a_word_table_is_repaired_in_its_runs(run, tmp_path):
    (tmp_path / "table.docx").write_bytes(docx(table(r5c2=word("0.") + word("3", "<w:b/>") + word("19"))))
    assert run("check table.docx --corrected copy.docx").status == 1
    right = docx(table(r5c2=word("0.") + word("8", "<w:b/>") + word("10")))
    assert parts_of((tmp_path / "copy.docx").read_bytes()) == parts_of(right)


def lines_of(word, line, skew=0):
    """Last row first, since only the positions may count."""
    rows = [
        "".join(
            word(text, 200 * j, 50 * i + skew * j, 200 * j + 20 * len(text)) for j, text in enumerate(row)
        )
        for i, row in enumerate(table(r5c2="0.319"))
    ]
    return "".join(line.format(row) for row in reversed(rows))


def alto(skew=0):
    def string(text, left, top, right):
        return f'<String CONTENT="{text}" HPOS="{left}" VPOS="{top}" WIDTH="{right - left}" HEIGHT="30"/>'

    return f"<alto><Layout><Page>{lines_of(string, '<TextLine>{}</TextLine>', skew)}</Page></Layout></alto>"


def page_text(tag, text, left, top, right):
    points = f"{left},{top} {right},{top + 30}"
    return f'<{tag}><Coords points="{points}"/><TextEquiv><Unicode>{text}</Unicode></TextEquiv></{tag}>'


def hocr_word(text, left, top, right):
    return f"<span class='ocrx_word' title='bbox {left} {top} {right} {top + 30}; x_wconf 90'>{text}</span> "


PAGE = "<PcGts><Page><TextRegion>{}</TextRegion></Page></PcGts>"
ARCHIVED = {
    "ALTO": alto(),
    "ALTO, skew": alto(skew=8),
    "ALTO in UTF-16": ('<?xml version="1.0" encoding="UTF-16"?>' + alto()).encode("utf-16"),
    "PAGE words": PAGE.format(lines_of(lambda *word: page_text("Word", *word), "<TextLine>{}</TextLine>")),
    "PAGE lines": PAGE.format(
        "".join(
            page_text("TextLine", " ".join(row), 0, 50 * i, 1000) for i, row in enumerate(table(r5c2="0.319"))
        )
    ),
    "hOCR, corners exchanged": "<html><div class='ocr_page'>"
    + lines_of(lambda text, left, top, right: hocr_word(text, right, top, left), "{}"),
    "hOCR": "<html><div class='ocr_page'>" + lines_of(hocr_word, "<span class='ocr_line'>{}</span>"),
}


@pytest.mark.parametrize("name", ARCHIVED)
def test_the_ocr_files_of_archives(check, name):
    assert flagged(check(ARCHIVED[name])) == (120, ["0.319"])


@pytest.mark.parametrize("definition", ['SYSTEM "own.txt"', '"private"'])
def test_no_entity_is_expanded(run, tmp_path, definition):
    (tmp_path / "own.txt").write_text("private")
    (tmp_path / "page.xml").write_text(f"<!DOCTYPE alto [<!ENTITY e {definition}>]><alto>&e;</alto>")
    outcome = run("check page.xml")
    assert outcome.status == 2 and "entities" in outcome.err and "private" not in outcome.out + outcome.err


@pytest.mark.parametrize("content", ["<alto>" + "<a>" * 300, "<table><tr><td>" * 300])
def test_nesting_has_a_limit(run, tmp_path, content):
    (tmp_path / "deep").write_text(content)
    assert "levels of markup in deep: the limit is 200" in run("check deep").err


def preformatted(rows, frame="<pre>{}</pre>", line_end="\n"):
    return frame.format(line_end.join("   ".join(row) for row in rows))


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "<br>"])
@pytest.mark.parametrize(
    "frame",
    ["<pre>{}</pre>", "<h1>T</h1><PRE class=a>{}", "<html><body><pre>\n{}\n</pre>", "<table><tr><td><pre>{}"],
)
def test_preformatted_text_is_read_as_shown_and_keeps_its_markup(check, tmp_path, frame, line_end):
    def page(xi, rho):
        cells = {"r2c2": "0.792&nbsp;", "r3c1": "<b>0.</b>606", "r4c0": '<a name="r14"></a>14'}
        cells |= {"r0c5": "3.333<sup>1</sup>", "r1c1": "<span hidden>7</span>0.645"}
        return preformatted(
            table(**cells, r4c1=f"<i>{xi}</i>", r6c2=f"0&#46;<b>{rho}</b>15"), frame, line_end
        )

    assert flagged(check(page("0.538", 3), "--corrected copy")) == (120, ["0.538", "0.315"])
    assert (tmp_path / "copy").read_bytes().decode() == page("0.588", 8)


@pytest.mark.parametrize("wrong", [" <i>5.88</i>", "<i>10.588</i>"])
def test_a_repair_of_another_length_keeps_preformatted_columns(check, tmp_path, wrong):
    page = preformatted(table(r4c1=wrong)).replace("   <i>10.", "  <i>10.")
    check(page, "--corrected copy")
    assert (tmp_path / "copy").read_text() == preformatted(table(r4c1="<i>0.588</i>"))


@pytest.mark.parametrize("point", ["&middot;", "&#183;", "·"])
@pytest.mark.parametrize("layout", [html, preformatted])
def test_a_repair_spells_a_raised_point_as_the_page_does(check, tmp_path, layout, point):
    def page(**wrong):
        return layout([[text.replace(".", point) for text in row] for row in table(**wrong)])

    check(page(r4c1="0.538"), "--corrected copy")
    assert (tmp_path / "copy").read_text(encoding="utf-8") == page()


def test_a_point_that_a_repair_adds_to_an_ascii_page_is_an_entity(check, tmp_path):
    check(html(table(r4c1="0538")).replace(".", "&middot;"), "--corrected copy")
    assert (tmp_path / "copy").read_bytes().decode("ascii") == html(table()).replace(".", "&middot;")
