"""No text lies on other text or beyond the margins, on any page of the handbook or of a calculation sheet."""

import numpy as np
import pypdfium2
import pytest
import weasyprint

import eisenbeton
from eisenbeton.aids.catalogue import CHARTS
from eisenbeton.aids.chart import Nomogram
from eisenbeton.drawing.canvas import Canvas
from eisenbeton.drawing.fonts import font_faces
from eisenbeton.tasks.catalogue import TASKS
from support.overlaps import are_apart, find_faults, struck_through

CROWDED_MEMBERS = (
    "stresses --width 2500 --web-width 300 --slab-thickness 80 --effective-depth 600 --total-depth 680 "
    "--steel 6x28+3x20 --top-steel 12@150 --top-depth 35 --moment -120 --axial 150 --code sbb-1915-building "
    "--units si --lang de",
    "capacity --width 12 --effective-depth 17 --steel 4#6+2#4 --span 20ft --dead-load 0.5 --n 9 "
    "--sigma-e 20000 --sigma-b 1350 --units us --paper letter",
    "shear --span 14m --load 3 --web-width 35 --lever-arm 50 --steel 14x30+4x25 --lang de --paper a3",
)


def listed(faults):
    return "\n".join(map(str, faults))


def pdf_of(*pages):
    """A4 pages on which each text is placed by its x and y in mm, its size in points and its turn."""
    bodies = []
    for page in pages:
        canvas = Canvas.of_size(210, 296)
        for x, y, text, size, is_turned in page:
            (canvas.turned_text if is_turned else canvas.text)(x, y, text, size)
        bodies.append(canvas.svg())
    style = (
        font_faces("".join(bodies))
        + "@page { size: A4; margin: 0 } body { margin: 0 } svg { display: block }"
    )
    return weasyprint.HTML(string=f"<style>{style}</style>{''.join(bodies)}").write_pdf()


@pytest.mark.parametrize(
    "planted",
    [
        (58, 100, "1200", 8, False),
        (50.4, 101.4, "below", 8, False),
        (53, 104, "95 cm", 8, True),
        (50.2, 100.3, "$ξ$", 6.5, False),
    ],
)
def test_a_planted_overlap_is_found(planted):
    label = (50, 100, "$σ_b$ = 37.78", 8, False)
    faults = find_faults(pdf_of([label], [label, planted]))
    assert {(fault.page, fault.kind) for fault in faults} == {(2, "overlap")}
    assert all(48 < fault.x < 65 and 96 < fault.y < 104 for fault in faults)


def test_text_that_is_only_close_raises_no_alarm():
    page = [
        (50, 100, "$ϱ$ ($j$) = $f′$/($n f$) + $σ_{b,zul}^2$ − Träger, fließen", 8, False),
        (50, 103.1, "Äußere Höhe", 8, False),
        # Within the box of the large letter, and clear of its ink.
        (50, 150, "L", 60, False),
        (57, 148, "inside", 6.5, False),
    ]
    assert not find_faults(pdf_of(page))


def test_boxes_that_meet_and_a_stroke_through_one_are_found():
    boxes = np.array([(0, 0, 2, 1), (2, 0, 4, 1), (3, 0.5, 5, 2)])
    assert are_apart(boxes[:2]) and not are_apart(boxes)
    assert struck_through(boxes, np.array([(0, -5, 2, 5), (0, 3, 9, 3)])) == [(0, 0, 2, 1)]


def test_text_beyond_the_margins_is_found():
    """A book has 20 mm at the binding and 12 mm outside, and a loose sheet 16 mm on both sides."""
    near_left = [(14, 100, "1", 8, False)]
    pdf = pdf_of(near_left, near_left, [(100, 283, "2", 8, False)], [(209.4, 100, "3", 8, False)])
    in_book = [(1, "beyond the margins"), (3, "beyond the margins"), (4, "beyond the page")]
    assert [(fault.page, fault.kind) for fault in find_faults(pdf, is_book=True)] == in_book
    assert [fault.page for fault in find_faults(pdf)] == [1, 2, 3, 4]


def assert_the_book_is_clean(pdf, lang):
    faults = find_faults(pdf, is_book=True)
    assert not faults, listed(faults)
    with pypdfium2.PdfDocument(pdf) as document:
        texts = [page.get_textpage().get_text_range() for page in document]
    assert lang == "de" or not [text for text in texts if "zul" in text]


@pytest.mark.parametrize(
    ("lang", "units", "paper", "n"), [("en", "period", "a4", None), ("de", "us", "letter", 10)]
)
def test_the_handbook(tmp_path, lang, units, paper, n):
    """As it comes, and with the longest words and numbers on the shortest paper."""
    pdf, *_ = eisenbeton.build(out=tmp_path, lang=lang, units=units, paper=paper, n=n)
    assert_the_book_is_clean(pdf, lang)


def test_a_handbook_on_a3(tmp_path):
    """Its pages are those of A4 enlarged, but for the nomograms; so one of each other kind will do."""
    nomograms = [name for name, chart in CHARTS.items() if isinstance(chart, Nomogram)]
    sheets = ", ".join(map(repr, [*nomograms, "pasternak-3", "ritter-psi", "interaction"]))
    (path := tmp_path / "large.toml").write_text(
        f'[[chapters]]\ntitle = "Large"\nsheets = [{sheets}, {{ examples = ["pasternak-6"] }}]'
    )
    pdf, *_ = eisenbeton.build(path, tmp_path, units="si", paper="a3", n=15)
    assert_the_book_is_clean(pdf, "en")


def example_of(index, task):
    """The tasks take turns at the languages and papers."""
    lang, paper = ("en", "de")[index % 2], ("a4", "letter", "a3")[index % 3]
    return f"{task.id} {task.example} --lang {lang} --paper {paper}"


@pytest.mark.parametrize(
    "line",
    [*(example_of(*numbered) for numbered in enumerate(TASKS.values())), *CROWDED_MEMBERS],
    ids=lambda line: line.split()[0],
)
def test_a_calculation_sheet(run, tmp_path, line):
    assert run(f"solve {line} -o sheet.pdf").status in (0, 1)
    faults = find_faults(tmp_path / "sheet.pdf")
    assert not faults, listed(faults)
