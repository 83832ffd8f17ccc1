"""The Solve view's forms, without a browser."""

import json
from itertools import permutations

import pytest

import eisenbeton
from eisenbeton.core.codes import built_in_codes
from eisenbeton.core.errors import InputError
from eisenbeton.tasks.catalogue import TASKS
from eisenbeton.tasks.solution import solve_one
from eisenbeton.workbench.solve_form import example_of, form_groups
from eisenbeton.workbench.solve_sample import sample_file
from eisenbeton.workbench.solve_units import restated
from eisenbeton.workbench.solve_words import FormEdition

SYSTEMS = ("period", "si", "us")
BEAM = {"width": "40", "effective_depth": "95", "steel": "6x30", "moment": "27.55"}
WEB = {"web_width": "32", "lever_arm": "29.75"}


def edition(units="period", lang="en"):
    return FormEdition(lang, units, caller="command")


def figures(task, values, units, lang):
    """In kg and cm, whatever the units."""
    work = solve_one(TASKS[task], values, edition(units, lang)).work
    return {name: float(value) for name, value in work.results.items() if getattr(value, "ndim", 1) == 0}


@pytest.mark.parametrize("task", TASKS.values(), ids=TASKS)
def test_a_form_has_each_option_once_and_the_needed_ones_first(task):
    groups = form_groups(
        task, {"code": "is456-2000", "concrete_strength": "20", "steel_grade": "x"}, edition(), False
    )
    fields = [field for group in groups for field in group.fields]
    assert sorted(field.name for field in fields) == sorted([*task.options, "project", "member", "author"])
    assert all(field.label for field in fields)
    needed = [name for name in task.required if name not in task.from_code and name[:5] != "sigma"]
    assert [field.name for field in fields[: len(needed)]] == needed


def test_every_code_gets_fields_for_its_materials():
    for name, code in built_in_codes().items():
        groups = form_groups(TASKS["stresses"], {"code": name}, edition(lang="de"), False)
        assert {field.name for group in groups for field in group.fields} >= set(code.stated.materials), name


@pytest.mark.parametrize(("units", "lang"), [("period", "en"), ("si", "de"), ("us", "en")])
@pytest.mark.parametrize("task", TASKS.values(), ids=TASKS)
def test_the_example_file_holds_the_tasks_example(task, units, lang, run, tmp_path):
    """The reference is the command for one member."""
    sample, example = sample_file(task, edition(units, lang)), example_of(task)
    (tmp_path / sample.name).write_bytes(sample.content)
    code = f"--code {example['code']}" if "code" in example else ""
    line = f"solve {task.id} --batch {sample.name} {code} --units {units} --lang {lang} --format json"
    (row,) = json.loads(run(line).out)
    single = {name: restated(name, text, edition(), edition(units)) for name, text in example.items()}
    expected = eisenbeton.solve(task.id, units=units, **single)
    shared = [name for name, value in expected.items() if isinstance(value, float) and name not in example]
    assert row["status"] == "ok" and shared
    assert [row[name] for name in shared] == pytest.approx([expected[name] for name in shared], rel=1e-3)


@pytest.mark.parametrize("lang", ["en", "de"])
@pytest.mark.parametrize(
    ("task", "values"),
    [
        *((task.id, example_of(task)) for task in TASKS.values()),
        ("stresses", BEAM | {"steel": "4x20+2Ø16", "total_depth": "1m", "axial": "-2,5", "sigma_b": "40"}),
        ("stresses", {"width": "100", "effective_depth": "10", "steel": "Ø10/12.5", "moment": "0.4"}),
        ("stresses", BEAM | {"steel": "4□20", "top_steel": "3#7", "top_depth": "4"}),
        ("shear", WEB | {"span": "500", "point_load": "4@120; 10kN@2m", "stirrup_diameter": "Ø8"}),
        ("shear-capacity", WEB | {"bent_bars": "3.14"}),
        (
            "economy",
            {
                "concrete_price": "40",
                "steel_price": "0.44",
                "formwork_price": "5",
                "width": "99",
                "web_width": "30",
            },
        ),
    ],
)
def test_other_units_leave_the_member_as_it_was(task, values, lang):
    before = figures(task, values, "period", lang)
    assert before
    for first, second in permutations(SYSTEMS[1:]):
        typed, units = values, "period"
        for new in (first, second, "period"):
            typed = {
                name: restated(name, text, edition(units, lang), edition(new, lang))
                for name, text in typed.items()
            }
            units, after = new, figures(task, typed, new, lang)
            assert after == pytest.approx(before, rel=1e-5, nan_ok=True), typed


@pytest.mark.parametrize(
    ("name", "text", "old", "new", "kept"),
    [
        ("width", "40", "period", "si", "40 cm"),
        ("width", "0.4m", "period", "us", "0.4m"),
        ("n", "15", "period", "us", "15"),
        ("steel", "6x30", "period", "si", "6x30"),
        ("steel", "3x3/4", "us", "si", "3x0.75in"),
        ("steel", "#4@6", "us", "period", "#4@6in"),
        ("concrete_strength", "3000", "us", "si", "3000 psi"),
        ("concrete_strength", "M20", "si", "us", "M20"),
        ("member", "12", "period", "si", "12"),
        ("width", "abc", "period", "si", "abc"),
    ],
)
def test_only_what_would_change_its_meaning_is_rewritten(name, text, old, new, kept):
    assert restated(name, text, edition(old), edition(new)) == kept


@pytest.mark.parametrize(
    ("task", "values", "field", "words"),
    [
        ("stresses", BEAM | {"axial": "5"}, "axial", "“Axial force” needs “Total depth”"),
        ("stresses", BEAM | {"web_width": "50", "slab_thickness": "9"}, "web_width", "wider than “Width”"),
        ("shear", WEB, "load", "The task “Bent-up bars and stirrups” needs “Uniform load” or “Point loads”"),
    ],
)
def test_an_error_names_fields_and_tasks_in_words(task, values, field, words):
    with pytest.raises(InputError) as caught:
        solve_one(TASKS[task], values, edition())
    complaint = edition().complaint(caught.value.problem)
    assert complaint["fields"][0] == field and words in complaint["text"]
