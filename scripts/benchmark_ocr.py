"""How well pages are read: made ones, or a folder of real ones with their true numbers."""

import json
import random
import re
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path
from statistics import median

import eisenbeton
from support.copies import plant, typed
from support.scans import TYPEFACES, scanned

TRUE_NUMBERS = "proofread.json"


def made_pages():
    """A cell is read right if its digits and the place of its mark are; comma and point count alike."""
    cells = right = planted = found = 0
    seconds = []
    for seed in range(4 * len(TYPEFACES)):
        chance = random.Random(seed)
        table, decimals = chance.choice(
            [("pasternak-1", (0, 4, 4, 4, 5, 3)), ("pasternak-3", (3, 2, 2, 1, 1, 3, 3))]
        )
        rows = typed(table, decimals, n=chance.choice([10, 12, 15, 20]))[:46]
        errors = plant(rows, 8, chance)
        mark = chance.choice(".,")
        page = [
            list("dbacxmn")[: len(decimals)],
            *([text.replace(".", mark) for text in row] for row in rows[1:]),
        ]
        damage = chance.uniform(-2, 2), chance.uniform(0.6, 1.4), chance.randint(30, 60)
        image = scanned(
            page, TYPEFACES[seed % len(TYPEFACES)], *damage, seed % 4 < 2, chance.randint(24, 36), seed
        )
        Path("page.jpg").write_bytes(image)
        began = time.perf_counter()
        read = {(cell.line + 1, cell.field): cell for cell in eisenbeton.check("page.jpg").itertuples()}
        seconds.append(time.perf_counter() - began)
        truth = {
            (line, field): text for line, row in enumerate(rows[1:], 2) for field, text in enumerate(row, 1)
        }
        cells, planted = cells + len(truth), planted + len(errors)
        right += sum(
            place in read and read[place].text.replace(",", ".") == text for place, text in truth.items()
        )
        found += sum(place in read and read[place].verdict == "wrong" for place in errors)
    print(f"OCR of {len(seconds)} pages: {right} of {cells} right ({100 * right / cells:.2f} %, target 99),")
    print(f"  {found} of {planted} planted errors found, {median(seconds):.1f} s a page")


def real_pages(folder):
    """A number is read right if it stands in a cell of its own. Its place on the page is not compared."""
    if not (folder / TRUE_NUMBERS).is_file():
        sys.exit(f"{folder} has no {TRUE_NUMBERS}, which lists the true numbers under each image's name")
    right = total = 0
    seconds = []
    for name, numbers in json.loads((folder / TRUE_NUMBERS).read_text("utf-8")).items():
        began = time.perf_counter()
        cells = cells_on(folder / name)
        seconds.append(time.perf_counter() - began)
        found = (Counter(map(value_of, cells)) & Counter(numbers)).total()
        doubtful = sum(cell["doubtful"] for cell in cells if value_of(cell) is not None)
        print(f"{name}: {found} of {len(numbers)} right; {doubtful} numbers doubtful; {seconds[-1]:.1f} s")
        right, total = right + found, total + len(numbers)
    print(f"{len(seconds)} real pages: {right} of {total} right ({100 * right / total:.1f} %, target 95),")
    print(f"  {median(seconds):.1f} s a page")


def cells_on(page):
    command = [sys.executable, "-m", "eisenbeton", "check", page, "--format=json"]
    done = subprocess.run(command, capture_output=True, text=True)
    if not done.stdout:
        print(done.stderr.strip().rpartition("\n")[2])
        return []
    report = json.loads(done.stdout)
    blocks = report["tables"] + report["unrecognised"]
    return [cell for block in blocks for cell in block["cells"] + block.get("unchecked_cells", [])]


def value_of(cell):
    """As an English book means it, where a comma groups thousands."""
    text = re.sub(r"[$,\s]", "", cell["text"])
    return float(text) if re.fullmatch(r"\d*\.?\d+", text, re.ASCII) else cell["value"]
