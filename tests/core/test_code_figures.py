"""The figures of the codes in kg/cm², as docs/codes.md quotes Pasternak (1922) and Schlüter (1917)."""

import pytest

import eisenbeton


@pytest.mark.parametrize(
    ("code", "sigma_e", "sigma_b"),
    [("sbb-1915-building", 1200, 40), ("sbb-1915-road", 1000, 35), ("sbb-1915-rail", 800, 30)],
)
def test_the_swiss_railways(code, sigma_e, sigma_b):
    parameters = eisenbeton.table("pasternak-3", code=code).attrs["parameters"]
    assert parameters == {"n": 20, "sigma_e": sigma_e, "sigma_b": sigma_b}


@pytest.mark.parametrize(("code", "sigma_e"), [("prussia-1916", 1200), ("prussia-1916-rail", 750)])
def test_the_prussian_steel_stresses(code, sigma_e):
    parameters = eisenbeton.table("pasternak-3", code=code, n=15, sigma_b=40).attrs["parameters"]
    assert parameters["sigma_e"] == sigma_e
