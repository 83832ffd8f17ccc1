import io
import os
import socket
from contextlib import closing
from functools import partial

import pytest

from eisenbeton import InputError
from eisenbeton.core import limits
from eisenbeton.workbench.jobs import Jobs
from eisenbeton.workbench.workspace import Workspace, file_name
from support import chores
from support.workbench import eventually


@pytest.fixture(scope="module")
def jobs(tmp_path_factory):
    with closing(Jobs(tmp_path_factory.mktemp("jobs"), chores.nothing)) as started:
        yield started


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def test_work_is_done_in_another_process_which_is_used_again(jobs):
    first, second = (jobs.start(chores.own_process).result() for _ in range(2))
    assert first == second != os.getpid()


def test_long_work_blocks_no_other_and_cancelling_ends_its_children(jobs):
    job = jobs.start(chores.wait_for_a_child)
    assert eventually(lambda: job.step) and is_listening(job.step)
    assert jobs.start(chores.own_process, is_preview=True).result() and job.state == "running"
    job.cancel()
    assert job.state == "cancelled" and eventually(lambda: not is_listening(job.step))


@pytest.mark.parametrize(
    ("work", "words"),
    [
        (partial(chores.table_named, "pasternak-9"), "ist unbekannt"),
        (partial(chores.table_named, "own.toml"), "nur hochgeladene Dateien"),
        (chores.divide_by_nought, "etwas schiefgegangen"),
        (chores.die, "brach ab"),
    ],
)
def test_a_failure_comes_back_to_be_worded_and_the_next_job_runs(jobs, work, words):
    with pytest.raises(InputError) as caught:
        jobs.start(work).result()
    assert words in caught.value.worded("de")
    assert jobs.start(partial(chores.table_named, "pasternak-1")).result() == "pasternak-1"


def test_previews_do_not_push_out_a_result(jobs):
    kept = jobs.start(chores.own_process)
    previews = [jobs.start(chores.own_process, is_preview=True)]
    while len(previews) < 30 and previews[-1].wait():
        previews.append(jobs.start(chores.own_process, is_preview=True))
    assert jobs.find(kept.id) is kept
    with pytest.raises(InputError, match="no longer kept"):
        jobs.find(previews[0].id)


@pytest.mark.parametrize(
    ("given", "kept"),
    [
        ("Träger 1.xlsx", "Träger 1.xlsx"),
        ("../../up.csv", "up.csv"),
        ("C:\\scans\\page.tif", "page.tif"),
        ("..", "upload"),
        ("-o<b>\0.t$v", "o_b__.tv"),
        ("NUL.txt", "_NUL.txt"),
        ("Ritter's tables 1 & 2.csv", "Ritter's tables 1 & 2.csv"),
        ("x" + "ä" * 500 + ".pdf", "x" + "ä" * 59 + ".pdf"),
    ],
)
def test_an_upload_gets_a_harmless_name(given, kept):
    assert file_name(given) == kept


def test_uploads_stay_within_the_limits_and_a_refused_one_leaves_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 10)
    monkeypatch.setattr(limits, "WORKSPACE_BYTES", 15)
    workspace = Workspace(tmp_path)
    first = workspace.keep("a.txt", io.BytesIO(b"1" * 10))
    for size, words in ((11, "bytes in b.txt"), (6, "in all")):
        with pytest.raises(InputError, match=words):
            workspace.keep("b.txt", io.BytesIO(b"1" * size))
    assert list(tmp_path.iterdir()) == [first.path.parent]
    workspace.discard(first.id)
    assert workspace.keep("b.txt", io.BytesIO(b"1" * 6)).size == 6
