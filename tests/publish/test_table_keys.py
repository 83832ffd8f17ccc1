"""A table's keys stand clear of their neighbours, as measured in the PDF."""

import pdfplumber
import pytest


@pytest.mark.parametrize(
    "table", ["pasternak-3", "pasternak-5 --units us --n 10", "pasternak-universal", "symmetric"]
)
def test_a_key_is_clear_of_the_next_figure_and_of_the_rules(run, tmp_path, table):
    run(f"table {table} -o table.pdf")
    with pdfplumber.open(tmp_path / "table.pdf") as pdf:
        (page,) = pdf.pages
        words, edges = page.extract_words(extra_attrs=["fontname", "size"]), page.vertical_edges
    keys = [word for word in words if "Bold" in word["fontname"] and word["text"][0].isdigit()]
    assert len(keys) > 30
    for key in keys:
        middle = (key["top"] + key["bottom"]) / 2
        row = [
            word["x0"] for word in words if word["top"] < middle < word["bottom"] and word["x0"] > key["x1"]
        ]
        assert min(row) - key["x1"] > 1.3 * key["size"]
        rules = [edge["x0"] for edge in edges if edge["top"] < middle < edge["bottom"]]
        assert all(max(key["x0"] - x, x - key["x1"]) > 0.55 * key["size"] for x in rules)


@pytest.mark.parametrize("options", ["--units si", "--units us --lang de"])
def test_the_classic_grid_fits_one_letter_page(run, tmp_path, options):
    run(f"table coefficients --paper letter {options} -o table.pdf")
    with pdfplumber.open(tmp_path / "table.pdf") as pdf:
        assert len(pdf.pages) == 1
