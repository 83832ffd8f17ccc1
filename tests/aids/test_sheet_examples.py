"""The example on each of our sheets comes out on a calculator, and agrees with the oracle."""

import re

import pytest

from eisenbeton.aids.catalogue import TABLES
from eisenbeton.aids.generate import generate
from eisenbeton.aids.interaction import INTERACTION
from eisenbeton.aids.options import resolve
from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import plain
from eisenbeton.core.units import SYSTEMS
from eisenbeton.publish.footer import frame_of
from support.calculator import calculate, read_quantity, rounds_to
from support.oracle import section_stresses, utilisation
from support.spans import envelope

SECTIONS = ["rectangle-ratio", "tee-ratio", "doubly", "symmetric"]
MEMBERS = ["tee-slab", "column-loads", "slab-loads", "interaction"]
OURS = [*SECTIONS, *MEMBERS, "continuous-beams", "bar-areas", "bar-spacing"]
# By the definitions of the units, in kg and cm.
N, LB, INCH, FOOT = 1 / 9.80665, 0.45359237, 2.54, 30.48
SIZES = {
    "cm": 1, "mm": 0.1, "in": INCH, "cm²": 1, "mm²": 0.01, "in²": INCH**2, "%": 0.01, "m": 100, "ft": FOOT,
    "t": 1e3, "kN": 1e3 * N, "kip": 1e3 * LB, "t·m": 1e5, "kN·m": 1e5 * N, "kip·ft": 1e3 * LB * FOOT,
    "kg/cm²": 1, "MPa": 100 * N, "psi": LB / INCH**2, "kg/m²": 1e-4, "kN/m²": N / 10, "psf": LB / FOOT**2,
    "cm²/m": 0.01, "mm²/m": 1e-4, "in²/ft": INCH**2 / FOOT, "t/m": 10, "kN/m": 10 * N,
    "kip/ft": 1e3 * LB / FOOT,
}  # fmt: skip
every_system = pytest.mark.parametrize("units", SYSTEMS)


def example(name, units="period", lang="en", **options):
    """Its lines in plain text with decimal points, and the sheet's parameters."""
    edition = Edition(lang, units)
    if name == "interaction":
        parameters = resolve(INTERACTION, options, units)
        worked = INTERACTION.example(parameters, edition)
    else:
        table = generate(TABLES[name], options, edition)
        parameters, worked = table.parameters, table.definition.printing.example(table)
    lines = [re.sub(r"(?<=\d)\xa0(?=\d)", "", plain(line)).replace("\xa0", " ") for line in worked or ()]
    return [re.sub(r"(?<=\d),(?=\d)", ".", line).replace("−", "-") for line in lines], parameters


def values(line):
    """In kg and cm, by the symbol that opens each statement."""
    found = re.findall(
        r"(?:^|[;,] |with |for )([\w′]+) = (?:[^;,]* = )?(-?[\d.]+) ([^ ;,]+?)\.?(?=[;,]|$)", line
    )
    return {symbol: float(number) * SIZES[unit] for symbol, number, unit in found}


@every_system
@pytest.mark.parametrize("lang", ["en", "de"])
@pytest.mark.parametrize("name", OURS)
def test_each_sum_gives_the_figure_beside_it(name, lang, units):
    lines, _ = example(name, units, lang)
    sums = re.findall(r"= ([-\d.()²·/+ ]+) = (-?[\d.]+)", "; ".join(lines))
    assert len(lines) == 4 and (sums or name in ("slab-loads", "bar-spacing"))
    for numbers, result in sums:
        printed, _ = read_quantity(result.rstrip(".").replace("-", "−"), figures=3)
        assert rounds_to(calculate(numbers.replace("-", "−")), printed), numbers


