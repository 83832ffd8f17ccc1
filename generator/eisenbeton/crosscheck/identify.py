"""Which table a grid is, and with which parameters; or that it is none of ours."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

from eisenbeton.crosscheck.candidates import hypotheses_for, starts_for
from eisenbeton.crosscheck.caption import stated_units
from eisenbeton.crosscheck.foreign import GENERIC, is_last_resort
from eisenbeton.crosscheck.hypothesis import Fit, Match
from eisenbeton.crosscheck.layout import layouts, regularity
from eisenbeton.crosscheck.request import Request
from eisenbeton.crosscheck.search import search
from eisenbeton.reading.grids import Grid


def identify(grid: Grid, request: Request, earlier: str, insist: bool) -> Fit | None:
    """`earlier` is text that stands further up, and may hold this grid's parameters too."""
    units = request.units or stated_units(grid.caption) or stated_units(earlier)
    ways = list(layouts(grid))
    hypotheses = [each for layout in ways for each in hypotheses_for(layout, request, earlier, units)]
    fits = [max((each.fit(start) for start in starts_for(each)), key=_rank) for each in hypotheses]
    if request.forced and request.forced.is_own:
        own = max(map(_in_order, fits), key=_rank, default=None)
        return own if own and (insist or is_convincing(own)) else None
    best = max(filter(is_convincing, fits), key=_rank, default=None)
    searched: dict[tuple[Any, ...], Fit | None] = {}
    for fit in sorted(
        fits,
        key=lambda fit: (max(0, fit.hypothesis.handicap) // 3, fit.hypothesis.units != "period", -fit.rank),
    ):
        family = _family(fit)
        if family in searched:
            found = searched[family]
            found = found and fit.hypothesis.fit(found.parameters)
        elif _settles(best, fit) if best else not _worth_searching(fit, units):
            continue
        else:
            found = searched[family] = search(fit.hypothesis, fit.parameters)
        if found and is_convincing(found) and (not best or _improves(found, best)):
            best = found
    if best:
        return _completed(best)
    return _completed(_forced(fits)) if request.forced and fits and insist else None


def _rank(fit: Fit) -> float:
    return fit.rank


def _family(fit: Fit) -> tuple[Any, ...]:
    """Tables III to V differ only in their defaults, so one search serves all three."""
    way, definition = fit.hypothesis, fit.hypothesis.definition
    return (
        id(way.layout),
        *way.inputs.items(),
        way.key_scale,
        way.units,
        definition.derive,
        definition.series,
        way.columns[0].name,
    )


def _worth_searching(fit: Fit, named_units: str | None) -> bool:
    """Other units give the same digits, and a transposed table has its keys in order."""
    way = fit.hypothesis
    in_order = (
        not way.layout.transposed or not way.inputs or regularity(way.by_row[way.definition.key.name]) > 0
    )
    return way.units == (named_units or "period") and in_order


def _improves(found: Fit, best: Fit) -> bool:
    if found.hypothesis.units != best.hypothesis.units and not found.to_scale:
        return False
    bolder = found.guessed > best.guessed and not is_last_resort(best.hypothesis.definition)
    return found.clearly_beats(best) if bolder else found.rank > best.rank


def _settles(best: Fit, other: Fit) -> bool:
    """Whether a search from the other fit could no longer win."""
    if is_last_resort(best.hypothesis.definition):
        return False
    if best.hypothesis.units != other.hypothesis.units:
        return best.to_scale
    whole = len(best.matches) == len(best.hypothesis.values)
    blocks = other.hypothesis.layout.block.max() <= best.hypothesis.layout.block.max()
    return blocks and (best.exact > 0.9 or (whole and best.score > 150 and _family(best) != _family(other)))


def is_convincing(fit: Fit) -> bool:
    """Enough of the table agrees, in enough columns, that chance and curve-fitting cannot explain it."""
    way, matched = fit.hypothesis, len(fit.matches)
    columns, cells = len(way.values), way.layout.cells
    telling = sum(
        match.column.name not in GENERIC and match.series_value != 0 for match in fit.matches.values()
    )
    # Numbers of one or two digits agree often, but each says little.
    if fit.agreeing < 4 + 2 * fit.guessed or fit.score < max(7 + 8 * fit.guessed, 1.8 * fit.agreeing):
        return False
    if telling < 3 and (2 * matched < columns or 2 * telling <= matched):
        return False
    # Where a stress only scales the columns, it takes several of them to tell it from any other factor.
    only_scaled = way.series and not way.definition.search and not is_last_resort(way.definition)
    if only_scaled and matched < max(min(2, columns), 3 * fit.guessed):
        return False
    if matched == 1:
        alone = columns == 1 and fit.exact >= 0.55
        enough = fit.share >= (0.75 if fit.agreeing < 20 else 0.6)
        return enough and (alone or (not fit.guessed and fit.agreeing >= 12))
    if fit.agreeing >= 24:
        return fit.share >= 0.2
    # A few numbers may be the scattered labels of a drawing.
    filled = sum(map(bool, chain(*cells))) >= 0.75 * len(cells) * len(cells[0])
    flawless = fit.share == 1 and matched == columns
    return filled and fit.share >= 0.6 and (fit.agreeing >= 12 or fit.exact >= 0.5 or flawless)


def _in_order(fit: Fit) -> Fit:
    """A user's definition lists the file's columns in order."""
    hypothesis = fit.hypothesis
    others = [
        index for index in range(len(hypothesis.layout.headings)) if index not in hypothesis.inputs.values()
    ]
    theirs = others if len(others) == len(hypothesis.columns) else hypothesis.values
    ordered = {index: Match(column, None) for index, column in zip(theirs, hypothesis.columns, strict=False)}
    # With columns missing, the numbers must tell which.
    by_numbers = len(theirs) != len(hypothesis.columns) and is_convincing(fit)
    return (
        fit
        if by_numbers
        else fit._replace(matches=ordered, score=fit.score + (len(theirs) == len(hypothesis.columns)))
    )


def _forced(fits: Sequence[Fit]) -> Fit:
    """The user has named the table, so it is judged as that, read plainly, even where nothing agrees."""

    def is_whole(fit: Fit) -> bool:
        return len(fit.hypothesis.values) == len(fit.hypothesis.columns)

    best = max(fits, key=lambda fit: (is_whole(fit), not fit.hypothesis.layout.transposed, fit.rank))
    # So little agrees that the order of the columns says more than the numbers do.
    return best._replace(matches={}) if is_whole(best) and best.agreeing < 12 else best


def _completed(fit: Fit) -> Fit:
    """A column in which nothing agrees is told by its place among the others, or by its heading."""
    hypothesis, matches = fit.hypothesis, dict(fit.matches)
    columns, values = hypothesis.columns, hypothesis.values
    in_place = len(values) == len(columns) and all(
        columns[values.index(i)] is m.column for i, m in matches.items()
    )
    series = fit.parameters[hypothesis.series][0] if hypothesis.series else None
    for position, index in enumerate(values):
        if index in matches:
            continue
        series = next(
            (matches[i].series_value for i in sorted(matches, key=lambda i: abs(i - index))), series
        )
        taken = [match.column for match in matches.values() if match.series_value == series]
        named = [
            each
            for each, hit in zip(columns, hypothesis.named[:, position], strict=True)
            if hit and each not in taken
        ]
        if in_place or len(named) == 1:
            matches[index] = Match(columns[position] if in_place else named[0], series)
    return fit._replace(matches=dict(sorted(matches.items())))
