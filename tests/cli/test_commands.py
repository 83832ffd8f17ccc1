import os
import subprocess
import sys

import pytest

from eisenbeton.aids.catalogue import CHARTS, TABLES
from eisenbeton.cli.main import COMMANDS
from eisenbeton.tasks.catalogue import TASKS

PROGRAM = [sys.executable, "-m", "eisenbeton"]
BEAM = "solve stresses --effective-depth 95 --steel 6x30 --moment 27,55"


@pytest.mark.parametrize("command", ["", *COMMANDS, *(f"solve {task}" for task in TASKS)])
def test_help_has_an_example(run, command):
    outcome = run(f"{command} --help")
    assert outcome.status == 0 and "example:\n  eisenbeton" in outcome.out


def test_list_has_a_line_for_everything(run):
    names = [line.split()[1] for line in run("list").out.splitlines()]
    assert {*TABLES, *CHARTS, *TASKS, "sbb-1915-rail", "original:ritter-w"} <= set(names)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("tabel", "Did you mean 'table'"),
        ("table", "required"),
        ("table pasternak-1 --sigma_e 3", "no meaning"),
        ("table pasternak-1 --fromm 3", "Did you mean '--from'"),
        ("table pasternak-1 --n 10 --n 12", "one value"),
        ("table pasternak-1 -o table.doc", "none of the formats"),
        ("table pasternak-1 -o .", "cannot write"),
        ("table nowhere.toml", "cannot read"),
        ("chart ritter-w --read a=1 b=2", "not a nomogram"),
        ("chart eccentric --sigma-b 50", "no meaning"),
        ("solve", "needs a task"),
        ("solve stress", "Did you mean 'stresses'"),
        ("solve depth --effective-depth 9", "no meaning"),
        (BEAM, "needs --width"),
        (f"{BEAM} --width 40kg", "wrong kind of unit"),
        (f"{BEAM} --width 40 --width 50", "twice"),
        ("check nowhere.txt", "cannot read"),
        ("check original:pasternak-1 --sigma-b 50", "no meaning"),
        ("check original:pasternak-1 --tolerance wide", "--tolerance"),
        ("check original:pasternak-1 --ocr", "no meaning"),
        ("build --n 0", "between"),
    ],
)
def test_bad_input_names_its_cause(run, line, cause):
    outcome = run(line)
    assert (outcome.status, outcome.out) == (2, "") and cause in outcome.err


def test_a_width_that_looks_like_metres_is_refused(run):
    outcome = run(f"{BEAM} --width 0.4")
    assert outcome.status == 2 and "0.4m" in outcome.err
    assert run(f"{BEAM} --width 0.4m --format json").json["sigma_b"] == pytest.approx(37.776, abs=0.002)


def test_an_exceeded_allowable_is_exit_status_1(run):
    outcome = run(f"{BEAM} --width 40 --code sbb-1915-road --axial -0,1t --total-depth 1m")
    assert outcome.status == 1 and "concrete stress is exceeded" in outcome.out


@pytest.mark.parametrize(
    "line", ["table pasternak-3", "check original:pasternak-1", "solve shear --help", "list"]
)
def test_a_console_that_is_not_utf_8(line):
    done = subprocess.run(
        [*PROGRAM, *line.split()], capture_output=True, env=os.environ | {"PYTHONIOENCODING": "ascii"}
    )
    assert done.returncode < 2 and len(done.stdout.decode("ascii")) > 500 and b"?" not in done.stdout


def test_a_closed_pipe():
    with subprocess.Popen(
        [*PROGRAM, "table", "pasternak-1", "--to", "5000"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_a_stress_without_an_allowable_is_not_said_to_be_kept(run):
    assert "none is given for the concrete" in run(f"{BEAM} --width 40 --code prussia-1916 --n 15").out
