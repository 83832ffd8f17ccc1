"""An error is worded for its language, and names options as its caller writes them."""

import pytest

import eisenbeton
from eisenbeton.core.messages import Option

BEAM = {"width": 40, "effective_depth": 95, "steel": 42, "moment": 27}
FLAGS = "solve stresses --width 40 --effective-depth 95 --steel 42 --moment 27"


def test_one_error_for_each_caller_and_language(run):
    assert run(f"{FLAGS} --axial 5").err == "eisenbeton: --axial needs --total-depth\n"
    assert run(f"{FLAGS} --axial 5 --lang de").err == "eisenbeton: --axial verlangt --total-depth\n"
    for lang, expected in (("en", "`axial` needs `total_depth`"), ("de", "`axial` verlangt `total_depth`")):
        with pytest.raises(eisenbeton.InputError) as caught:
            eisenbeton.solve("stresses", **BEAM, axial=5, lang=lang)
        assert str(caught.value) == expected


@pytest.mark.parametrize("total_depth", [9000, 1000], ids=["alone", "beside the effective depth"])
def test_an_impossible_value_carries_its_option(total_depth):
    with pytest.raises(eisenbeton.InputError) as caught:
        eisenbeton.solve("stresses", **BEAM, total_depth=total_depth)
    facts = caught.value.problem.facts
    assert (facts["reason"].facts if "reason" in facts else facts)["option"] == Option("total_depth")
    assert caught.value.worded("en", "command").startswith(f"--total-depth is {total_depth} cm, but")


def test_a_rows_reason_is_in_its_language_and_keeps_the_users_text():
    frame = eisenbeton.solve("stresses", **(BEAM | {"width": [40, "$b_1$"]}), lang="de")
    assert frame.message.tolist() == ["", "`width`: '$b_1$' ist keine Zahl"]
