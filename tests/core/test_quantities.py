"""Expected values are by definition: 1 kgf = 9.80665 N, 1 in = 2.54 cm, 1 lb = 0.45359237 kg."""

import math
import random

import pytest

from eisenbeton import InputError
from eisenbeton.core import units as u
from eisenbeton.core.quantities import parse_quantity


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
