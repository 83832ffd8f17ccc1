"""Seeded copies of our two-way tables, as other authors head, scale and turn them, with damage."""

import math
import random

from eisenbeton.aids.catalogue import TABLES
from eisenbeton.aids.generate import generate
from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import plain
from support.ours import TWO_WAY, choose, spelt, spoil
from support.writing import Made, written

# The tables whose columns are powers of the key are only recognised with a word about their subject.
SUBJECTS = {
    "bar-areas": ("Areas of bars", "Querschnitte von Rundeisen"),
    "bar-spacing": ("Bars in slabs", "Eisenquerschnitt je m Plattenbreite"),
    "column-loads": ("Safe loads on square columns", "Tragkraft quadratischer Säulen"),
    "slab-loads": ("Safe loads on slabs", "Zulässige Last auf Platten"),
}


def _parameters(definition, units, chance):
    declared = definition.parameters
    usual = declared.series.usual[units]
    found = {
        declared.series_name: sorted(chance.sample(usual, chance.randint(min(3, len(usual)), len(usual))))
    }
    for name in declared.names:
        if name.endswith("_ratio") and name not in found:
            found[name] = chance.choice([0.05, 0.08, 0.1, 0.1, 0.12, 0.15])
        elif name not in found and name != "n_top":
            found[name] = choose(name, units, chance)
    if declared.takes_bars and units == "us":
        found["bars"] = chance.choice(["round", "square", "numbered"])
    return found


def two_way(seed):
    chance = random.Random(f"two-way {seed}")
    definition = TABLES[TWO_WAY[seed % len(TWO_WAY)]]
    units = chance.choice(["period", "period", "si", "us"])
    parameters = _parameters(definition, units, chance)
    table = generate(definition, parameters, Edition("en", units))
    series, keys = definition.parameters.series_name, table.key_texts()
    chosen = range(0, len(keys), chance.choice([1, 1, 2]) if len(keys) > 20 else 1)
    grouped = [at for at, column in enumerate(table.columns) if not column.shared]
    kept = sorted(chance.sample(grouped, chance.randint(1, len(grouped))))
    figures, is_bare = chance.choice([3, 4, 4]), len(kept) == 1 and chance.random() < 0.6
    headings, columns = [plain(definition.key.symbol)], [[keys[row] for row in chosen]]
    for value, part in zip(parameters[series], table.parts, strict=True):
        for at in kept:
            shown = [part.values[at][row] for row in chosen]
            present = sorted(abs(each) for each in shown if abs(each) > 0)
            if present:
                decimals = max(0, figures - 1 - math.floor(math.log10(present[len(present) // 2])))
                stated = f"{plain(table.columns[at].symbol)}: {plain(definition.symbol(series))} = {value:g}"
                headings.append(f"{value:g}" if is_bare else stated)
                columns.append([spelt(each, decimals, cut=False) for each in shown])
    rows, damage, damaged = (
        [list(row) for row in zip(*columns, strict=True)],
        chance.choice([0, 0.02, 0.1, 0.3]),
        [],
    )
    for row in rows:
        for at, text in enumerate(row[1:], 1):
            if text and chance.random() < damage:
                row[at] = spoil(text, chance)
                damaged.append(row[at])
    caption = [chance.choice(SUBJECTS.get(definition.id, ("",)))]
    if chance.random() < 0.5:
        caption += [
            f"{name} = {parameters[name]}"
            for name in ("n", "sigma_e", "sigma_b")
            if name in parameters and name != series
        ]
    text = written(headings, rows, chance, ", ".join(filter(None, caption)), in_one_block=True)
    about = f"{units}, {len(rows)} × {len(headings)}, {figures} figures, {damage:.0%} damage"
    return Made(
        definition.id, text, parameters, tuple(damaged), sum(bool(x) for row in rows for x in row), about
    )
