"""The figures that a reader takes from conversion rules, worked examples and calculation sheets."""

import html
import json
import re
from pathlib import Path

import pytest

import eisenbeton

COMMON_N = (6, 8, 10, 12, 15, 20)
# The papers' answers, and exact ones that were worked out apart from this code.
ANSWERS = {
    example["id"]: example
    for example in json.loads((Path(__file__).parents[1] / "tasks/examples.json").read_text())
}
# The rows of each example's comparison: the case in ANSWERS, the quantity, its symbol and its unit.
STRESSES = (("sigma_b", "σb", "kg/cm²"), ("sigma_e", "σe", "kg/cm²"))
STEEL, DEPTH, MOMENT = ("steel", "f", "cm²"), ("effective_depth", "h", "cm"), ("moment", "M", "t·m")
SLAB = ("slab_thickness", "d", "cm")
SHEAR = (("tau_0", "τ0", "kg/cm²"), ("secured_length", "l′", "cm"))
ROWS = {
    "pasternak-1": {"pasternak-1": STRESSES},
    "pasternak-2": {"pasternak-2": (DEPTH, STEEL)},
    "pasternak-3": {"pasternak-3": (STEEL, STRESSES[0])},
    "pasternak-4": {"pasternak-4": (STEEL, *STRESSES)},
    "pasternak-5": {"pasternak-5": (STEEL, STRESSES[0]), "pasternak-5-tension": (STEEL,)},
    "pasternak-6": {"pasternak-6": STRESSES},
    "pasternak-7": {"pasternak-7": STRESSES},
    "pasternak-8": {"pasternak-8": (MOMENT, STEEL), "pasternak-8-no-web": (MOMENT, STEEL)},
    "pasternak-9": {"pasternak-9": (("width", "b", "cm"),)},
    "pasternak-10": {"pasternak-10": (SLAB,), "pasternak-10-web": (SLAB,)},
    "pasternak-11": {
        "pasternak-11": (DEPTH,),
        "pasternak-11-no-web": (DEPTH,),
        "pasternak-11-double": (STEEL, ("top_steel", "f′", "cm²")),
    },
    "emperger-1": {"emperger": (("cube_strength", "W", "kg/cm²"),)},
    "jacobsohn-1": {"jacobsohn-tee-0.1": [(name, name, "") for name in ("s1", "s2", "r1", "r2")]},
    "jacobsohn-2": {"jacobsohn-tee-0.4": (("total_depth", "H", "cm"), ("prestress", "V", "t"))},
    "schlueter-1": {"schlueter-1": (*SHEAR, ("strut_force", "Z", "t"))},
    "schlueter-2": {"schlueter-2": SHEAR},
}


def text_of(markup):
    return html.unescape(re.sub(r"<[^>]*>", "", markup)).replace("\xa0", " ")


def tables(page, kind):
    """The tables of that CSS class, as rows of texts, without their headings."""
    bodies = re.findall(rf'<table class="[^"]*\b{kind}">(.*?)</table>', page, re.DOTALL)
    rows = [re.findall(r"<tr>(<td.*?)</tr>", body, re.DOTALL) for body in bodies]
    return [[list(map(text_of, re.findall(r"<td[^>]*>(.*?)</td>", row))) for row in table] for table in rows]


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    """The HTML of each example by its name, and of the page on converting."""
    folder, names = tmp_path_factory.mktemp("examples"), list(ROWS)
    sheets = ", ".join(f"{{ examples = {names[start : start + 3]} }}" for start in range(0, len(names), 3))
    definition = f'[[chapters]]\ntitle = "One"\nsheets = [{sheets}, {{ page = "conversion" }}]\n'
    (folder / "book.toml").write_text(definition)
    eisenbeton.build(folder / "book.toml", folder)
    pages, conversion = (folder / "handbook.html").read_text(encoding="utf-8").split("page conversion-page")
    examples = re.findall(r"<article.*?</article>", pages, re.DOTALL)
    return dict(zip(names, examples, strict=True)) | {"conversion": conversion}


@pytest.mark.parametrize("name", ROWS)
def test_an_example_prints_the_papers_answer_and_the_exact_one(book, name):
    (rows,) = tables(book[name], "answers")
    for case, its_rows in ROWS[name].items():
        for quantity, symbol, unit in its_rows:
            row = next(row for row in rows if row[0].partition(",")[0] == symbol)
            rows.remove(row)
            _, printed_unit, by_hand, ours, *theirs = row
            printed = ANSWERS[case]["printed"].get(quantity)
            assert theirs == [str(printed)] if printed else theirs in ([], ["–"])
            last_digit = 10.0 ** -len(ours.partition(".")[2])
            assert len(ours.replace(".", "").lstrip("0")) == 4 and printed_unit == unit
            # The book takes six bars of 30 mm as 42.412 cm², and ANSWERS as 42.41.
            assert float(ours) == pytest.approx(ANSWERS[case]["exact"][quantity], abs=0.6 * last_digit)
            assert float(by_hand) == pytest.approx(float(ours), rel=0.004)


def test_the_page_on_converting(book):
    """Pasternak's example 7 takes μ = 42.41/(40·95) = 1.116 % at n = 15 to 0.8370 % in the table for 20."""
    (ratios,) = tables(book["conversion"], "ratios")
    assert ratios == [[f"n0 = {own}", *(f"{n / own:.4f}" for n in COMMON_N)] for own in COMMON_N]
    text = text_of(book["conversion"])
    assert text.index("1.116 %") < text.index("0.8370 %")


@pytest.mark.parametrize("n", [20, 15])
def test_a_tables_foot_has_the_factors_that_it_names(run, n):
    """ξ = n/(n + γ) stays when γ goes with n, and then μ = ξ/2γ and K2 = K1/γ go against it."""
    page = run(f"table pasternak-1 --n {n} --to 9 --format html").out
    assert f"multiply γ by n/{n}, and K2, μ by {n}/n." in text_of(page)
    assert tables(page, "factors") == [
        [
            ["n", *map(str, COMMON_N)],
            [f"n/{n}", *(f"{other / n:.3f}" for other in COMMON_N)],
            [f"{n}/n", *(f"{n / other:.3f}" for other in COMMON_N)],
        ]
    ]


def test_a_nomograms_legend_has_them_too(run):
    """Each row is set from the right."""
    texts = " ".join(re.findall(r"<text[^>]*>(.*?)</text>", run("chart eccentric --format svg").out))
    assert "n /20 1.000 0.750 0.600 0.500 0.400 0.300" in texts
    assert "20/ n 1.000 1.333 1.667 2.000 2.500 3.333" in texts


@pytest.mark.parametrize(("moment", "utilisation", "is_kept"), [(27.55, "94.4", True), (35, "120.0", False)])
def test_a_calculation_sheet_says_how_much_of_the_allowable_is_used(run, moment, utilisation, is_kept):
    """Pasternak's example 1 has σb = 37.776 of 40 kg/cm², and stresses go with the moment."""
    beam = "--width 40 --effective-depth 95 --steel 42.41 --code sbb-1915-building"
    text = text_of(run(f"solve stresses {beam} --moment {moment} --format html").out)
    assert f"{utilisation} %" in text
    assert ("stresses are kept" in text, "is exceeded" in text) == (is_kept, not is_kept)
