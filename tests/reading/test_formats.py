import io
import random
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from eisenbeton.core import limits
from support.copies import joined, typed

ROWS = typed("pasternak-3", (3, 2, 2, 1, 1, 3, 3), n=15, sigma_e=1400, sigma_b=60, stop=0.245)
ROWS[7][2] = "99.99"
HEAD, BODY = ROWS[0], ROWS[1:]
TSV = joined(ROWS)


def each(change):
    return [HEAD, *([change(text) for text in row] for row in BODY)]


def workbook():
    book = openpyxl.Workbook()
    book.active.append(["notes"])
    sheet = book.create_sheet("table")
    for row in (["A title"], [], HEAD, *(list(map(float, row)) for row in BODY)):
        sheet.append([None, *row])
    book.save(output := io.BytesIO())
    return output.getvalue()


def with_a_legend_and_blank_rows():
    lines = TSV.splitlines()
    return "\n".join(
        ["Tabelle 7", "", *lines[:6], "", *lines[6:11], "M in tm, b und h in m", *lines[11:], "", "Seite 3"]
    )


COPIES = {
    "csv": joined(ROWS, ","),
    "csv with spaces": joined(ROWS, ", "),
    "semicolons and commas": joined(ROWS, ";").replace(".", ","),
    "single spaces": joined(ROWS, " "),
    "single spaces and commas": joined(ROWS, " ").replace(".", ","),
    "aligned": joined([[text.rjust(19) for text in row] for row in ROWS], "").replace(".", ","),
    "padded with tabs": joined([[text + "\t" * (len(text) < 6) for text in row] for row in ROWS]),
    "markdown": "# Title\n\n" + "".join(f"| {' | '.join(row)} |\n" for row in (HEAD, ["--:"] * 7, *BODY)),
    "latex": "\\begin{tabular}{rrrrrrr}\n"
    + "".join(" & ".join(f"${text}$" for text in row) + " \\\\\n" for row in ROWS).replace(".", "{,}"),
    "html": "<html><body><h1>T</h1><table>"
    + "".join(f"<tr>{''.join(f'<td><b>{x}</b></td>' for x in row)}</tr>" for row in ROWS),
    "xlsx": workbook(),
    "utf-8 with a mark": TSV.encode("utf-8-sig"),
    "utf-16": TSV.encode("utf-16"),
    "utf-16 without a mark": TSV.encode("utf-16-be"),
    "windows": ("Träger für Brücken\r\n" + TSV.replace("\n", "\r\n")).encode("cp1252"),
    "fenced": f"```tsv\n{TSV}```\n",
    "wide digits": TSV.replace("0.1", "０.１"),
    "old mac": TSV.replace("\n", "\r"),
    "no header": joined(BODY),
    "garbled header": joined([["$\\alpha/h$", "ß", "ct", "", "4", "|i", "v"], *BODY]),
    "no leading zero": joined(each(lambda text: text.lstrip("0"))),
    "thousands": joined(each(lambda text: f"{float(text):,.1f}" if float(text) > 999 else text)),
    "german thousands": joined(
        each(
            lambda text: (
                (f"{float(text):_.1f}" if float(text) > 999 else text).replace(".", ",").replace("_", ".")
            )
        )
    ),
    "dropped points": joined(
        [HEAD, *([row[0], *(text.replace(".", "").lstrip("0") for text in row[1:])] for row in BODY)]
    ),
    "a factor": joined([HEAD, *([*row[:6], f"{10 * float(row[6]):.2f}"] for row in BODY)]),
    "a legend": with_a_legend_and_blank_rows(),
    "an early legend": joined([*ROWS[:2], ["b und h in m"], *ROWS[2:]]),
    "two blocks": joined([HEAD * 2, *(a + b for a, b in zip(BODY[:20], BODY[20:], strict=True))]),
    "uneven blocks": joined(
        [HEAD * 2, *(a + b for a, b in zip(BODY[:22], [*BODY[22:], *[[]] * 4], strict=True))]
    ),
    "transposed": joined(list(zip(*ROWS, strict=True))),
    "another order": joined([[row[i] for i in (5, 2, 0, 6, 1, 4, 3)] for row in ROWS]),
    "falling": joined([HEAD, *BODY[::-1]]),
}


