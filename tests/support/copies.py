"""Copies of our tables as a typist would make them, with errors planted."""

import eisenbeton


def typed(table, decimals, **options):
    """Rows of text, the header first."""
    frame = eisenbeton.table(table, **options)
    body = [
        ["" if value != value else f"{value:.{count}f}" for value, count in zip(row, decimals, strict=True)]
        for row in frame.itertuples(index=False)
    ]
    return [list(frame.columns), *body]


def plant(rows, count, random):
    """Changes a digit in some value cells, by over 1 % and 9 units. Returns their lines and fields."""
    places = set()
    while len(places) < count:
        line, field = random.randrange(1, len(rows)), random.randrange(1, len(rows[0]))
        text = rows[line][field]
        at = random.randrange(len(text) - 1) if text else 0
        if not text or not text[at].isdigit() or (line + 1, field + 1) in places:
            continue
        wrong = text[:at] + random.choice("123456789") + text[at + 1 :]
        if abs(float(wrong) - float(text)) > 0.01 * float(text):
            rows[line][field] = wrong
            places.add((line + 1, field + 1))
    return places


def joined(rows, separator="\t"):
    return "".join(separator.join(row) + "\n" for row in rows)
