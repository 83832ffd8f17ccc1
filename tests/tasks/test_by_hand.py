"""Working by hand: each line on a calculator, the rows against the printed tables, and the answers
against the solver's, which other tests hold to equilibrium and to the papers."""

import re
from decimal import Decimal
from functools import cache

import pytest

from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import plain
from eisenbeton.publish.calculations.by_hand import by_hand
from eisenbeton.publish.calculations.by_hand.comparison import answer, exact_values
from eisenbeton.publish.calculations.by_hand.methods import work_by_hand
from eisenbeton.publish.handbook.examples import examples, work_cases
from eisenbeton.tasks.catalogue import TASKS
from eisenbeton.tasks.solution import single_solution, solve_one
from support import hand_members, members
from support.calculator import assert_comes_out, read_quantity

EDITIONS = [Edition("en", "period"), Edition("de", "si"), Edition("en", "us")]
BEAM = {"width": 40, "effective_depth": 95, "steel": "6x30mm", "moment": 27.55}
TEE = {"width": 120, "web_width": 30, "slab_thickness": 10, "effective_depth": 60, "n": 15}
WEB = {"web_width": 32, "lever_arm": 29.75}
PLAIN = ("rectangle", "overstress", "axial", "tee", "tee-no-web")
SERVED = [
    *((task, kind) for task in ("stresses", "capacity", "steel") for kind in (*PLAIN, "top", "symmetric")),
    *((task, kind) for task in ("balanced", "depth", "width") for kind in PLAIN),
    ("balanced", "top"),
    *(("slab", kind) for kind in ("axial", "tee", "tee-no-web")),
    *((task, "any") for task in TASKS if task not in members.SOUGHT),
]
# The table that each example opens first, as a user would print it.
TABLES = {
    "pasternak-1": "pasternak-1",
    "pasternak-2": "pasternak-1",
    "pasternak-3": "pasternak-1",
    "pasternak-4": "pasternak-2 --code sbb-1915-building",
    "pasternak-5": "pasternak-1",
    "pasternak-6": "pasternak-1",
    "pasternak-7": "pasternak-1",
    "pasternak-8": "pasternak-4",
    "pasternak-9": "pasternak-3",
    "pasternak-10": "pasternak-3",
    "pasternak-11": "pasternak-4",
    "ritter-1": "ritter-psi",
    "ritter-2": "ritter-psi",
    "emperger-1": "emperger-grade --yield-stress 3600ksc",
    "emperger-2": "emperger-w0",
    "schlueter-1": "schlueter-bars --sigma-e 1200ksc",
    "schlueter-2": "schlueter-bars --sigma-e 1200ksc",
}
worked = cache(work_cases)


def solved(task, member, edition):
    """A member in period units, on a sheet in the edition's."""
    return single_solution(TASKS[task], TASKS[task].run(member, Edition()), edition)


def number(text, edition):
    return read_quantity(text, edition.decimal_mark)[0]


def misses(hand, solution):
    """By what share each answer is off, from the digits that are printed side by side."""
    exact, edition, shares = exact_values(solution), solution.edition, {}
    for name in hand.answers:
        row = answer(hand, name, exact[name])
        shares[name] = abs(float(number(row.by_hand, edition) / number(row.exact, edition)) - 1)
    return shares


def assert_a_reader_gets_the_same(hand):
    edition = hand.edition
    for passage in hand.passages + hand.ruler:
        for step in passage.steps:
            assert_comes_out(step, edition)
        if not passage.excerpt or len(passage.excerpt.lines) == 1:
            continue
        share = number(passage.steps[0].result, edition)
        for upper, middle, lower in zip(*(line.texts for line in passage.excerpt.lines), strict=True):
            if middle:
                start, end = number(upper, edition), number(lower, edition)
                last_place = Decimal(1).scaleb(-len(re.split("[.,]", middle + ".")[1]))
                # The entry itself is given, and the share has only three decimals.
                play = last_place / 2 + abs(end - start) / 2000
                assert abs(start + share * (end - start) - number(middle, edition)) <= play, middle


def assert_rows_are_printed(hand, table):
    """The quoted rows follow each other in that text, with their figures in the same order."""
    excerpt = next(passage.excerpt for passage in hand.passages if passage.excerpt)
    lines, places = [line.split() for line in table.splitlines() if line.strip()], []
    for quoted in excerpt.lines[::2]:
        cells = [text for text, at in zip(quoted.texts, excerpt.headings, strict=True) if not at.pencilled]
        (place,) = [index for index, line in enumerate(lines) if line[0] == cells[0]]
        rest = iter(lines[place])
        assert all(cell in rest for cell in cells if cell), (cells, lines[place])
        places.append(place)
    assert places == list(range(places[0], places[0] + len(places)))


@pytest.mark.parametrize("edition", EDITIONS, ids=lambda edition: edition.units)
@pytest.mark.parametrize("name", examples())
def test_an_example_uses_its_aid_and_comes_out_as_printed(name, edition):
    for _, solution, hand in worked(name, edition):
        assert any(passage.excerpt for passage in hand.passages)
        assert_a_reader_gets_the_same(hand)
        assert max(misses(hand, solution).values()) < 0.011


@pytest.mark.parametrize("edition", EDITIONS, ids=lambda edition: edition.units)
@pytest.mark.parametrize("name", TABLES)
def test_an_examples_rows_are_those_of_the_printed_table(run, name, edition):
    table = run(f"table {TABLES[name]} --units {edition.units} --lang {edition.lang}")
    assert_rows_are_printed(worked(name, edition)[0].hand, table.out)


