from pathlib import Path

import pytest


@pytest.mark.parametrize(("moments", "status"), [((20, 27.55), 0), ((20, 35), 1), ((35, 40), 1)])
def test_one_overstressed_member_is_enough_for_exit_status_1(run, moments, status):
    """Pasternak's example 1 has σb = 37.8 under 27.55 t·m, and so reaches 40 at 29.2 t·m."""
    rows = "".join(f"40,95,42.41,{moment}\n" for moment in moments)
    Path("beams.csv").write_text("width,effective_depth,steel,moment\n" + rows)
    assert run("solve stresses --batch beams.csv --code sbb-1915-building").status == status
