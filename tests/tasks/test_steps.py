"""Every line of every task comes out on an independent calculator, gives the solver's result, and fits."""

import re
from decimal import Decimal
from functools import cache
from itertools import cycle, product
from xml.etree import ElementTree

import pytest

from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError
from eisenbeton.core.units import LENGTH, MOMENT_COEFFICIENT, SYSTEMS
from eisenbeton.drawing.expression import read_expression
from eisenbeton.drawing.fonts import width_in_em
from eisenbeton.tasks.catalogue import TASKS
from eisenbeton.tasks.solution import Solution, solve_one
from eisenbeton.tasks.step import fitted
from eisenbeton.tasks.steps import Steps
from support.calculator import assert_comes_out, calculate, keyed, read_quantity, rounds_to
from support.members import members

EDITIONS = [Edition(lang, units) for lang, units in product(("en", "de"), SYSTEMS)]
COUNT = 24
BEAM = {"width": 30, "effective_depth": 60, "sigma_e": 1200, "sigma_b": 40}
COLUMN = BEAM | {"total_depth": 65, "steel": 20, "top_steel": 12, "top_depth": 5}
WEB = {"web_width": 32, "lever_arm": 29.75}
FLANGED = WEB | {"support_shear": 8.5, "load": 3.7, "slab_thickness": 8, "total_depth": 36}
PRICES = {"concrete_price": 40, "steel_price": 0.44}
GIRDER = {"live_share": 0.3, "steel_prestress": 10000, "moment": 90, "width": 80, "sigma_b": 120}
# The branches that random members seldom or never take.
SPECIAL = {
    "stresses": [
        COLUMN | {"moment": moment, "axial": axial} for moment, axial in product((-12, 0, 1), (-60, 0, 200))
    ]
    + [BEAM | {"total_depth": 64, "steel": 20, "moment": 2.8, "axial": -10}],
    "capacity": [BEAM | {"steel": 14, "span": 600, "dead_load": 0.8}],
    "steel": [
        BEAM | {"moment": 14, "top_depth": 4},
        BEAM | {"moment": 0.26, "axial": -12, "total_depth": 65, "top_depth": 4},
        BEAM | {"moment": 9, "axial": 30, "total_depth": 65, "symmetric": True},
    ],
    "depth": [{"width": 30, "moment": 9, "sigma_e": 1200, "sigma_b": 40}],
    "shear": [
        FLANGED | {"steel": "6x20"},
        FLANGED | {"rib_spacing": 32},
        FLANGED | {"rib_spacing": 150, "one_sided": True, "truss": "single", "steel": "4x16"},
        WEB | {"span": 500, "point_load": ";".join(f"1.2@{at}" for at in range(20, 480, 40))},
    ],
    "shear-capacity": [WEB, WEB | {"bent_bars": "1x20", "strut_spacing": 20}],
    "economy": [
        PRICES | {"mu_percent": 0.5, "sigma_e": 1600, "moment": 5, "width": 100},
        PRICES | {"formwork_price": 6, "width": 120, "web_width": 24},
    ],
    "concrete-grade": [
        {"yield_stress": 3600, "mu_percent": 0.8},
        {"yield_stress": 2400, "cube_strength": 180},
        {"yield_stress": 2400, "steel": 9, "width": 30, "effective_depth": 55},
    ],
    "prestress": [GIRDER | {"shape": shape} for shape in ("inverted-tee", "unsymmetric-i", "symmetric-i")],
}


@cache
def sheets(task):
    """Solved once, and written out in several editions: the special members in all, the others by turns."""
    special, turns, found = SPECIAL.get(task, []), cycle(EDITIONS), []
    for options in special + members(task, COUNT, seed=18):
        try:
            solved = solve_one(TASKS[task], options, Edition())
        except InputError:
            assert options not in special
            continue
        for edition in EDITIONS if options in special else (next(turns), next(turns)):
            found.append(Solution(solved.task, solved.work, edition, solved.results).explain())
    assert sum(bool(steps.steps) for steps in found) > COUNT / 2
    return found


@pytest.mark.parametrize("task", TASKS)
def test_each_line_comes_out_as_printed_and_gives_the_solvers_result(task):
    for steps in sheets(task):
        edition = steps.edition
        for step in steps.steps:
            result, _ = read_quantity(step.result, edition.decimal_mark)
            exact = steps[step.name] / edition.size(steps.kind(step.name))
            assert rounds_to(Decimal(exact), result), step.text
            assert not result or len(result.as_tuple().digits) >= 4, step.text
            if step.numbers:
                assert_comes_out(step, edition)
                assert step.value == pytest.approx(steps[step.name], rel=1e-6, abs=1e-5), step.text


