"""The rows of a table that answer a task by hand."""

from collections.abc import Mapping
from typing import TypedDict

from eisenbeton.aids.catalogue import TABLES
from eisenbeton.aids.generate import generate
from eisenbeton.aids.options import resolve
from eisenbeton.core.edition import Edition
from eisenbeton.publish.tables.bands import Band, lookup_band
from eisenbeton.tasks.steps import Lookup


class HandMethod(TypedDict):
    caption: str
    band: Band


def hand_method(lookup: Lookup | None, edition: Edition, room: float) -> HandMethod | None:
    """The rows of the table that the period's designer would have opened; None beyond its range."""
    if not lookup:
        return None
    options = dict(lookup.options)
    definitions = [TABLES[name] for name in lookup.tables]
    parameters = resolve(definitions[0], options, edition.units)

    def distance(usual: Mapping[str, float]) -> float:
        return sum(abs(parameters[name] / value - 1) for name, value in usual.items())

    definition = min(definitions, key=lambda table: distance(dict(table.parameters.defaults)))
    table = generate(definition, options, edition)
    if not table.keys[0] - 1e-9 <= lookup.key <= table.keys[-1] + 1e-9:
        return None
    origin = table.title.partition(":")[0]
    unit = definition.key.unit(edition.units)
    key = f"{definition.key.symbol}\xa0=\xa0{edition.short(lookup.key, 4)}\xa0{unit}".strip()
    series = [
        definition.state(definition.parameters.series_name, value, edition) for value in parameters.series
    ]
    stated = edition.separator.join(filter(None, (definition.stated(parameters, edition), *series)))
    return {
        "caption": edition.say("sheet.lookup", table=origin, stated=stated, key=key),
        "band": lookup_band(table, lookup.key, room),
    }
