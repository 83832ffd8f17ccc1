"""A book that is set in parts is the book that one pass of WeasyPrint gives."""

import multiprocessing
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pypdfium2
import pytest

import eisenbeton
from eisenbeton.publish.press import pool

BOOK = """
title = "Office book"
[[chapters]]
title = "Slabs"
intro = "For our office."
method = "First the moment.\\n\\nThen the <b>steel</b>, for $5."
n = [10, 15, 20]
sheets = ["pasternak-2", { table = "pasternak-1", to = 12 }]
[[chapters]]
title = "Plain"
sheets = ["bar-areas"]
"""
TINY = '[[chapters]]\ntitle = "One"\nsheets = [{ table = "pasternak-1", to = 9 }]\n'


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    """In parts, and in one pass."""
    folder = tmp_path_factory.mktemp("press")
    (folder / "book.toml").write_text(BOOK)
    return [
        eisenbeton.build(folder / "book.toml", folder / str(archival), pdfa=archival)[0]
        for archival in (False, True)
    ]


def test_the_pages_look_the_same_and_have_the_same_bookmarks(books):
    joined, whole = map(pypdfium2.PdfDocument, books)
    for number, pages in enumerate(zip(joined, whole, strict=True), 1):
        one, other = (page.render(scale=1, grayscale=True).to_numpy().astype(int) for page in pages)
        assert np.count_nonzero(abs(one - other) > 128) < 5, number
    marks = [
        [(mark.level, mark.get_title(), mark.get_dest().get_index()) for mark in book.get_toc()]
        for book in (joined, whole)
    ]
    assert marks[0] == marks[1] and len(marks[0]) > 10
    assert joined.get_metadata_value("Title") == "Office book"


def test_the_html_is_the_same_whether_it_grows_by_chapters_or_is_made_at_once(books):
    grown, whole = (book.with_suffix(".html").read_text(encoding="utf-8").split() for book in books)
    assert grown == whole


def test_a_users_chapter_has_an_opening_if_it_has_something_to_say(books):
    html = books[0].with_suffix(".html").read_text(encoding="utf-8")
    assert html.count('class="page opening-page') == 1
    assert '<p class="prose">Then the &lt;b&gt;steel&lt;/b&gt;, for $5.</p>' in html
    assert re.findall(r' id="(pasternak-1[^"]*)"', html) == ["pasternak-1", "pasternak-1_2", "pasternak-1_3"]


def test_the_bytes_do_not_depend_on_the_number_of_cores(books, monkeypatch, tmp_path):
    monkeypatch.setattr(pool, "_cores", lambda: 1)
    alone = eisenbeton.build(books[0].parents[1] / "book.toml", tmp_path)[0]
    assert alone.read_bytes() == books[0].read_bytes()


def test_a_typesetter_that_dies_is_reported_and_nothing_is_written(run, monkeypatch):
    monkeypatch.setattr(pool, "_COMMAND", (sys.executable, "-c", "raise SystemExit(9)"))
    Path("tiny.toml").write_text(TINY)
    outcome = run("build tiny.toml")
    assert outcome.status == 2 and "setting the pages has ended" in outcome.err
    assert not Path("output").exists()


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="the script needs fork")
def test_a_plain_script_may_build_within_its_own_pool(tmp_path):
    (tmp_path / "tiny.toml").write_text(TINY)
    (tmp_path / "script.py").write_text(
        "import eisenbeton, multiprocessing\n"
        "print('once')\n"
        "multiprocessing.get_context('fork').Pool(1).map(eisenbeton.build, ['tiny.toml'])\n"
    )
    done = subprocess.run([sys.executable, "-u", "script.py"], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, "once\n", "")
    assert (tmp_path / "output/handbook.pdf").read_bytes().startswith(b"%PDF")
