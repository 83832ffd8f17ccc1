"""The saved review. The two files of format 1 are never made anew: every later release must open them."""

import base64
import json

import pytest

from eisenbeton.core.errors import InputError
from eisenbeton.core.messages import worded
from eisenbeton.crosscheck.review.choices import OwnDefinition
from eisenbeton.crosscheck.review.saved import is_saved, reopened, saved
from eisenbeton.publish.reports.copies import transcription
from support.reviews import SAVED, SINE, SINES, decided, outcome_of, review_of, standings

TEXT, SCAN = ((SAVED / f"{kind}-1.review.json").read_bytes() for kind in ("text", "scan"))
STANDINGS = {"0.652": "misprint", "0.2813": "misread", "0.280": "flagged"}


def edited(data, **entries):
    return reopened(json.dumps(json.loads(data) | entries).encode(), "mine.json")


def page_with(**entries):
    return {"pages": [json.loads(SCAN)["pages"][0] | entries]}


def deciding(says, read="0.652"):
    return {"decisions": [{"place": "1-4-2", "read": read, "says": says}]}


def choosing(**entries):
    return {"choices": json.loads(TEXT)["choices"] | entries}


@pytest.mark.parametrize("data", [TEXT, SCAN], ids=["text", "scan"])
def test_format_1_opens_with_its_decisions_and_is_saved_alike(data):
    review = reopened(data, "mine.json")
    assert standings(review) == STANDINGS
    assert b"0.2313" in transcription(review).content
    assert json.loads(saved(review)) == json.loads(data)


def test_a_scan_brings_its_picture():
    picture = reopened(SCAN, "mine.json").source.pictures[0]
    assert picture.opened()[0].size == (picture.width, picture.height)


def test_a_definition_travels_with_the_review():
    review = review_of(SINES, definition=OwnDefinition("sine.toml", SINE.encode()))
    again = reopened(saved(decided(review, {"0.3690": "0.3690"})), "mine.json")
    assert standings(again) == {"0.3690": "misprint"}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_an_editor_may_have_saved_it_again(encoding):
    text = json.dumps(json.loads(TEXT), indent=2, sort_keys=True).replace("\n", "\r\n")
    assert is_saved(text.encode(encoding), "renamed.txt")
    assert standings(reopened(text.encode(encoding), "renamed.txt")) == STANDINGS


def test_a_newer_format_or_half_a_file_is_named_as_such():
    with pytest.raises(InputError, match=r"format 2.*newer eisenbeton"):
        edited(TEXT, format=2, decisions="whatever they have become")
    with pytest.raises(InputError, match="cut short"):
        reopened(TEXT[:500], "mine.json")
    with pytest.raises(InputError, match="not a saved review"):
        reopened(b"[1, 2]", "mine.json")


def cut_picture():
    picture = json.loads(SCAN)["pages"][0]["picture"]
    return picture | {"jpeg": base64.b64encode(base64.b64decode(picture["jpeg"])[:9000]).decode()}


@pytest.mark.parametrize(
    ("data", "entries", "entry"),
    [
        (TEXT, {"format": "1"}, "format"),
        (TEXT, {"format": 0}, "format"),
        (TEXT, {"name": None}, "name"),
        (TEXT, {"content": base64.b64encode(SINES.encode()).decode()}, "content"),
        (TEXT, {"decisions": [{"place": "1-4-2"}]}, "read"),
        (TEXT, deciding("0.6\n25"), "decisions"),
        (TEXT, deciding("0.6;25"), "decisions"),
        (TEXT, choosing(units="cubits"), "units"),
        (TEXT, {"reading": {"pages": None, "ocr": False}}, "encoding"),
        (SCAN, {"sha256": "none"}, "sha256"),
        (SCAN, page_with(rows=[[["1", 0, 0, float("nan"), 1, False]]]), "rows"),
        (SCAN, page_with(picture=cut_picture()), "jpeg"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_damage_is_named(data, entries, entry):
    with pytest.raises(InputError, match=f"mine.json is damaged: its entry “{entry}”"):
        edited(data, **entries)


@pytest.mark.parametrize("data", [TEXT, SCAN], ids=["text", "scan"])
def test_no_entry_of_the_wrong_kind_gets_past_a_clear_error(data):
    for key in json.loads(data).keys() - {"decisions", "notes"}:
        for value in (None, 1.5, [[]], {"a": None}):
            with pytest.raises(InputError):
                edited(data, **{key: value})


def test_a_decision_on_another_reading_is_kept_but_not_used():
    review = edited(TEXT, **deciding("0.625", read="0.852"))
    assert standings(review)["0.652"] == "flagged"
    assert [note.key for note in outcome_of(review).reservations] == ["review.but-unplaced"]
    assert json.loads(saved(review))["decisions"] == deciding("0.625", read="0.852")["decisions"]


def test_a_saved_note_cannot_pass_for_a_verdict():
    (note,) = edited(SCAN, notes=[{"key": "check.sound", "facts": {}}]).source.document.notes
    assert "cannot show (check.sound)" in worded(note)


@pytest.mark.parametrize("entries", [{"table": "own.toml"}, {"options": {"code": ["own.toml"]}}])
def test_a_saved_name_is_never_taken_for_a_path(entries, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "own.toml").write_text(SINE if "table" in entries else 'title = "Own"\nn = 20\n')
    with pytest.raises(InputError, match="unknown"):
        outcome_of(edited(TEXT, **choosing(**entries)))


def test_the_command_says_where_a_saved_review_belongs(run):
    outcome = run("check", SAVED / "text-1.review.json")
    assert outcome.status == 2 and "eisenbeton serve" in outcome.err
