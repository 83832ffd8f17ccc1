import numpy as np
import pytest

import eisenbeton
from support.oracle import random_sections, structuralcodes_stresses


def test_agrees_with_structuralcodes_under_moment_and_axial_force():
    sections = random_sections(60, seed=1)
    ours = eisenbeton.solve("stresses", **sections)
    depth = sections["total_depth"]
    assert (ours.neutral_axis > depth).any() and (ours.sigma_top > 0).any() and (ours.sigma_b == 0).any()
    for index, row in ours.iterrows():
        theirs = structuralcodes_stresses({name: values[index] for name, values in sections.items()})
        assert (row.sigma_b, row.sigma_e) == pytest.approx(theirs, rel=1e-6, abs=1e-6)


def test_a_long_array_gives_what_its_rows_give_alone():
    sections = random_sections(20_000, seed=2)
    together = eisenbeton.solve("stresses", **sections)
    assert (together.status == "ok").all()
    for index in (0, 8191, 8192, 19_999):
        alone = eisenbeton.solve("stresses", **{name: values[index] for name, values in sections.items()})
        assert alone["sigma_e"] == pytest.approx(together.sigma_e[index], rel=1e-9)


def test_uniform_compression_and_pure_tension():
    """By hand: P over the transformed area, and P over the steel."""
    column = {
        "width": 30,
        "total_depth": 40,
        "effective_depth": 36,
        "top_depth": 4,
        "steel": 10,
        "top_steel": 10,
        "n": 15,
    }
    result = eisenbeton.solve("stresses", **column, moment=0, axial=[60, -20])
    assert result.sigma_b.tolist() == pytest.approx([60000 / (1200 + 15 * 20), 0])
    assert result.sigma_e.tolist() == pytest.approx([-600, 1000])
    assert np.isnan(result.neutral_axis).all()
