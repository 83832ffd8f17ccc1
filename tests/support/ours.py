"""Seeded copies of our tables: any parameters, some of the rows and columns, any notation, and damage."""

import math
import random

from eisenbeton.aids.catalogue import TABLES
from eisenbeton.aids.generate import generate
from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import plain
from support.writing import Made, written

# Their columns are multiples of a power of the key, and so prove nothing without their headings.
NEED_HEADINGS = ("schlueter-bars", "schlueter-stirrups")
TWO_WAY = [name for name, table in TABLES.items() if table.across or table.parameters.partner]
ONE_WAY = [name for name in TABLES if name not in TWO_WAY]
DAMAGE = (0, 0, 0.02, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6)
STRESSES = {
    "sigma_e": {"period": (750, 2400, 50), "si": (110, 275, 5), "us": (12000, 30000, 1000)},
    "sigma_b": {"period": (25, 110, 1), "si": (3, 12, 0.5), "us": (450, 1600, 25)},
    "yield_stress": {"period": (2200, 5200, 100), "si": (220, 500, 5), "us": (33000, 60000, 1000)},
}


def choose(name, units, chance):
    if name == "n":
        return chance.choice([6, 8, 9, 10, 12, 15, 15, 18, 20, 13.33, 25, round(chance.uniform(5, 24), 1)])
    if name in STRESSES:
        low, high, step = STRESSES[name][units]
        return low + step * chance.randint(0, round((high - low) / step))
    return chance.choice(
        {
            "price_ratio": [60, 80, 100, 120, 150],
            "tendon_position": [0.85, 0.88, 0.9, 0.92],
            "retention": [0.8, 0.85, 0.88, 0.9],
            "stirrup_legs": [2],
        }[name]
    )


def spelt(value, decimals, cut):
    if value != value:
        return ""
    return f"{math.floor(value * 10**decimals + 1e-7) / 10**decimals if cut else value:.{decimals}f}"


def spoil(text, chance):
    """A misread, lost or swapped digit, or a letter."""
    places = [at for at, character in enumerate(text) if character.isdigit()]
    at, how = chance.choice(places), chance.random()
    if how < 0.1 and len(places) > 2:
        return text[:at] + chance.choice("lOS") + text[at + 1 :]
    if how < 0.2 and len(places) > 3:
        return text[:at] + text[at + 1 :]
    if how < 0.3 and at + 1 in places and text[at] != text[at + 1]:
        return text[:at] + text[at + 1] + text[at] + text[at + 2 :]
    return text[:at] + chance.choice([digit for digit in "0123456789" if digit != text[at]]) + text[at + 1 :]


def ours(seed):
    chance = random.Random(f"ours {seed}")
    definition = TABLES[ONE_WAY[seed % len(ONE_WAY)]]
    units = chance.choice(["period", "period", "period", "si", "us"])
    parameters = {name: choose(name, units, chance) for name in definition.parameters.defaults}
    if definition.parameters.series_name:
        values = {
            choose(definition.parameters.series_name, units, chance) for _ in range(chance.randint(1, 3))
        }
        parameters[definition.parameters.series_name] = sorted(values)
    if definition.id == "ritter-w":
        parameters["n"] = 10  # Only λ/n shows in the numbers.
    table = generate(definition, parameters, Edition("en", units))
    keys = table.key_texts()
    count = min(len(keys), chance.choice([12, 20, 30, 50, 200]))
    stride = chance.choice([1, max(1, len(keys) // count)])
    first = chance.randint(0, len(keys) - 1 - (count - 1) * stride)
    chosen = range(first, first + count * stride, stride)
    kept = list(range(len(table.columns)))
    if len(kept) > 3 and chance.random() < 0.3:
        kept = sorted(chance.sample(kept, chance.randint(3, len(kept) - 1)))
    cut, figures = chance.random() < 0.15, chance.choice([3, 4, 4, 5])
    figures += len(kept) == 1 and figures < 5  # These two stay within a few per cent of 1.
    headings, columns = [plain(definition.key.symbol) or "section"], [[keys[row] for row in chosen]]
    for number, part in enumerate(table.parts):
        for column, values in ((table.columns[at], part.values[at]) for at in kept):
            shown = [values[row] for row in chosen]
            present = sorted(value for value in shown if value > 0)
            if (column.shared and number) or not present:
                continue
            factor = 10 ** chance.choice([0, column.power(units)])
            decimals = max(0, figures - 1 - math.floor(math.log10(factor * present[len(present) // 2])))
            headings.append(plain(column.symbol))
            columns.append([spelt(value * factor, decimals, cut) for value in shown])
    rows = [list(row) for row in zip(*columns, strict=True)]
    notation = chance.choice(["plain"] * 4 + ["no leading zero", "no points"])
    for row in rows:
        if notation == "no leading zero":
            row[1:] = [text[1:] if text.startswith("0.") else text for text in row[1:]]
        if notation == "no points":
            row[1:] = [text.replace(".", "").lstrip("0") or text[:1] for text in row[1:]]
    damage, damaged = chance.choice(DAMAGE), []
    for row in rows:
        for at, text in enumerate(row):
            if any(map(str.isdigit, text)) and chance.random() < (damage if at else damage / 6):
                row[at] = spoil(text, chance)
                damaged.append(row[at])
    is_headed = definition.id in NEED_HEADINGS or chance.random() < 0.6
    caption = ""
    if chance.random() < 0.3:
        caption = ", ".join(
            plain(definition.state(name, value, table.edition)) for name, value in _stated(table)
        )
    text = written(headings if is_headed else None, rows, chance, caption)
    about = f"{units}, {len(rows)} × {len(headings)}, {figures} figures, {damage:.0%} damage, {notation}"
    return Made(
        definition.id,
        text,
        parameters,
        tuple(damaged),
        sum(bool(text) for row in rows for text in row[bool(definition.rows.labels) :]),
        about,
    )


def _stated(table):
    for name in table.definition.parameters.names:
        yield from ((name, value) for value in table.definition.parameters.values_of(name, table.parameters))
