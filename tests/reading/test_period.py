import pytest

from eisenbeton.reading.formats.text import read_text
from eisenbeton.reading.numbers import read_number
from eisenbeton.reading.period import in_plain_notation
from support.files import flagged, table


def leaders(dots):
    return lambda rows: [[row[0] + dots, *row[1:]] for row in rows]


def raised(rows):
    return [[text.replace(".", "·") for text in row] for row in rows]


def grouped(rows):
    return [[*row[:4], f"{row[4][:5]} {row[4][5:]}", row[5]] for row in rows]


def shortened(rows):
    short = [list(row) for row in rows]
    for at in range(1, len(rows)):
        for column in range(1, 6):
            if at % 5 and rows[at][column][:3] == rows[at - 1][column][:3]:
                short[at][column] = rows[at][column][3:]
    return short


NOTATIONS = {
    "leaders": leaders("........"),
    "spaced leaders": leaders(" . . . ."),
    "raised points": raised,
    "grouped decimals": grouped,
    "leading digits left out": shortened,
}
LAYOUTS = {
    "tabs": "\t".join,
    "single spaces": " ".join,
    "aligned": lambda row: "".join(text.rjust(13) for text in row),
    "html": lambda row: "<table><tr>" * row[0].startswith("10") + "<td>" + "<td>".join(row) + "<tr>",
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("notation", NOTATIONS)
def test_a_notation_is_read_and_kept_in_the_repair(run, check, tmp_path, notation, layout):
    def written(rows):
        return "\n".join(map(LAYOUTS[layout], NOTATIONS[notation](rows)))

    count, wrong = flagged(check(written(table(r7c4="0.01808", r8c2="0.852")), "--corrected repaired"))
    assert (count, [read_number(text).value for text in wrong]) == (120, [0.01808, 0.852])
    assert (tmp_path / "repaired").read_text(encoding="utf-8") == written(table())


def test_a_repair_that_changes_leading_digits_spells_out_the_next_row(run, tmp_path):
    rows = shortened(table(r10c2="0.933", r11c2="0.937"))
    (tmp_path / "table.tsv").write_text("\n".join(map("\t".join, rows)))
    assert "Leading digits" in run("check table.tsv --corrected copy.tsv").out
    assert run("check copy.tsv").status == 0


def test_one_number_with_a_space_is_split_and_not_grouped(check):
    assert flagged(check("\n".join(map("\t".join, table(r0c4="0.025 93"))))) == (120, ["0.025 93"])


def plain(text):
    return [
        [cell.text for cell in row.cells] for row in in_plain_notation(read_text(text, "").rows) if row.cells
    ]


@pytest.mark.parametrize("gap", [" ", "   "])
@pytest.mark.parametrize(
    "keys", [("7-8", "1", "1 1-8", "1 1-4"), ("1", "1 1/2", "2", "2 1/2"), ("4 ¼", "4 ½", "4 ¾", "5 ¼")]
)
def test_a_mixed_number_stays_one_cell(gap, keys):
    rows = [[key, "0.442", "2.356"] for key in keys]
    assert plain("\n".join(map(gap.join, rows))) == rows


@pytest.mark.parametrize(
    "text",
    [
        "6 3/4 0.44\n7 7/8 0.60\n8 1 0.79",
        "0.667 30 0.400\n0.645 31 0.392\n0.625 32 0.385\n0.606 33 0.377",
        "1.5 10.5\n2 11\n2.5 11.5\n3 12\n3.5 12.5\n4 13",
        "100 2.933\n95 604\n90 2.331\n85 2.101\n80 1.905",
        "6 769\n7 7436\n8 753\n9 762\n10 770\n11 7785\n12 785",
        "1 0.1042\n2 1010\n3 9730\n4 9100\n5 8540",
    ],
)
def test_what_only_looks_like_a_notation_is_left_alone(text):
    assert plain(text) == [line.split() for line in text.splitlines()]


@pytest.mark.parametrize(
    ("text", "value"),
    [("0˙667", 0.667), ("0,025 93", 0.02593), ("4¹/₂", 4.5), ("2.331²", 2.331), ("2.331†", 2.331)],
)
def test_spellings(text, value):
    assert read_number(text).value == value


@pytest.mark.parametrize("text", ["10²", "0.2 593", "0.667 0.645"])
def test_these_are_no_numbers(text):
    assert read_number(text) is None


def with_two_digits_left(rows, columns):
    short = [list(row) for row in rows]
    for at in range(1, len(rows)):
        for column in columns:
            if rows[at][column][:3] == rows[at - 1][column][:3]:
                short[at][column] = rows[at][column][3:]
    return short


@pytest.mark.parametrize("count", [6, 10, 20])
@pytest.mark.parametrize("columns", [(1,), (1, 2)])
def test_last_digits_that_resemble_the_first_are_still_completed(count, columns):
    rows = table()[:count]
    assert plain("\n".join(map("\t".join, with_two_digits_left(rows, columns)))) == rows


@pytest.mark.parametrize("layout", LAYOUTS)
def test_among_two_digit_cells_only_the_error_is_repaired(check, tmp_path, layout):
    def written(rows):
        return "\n".join(map(LAYOUTS[layout], with_two_digits_left(rows, (1, 2))))

    assert flagged(check(written(table(r4c1="0.538")), "--corrected repaired")) == (120, ["0.538"])
    assert (tmp_path / "repaired").read_text(encoding="utf-8") == written(table())