def test_pasternaks_own_interpolation():
    """In example 6 he finds γ = 14.467 between the rows 14 and 15, and reads 14.5 off the nomogram."""
    (case,) = worked("pasternak-6", Edition())
    assert (case.hand["gamma"], case.hand.by_ruler["gamma"]) == pytest.approx((14.467, 14.5), rel=0.007)


@pytest.mark.parametrize(("task", "kind"), SERVED)
def test_usual_members_are_worked_with_an_aid(task, kind):
    served = 0
    for member, edition in zip(hand_members.members(task, kind, 6), 2 * EDITIONS, strict=True):
        solution = solved(task, member, edition)
        hand = work_by_hand(solution)
        if hand.passages:
            served += 1
            assert_a_reader_gets_the_same(hand)
            shares = misses(hand, solution)
            if (task, kind) == ("stresses", "symmetric"):
                del shares["sigma_e"]  # It passes through nought, and the table's ratios are far apart.
            assert max(shares.values()) < 0.02, member
    assert served >= 2


@pytest.mark.parametrize("task", TASKS)
def test_any_member_has_a_near_answer_or_a_remark(task):
    for member, edition in zip(members.members(task, 12, seed=2), 4 * EDITIONS, strict=True):
        solution = solved(task, member, edition)
        hand = work_by_hand(solution)
        assert_a_reader_gets_the_same(hand)
        if not hand.passages:
            assert len(hand.remarks) == 1
        elif max(misses(hand, solution).values()) > 0.021:
            assert hand.words("far") in hand.remarks, member


@pytest.mark.parametrize(
    ("task", "kind", "table"),
    [
        ("stresses", "rectangle", "pasternak-1 --n {n}"),
        ("stresses", "tee", "pasternak-1 --n {n}"),
        ("steel", "axial", "pasternak-1 --n {n}"),
        ("balanced", "tee", "pasternak-3 --n {n} --sigma-e {sigma_e}ksc --sigma-b {sigma_b}ksc"),
    ],
)
def test_a_members_rows_are_those_of_the_table_for_its_parameters(run, task, kind, table):
    for member, edition in zip(hand_members.members(task, kind, 3), EDITIONS, strict=True):
        printed = run(f"table {table.format(**member)} --units {edition.units} --lang {edition.lang}")
        assert_rows_are_printed(work_by_hand(solved(task, member, edition)), printed.out)


@pytest.mark.parametrize(
    ("limit", "member", "warned"),
    [
        (814.6, BEAM, True),  # Exactly 814.4, and 814.9 by hand.
        (815, BEAM, False),
        (814, BEAM, False),
        # Example 6 has exactly 505.4, by the table 506.9, and by the ruler 504.3.
        (505, BEAM | {"width": 80, "total_depth": 100, "steel": "5x26", "moment": 30.5, "axial": 64}, True),
    ],
)
def test_a_hand_result_on_the_other_side_of_a_limit_is_pointed_out(limit, member, warned):
    shown = by_hand(solve_one(TASKS["stresses"], member | {"sigma_e": limit}, Edition()), 178)
    assert ("other side of its limit" in shown.remarks) == warned


@pytest.mark.parametrize(
    ("task", "member", "reason"),
    [
        ("stresses", BEAM | {"steel": 0.5}, "beyond the range"),
        ("stresses", BEAM | {"total_depth": 100, "axial": 900}, "compressed concrete above"),
        ("stresses", TEE | {"steel": 40, "moment": 20, "total_depth": 65, "axial": 9}, "axial force"),
        ("stresses", TEE | {"steel": 40, "moment": 20, "top_steel": 5, "top_depth": 4}, "with top steel"),
        ("shear", WEB | {"support_shear": 8.5, "load": 3.7, "steel": "4x20+2x16"}, "bars of one size"),
        ("shear", WEB | {"support_shear": 8.5, "load": 3.7, "point_load": "1@120"}, "point loads"),
        ("prestress", {"web_ratio": 0.25, "live_share": 0.1}, "five shapes"),
    ],
)
def test_a_sheet_says_why_no_aid_serves(task, member, reason):
    shown = by_hand(solve_one(TASKS[task], member, Edition()), 178)
    assert not shown.columns and not shown.answers and reason in plain(shown.remarks)


def test_numbered_bars_enter_the_table_by_their_diameter():
    """A No. 7 has 0.60 in², so that at 18 ksi it carries 0.60 · 18 · √2 = 15.27 kip in a double truss."""
    member = {"web_width": 12, "lever_arm": 18, "bent_bars": "1#7", "sigma_e": 18000}
    shown = by_hand(solve_one(TASKS["shear-capacity"], member, Edition(units="us")), 178)
    assert float(shown.answers[0].by_hand) == pytest.approx(15.27, rel=0.003)


@pytest.mark.parametrize("form", ["text", "html"])
@pytest.mark.parametrize("task", TASKS)
def test_english_has_no_german_index(run, task, form):
    (member,) = hand_members.members(task, "tee" if task == "slab" else "rectangle", 1)
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in member.items() if value is not False]
    printed = re.sub(r"base64,[^)]*", "", run(f"solve {task} --format {form}", *flags).out)
    assert len(printed) > 100 and "zul" not in printed
