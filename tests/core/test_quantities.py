"""Expected values are by definition: 1 kgf = 9.80665 N, 1 in = 2.54 cm, 1 lb = 0.45359237 kg."""

import math
import random
import subprocess
import sys

import pint
import pytest

from eisenbeton import InputError
from eisenbeton.core import units as u
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.spellings import SPELLINGS, read_unit


@pytest.mark.parametrize(
    ("text", "kind", "system", "kg_cm"),
    [
        ("0,95m", u.LENGTH, "period", 95),
        ("950", u.LENGTH, "si", 95),
        ("27.55 tm", u.MOMENT, "us", 2_755_000),
        ("140 N/mm²", u.STRESS, "period", 14000 / 9.80665),
        ("1200 kg/qcm", u.STRESS, "si", 1200),
        ("1,2 t/cm2", u.STRESS, "period", 1200),
        ("18ksi", u.STRESS, "period", 18000 * 0.45359237 / 2.54**2),
        ("70", u.MOMENT, "us", 70000 * 0.45359237 * 30.48),
        ("-64t", u.FORCE, "si", -64000),
        ("3700 kg/m", u.LINE_LOAD, "period", 37),
        ("6x30mm", u.AREA, "us", 13.5 * math.pi),
        ("6Ø30", u.AREA, "period", 13.5 * math.pi),
        ("2x20+1x10", u.AREA, "period", 2.25 * math.pi),
    ],
)
def test_values_with_units(text, kind, system, kg_cm):
    assert parse_quantity(text, kind, system) == pytest.approx(kg_cm, rel=1e-12)


@pytest.mark.parametrize(
    "text", ["", "nan", "inf", "1e999", "40 kg", "40 furlong", "1,200", "4 0", "9**9**9", "1.2.3", True]
)
def test_refuses_what_is_no_length(text):
    with pytest.raises(InputError):
        parse_quantity(text, u.LENGTH, "period")


def test_any_text_gives_a_finite_number_or_a_refusal():
    chance, pieces, read = (
        random.Random(1),
        [*"0123456789.,-+ex/*^²Ø '", "m", "kg", "cm", "t", "N", "\0", "٣"],
        0,
    )
    for _ in range(4000):
        text = "".join(chance.choices(pieces, k=chance.randint(1, 7)))
        try:
            assert math.isfinite(parse_quantity(text, chance.choice([u.AREA, u.STRESS, u.LENGTH]), "period"))
            read += 1
        except InputError:
            pass
    assert read > 100


# What each spelling means, in pint's own names.
IN_PINT = {
    "force_kilogram": "kg kgf kp", "force_metric_ton": "t tf mp", "newton": "n", "kilonewton": "kn",
    "meganewton": "mn", "force_pound": "lb lbs lbf", "kip": "kip kips", "millimeter": "mm",
    "centimeter": "cm", "decimeter": "dm", "meter": "m", "inch": "in inch inches", "foot": "ft feet",
    "millimeter**2": "qmm", "centimeter**2": "qcm", "meter**2": "qm", "inch**2": "sqin", "pascal": "pa",
    "kilopascal": "kpa", "megapascal": "mpa", "gigapascal": "gpa", "bar": "bar", "psi": "psi", "ksi": "ksi",
    "technical_atmosphere": "at ksc", "force_pound/foot": "plf", "kip/foot": "klf", "kip*foot": "kft ftk",
    "kip*inch": "kin",
}  # fmt: skip
COMPOUNDS = {
    "kNm": "kilonewton*meter", "kN/m²": "kilonewton/meter**2", "Nmm": "newton*millimeter",
    "kg/qcm": "force_kilogram/centimeter**2", "k-ft": "kip*foot", "lb/sq. in": "force_pound/inch**2",
    "t·m/m": "force_metric_ton", "in^4": "inch**4", "mm**3": "millimeter**3", '"': "inch",
    "tm2": "force_metric_ton*meter**2", "kg/cm cm": "force_kilogram/centimeter**2",
}  # fmt: skip


def test_every_spelling_agrees_with_pint():
    listed = {spelling: name for name, spellings in IN_PINT.items() for spelling in spellings.split()}
    assert listed.keys() == SPELLINGS.keys()
    registry = pint.UnitRegistry()
    for spelling, name in (listed | COMPOUNDS).items():
        unit = read_unit(spelling)
        expected = registry(name).to(f"force_kilogram**{unit.force} * centimeter**{unit.length}")
        assert unit.size == pytest.approx(expected.magnitude, rel=1e-14), spelling


def test_a_unit_does_not_load_pint():
    script = "import eisenbeton, sys; eisenbeton.solve('stresses', width=40, effective_depth='0,95m', "
    script += "steel='6x30mm', moment='270 kNm'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.split()
    assert "numpy" in loaded and "pint" not in loaded
