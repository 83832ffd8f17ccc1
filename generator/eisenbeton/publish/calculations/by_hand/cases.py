"""A later case of an example, cut down to what it adds."""

from collections.abc import Collection, Sequence

from eisenbeton.publish.calculations.by_hand.hand import Hand, Passage


def _rows_of(passage: Passage) -> list[list[str]]:
    """Those of the table, without the one between."""
    lines = passage.excerpt.lines if passage.excerpt else []
    return [line.texts for line in lines[::2]]


def what_differs(hand: Hand, earlier: Sequence[Hand], sought: Collection[str]) -> list[Passage]:
    """Its passages as far as the `sought` values, without the steps and rows that were shown before.

    Only rows keep their sentence.
    """
    shown = [passage for each in earlier for passage in each.passages]
    known = {step.text for passage in shown for step in passage.steps}
    last = max(index for index, passage in enumerate(hand.passages) if passage.finds & set(sought))
    kept: list[Passage] = []
    for passage in hand.passages[: last + 1]:
        steps = [step for step in passage.steps if step.text not in known]
        if passage is hand.passages[last]:
            while steps and steps[-1].name not in sought:
                steps.pop()
        if passage.excerpt and _rows_of(passage) not in map(_rows_of, shown):
            # The rows have the interpolated values, and the first case showed how they are found.
            steps = [step for step in steps if step.name != "between"]
            kept.append(Passage(passage.text, passage.excerpt, steps=steps))
        elif kept:
            kept[-1].steps += steps
        else:
            kept.append(Passage("", steps=steps))
    return kept
