"""The sheets that are ours, on their pages and in a handbook."""

from itertools import combinations, pairwise

import numpy as np
import pypdfium2
import pytest

import eisenbeton
from eisenbeton.aids.catalogue import CHARTS, TABLES
from eisenbeton.aids.options import resolve
from eisenbeton.core.edition import Edition, EditionChoice
from eisenbeton.drawing.graph import draw_graph
from eisenbeton.drawing.symbols import draw_symbols
from eisenbeton.publish.footer import FIGURE_SIZE
from eisenbeton.publish.handbook.plan import load_plan
from eisenbeton.publish.tables.bands import Printed, lay_out
from support.printing import skip_the_pdf

OURS = {name: aid for name, aid in (TABLES | CHARTS).items() if not aid.source}


def planned(path=None, units="period", **options):
    """The parameters of the sheets, by ID."""
    plan = load_plan(path, EditionChoice(units=units), options)
    subjects = [sheet.subject for chapter in plan.chapters for sheet in chapter.sheets]
    return {subject[0].id: subject.parameters for subject in subjects if hasattr(subject, "parameters")}


@pytest.mark.parametrize(("lang", "units", "paper"), [("de", "si", "letter"), ("en", "us", "a4")])
def test_each_is_one_page_with_its_example_and_names_no_author(tmp_path, lang, units, paper):
    names = [name for name in OURS if name != "coefficients"]
    (path := tmp_path / "ours.toml").write_text(f'[[chapters]]\ntitle = "Ours"\nsheets = {names}')
    paths = eisenbeton.build(path, tmp_path, lang=lang, units=units, paper=paper)
    texts = [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(paths[0])]
    sheets = [text for text in texts if Edition(lang).say("sheet.ours")[:40] in text]
    kinds = {f"bar-{name}_{kind}" for name in ("areas", "spacing") for kind in ("square", "numbered")}
    assert {path.stem for path in paths[2:]} == set(names) | (kinds if units == "us" else set())
    assert len(sheets) == len(paths[2:]) and not any("Pasternak" in text for text in sheets)
    assert all(Edition(lang).say("worked.result") in text for text in sheets)
    assert len(texts) == paths[1].read_text(encoding="utf-8").count('<section class="page')


@pytest.mark.parametrize("lang", ["en", "de"])
def test_their_chapters_name_no_author(lang):
    for chapter in load_plan(None, EditionChoice(lang), {}).chapters:
        ids = {sheet.subject[0].id for sheet in chapter.sheets if hasattr(sheet.subject, "parameters")}
        assert not (ids & OURS.keys() and "Pasternak" in chapter.title + chapter.intro)
    assert OURS.keys() <= planned().keys()


def test_the_books_n_and_stresses_reach_them_but_a_column_keeps_its_own_stress():
    sheets = planned(n=10, sigma_e=1400, sigma_b=60)
    assert sheets["rectangle-ratio"].series == (10,) and sheets["doubly"]["n_top"] == 10
    assert (sheets["tee-slab"].series, sheets["tee-slab"].partners) == ((60,), (1400,))
    for name in ("slab-loads", "interaction"):
        assert [sheets[name][key] for key in ("n", "sigma_e", "sigma_b")] == [10, 1400, 60]
    assert sheets["column-loads"].numbers == {"n": 10, "sigma_b": 35}


def test_a_code_gives_its_factor_for_top_steel():
    """The Swiss rules have n = 20 and n′ = 10, and we know no axial stress of theirs."""
    sheets = planned(code="sbb-1915-road")
    assert (sheets["doubly"]["n"], sheets["doubly"]["n_top"]) == (20, 10)
    assert sheets["column-loads"].numbers == {"n": 20, "sigma_b": 35}


def test_a_column_takes_a_codes_axial_stress(tmp_path):
    figures = "n = 10\nsigma_e = 1400\nsigma_b = 50\nsigma_axial = 45\n"
    (office := tmp_path / "office.toml").write_text(figures)
    (path := tmp_path / "my.toml").write_text(
        f'chapters = ["columns"]\nallowables = ["office"]\n[codes.office]\n{figures}'
    )
    for sheets in (planned(path, "si"), planned(code=str(office))):
        assert sheets["column-loads"].numbers == {"n": 10, "sigma_b": 45}
        assert sheets["interaction"]["sigma_b"] == 50


def test_a_sheet_may_name_its_bars(tmp_path, monkeypatch):
    skip_the_pdf(monkeypatch)
    text = 'units = "us"\n[[chapters]]\ntitle = "Bars"\nsheets = [{ table = "bar-areas", bars = "square" }]'
    (path := tmp_path / "my.toml").write_text(text)
    (table,) = eisenbeton.build(path, tmp_path)[2:]
    assert table.read_text().splitlines()[1].startswith("0.25,1,0.0625,")


def assert_labels_are_apart(canvas):
    assert canvas.labels and all(map(canvas.frame.holds, canvas.labels))
    assert not [pair for pair in combinations(canvas.labels, 2) if pair[0].meets(pair[1])]


@pytest.mark.parametrize("figure", ["doubly", "symmetric", "column", "slab", "continuous", "bars", "spacing"])
def test_a_figures_labels_are_apart(figure):
    assert_labels_are_apart(draw_symbols(figure, *FIGURE_SIZE))


@pytest.mark.parametrize(
    ("units", "options"),
    [
        ("period", {"n": 6}),
        ("si", {"sigma_e": 275, "sigma_b": 16}),
        ("us", {"mu_percent": [1, 1.05, 1.1, 4]}),
    ],
)
def test_the_interaction_charts_labels_are_apart(units, options):
    chart, edition = CHARTS["interaction"], Edition("de", units)
    (panel,) = chart.panels(resolve(chart, options, units), edition)
    assert_labels_are_apart(draw_graph(panel, 178, 160, edition))


def test_figures_in_a_merged_row_stay_under_their_headings():
    """Widths that are no whole quarters of an em must not shift the figures along the row."""
    band = lay_out([Printed("x", "", ["1"], is_key=True), *[Printed("y", "", ["1.0"])] * 12], 13 * 3.1)
    *_, merged = band.merged_rows()[0]
    starts = [index for index, sign in enumerate(merged.text) if sign == "1"]
    pitches = [(after - before - 3) / 4 + 1.25 for before, after in pairwise(starts)]
    assert np.cumsum(pitches) == pytest.approx(np.cumsum(band.widths[-len(pitches) :]), abs=0.25)


def test_the_help_says_what_each_table_takes(run):
    lines = [line.split() for line in run("table --help").out.splitlines()]
    assert ["doubly", "--n", "--n-top", "--top-depth-ratio", "--top-ratio..."] in lines
    assert ["bar-spacing", "--spacing...", "--bars"] in lines
