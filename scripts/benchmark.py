"""The figures of docs/limits.md. Each pair is measured in turns, and its medians are compared."""

import os
import random
import subprocess
import sys
import tempfile
import time
import tomllib
from collections import Counter
from contextlib import suppress
from functools import partial
from pathlib import Path
from statistics import median

import numpy as np
import pandas as pd
import psutil
from benchmark_ocr import made_pages, real_pages
from benchmark_workbench import workbench

import eisenbeton
from eisenbeton.core.language import TEMPLATES
from support.copies import joined, plant, typed
from support.decoys import KINDS, decoy
from support.oracle import random_sections, structuralcodes_stresses
from support.ours import ours as made_table
from support.trials import checked, outcome, with_planted_errors
from support.two_way import two_way

TWO_WAY_TABLES = 300
OUR_TABLES, OTHER_TABLES = 1200, 1620
EISENBETON = str(Path(sys.executable).with_name("eisenbeton"))
# Reports a child's peak memory from a small parent, since a child starts out as large as its parent.
WATCH = (
    "import resource, subprocess, sys, time; start = time.perf_counter();"
    "done = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL);"
    "peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss;"
    "print(time.perf_counter() - start, peak, done.returncode)"
)
SECONDS_BETWEEN_LOOKS = 0.2
STYLER = """
import sys, pandas, weasyprint
table = pandas.read_csv("table.csv")
blocks = pandas.concat([table[:53], table[53:].reset_index(drop=True).add_suffix(" ")], axis=1)
page = blocks.style.format(precision=4).hide().to_html()
style = "<style>table{font-size:8pt;break-after:page}</style>"
weasyprint.HTML(string=style + page * int(sys.argv[1])).write_pdf("styler.pdf")
"""


def process(*command):
    """Seconds and peak megabytes."""
    words = subprocess.run([sys.executable, "-S", "-c", WATCH, *command], capture_output=True).stdout.split()
    assert int(words[2]) < 2, command
    return float(words[0]), int(words[1]) / (2**20 if sys.platform == "darwin" else 1024)


def family(*command):
    """Seconds, and the peak megabytes of a process together with all that it starts."""
    began, peak = time.perf_counter(), 0
    parent = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while parent.poll() is None:
        with suppress(psutil.NoSuchProcess):
            members = [parent, *parent.children(recursive=True)]
            peak = max(peak, sum(member.memory_info().rss for member in members))
        time.sleep(SECONDS_BETWEEN_LOOKS)
    assert parent.returncode == 0, command
    return time.perf_counter() - began, peak / 2**20


def in_turns(rounds, *commands, measure=process):
    runs = [[measure(*command) for command in commands] for _ in range(rounds)]
    return np.median(runs, axis=0)


def ours(line):
    return EISENBETON, *line.split()


def python(script, *arguments):
    return sys.executable, "-c", script, *arguments


def report(what, one, other, target):
    print(f"{what}: {one:.3g} s / {other:.3g} s = {one / other:.2f} (target {target})")


def report_growth(what, small, large):
    print(
        f"{what}: {small[0]:.2f} s, {small[1]:.0f} MB; "
        f"time × {large[0] / small[0]:.1f}, memory × {large[1] / small[1]:.1f}"
    )


def start():
    solve = "solve stresses --width 40 --effective-depth 95 --steel 42.41 --moment 27.55"
    numpy, table, solved = in_turns(15, python("import numpy"), ours("table pasternak-1"), ours(solve))[:, 0]
    report("table / import numpy", table, numpy, "at most 2.5")
    report("solve / import numpy", solved, numpy, "at most 2.5")


def build():
    bare = python("import weasyprint; weasyprint.HTML('output/handbook.html').write_pdf('bare.pdf')")
    (seconds, megabytes), (bare_seconds, bare_megabytes) = in_turns(3, ours("build"), bare, measure=family)
    report("build / bare WeasyPrint", seconds, bare_seconds, "at most 0.8")
    print(f"peak memory, with the typesetters: {megabytes:.0f} MB; bare: {bare_megabytes:.0f} MB")


def long_book():
    """Once only, since it takes minutes."""
    chapters = list(tomllib.loads((TEMPLATES / "chapters.toml").read_text(encoding="utf-8")))
    for size in (1, 10):
        Path(f"book{size}.toml").write_text(f"chapters = {chapters * size}")
    small, large = in_turns(1, ours("build book1.toml"), ours("build book10.toml"), measure=family)
    report_growth("the handbook's chapters once and ten times (target: memory × 2 at most)", small, large)


def page():
    """The cost of one more page: eleven pages less one, over ten."""
    eisenbeton.table("pasternak-1").to_csv("table.csv", index=False)
    tables = [ours(f"table pasternak-1 --to {4 + 110 * count} -o ours.pdf") for count in (1, 11)]
    one, eleven, their_one, their_eleven = in_turns(3, *tables, python(STYLER, "1"), python(STYLER, "11"))[
        :, 0
    ]
    report(
        "table page / pandas Styler page", (eleven - one) / 10, (their_eleven - their_one) / 10, "at most 0.5"
    )