def test_the_sums_have_stacked_fractions_and_the_reading_keeps_its_columns_names():
    table = generate(TABLES["tee-slab"], {}, Edition())
    worked = table.definition.printing.example(table)
    frame, _ = frame_of(table.definition, table.parameters, table.edition, example=worked)
    stacked = [[plain(piece.text) for piece in line if piece.svg] for _, line in frame.typeset_example]
    assert [len(line) for line in stacked] == [0, 2, 0, 3]
    assert (stacked[1][0], stacked[3][:2]) == ("M/(b d²)", ["d/δ", "10/0.18"])


def section_of(given, n):
    """For the oracle. Top steel lies at the default tenth of the depth."""
    total = given.get("H") or given["h"]
    return {
        "width": given["b"],
        "total_depth": total,
        "effective_depth": given.get("h", 0.9 * total),
        "slab_thickness": given.get("d", 0),
        "neglect_web": "d" in given,
        "steel": given["f"],
        "top_steel": given["f"] if "H" in given else given.get("f′", 0),
        "top_depth": total / 10,
        "axial": given.get("P", 0) / 1e3,
        "moment": (given["M"] if "M" in given else given["P"] * given["e"]) / 1e5,
        "n": n,
    }


@every_system
@pytest.mark.parametrize("n", [8, 20])
@pytest.mark.parametrize("name", SECTIONS)
def test_the_stresses_are_the_sections(name, units, n):
    (task, *_, result), _ = example(name, units, n=n)
    found = values(result)
    expected = section_stresses(section_of(values(task), n))[:2]
    assert (found["σb"], found["σe"]) == pytest.approx(expected, rel=0.007)


@every_system
@pytest.mark.parametrize("n", [8, 15, 20])
@pytest.mark.parametrize("name", MEMBERS)
def test_the_member_just_carries_its_load(name, units, n):
    (task, entry, _, result), parameters = example(name, units, n=n)
    given, allowed = values(task) | values(result), dict(parameters.numbers)
    if name == "tee-slab":
        stresses = values(entry.partition("under ")[2])
        allowed |= {"sigma_b": stresses["σb"], "sigma_e": stresses["σe"]}
    if name == "column-loads":
        given |= {"H": given["b"], "f": given["f"] / 2, "M": 0}
        allowed["sigma_e"] = 1200
    if name == "slab-loads":
        given |= {"b": 1, "M": given["q"] * given["l"] ** 2 / 8}
    assert 0.9 < utilisation(section_of(given, n) | allowed) < 1.005


@every_system
def test_the_moments_are_the_beams(units):
    (task, *_, result), _ = example("continuous-beams", units, spans=4)
    given, found = values(task), values(result)
    load = given["g"] + given["p"]
    expected = [m * load * given["l"] ** 2 for m in envelope(4, given["p"] / load)[:2]]
    assert [found["M1"], found["MB"]] == pytest.approx(expected, rel=0.003)


def test_the_bars_are_the_smallest_that_do():
    """Six of Nos. 5 and 6 have 1.86 and 2.64 in². Bars of 11 and 12 mm at 14 cm give 6.79 and 8.08 cm²/m."""
    (task, *_, result), _ = example("bar-areas", "us", bars="numbered")
    assert "6 bars for f = 2.5 in²" in task and result.startswith("de = #6;")
    (task, *_, result), _ = example("bar-spacing", spacing=14)
    assert "7.8 cm²/m" in task and result.startswith("de = 12 mm;")


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("rectangle-ratio", {"mu_percent": 1}),
        ("tee-slab", {"from": 0.6, "to": 0.7}),
        ("interaction", {"mu_percent": 1}),
    ],
)
def test_a_sheet_that_does_not_hold_its_example_has_none(name, options):
    assert example(name, **options)[0] == []


def test_the_example_follows_the_rows_that_were_chosen():
    (task, *_, result), _ = example("doubly", **{"from": 3, "to": 2, "step": -0.1})
    given = values(task)
    assert 0.02 < given["f"] / (given["b"] * given["h"]) < 0.03
    assert values(result)["σb"] == pytest.approx(section_stresses(section_of(given, 15))[0], rel=0.005)
