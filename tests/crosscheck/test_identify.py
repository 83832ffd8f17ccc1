import math
import random

import pytest

from support.copies import joined, plant, typed

DECIMALS = {
    "pasternak-1": (0, 4, 4, 4, 6, 4),
    "pasternak-2": (4, *(1, 1, 0) * 3, 3),
    "pasternak-3": (4, 2, 2, 1, 1, 3, 3),
    "emperger-w0": (2, 4, 4, 6),
}


def flagged(table):
    return {
        (cell["line"], cell["field"]) for cell in table["cells"] if cell["verdict"] in ("wrong", "unreadable")
    }


@pytest.mark.parametrize("seed", range(24))
def test_recovers_the_parameters_and_finds_just_the_planted_errors(check, seed):
    chance, name = random.Random(seed), list(DECIMALS)[seed % 4]
    parameters = {"n": chance.choice([6, 8, 9, 10, 12, 13.5, 15, 18, 25])}
    if name == "pasternak-3":
        parameters |= {
            "sigma_e": chance.choice([900, 1250, 1400, 1600, 2000]),
            "sigma_b": chance.choice([45, 50, 62, 70, 85]),
        }
    rows = typed(name, DECIMALS[name], **parameters)
    planted = plant(rows, chance.randint(1, len(rows) // 2), chance)
    rows[0] = ["?"] * len(rows[0])
    (table,) = check(joined(rows))
    assert table["table"] == name
    assert {key: table["parameters"][key] for key in parameters} == parameters
    assert flagged(table) == planted


def test_identifies_with_most_cells_wrong(check):
    chance = random.Random(5)
    rows = typed("pasternak-3", DECIMALS["pasternak-3"], n=12, sigma_e=1400, sigma_b=55)[1:]
    for row in rows:
        row[1:] = [
            f"{float(text) * chance.uniform(1.05, 1.5):.3f}" if chance.random() < 0.65 else text
            for text in row[1:]
        ]
    assert check(joined(rows))[0]["parameters"] == {"n": 12, "sigma_e": 1400, "sigma_b": 55}


def test_says_when_the_caption_or_the_options_disagree(check):
    text = "Table I for n = 20\n" + joined(typed("pasternak-1", DECIMALS["pasternak-1"], n=15))
    (table,) = check(text)
    assert (table["parameters"], table["parameter_origins"], flagged(table)) == (
        {"n": 15},
        {"n": "inferred"},
        set(),
    )
    assert "it says n = 20, but they fit n = 15" in table["notes"][0]
    (forced,) = check(text, "--as pasternak-1 --n 20")
    assert forced["parameters"] == {"n": 20} and len(flagged(forced)) > 500


OTHERS = {
    "powers": [[x, x**2, x**3, round(x**0.5, 4), round(1 / x, 5)] for x in range(1, 80)],
    "angles": [
        [x, *(round(f(math.radians(x)), 4) for f in (math.sin, math.cos, math.tan))] for x in range(5, 85)
    ],
    "interest": [[x, *(round((1 + rate) ** -x, 4) for rate in (0.03, 0.04, 0.05))] for x in range(5, 60)],
    "ratios": [[n, *(round(other / n, 4) for other in (8, 10, 12, 15))] for n in range(6, 30)],
    "noise": [[x, *(round(random.Random(9 * x + i).random(), 3) for i in range(5))] for x in range(5, 111)],
    "small numbers": [[random.Random(99 * x + i).randint(1, 40) for i in range(30)] for x in range(60)],
    "logarithms": [[x / 100, round(math.log(1 + x / 100), 4)] for x in range(5, 200, 5)],
}


@pytest.mark.parametrize("name", OTHERS)
def test_a_table_that_is_none_of_ours_is_unrecognised(run, tmp_path, name):
    (tmp_path / "other.tsv").write_text(joined([list(map(str, row)) for row in OTHERS[name]]))
    outcome = run("check other.tsv --format json")
    assert (outcome.status, outcome.json["tables"], len(outcome.json["unrecognised"])) == (2, [], 1)
    assert "unrecognised" in outcome.err


def coefficients(fc, fs, n):
    """The textbook's k, j, p and R."""
    k = n * fc / (n * fc + fs)
    return k, 1 - k / 3, fc * k / (2 * fs), fc * k * (1 - k / 3) / 2


def truncated(value, decimals):
    return f"{math.floor(value * 10**decimals + 1e-9) / 10**decimals:.{decimals}f}".lstrip("0")


@pytest.mark.parametrize("header", [["fs", "fc", "n", "k", "j", "p", "K"], []])
def test_an_american_table_with_stresses_by_row(check, header):
    cases = [
        (fc, fs, n)
        for fs in (16000, 18000, 20000)
        for fc, n in ((650, 15), (800, 15), (1125, 12), (1350, 10))
    ]
    rows = [
        [f"{fs:,}", str(fc), str(n), *map(truncated, coefficients(fc, fs, n), (3, 3, 4, 1))]
        for fc, fs, n in cases
    ]
    rows[4][4] = ".814"
    (table,) = check(joined([header, *rows]))
    assert (table["table"], flagged(table)) == ("coefficients", {(6, 5)})
    assert {cell["column"] for cell in table["cells"]} == {
        "sigma_e",
        "sigma_b",
        "n",
        "xi",
        "rho",
        "mu_percent",
        "R",
    }


@pytest.mark.parametrize("options", ["", "--n 10"])
def test_a_german_table_with_stresses_by_column_group(check, options):
    def group(fc, fs):
        k, _, p, r = coefficients(fc, fs, 10)
        return [f"{r**-0.5:.3f}", f"{p * r**-0.5:.5f}", f"{k:.3f}"]

    rows = [[str(fc), *group(fc, 1400), *group(fc, 1750)] for fc in range(30, 71, 2)]
    rows[3][5] = "0.00999"
    (table,) = check(joined([["", *"rtsrts"], *rows]).replace(".", ","), options)
    assert (table["parameters"], flagged(table)) == ({"n": 10, "sigma_e": [1400, 1750]}, {(5, 6)})


def test_a_table_over_the_steel_ratio(check):
    def k_and_j(p, n):
        k = math.sqrt(2 * p * n + (p * n) ** 2) - p * n
        return [f"{k:.3f}", f"{1 - k / 3:.3f}"]

    rows = [[f"{p / 1000:.3f}", *k_and_j(p / 1000, 12), *k_and_j(p / 1000, 15)] for p in range(2, 21)]
    (table,) = check(joined([list("pkjkj"), *rows]))
    assert (table["parameters"], table["counts"]["exact"]) == ({"n": [12, 15]}, 95)


def test_a_few_rows_with_the_stresses_as_options(check):
    rows = [
        [str(fc), *(f"{x:.3f}" for x in (k, j, 100 * p, r))]
        for fc in (5, 7, 8.5, 10)
        for k, j, p, r in [coefficients(fc, 230, 13.33)]
    ]
    (table,) = check(joined([["σcbc", "k", "j", "pt", "Q"], *rows]), "--units si --sigma-e 230 --n 13.33")
    assert table["counts"]["exact"] == 20


@pytest.mark.parametrize(
    "header", [[["", "", "", "fs = 16,000", "", "", "", "fs = 20,000"], ["f'c", "n", "fc", *"KkjpKkjp"]], []]
)
def test_groups_by_steel_stress_with_n_by_row(check, header):
    rows = [
        [str(strength * first or ""), str(n * first or ""), str(fc)]
        + [
            text
            for fs in (16000, 20000)
            for k, j, p, r in [coefficients(fc, fs, n)]
            for text in (f"{r:.0f}", f"{k:.3f}", f"{j:.3f}", f"{p:.4f}")
        ]
        for strength, n in ((2000, 15), (2500, 12), (3000, 10))
        for first, fc in zip(
            (1, 0, 0), (strength * 35 // 100, strength * 2 // 5, strength * 45 // 100), strict=True
        )
    ]
    (table,) = check(joined(header + rows))
    assert (table["parameters"], flagged(table)) == ({"n": [15, 12, 10], "sigma_e": [16000, 20000]}, set())
    assert len(table["cells"]) == 84


@pytest.mark.parametrize("corner", ["σb", ""])
@pytest.mark.parametrize("transposed", [False, True])
def test_one_coefficient_over_both_stresses(check, corner, transposed):
    steels = (750, 900, 1000, 1200, 1500)
    rows = [
        [str(fc), *(f"{coefficients(fc, fs, 15)[3] ** -0.5:.3f}" for fs in steels)] for fc in range(20, 61, 5)
    ]
    rows = [[corner, *map(str, steels)], *rows]
    rows[2][2] = "0.999"
    (table,) = check(joined(list(zip(*rows, strict=True)) if transposed else rows))
    assert flagged(table) == {(3, 3)}
    assert sum(cell["column"] == "c3" for cell in table["cells"]) == 45


def test_cells_that_carry_their_factors_and_ditto_marks(run, tmp_path):
    def row(fs, fc, first):
        k, _, p, r = coefficients(fc, fs, 15)
        return [
            str(fs) if first else "„",
            str(fc),
            f"{k:.3f} (h − a)",
            f"{r**-0.5:.3f} √(M/b)",
            f"{p * r**-0.5:.5f} √(M·b)",
        ]

    rows = [row(fs, fc, fc == 45) for fs in (1000, 800) for fc in (45, 40, 35, 30, 25)]
    clean = joined([["σe", "σb", "x", "h − a", "fe"], *rows]).replace(".", ",")
    (tmp_path / "copy.txt").write_text(clean.replace("0,390", "0,890"), encoding="utf-8")
    assert run("check copy.txt --corrected repaired.txt").status == 1
    assert (tmp_path / "repaired.txt").read_text(encoding="utf-8") == clean


def test_a_named_table_is_judged_in_order_even_where_nothing_agrees(check):
    (table,) = check(joined([list(map(str, row)) for row in OTHERS["noise"]]), "--as pasternak-1")
    assert [cell["column"] for cell in table["cells"][:6]] == ["gamma", "xi", "rho", "K1", "K2", "mu_percent"]
    assert table["parameters"] == {"n": 20} and table["counts"]["wrong"] > 500
