"""A further language is one file, and English stands in for what it lacks."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import eisenbeton

FRENCH = """
[numbers]
decimal_mark = ","

[sheet]
source = "D'après : {source}"

[errors]
nomogram-two-values = "{@read} demande deux valeurs parmi {scales}"
"""


@pytest.fixture(scope="module")
def in_french(tmp_path_factory):
    """Runs a copy of the package, laid out as in a wheel, that has the one file more."""
    site = tmp_path_factory.mktemp("site")
    package = shutil.copytree(Path(eisenbeton.__file__).parent, site / "eisenbeton")
    shutil.copytree(Path(__file__).parents[2] / "templates", package / "templates", dirs_exist_ok=True)
    (package / "templates/languages/fr.toml").write_text(FRENCH, encoding="utf-8")

    def command(line):
        return subprocess.run(
            [sys.executable, "-m", "eisenbeton", *line.split(), "--lang", "fr"],
            cwd=site,
            env=os.environ | {"PYTHONPATH": str(site), "PYTHONIOENCODING": "utf-8"},
            capture_output=True,
            encoding="utf-8",
        )

    return command


def test_a_page_has_its_numbers_and_words_and_english_for_the_rest(in_french):
    """By hand: γ = 6 has ξ = 20/26."""
    page = in_french("table pasternak-1 --to 9 --format html").stdout
    assert '<html lang="fr">' in page and ">0,7692<" in page
    assert "après : " in page and "Source: " not in page
    assert "For another" in page


def test_a_result_has_its_decimal_mark(in_french):
    """Pasternak's example 1."""
    text = in_french("solve stresses --width 40 --effective-depth 95 --steel 42.41 --moment 27.55").stdout
    assert "concrete stress" in text and "37,78" in text


def test_an_error_is_in_the_language_if_it_has_the_wording(in_french):
    assert "--read demande deux valeurs parmi" in in_french("chart eccentric --read gamma=9").stderr
    assert "lie between -1 and 1,49" in in_french("chart eccentric --range h_over_e=0:2").stderr