def summary(table):
    flagged = [(cell["key"], cell["column"]) for cell in table["cells"] if cell["verdict"] != "exact"]
    return table["table"], table["parameters"], len(table["cells"]), flagged


@pytest.mark.parametrize("name", COPIES)
def test_every_form_gives_the_result_of_the_clean_file(check, name):
    (table,) = check(COPIES[name])
    assert summary(table) == (
        "pasternak-3",
        {"n": 15, "sigma_e": 1400, "sigma_b": 60},
        280,
        [(0.08, "alpha")],
    )


def test_missing_columns(check):
    (table,) = check(joined([[row[i] for i in (0, 2, 5)] for row in BODY]))
    assert summary(table) == (
        "pasternak-3",
        {"n": 15, "sigma_e": 1400, "sigma_b": 60},
        120,
        [(0.08, "alpha")],
    )


@pytest.mark.parametrize(
    "layout", [joined, lambda rows: joined([[text.rjust(19) for text in row] for row in rows], "")]
)
def test_an_empty_cell_shifts_no_other_and_is_noted(check, layout):
    rows = [list(row) for row in ROWS]
    rows[3][1] = rows[5][0] = ""
    (table,) = check(layout(rows))
    assert summary(table)[2:] == (278, [(0.08, "alpha")])
    assert any("Empty where a value belongs" in note for note in table["notes"])


def test_no_row_is_dropped_in_silence(check):
    rows = [list(row) for row in ROWS]
    rows[10], rows[20][1:] = ["~~~"] * 7, ["x"] * 6
    (table,) = check(joined(rows))
    assert any("Line 11" in note for note in table["notes"])
    assert [cell["verdict"] for cell in table["cells"] if cell["line"] == 21] == [
        "exact",
        *["unreadable"] * 6,
    ]


def test_commas_as_both_separator_and_mark_are_named_as_the_cause(run, tmp_path):
    (tmp_path / "copy.csv").write_text(joined(ROWS, ",").replace(".", ","))
    outcome = run("check copy.csv")
    assert outcome.status == 2 and "ambiguous" in outcome.err


def test_standard_input():
    done = subprocess.run(
        [sys.executable, "-m", "eisenbeton", "check", "-"], input=TSV.encode(), capture_output=True
    )
    assert done.returncode == 1 and b"99.99" in done.stdout


def test_limits_are_named(run, tmp_path):
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sheet.xml", bytes(limits.UNPACKED_BYTES + 1))
    (tmp_path / "long.txt").write_text("1\n" * (limits.FILE_ROWS + 1))
    with (tmp_path / "huge.txt").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    (tmp_path / "wide.txt").write_text("1.5 " * (limits.FILE_COLUMNS + 1))
    (tmp_path / "wide.html").write_text("<table><tr><td colspan=9999>1")
    for name in ("wide.txt", "wide.html", "big.xlsx", "long.txt", "huge.txt"):
        outcome = run(f"check {name}")
        assert outcome.status == 2 and "the limit is" in outcome.err


@pytest.mark.parametrize("name", ["csv", "aligned", "html", "xlsx", "markdown", "transposed"])
def test_damage_never_ends_in_a_traceback(run, tmp_path, name):
    chance, source = random.Random(name), COPIES[name]
    for _ in range(6):
        data = bytearray(source.encode() if isinstance(source, str) else source)
        for _ in range(chance.choice([1, 10, 100])):
            at = chance.randrange(len(data))
            data[at : at + chance.randint(0, 9)] = bytes(
                chance.choices(b'0019.,-e"|\t\n <>\xff', k=chance.randint(0, 4))
            )
        (tmp_path / "copy").write_bytes(data)
        outcome = run("check copy --format json --corrected repaired")
        assert outcome.status in (0, 1) or outcome.err
