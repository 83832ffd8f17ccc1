"""The two steps of scripts/lowest: `pins` prints the declared floors, and `try FOLDER` uses the package."""

import json
import re
import shlex
import subprocess
import sys
import tomllib
import urllib.request
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
DEVELOPERS_EXTRA = "dev"
FOUND_WRONG_CELLS = 1
SCANNED_ROWS = 16


def pins() -> list[str]:
    """Each requirement of a user's installation, held at its floor."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    requirements = list(project["dependencies"])
    for extra, more in project.get("optional-dependencies", {}).items():
        if extra != DEVELOPERS_EXTRA:
            requirements += more
    pinned = []
    for requirement in requirements:
        versions, semicolon, marker = requirement.partition(";")
        name = re.split(r"[^\w.-]", versions.strip())[0]
        if name == project["name"]:
            continue
        floor = re.search(r"[>=~]=\s*([\w.]+)", versions)
        if not floor:
            sys.exit(f"pyproject.toml declares no lowest version of {name}")
        pinned.append(f"{name}=={floor[1]}{semicolon}{marker}")
    return pinned


def run(line: str, folder: Path, status: int = 0) -> str:
    """What a command prints. A traceback also ends with status 1, and must not pass for a finding."""
    print("$", line, flush=True)
    done = subprocess.run(shlex.split(line), cwd=folder, capture_output=True, encoding="utf-8")
    if done.returncode != status or "Traceback" in done.stderr:
        sys.exit(f"{done.stdout}{done.stderr}ended with status {done.returncode}")
    return done.stdout


def try_the_readme(folder: Path) -> None:
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    blocks = re.findall(r"```(sh|console)\n(.*?)```", readme, re.DOTALL)
    if not blocks:
        sys.exit("the README has no examples")
    for kind, text in blocks:
        if kind == "sh":
            for line in text.splitlines():
                run(line, folder)
            continue
        for example in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
            line, *shown = example.splitlines()
            printed = run(line, folder, FOUND_WRONG_CELLS if "original:" in line else 0)
            if missing := set(shown) - set(printed.splitlines()):
                sys.exit(f"{printed}lacks the README's lines {sorted(missing)}")


def try_other_libraries(folder: Path) -> None:
    """The README's examples need not load the readers of files, pandas or pint."""
    for name in ("table.xlsx", "table.pdf"):
        run(f"eisenbeton table pasternak-2 -o {name}", folder)
        run(f"eisenbeton check {name}", folder)
    print("pint and pandas, through the Python functions", flush=True)
    import pint

    import eisenbeton

    beam = {"width": 40, "steel": 42.41, "moment": 27.55}
    stress = eisenbeton.solve("stresses", effective_depth=pint.Quantity(0.95, "m"), **beam)["sigma_b"]
    if round(stress, 2) != 37.78:
        sys.exit(f"Pasternak's example 1 gives σb = {stress}, not 37.78")
    if eisenbeton.table("pasternak-1", start=5, stop=7)["gamma"].tolist() != [5, 6, 7]:
        sys.exit("the data frame of γ = 5 to 7 has other rows")


def try_the_workbench(folder: Path) -> None:
    """Each view opens, and its script is in the installed package."""
    print("$ eisenbeton serve --no-browser", flush=True)
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    command = ["eisenbeton", "serve", "--no-browser"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            address = server.stdout.readline().strip()
            for view in ("tables", "solve", "check", "handbook"):
                page = direct.open(address + view).read().decode()
                if f"static/{view}.js" not in page or not direct.open(f"{address}static/{view}.js").read():
                    sys.exit(f"the view {view} lacks its script")
        finally:
            server.terminate()


def try_a_scan(folder: Path) -> None:
    """Table I for n = 20 from its equations, as a skewed page image."""
    sys.path.insert(0, str(ROOT / "tests"))
    from support.scans import scanned

    rows = [["gamma", "xi", "rho", "mu"]]
    for gamma in range(10, 10 + SCANNED_ROWS):
        xi = 20 / (20 + gamma)
        rows.append([str(gamma), f"{xi:.4f}", f"{1 - xi / 3:.4f}", f"{50 * xi / gamma:.3f}"])
    (folder / "scan.jpg").write_bytes(scanned(rows, skew=0.8))
    (table,) = json.loads(run("eisenbeton check scan.jpg --format json", folder))["tables"]
    read = [cell["text"] for cell in table["cells"]]
    if table["table"] != "pasternak-1" or read != [text for row in rows[1:] for text in row]:
        sys.exit(f"the scan was read as {table['table']}: {read}")


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["pins"]:
            print(*pins(), sep="\n")
        case ["try", folder]:
            try_the_readme(Path(folder))
            try_other_libraries(Path(folder))
            try_the_workbench(Path(folder))
            try_a_scan(Path(folder))
            print("The lowest declared versions work.")
        case _:
            sys.exit(__doc__)
