import ast
import re
import subprocess
import sys
from pathlib import Path

import pytest

import eisenbeton
from eisenbeton.core.language import TEMPLATES, entries, own_topics
from eisenbeton.core.markup import runs
from eisenbeton.drawing.fonts import FACES, advances

PACKAGE = Path(eisenbeton.__file__).parent
LAYERS = [
    {"core", "mechanics"},
    {"drawing"},
    {"nomogram", "reading"},
    {"aids", "tasks"},
    {"crosscheck"},
    {"publish"},
    {"workbench"},
    {"cli"},
]
TOPICS = sorted(own_topics("en").keys() - {"numbers"})


def test_imports_run_one_way():
    level = {name: index for index, layer in enumerate(LAYERS) for name in layer}
    files = list(PACKAGE.glob("*/**/*.py"))
    assert len(files) > 50
    for path in files:
        own = path.relative_to(PACKAGE).parts[0]
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("eisenbeton."):
                other = node.module.split(".")[1]
                assert other == own or level[other] < level[own], f"{path} imports {node.module}"


def test_the_public_surface():
    assert sorted(eisenbeton.__all__) == ["InputError", "build", "chart", "check", "solve", "table"]


@pytest.mark.parametrize(
    "line", ["table pasternak-1", "solve stresses --width 40 --effective-depth 95 --steel 42 --moment 27"]
)
def test_quick_commands_load_no_heavy_library(line):
    script = f"import sys; from eisenbeton.cli.main import main; main({line.split()})"
    script += "; print(*sys.modules, file=sys.stderr)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stderr.split()
    assert "numpy" in loaded
    assert not {"pandas", "matplotlib", "weasyprint", "pint", "jinja2", "fontTools"} & set(loaded)
    assert not {"flask", "waitress", "eisenbeton.workbench"} & set(loaded)


@pytest.mark.parametrize("topic", sorted(set(TOPICS) - {"hints"}))
def test_every_wording_has_both_languages_and_its_glyphs(topic):
    english, german = entries(topic), own_topics("de")[topic]
    assert english.keys() == german.keys()
    for key in english:
        assert set(re.findall(r"\{@?\w+\}", german[key])) <= set(re.findall(r"\{@?\w+\}", english[key])), key
        assert not re.search(r"(?<!\w)--(?!help|format)[a-z]", english[key]) or topic == "command", key
        for run in (run for text in (english[key], german[key]) for run in runs(text)):
            assert set(run.text) - {"\n"} <= advances(FACES[run.italic]).keys(), key


def test_every_wording_that_the_code_names_exists():
    sources = [*PACKAGE.rglob("*.py"), *TEMPLATES.rglob("*.html")]
    text = "\n".join(path.read_text(encoding="utf-8") for path in sources)
    named = re.findall(rf"""["']({"|".join(TOPICS)})\.(?!html|toml|css|js)([\w-]*\w)["']""", text)
    named += [("findings", key) for key in re.findall(r'work\.mark\([^"]*?, "([a-z0-9-]+)"', text)]
    assert len(named) > 150
    assert not [(topic, key) for topic, key in named if key not in entries(topic)]