def solver():
    sections = random_sections(1_000_000, seed=1)
    rows = [{name: values[index] for name, values in sections.items()} for index in range(200)]
    structuralcodes_stresses(rows[0])
    times = []
    for _ in range(3):
        began = time.perf_counter()
        found = eisenbeton.solve("stresses", **sections)
        between = time.perf_counter()
        theirs = np.array([structuralcodes_stresses(row) for row in rows])
        times.append((between - began, (time.perf_counter() - between) / len(rows)))
    million, each = np.median(times, axis=0)
    difference = np.abs(found[["sigma_b", "sigma_e"]][: len(rows)].to_numpy() - theirs).max()
    print(f"a million sections: {million:.2f} s; structuralcodes: {1e3 * each:.1f} ms each")
    print(
        f"  {each * 1e6 / million:,.0f} times its rate (target 10,000), "
        f"answers within {difference:.0e} kg/cm²"
    )


def growth():
    for size in (1, 10):
        rows = typed("pasternak-1", (2, 4, 4, 4, 6, 4), n=13, start=5, stop=88.3, step=0.5 / size)
        plant(rows, 20 * size, random.Random(1))
        Path(f"cells{size}.tsv").write_text(joined(rows))
        pd.DataFrame(random_sections(5000 * size, seed=1)).round(2).to_csv(f"batch{size}.csv", index=False)
    for what, line, rounds in (
        ("1,000 and 10,000 cells", "check cells{}.tsv", 5),
        ("5,000 and 50,000 batch rows", "solve stresses --batch batch{}.csv", 3),
    ):
        report_growth(what, *in_turns(rounds, ours(line.format(1)), ours(line.format(10))))
    idle, thousand = in_turns(5, ours("check --help"), ours("check cells1.tsv"))[:, 0]
    print(f"1,000 cells beyond start-up, with n to be found: {thousand - idle:.2f} s (target under 1)")


def ocr(folders=()):
    """On the real pages in these folders, or else on made ones."""
    for folder in folders:
        real_pages(folder)
    if not folders:
        made_pages()


def identify():
    """On made tables: ours with any parameters, notation and damage, and those of other trades."""
    outcomes = Counter(outcome(made_table(seed)) for seed in range(OUR_TABLES))
    share = 100 * outcomes["recognised"] / OUR_TABLES
    print(f"{OUR_TABLES} tables of ours: {share:.1f} % recognised (target 98); {dict(outcomes)}")
    outcomes = Counter(outcome(two_way(seed)) for seed in range(TWO_WAY_TABLES))
    print(f"{TWO_WAY_TABLES} two-way tables of ours: {dict(outcomes)}")
    false_matches, ratios = [], []
    for seed in range(OTHER_TABLES):
        if seed % 50 == 0:
            numpy = in_turns(3, python("import numpy"))[0, 0]
        made, began = decoy(seed), time.perf_counter()
        if checked(made.text).tables:
            false_matches.append(f"{made.kind} {seed}")
        ratios.append((time.perf_counter() - began) / numpy)
    print(
        f"{OTHER_TABLES} tables of {len(KINDS)} other kinds: {len(false_matches)} false matches",
        *false_matches,
    )
    print(
        f"an unrecognised block / import numpy: mean {np.mean(ratios):.2f} (target at most 0.5), "
        f"median {median(ratios):.2f}, nine in ten within {np.quantile(ratios, 0.9):.2f}"
    )


def differences():
    counts = sum(map(with_planted_errors, range(OTHER_TABLES)), Counter())
    print(
        f"errors of ten units or more in smooth columns: {counts['found']} of {counts['planted']} found "
        f"({100 * counts['found'] / counts['planted']:.1f} %, target 98)"
    )
    print(
        f"false alarms: {counts['false alarms']} in {counts['cells']} sound cells "
        f"({1000 * counts['false alarms'] / counts['cells']:.2f} in 1,000, target at most 1)"
    )
    print(f"called smooth: {counts['smooth columns']} of {counts['columns by formula']} columns of formulas")


PARTS = {
    part.__name__: part
    for part in (start, workbench, build, long_book, page, solver, growth, ocr, identify, differences)
}

if __name__ == "__main__":
    names = [word for word in sys.argv[1:] if word in PARTS]
    folders = {
        word: Path(word).resolve() for word in sys.argv[1:] if word not in PARTS and Path(word).is_dir()
    }
    PARTS["ocr"] = partial(ocr, list(folders.values()))
    if unknown := set(sys.argv[1:]) - PARTS.keys() - (folders.keys() if "ocr" in names else set()):
        sys.exit(f"unknown part {unknown.pop()}; choose from {', '.join(PARTS)}")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in names or PARTS:
            PARTS[name]()
