"""The keywords and results that an editor sees, and help(solve), against the tasks' declarations."""

import inspect
import re
import subprocess
import sys
import typing

import pytest

import eisenbeton
from eisenbeton import solve_options, solve_results, solving
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.units import SYSTEMS
from eisenbeton.tasks.catalogue import TASKS

# With its example, these bring out every result that a task has.
TOP = "--top-depth 5 --top-steel 5"
FURTHER = {
    "stresses": [f"{TOP} --code sbb-1915-road"],
    "capacity": [TOP],
    "balanced": [TOP],
    "steel": ["--top-depth 5"],
    "depth": [f"{TOP} --cover 4"],
    "width": [TOP],
    "slab": [TOP],
    "economy": ["--mu-percent 1 --sigma-b 90 --moment 3 --width 100"],
    "concrete-grade": ["--cube-strength 200 --width 30 --effective-depth 50"],
    "shear": ["--slab-thickness 10 --total-depth 36"],
    "shear-capacity": ["--support-shear 5"],
}
LEAST = {
    "capacity": "--width 40 --effective-depth 95 --steel 40 --sigma-e 1000 --sigma-b 40",
    "economy": "--price-ratio 100",
    "prestress": "--shape tee --live-share 0.4",
    "shear": "--support-shear 8.5 --load 3.7 --web-width 32 --lever-arm 29.75",
}
every_task = pytest.mark.parametrize("task", TASKS.values(), ids=list(TASKS))


def class_name(task):
    return task.id.title().replace("-", "")


@every_task
def test_the_typed_keywords_are_the_declared_options(task):
    keywords = getattr(solve_options, f"{class_name(task)}Options").__annotations__
    assert keywords.keys() == {*task.options, "units", "lang"}


def test_a_task_in_a_variable_takes_the_options_of_any():
    declared = {name for task in TASKS.values() for name in task.options}
    assert solve_options.AnyOptions.__annotations__.keys() == {*declared, "units", "lang"}


@every_task
def test_the_typed_results_are_those_that_come(run, task):
    lines = [
        LEAST.get(task.id, task.example),
        *(f"{task.example} {more}" for more in FURTHER.get(task.id, [""])),
    ]
    answers = [run(f"solve {task.id} {line} --format json").json for line in lines]
    typed = getattr(solve_results, f"{class_name(task)}Results")
    assert answers[0].keys() - {"attestation"} == typed.__required_keys__
    assert {"attestation", *(name for answer in answers for name in answer)} == typed.__annotations__.keys()


def test_each_task_has_its_overloads():
    overloads = [inspect.get_annotations(overload) for overload in typing.get_overloads(solving.solve)]
    declared = [(str(hints["task"]), hints["inputs"], hints["return"]) for hints in overloads]
    for task in TASKS.values():
        literal, name = f"Literal['{task.id}']", class_name(task)
        assert (literal, f"Unpack[options.{name}Options[options.One]]", f"results.{name}Results") in declared
        assert (literal, f"Unpack[options.{name}Options[options.Many]]", "pd.DataFrame") in declared


@every_task
def test_the_help_lists_a_tasks_options_with_their_units(task):
    text = inspect.getdoc(eisenbeton.solve)
    needs, takes = re.search(
        rf"^{task.id}: .*\n(?:  needs ([^.]*)\.\n)?  takes ([^.]*)\.", text, re.M
    ).groups("")
    assert re.findall(r"\w+", needs) == list(task.required)
    assert re.findall(r"\w+", f"{needs} {takes}") == list(task.options)
    for name in {*task.required, *task.numbers}:
        labels = ", ".join(dict.fromkeys(QUANTITIES[name].kind.unit(system).label for system in SYSTEMS))
        line = re.search(rf"^  {name}  .*", text, re.M)[0]
        assert (re.findall(r"\[(.*)\]", line) or [""]) == [labels], name


def test_importing_loads_neither_numpy_nor_the_types():
    script = "import eisenbeton, sys; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.split()
    assert "eisenbeton.solving" in loaded
    assert not {"numpy", "eisenbeton.solve_options", "eisenbeton.solve_results"} & set(loaded)
