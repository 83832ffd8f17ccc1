"""The checker tried on made tables. The tests run a sample, and the benchmark runs them all."""

import random
from collections import Counter

from eisenbeton.crosscheck.check import check_document
from eisenbeton.crosscheck.request import Request
from eisenbeton.reading.formats.text import read_text
from eisenbeton.reading.sheet import Document
from support.decoys import decoy_rows

# Each group has the same formulas: the first for other stresses, the others in some of their columns.
ALIKE = (
    {"pasternak-3", "pasternak-4", "pasternak-5"},
    {"coefficients", "emperger-limits"},
    {"coefficients", "emperger-w0"},
)


def checked(text):
    return check_document(Document("made", [read_text(text, "made")]), Request())


def outcome(made):
    """`recognised` takes the right table, four fifths of its cells judged, and hardly a sound one flagged."""
    tables = checked(made.text).tables
    if not tables:
        return "unrecognised"
    names = {table.definition.id for table in tables} | {made.kind}
    if len(names) > 1 and not any(names <= group for group in ALIKE):
        return "mistaken"
    cells = [cell for table in tables for cell in table.cells]
    flagged = Counter(cell.cell.text.replace(",", ".") for cell in cells if cell.flagged)
    if (flagged - Counter(made.damaged)).total() > max(1, 0.02 * len(cells)) + 0.1 * len(made.damaged):
        return "misjudged"
    return "recognised" if len(cells) >= 0.8 * made.cells else "partly"


def with_planted_errors(seed):
    """Counts for one table of another trade, with errors of ten units or more in one cell of forty.

    A column counts as smooth if nine tenths of its cells are called so before any error is planted.
    """
    _, kind, headings, rows = decoy_rows(seed)
    chance, counts = random.Random(f"errors {seed}"), Counter()

    def verdicts():
        text = "\n".join("\t".join(row) for row in [["x"] * len(headings), *rows])
        cells = [each for block in checked(text).unrecognised for each in block.loose]
        return {(each.cell.line - 2, each.cell.field - 1): each.verdict for each in cells}

    clean = verdicts()
    columns = range(1, len(headings))
    smooth = [
        at for at in columns if sum(clean[row, at] == "smooth" for row in range(len(rows))) >= 0.9 * len(rows)
    ]
    counts["columns by formula"], counts["smooth columns"] = (
        len(columns) * kind.smooth,
        len(smooth) * kind.smooth,
    )
    counts["cells"], counts["false alarms"] = len(clean), list(clean.values()).count("suspect")
    planted = [(row, at) for at in smooth for row in range(len(rows)) if chance.random() < 1 / 40]
    for row, at in planted:
        decimals = len(rows[row][at].partition(".")[2])
        units = chance.choice([-1, 1]) * round(
            10 ** chance.choice([1, chance.uniform(1, 2), chance.uniform(2, 3)])
        )
        rows[row][at] = f"{float(rows[row][at]) + units / 10**decimals:.{decimals}f}"
    if planted:
        suspects = {place for place, verdict in verdicts().items() if verdict == "suspect"}
        counts["cells"] += len(clean) - len(planted)
        counts["false alarms"] += len(suspects - set(planted))
        counts["planted"], counts["found"] = len(planted), len(suspects & set(planted))
    return counts
