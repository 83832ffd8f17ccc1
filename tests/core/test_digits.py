import pytest

from eisenbeton.core.digits import fixed, short, significant
from eisenbeton.core.edition import Edition


@pytest.mark.parametrize(
    ("value", "decimals", "text"),
    [
        (0.125, 2, "0.13"),
        (2.675, 2, "2.68"),
        (0.15625, 4, "0.1563"),
        (0.062499999999999993, 3, "0.063"),
        (-0.0001, 2, "0.00"),
    ],
)
def test_rounds_half_up_on_the_decimal_value(value, decimals, text):
    assert fixed(value, decimals) == text


def test_significant_digits():
    assert [significant(x) for x in (9.99996, 0.069930, 12345.6)] == ["10.00", "0.06993", "12346"]
    assert short(1200.0) == "1200"


def test_german_has_the_decimal_comma():
    assert Edition("de").fixed(-0.5, 2) == "−0,50"
