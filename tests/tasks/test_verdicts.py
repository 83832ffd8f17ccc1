"""A sheet's verdict says what was checked, and no more. The beam is Pasternak's example 1."""

import re

import pdfplumber
import pytest

from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import plain
from eisenbeton.publish.calculations.checks import ASSESSORS
from eisenbeton.publish.calculations.verdict import verdict_of
from eisenbeton.tasks.catalogue import TASKS
from eisenbeton.tasks.solution import solve_one

# With f = 42.41 cm² its exact stresses are 37.7764 and 814.448 kg/cm².
BEAM = {"width": 40, "effective_depth": 95, "steel": "6x30mm", "moment": 27.55}
LIMITS = {"sigma_b": 40, "sigma_e": 1000}
WEB = {"web_width": 32, "lever_arm": 29.75}
END = {**WEB, "support_shear": 8.5, "load": 3.7}
GRADE = {"yield_stress": 2400}
COMMAND = "solve stresses --width 40 --effective-depth 95 --steel 6x30mm --moment 27.55"


def verdict(task, options):
    return verdict_of(solve_one(TASKS[task].for_members(), options, Edition()))


def text(marked_up):
    return plain(marked_up).replace("\xa0", " ")


@pytest.mark.parametrize(
    ("task", "options", "outcome", "utilisation"),
    [
        ("stresses", BEAM, "unchecked", None),
        ("stresses", BEAM | {"sigma_e": 1000}, "partly", 0.814448),
        ("stresses", BEAM | LIMITS, "kept", 37.7764 / 40),
        ("stresses", BEAM | {"sigma_b": 35}, "exceeded", 37.7764 / 35),
        ("stresses", BEAM | {"moment": -5, "total_depth": 100}, "no_solution", None),
        # The concrete governs, so a stated moment uses the capacity as it uses the concrete.
        ("capacity", BEAM | LIMITS | {"moment": None}, "found", None),
        ("capacity", BEAM | LIMITS, "kept", 37.7764 / 40),
        ("capacity", BEAM | LIMITS | {"moment": 55.1}, "exceeded", 2 * 37.7764 / 40),
        ("capacity", BEAM | LIMITS | {"moment": -27.55}, "partly", 37.7764 / 40),
        ("capacity", BEAM | LIMITS | {"moment": None, "span": 800, "dead_load": 9}, "exceeded", None),
        ("steel", BEAM | LIMITS | {"steel": None}, "designed", 1),
        ("economy", {"price_ratio": 100}, "found", None),
        ("concrete-grade", GRADE | {"mu_percent": 1}, "found", None),
        ("concrete-grade", GRADE | {"cube_strength": 160}, "found", None),
        # With n·160 = 2400 the axis is at mid-depth, so the greatest ratio is 160/(4·2400) = 1/60.
        ("concrete-grade", GRADE | {"cube_strength": 160, "mu_percent": 1}, "kept", 0.6),
        ("concrete-grade", GRADE | {"cube_strength": 160, "mu_percent": 2}, "exceeded", 1.2),
        ("prestress", {"shape": "tee", "live_share": 0.4}, "found", None),
        # τ0 = Q/(b·z), against Schlüter's 14 kg/cm²; the concrete alone takes 4.
        ("shear", END, "designed", 8500 / (32 * 29.75) / 14),
        ("shear", END | {"support_shear": 20}, "no_solution", None),
        ("shear", WEB | {"span": 460, "load": 3.7, "steel": "3x12"}, "exceeded", None),
        ("shear-capacity", WEB, "found", None),
        ("shear-capacity", WEB | {"support_shear": 3}, "kept", 3000 / (4 * 32 * 29.75)),
        ("shear-capacity", WEB | {"support_shear": 5}, "exceeded", 5000 / (4 * 32 * 29.75)),
    ],
)
def test_the_outcome_and_its_utilisation(task, options, outcome, utilisation):
    found = verdict(task, options)
    assert (found.outcome, found.utilisation) == (
        outcome,
        utilisation and pytest.approx(utilisation, rel=1e-4),
    )


def test_a_design_says_what_it_found_and_under_which_limits():
    """By the rule for a fully stressed rectangle, ξ = 4/9 and M = 40·ξ·(1 − ξ/3)·40·95²/2."""
    found = verdict("balanced", {"width": 40, "effective_depth": 95} | LIMITS)
    assert text(found.answers[0]) == "moment M = 27.33 t·m"
    assert [text(each.relation) for each in found.comparisons] == [
        "σb = 40 kg/cm² ≤ 40 kg/cm²",
        "σe = 1000 kg/cm² ≤ 1000 kg/cm²",
    ]


def test_a_limit_that_is_barely_exceeded_does_not_read_as_met():
    found = verdict("stresses", BEAM | {"steel": 42.41, "sigma_b": 37.776})
    assert text(found.comparisons[0].relation) == "σb = 37.7764 kg/cm² > 37.776 kg/cm²"
    assert text(found.percent) == "100.001 %"


def test_bond_is_compared_only_where_the_rule_asks_for_it():
    names = [
        [each.name for each in verdict("shear", END | {"steel": bars}).comparisons]
        for bars in ("6x20", "4x30")
    ]
    assert names == [["shear stress"], ["shear stress", "bond stress"]]


def test_cautions_stand_with_the_verdict():
    found = verdict("stresses", BEAM | {"steel": "9#7", "sigma_b": 60, "sigma_e": 1200})
    assert found.word == "Within the limits, with cautions" and "US numbered bars" in found.cautions[0]


@pytest.mark.parametrize("task", TASKS)
def test_every_tasks_sheet_leads_with_its_verdict(run, task):
    assert set(ASSESSORS) == set(TASKS)
    page = run(f"solve {task} {TASKS[task].example} --format html --lang de").out.partition("<body")[2]
    assert (
        page.index('class="ruling') < page.index("Gegeben") < page.index("Annahmen") < page.index("Geprüft")
    )


def test_without_allowables_a_sheet_claims_nothing(run):
    page = run(f"{COMMAND} --format html").out.partition("<body")[2]
    assert "nothing was checked" in page and not re.search(r"\bok\b|kept|Within", page)


def test_a_users_text_stays_text_and_names_the_member_on_each_page(run):
    member, project = "Балка <b>$x_1$</b>", "Depot & " + "very long " * 45
    labels = ("--member", member, "--project", project, "--author", '"A" {n}')
    assert "Балка &lt;b&gt;$x_1$&lt;/b&gt;" in run(f"{COMMAND} --format html", *labels).out
    assert run(f"{COMMAND} -o sheet.pdf", *labels) == (0, "", "")
    with pdfplumber.open("sheet.pdf") as pdf:
        pages = [page.extract_text() for page in pdf.pages]
        assert all(word["x1"] < page.width - 30 for page in pdf.pages for word in page.extract_words())
    assert len(pages) == 2 and '"A" {n}' in pages[0] and pages[0].count("very") >= 45
    assert all(member in page and f"{number} / 2" in page for number, page in enumerate(pages, 1))


def test_characters_that_our_fonts_lack_are_named(run):
    assert "梁 are not in our fonts" in run(f"{COMMAND} -o sheet.pdf --member 梁1").err


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ("--project Depot", "no meaning for the format text"),
        ("--author Ada -o out.json", "no meaning for the format json"),
        ("--member A --member B --format html", "--member"),
        ("--format html --member " + "x" * 501, "the limit is 500"),
    ],
    ids=["text", "json", "twice", "long"],
)
def test_a_label_that_cannot_be_printed_is_refused(run, more, words):
    outcome = run(f"{COMMAND} {more}")
    assert outcome.status == 2 and words in outcome.err