@pytest.mark.parametrize("task", TASKS)
def test_a_number_is_known_again_from_the_line_that_found_it(task):
    """In a later line it has the same digits, or more that round to them."""
    for steps in sheets(task):
        mark, found = steps.edition.decimal_mark, {}
        for step in steps.steps:
            printed = re.findall(r"[\d.]+(?: · 10\^[\d]+)?", keyed(step.numbers, mark))
            used = [calculate(number) for number in printed]
            for symbol, number in found.items():
                if step.numbers and step.formula != step.numbers and symbol in step.formula:
                    assert any(rounds_to(each, abs(number)) for each in used), (symbol, step.text)
            unit = steps.kind(step.name).coherent_size(steps.edition.units)
            in_that_unit = step.coherent or steps.edition.size(steps.kind(step.name)) == pytest.approx(unit)
            if in_that_unit and read_quantity(step.result, mark)[0]:
                found[step.symbol] = read_quantity(step.coherent or step.result, mark)[0]


def texts_of(svg):
    """Each with its right end as a share of the drawing's width."""
    root = ElementTree.fromstring(svg)
    width = float(root.get("viewBox").split()[2]) / float(re.search(r"scale\(([\d.]+)", svg)[1])
    for text in root.iter("{http://www.w3.org/2000/svg}text"):
        ems = width_in_em(text.text, "font-style" in text.attrib, "font-weight" in text.attrib)
        yield text.text, (float(text.get("x")) + ems * float(text.get("font-size", 200))) / width


@pytest.mark.parametrize("task", TASKS)
def test_a_typeset_line_has_the_digits_of_its_plain_text_within_its_column(task):
    for steps, width in zip(sheets(task)[::5], cycle((60, 85, 178)), strict=False):
        for step in fitted(steps.steps, width, 9):
            assert not step.numbers or all(map(read_expression, (step.formula, step.numbers))), step.text
            texts, ends = zip(*texts_of(step.svg()), strict=True)
            assert max(ends) <= 1.001, step.text
            if step.numbers:
                assert re.findall(r"\d", "".join(texts).replace("²", "2").replace("³", "3")) == re.findall(
                    r"\d", step.text.replace("²", "2").replace("³", "3")
                )


def line(step):
    return step.text.replace("\xa0", " ")


def test_a_result_in_a_customary_unit_is_converted_in_sight():
    steps = Steps({"load": 24.5, "span": 948.5}, Edition())
    steps.add("moment", "load*span^2/8")
    assert line(steps.steps[0]) == "M = q l²/8 = 24.5 · 948.5²/8 = 2 755 000 kg·cm = 27.55 t·m"


def test_a_difference_that_cancels_carries_more_digits():
    steps = Steps({"effective_depth": 50, "neutral_axis": 49.87654321}, Edition("de"))
    steps.add("lever_arm", "effective_depth - neutral_axis")
    assert line(steps.steps[0]) == "z = h − x = 50 − 49,8765 = 0,1235 cm"


def test_by_hand_later_lines_use_the_rounded_result():
    steps = Steps({"width": 10}, Edition(), figures=3)
    steps.declare("third", "t", LENGTH)
    steps.add("third", "width/3")
    steps.add("width", "3*third", numbers_only=True)
    assert list(map(line, steps.steps)) == ["t = b/3 = 10/3 = 3.33 cm", "b = 3 · 3.33 = 9.99 cm"]


def test_an_interpolation_is_in_the_units_of_its_table():
    steps = Steps({}, Edition(), figures=3)
    steps.add("beta", "35.10 + 0.4*(36.00 - 35.10)", customary=True, decimals=2)
    assert line(steps.steps[0]) == "β = 35.10 + 0.4 · (36.00 − 35.10) = 35.46 t/m²"
    assert steps["beta"] == pytest.approx(35.46 * MOMENT_COEFFICIENT.period.size)


def test_a_long_line_breaks_only_before_a_sign():
    steps = Steps({"width": 31.5, "cover": 4.25}, Edition())
    steps.add("area", " + ".join(["width*(width - cover)"] * 6))
    (step,) = fitted(steps.steps, 70, 9)
    rows = {}
    for y, text in re.findall(r'<text x="\d+" y="(-?\d+)"(?! font-size)[^>]*>([^<]+)', step.svg()):
        rows.setdefault(y, text)
    assert len(rows) > 3 and all(text[0] in "=+" for text in list(rows.values())[1:])


@pytest.mark.parametrize("text", ["37.8 kg/cm²", "under $n$", "(1 + 2", "1 +", ""])
def test_words_and_units_are_no_formula(text):
    assert read_expression(text) is None
