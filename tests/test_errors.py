"""An error carries its facts, and is worded for whoever asked."""

import ast
import pickle
from pathlib import Path

import pytest

import eisenbeton


def test_python_names_arguments_and_the_command_names_flags(run):
    with pytest.raises(eisenbeton.InputError, match="`start`") as caught:
        eisenbeton.table("pasternak-1", start="x")
    assert "--" not in str(caught.value) and "--from" in run("table pasternak-1 --from x").err


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("table pasternak-1 --step 0", "--step darf nicht null sein"),
        ("table pasternak-9", "Tabelle 'pasternak-9' ist unbekannt"),
        ("table pasternak-1 --units metric", "zur Wahl stehen"),
        ("table pasternak-3 --from 0,7 --to 0,8", "keine Zeile 0,7"),
        ("check nowhere.txt", "nowhere.txt"),
    ],
)
def test_errors_follow_the_language(run, line, words):
    assert words in run(f"{line} --lang de").err


def test_python_follows_the_language_too():
    with pytest.raises(eisenbeton.InputError, match="`step` darf nicht null sein"):
        eisenbeton.table("pasternak-1", step=0, lang="de")


def test_an_error_is_still_made_from_text_and_can_be_pickled():
    assert str(eisenbeton.InputError("too wide")) == "too wide"
    with pytest.raises(ValueError) as caught:
        eisenbeton.table("pasternak-1", step=0)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_no_error_is_worded_in_the_code():
    calls = [
        (path.name, node)
        for path in Path(eisenbeton.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("InputError", "refusal")
    ]
    worded = [
        name
        for name, call in calls
        if call.func.id == "InputError" and isinstance(call.args[0], ast.Constant | ast.JoinedStr)
    ]
    assert len(calls) > 100 and not worded
