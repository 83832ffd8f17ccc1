"""A user who copied our templates at the first release, commit 751e136, can still print every page."""

import re
from pathlib import Path

import pytest

RELEASED = sorted((Path(__file__).parent / "released_templates").glob("*.html"))
BEAM = "--width 40 --effective-depth 95 --steel 42.41 --moment 27.55"
SHEAR = "--support-shear 8.5 --load 3.7 --web-width 32 --lever-arm 29.75 --truss-depth 31 --steel 6x20mm"
HANDBOOK = """
title = "Office book"
[[chapters]]
title = "One"
sheets = [
    "pasternak-2", "jacobsohn-1", "tee-steel", { chart = "ritter-w" },
    { examples = ["pasternak-1", "schlueter-1"] }, { page = "conversion" }, { page = "differences" },
]
"""


@pytest.fixture
def folder(tmp_path):
    """Each template signs what it prints, since ours would silently stand in for one that was passed over."""
    (folder := tmp_path / "office").mkdir()
    for path in RELEASED:
        text, sign = path.read_text(encoding="utf-8"), f"<!-- office {path.stem} -->"
        signed = text.replace("<header>", "<header>" + sign) if path.stem == "parts" else text + sign
        (folder / path.name).write_text(signed, encoding="utf-8")
    return folder


def signs(html):
    return set(re.findall(r"<!-- office (\w+) -->", html))


@pytest.mark.parametrize(
    ("line", "template", "shown"),
    [
        ("table pasternak-1", "table", ">0.7692<"),  # ξ = 20/26
        ("table pasternak-3 --lang de --units si", "table", ">0,100<"),
        ("chart eccentric", "nomogram", ">+0.5<"),
        ("chart ritter-w", "diagram", "<svg"),
        (f"solve stresses {BEAM}", "calculation", "37.78"),  # Pasternak's example 1
        (f"solve shear {SHEAR}", "calculation", "8.929"),  # τ0 = 8500/(32·29.75)
        ("check original:pasternak-2", "check", "16,57"),
        ("check original:ritter-psi", "check", 'class="exact"'),
    ],
)
def test_a_loose_sheet(run, folder, line, template, shown):
    outcome = run(f"{line} --format html --templates", folder)
    assert outcome.status < 2, outcome.err
    assert {"document", template} <= signs(outcome.out) and shown in outcome.out


def test_the_report_on_a_table_without_a_formula(run, folder):
    rows = [f"{year}\t{1.04**year:.4f}\t{1.05**year:.4f}" for year in range(1, 31)]
    Path("interest.tsv").write_text("\n".join(rows).replace("1.8009", "1.8909"))
    outcome = run("check interest.tsv --format html --templates", folder)
    assert "document" in signs(outcome.out) and "1.8909" in outcome.out, outcome.err


def test_a_handbook_with_pages_of_every_kind(run, folder):
    Path("book.toml").write_text(HANDBOOK)
    outcome = run("build book.toml --templates", folder)
    assert outcome.status == 0, outcome.err
    html = Path("output/handbook.html").read_text(encoding="utf-8")
    assert signs(html) == {path.stem for path in RELEASED} - {"calculation", "check"}
    assert Path("output/handbook.pdf").read_bytes().startswith(b"%PDF")


def test_a_faulty_template_is_refused_in_the_users_language(run, folder):
    command = "table pasternak-2 --format html --lang de --templates"
    assert "--templates: nirgends ist kein Ordner" in run(command, "nirgends").err
    (folder / "table.html").write_text("\n{% if %}")
    assert "ist fehlerhaft: table.html, Zeile 2: TemplateSyntaxError" in run(command, folder).err
