"""The examples in the README and the manual run, and show what they claim."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

from eisenbeton.core import limits
from support.printing import skip_the_pdf

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page):
    return re.findall(
        r"```(sh|console|pycon|toml|csv)\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL
    )


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name)
def test_the_examples(page, run, tmp_path, monkeypatch):
    # Setting whole handbooks is slow, and has its own tests.
    skip_the_pdf(monkeypatch)
    for kind, text in blocks(page):
        lines = text.splitlines()
        if kind in ("toml", "csv"):
            (tmp_path / (lines[0][2:] if kind == "toml" else "beams.csv")).write_text(text, encoding="utf-8")
        for line in {"sh": lines, "console": [lines[0][2:]]}.get(kind, []):
            program, *arguments = shlex.split(line)
            outcome = run("", *arguments)
            assert program == "eisenbeton" and outcome.status <= ("original:" in line), (line, outcome.err)
            assert kind == "sh" or set(lines[1:]) <= set(outcome.out.splitlines())
    session = "\n".join(text for kind, text in blocks(page) if kind == "pycon")
    assert (
        not doctest.DocTestRunner()
        .run(doctest.DocTestParser().get_doctest(session, {}, page.name, None, 0))
        .failed
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    assert all((page.parent / target).exists() for target in targets)


def test_every_limit_is_stated():
    text = (ROOT / "docs/limits.md").read_text(encoding="utf-8")
    counts = [value for name, value in vars(limits).items() if name.isupper() and isinstance(value, int)]
    assert len(counts) > 10 and all(f"| {count:,} |" in text for count in counts)
