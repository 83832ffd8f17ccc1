"""Expected values are worked by hand from the rules in Schlüter 1917."""

import math

import pytest

from eisenbeton.mechanics import shear


@pytest.mark.parametrize(
    ("web", "slab", "depth", "ribs", "both_sides", "one_side"),
    [
        (20, 15, 60, math.inf, 160, 60),  # The web governs: 4 b′ on each side, or 3 b′.
        (40, 8, 60, math.inf, 128, 48),  # The slab: 8 d, or 6 d.
        (40, 15, 40, math.inf, 160, 60),  # The depth: 2 H, or 1.5 H.
        (30, 15, 60, 100, 100, 65),  # The slab reaches halfway to the next rib.
    ],
)
def test_the_effective_width_of_a_slab(web, slab, depth, ribs, both_sides, one_side):
    assert shear.flange_width(web, slab, depth, ribs, one_sided=False) == both_sides
    assert shear.flange_width(web, slab, depth, ribs, one_sided=True) == one_side


def test_shear_and_moment_beyond_a_point_load():
    """5 t at the support, 10 kg/cm, and 1 t at 100 cm."""
    loading = shear.Loading(5000, 10, ((100, 1000),))
    assert (loading.shear(200), loading.moment(200)) == (2000, 700_000)
    assert (loading.mean_shear(0, 200), loading.reach(0)) == (3500, 400)
