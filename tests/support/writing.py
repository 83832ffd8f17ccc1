"""Rows of a made table as a file, in one of the layouts and notations that copies have."""

from typing import NamedTuple


class Made(NamedTuple):
    """`text` is the file. Of a table of ours, `damaged` holds the texts of the cells that were changed."""

    kind: str
    text: str
    parameters: dict = {}  # noqa: RUF012
    damaged: tuple = ()
    cells: int = 0
    about: str = ""


def in_blocks(headings, rows, count):
    height = -(-len(rows) // count)
    blocks = [rows[start : start + height] for start in range(0, len(rows), height)]
    side_by_side = [
        [text for block in blocks for text in (block[at] if at < len(block) else [""] * len(rows[0]))]
        for at in range(height)
    ]
    return headings and headings * len(blocks), side_by_side


def written(headings, rows, chance, caption="", in_one_block=False):
    layout = chance.choice(["plain"] * 6 + ["blocks", "blocks", "transposed", "falling"])
    if layout == "falling":
        rows = rows[::-1]
    if layout == "blocks" and len(rows) >= 16 and not in_one_block:
        headings, rows = in_blocks(headings, rows, chance.choice([2, 2, 3]))
    lines = [headings, *rows] if headings else rows
    if layout == "transposed":
        lines = list(zip(*lines, strict=True))
    form = chance.choice(["tabs", "tabs", "semicolons", "commas", "markdown", "aligned"])
    if form == "semicolons" or (form != "commas" and chance.random() < 0.25):
        lines = [[text.replace(".", ",") for text in line] for line in lines]
    if form == "markdown":
        body = [f"| {' | '.join(line)} |" for line in lines]
    elif form == "aligned":
        width = 2 + max(len(text) for line in lines for text in line)
        body = ["".join(text.rjust(width) for text in line) for line in lines]
    else:
        body = [{"tabs": "\t", "semicolons": ";", "commas": ","}[form].join(line) for line in lines]
    return "\n".join([caption, *body] if caption else body) + "\n"
