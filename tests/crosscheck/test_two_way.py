"""Two-way tables as other authors print them. The values are worked out here from the textbook formulas."""

import math
from collections import Counter

import pytest

import eisenbeton
from support.ours import TWO_WAY
from support.trials import checked, outcome
from support.two_way import two_way


def grid(caption, corner, keys, across, value, decimals=2, head="{:g}"):
    lines = [[corner, *map(head.format, across)]]
    lines += [[f"{key:g}", *(f"{value(key, each):.{decimals}f}" for each in across)] for key in keys]
    return "\n".join([caption, *("\t".join(line) for line in lines)]) + "\n"


def bars(size, count):
    return count * math.pi * size**2 / 400


def slab(depth, span, divisor=8):
    """In kg/m² for a span in m: at 1200 and 40 kg/cm² with n = 15, M = 160/27 · b h²."""
    return divisor * 160 / 27 * depth**2 / span**2


def only_table(text):
    (table,) = checked(text).tables
    return table


def flagged(table):
    return [cell.cell.text for cell in table.cells if cell.flagged]


def test_bars_by_their_count_with_a_misprint():
    text = grid("Rundeisen", "Ø", range(6, 27, 2), range(1, 9), bars).replace("12.57", "12.75")
    table = only_table(text)
    assert table.definition.id == "bar-areas" and flagged(table) == ["12.75"]
    assert "check.rounded-areas" not in [note.key for note in table.notes]


def test_the_same_numbers_without_a_word_about_bars_are_not_ours():
    assert not checked(grid("Pipes", "size", range(6, 27, 2), range(1, 9), bars)).tables


def test_spacings_down_the_side_and_sizes_across():
    text = grid(
        "Eisen je m", "e", range(7, 21), (6, 8, 10, 12), lambda e, size: bars(size, 100 / e), head="Ø {}"
    )
    table = only_table(text)
    assert table.definition.id == "bar-spacing" and table.counts["exact"] == 14 * 5


def test_numbered_bars_with_their_true_areas():
    def area(spacing, number):
        one = math.pi * number**2 / 256 if number < 9 else (number - 1) ** 2 / 64
        return one * 12 / spacing

    table = only_table(grid("Bars in slabs, in²/ft", "Spacing", range(3, 13), range(3, 12), area))
    assert table.parameters.bars == "numbered" and not flagged(table)


def test_a_column_under_the_wrong_heading_is_not_called_sound():
    text = grid(
        "Rundeisen", "Ø", range(6, 27, 2), (1, 2, 3, 4, 5, 6), lambda d, i: bars(d, 7 if i == 6 else i)
    )
    assert len(flagged(only_table(text))) == 11


def test_spans_in_metres():
    table = only_table(grid("Platten", "h", range(6, 20), (2, 2.5, 3, 3.5, 4), slab, decimals=0))
    assert table.definition.id == "slab-loads" and table.parameters.series == (200, 250, 300, 350, 400)
    assert not flagged(table)


def test_another_end_restraint_does_not_pass_for_other_stresses():
    caption = "Platten, n = 15, σe = 1200, σb = 40"
    text = grid(caption, "h", range(6, 20), (2, 2.5, 3, 3.5, 4), lambda h, span: slab(h, span, 10), 0)
    assert not checked(text).tables


def test_the_stress_of_columns_is_found_from_ratios_written_as_shares():
    def load(side, share):
        return 45 * side**2 * (1 + 10 * share) / 1000

    table = only_table(grid("Columns", "side", range(20, 61, 5), (0.008, 0.01, 0.02, 0.03), load))
    assert table.parameters.numbers == pytest.approx({"n": 10, "sigma_b": 45})


def test_moments_over_supports_may_be_printed_without_their_sign(tmp_path):
    rows = eisenbeton.table("continuous-beams").to_csv(index=False)
    table = only_table(rows.replace(",-", ","))
    assert table.definition.id == "continuous-beams" and not flagged(table)


@pytest.mark.parametrize("form", ["wide", "long"])
def test_a_users_own_two_way_definition(tmp_path, form):
    own, copy = tmp_path / "own.toml", tmp_path / "copy.txt"
    own.write_text(
        'format = 1\n[key]\nname = "b"\nfrom = 10\nto = 20\nstep = 1\n[across]\nname = "h"\nvalues = [2, 3]\n'
        '[[columns]]\nname = "w"\nformula = "b*h**2/6"\n'
    )
    text = grid("", "b", range(10, 21), (4, 5, 7), lambda b, h: b * h**2 / 6)
    if form == "long":
        text = "b,h,w\n" + "".join(f"{b},{h},{b * h**2 / 6:.2f}\n" for h in (4, 5, 7) for b in range(10, 21))
    copy.write_text(text.replace("45.83", "46.83"))
    cells = eisenbeton.check(copy, table=own)
    assert list(cells[cells.verdict == "wrong"].text) == ["46.83"]


def test_nearly_all_made_copies_are_recognised_and_none_is_mistaken():
    outcomes = Counter(outcome(two_way(seed)) for seed in range(2 * len(TWO_WAY)))
    assert outcomes["recognised"] >= 19 and not outcomes["mistaken"]


def test_a_further_column_beside_the_keys_is_not_passed_over():
    rows = [
        f"{e}\t{100 / e:.2f}\t" + "\t".join(f"{bars(d, 100 / e):.2f}" for d in (6, 8, 10))
        for e in range(7, 21)
    ]
    found = checked("\n".join(["Eisen je m", "e\tAnzahl\tØ 6\tØ 8\tØ 10", *rows]))
    assert found.tables[0].definition.id == "bar-spacing" and found.numbers_without_formula >= 14


def test_multiples_of_a_rounded_area_are_sound_and_the_report_says_so():
    table = only_table(
        grid("Bars", "Ø", range(6, 27, 2), range(1, 11), lambda d, i: i * round(bars(d, 1), 2))
    )
    assert not flagged(table) and "check.rounded-areas" in [note.key for note in table.notes]


def test_planks_are_no_slabs():
    assert not checked(grid("Timber slabs", "h", range(6, 20), (2, 2.5, 3, 3.5, 4), slab, 0)).tables
