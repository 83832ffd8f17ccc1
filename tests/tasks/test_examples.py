"""examples.json has the papers' printed answers, and exact ones derived from equilibrium."""

import json
from pathlib import Path

import pytest

import eisenbeton
from eisenbeton.core.edition import Edition
from eisenbeton.publish.handbook.examples import examples, solve_cases

EXAMPLES = json.loads(Path(__file__).with_name("examples.json").read_text())
# The papers' answers come from a slide rule, and from tables read without interpolation.
SLIDE_RULE = 0.011
# In example 11 Pasternak left out the lever arm, 110 cm, so his top steel is 1.10 times ours.
TOP_STEEL_SLIP = 1.10


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example["id"])
def test_the_papers_examples(run, example):
    flags = [
        f"--{name.replace('_', '-')}" + (f"={value}" if value is not True else "")
        for name, value in example["args"].items()
    ]
    outcome = run(f"solve {example['task']} --format json", *flags)
    assert outcome.status == 0
    assert {name: outcome.json[name] for name in example["exact"]} == pytest.approx(
        example["exact"], rel=1e-5
    )
    for name, printed in example["printed"].items():
        slip = TOP_STEEL_SLIP if name == "top_steel" else 1
        assert outcome.json[name] * slip == pytest.approx(printed, rel=SLIDE_RULE), name


@pytest.mark.parametrize("name", examples())
def test_the_handbooks_examples_are_near_their_printed_answers(name):
    for case, solution in solve_cases(name, Edition()):
        assert solution.results["status"] == "ok"
        needed = enumerate(solution.results.get("stirrup_spacings_needed", ()), 1)
        results = solution.results | {f"stirrup_spacings_needed_{bay}": each for bay, each in needed}
        for quantity, printed in case["printed"].items():
            slip = TOP_STEEL_SLIP if quantity == "top_steel" else 1
            assert not printed or results[quantity] * slip == pytest.approx(float(printed), rel=SLIDE_RULE)


def test_mccormac_example_2_3():
    """J. McCormac, Design of Reinforced Concrete."""
    found = eisenbeton.solve("stresses", units="us", width=12, effective_depth=17, steel=3, moment=70, n=9)
    assert (found["neutral_axis"], found["sigma_b"], found["sigma_e"]) == pytest.approx(
        (6.780, 1400, 18998), rel=5e-4
    )


def test_fossee_example_2_8():
    """FOSSEE textbook companion 3683, which rounds its neutral axis."""
    section = {"width": 250, "effective_depth": 550, "top_depth": 50, "moment": 95}
    found = eisenbeton.solve("steel", units="si", **section, sigma_b=5, sigma_e=140, n=18.66, n_top=26.99)
    assert (found["steel"], found["top_steel"]) == pytest.approx((982 + 421, 565), rel=2e-3)
