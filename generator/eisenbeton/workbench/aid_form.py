"""The form of a table or chart, made from what it declares."""

from typing import NamedTuple

from eisenbeton.aids.aid import Aid
from eisenbeton.aids.catalogue import CHARTS, TABLES
from eisenbeton.aids.chart import Chart, Diagram, Nomogram
from eisenbeton.aids.definition import Definition
from eisenbeton.aids.formula_chart import FormulaChart, across_of
from eisenbeton.aids.options import options_of
from eisenbeton.core.codes import CODE_OPTIONS
from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import literal, plain
from eisenbeton.workbench.context import label_of
from eisenbeton.workbench.previews import Pick

# Before the name of a user's own parameter, which may be that of any other field.
OWN = "set."


class Entry(NamedTuple):
    """`option` is typed into the field `name`. `label`, `symbol` and `unit` are marked up."""

    option: str
    name: str
    label: str
    symbol: str
    unit: str
    takes_several: bool = False


class Group(NamedTuple):
    """Of the list to pick from: the key of its heading, and pairs of a value and a title."""

    heading: str
    choices: list[tuple[str, str]]


def groups_to_pick(pick: Pick, chosen: str, edition: Edition) -> list[Group]:
    """`chosen` is how the form spells the `pick`. A user's definition is listed while it is picked."""

    def choices(kind: str, aids: list[Aid]) -> list[tuple[str, str]]:
        return [(f"{kind}:{aid.id}", plain(aid.title(aid.defaults(edition.units), edition))) for aid in aids]

    drawn = [
        (value, edition.say("workbench.as-a-chart", title=title))
        for value, title in choices("chart", [x for x in TABLES.values() if across_of(x)])
    ]
    groups = [
        Group("workbench.group-tables", choices("table", list(TABLES.values()))),
        Group(
            "workbench.group-nomograms",
            choices("chart", [x for x in CHARTS.values() if isinstance(x, Nomogram)]),
        ),
        Group(
            "workbench.group-diagrams",
            choices("chart", [x for x in CHARTS.values() if isinstance(x, Diagram)]),
        ),
        Group("workbench.group-two-way", drawn),
    ]
    if not isinstance(pick.name, str):
        table, upload = pick._replace(kind="table").find(), chosen.partition(":")[2]
        title = plain(table.title(table.defaults(edition.units), edition))
        own = [(f"table:{upload}", title)]
        if isinstance(table, Definition) and across_of(table):
            own.append((f"chart:{upload}", edition.say("workbench.as-a-chart", title=title)))
        groups.insert(0, Group("workbench.group-own", own))
    return groups


def entries_of(aid: Aid, edition: Edition) -> list[Entry]:
    """The numbers that may be typed. A code, its materials and the kind of bars are chosen."""
    declared = aid.parameters
    several = declared.names[len(declared.defaults) :]
    entries = []
    for name in dict.fromkeys(options_of(aid)):
        if name not in declared.names and name in (*CODE_OPTIONS, "bars"):
            continue
        unit = edition.label(aid.kind(name))
        if aid.own:
            entries.append(Entry(name, OWN + name, aid.symbol(name), "", unit, name in several))
        else:
            label = label_of(declared.from_code.get(name, name)) or label_of(name) or literal(name)
            entries.append(Entry(name, name, label, edition.symbols(aid.symbol(name)), unit, name in several))
    return entries


def takes_code(aid: Aid) -> bool:
    return "code" in options_of(aid)


def key_of(aid: Definition | Chart, edition: Edition) -> Entry | None:
    """Of a table whose rows may be chosen."""
    if not isinstance(aid, Definition) or aid.rows.listed or aid.rows.labels:
        return None
    key = aid.key
    return Entry(
        key.name, key.name, "" if aid.own else label_of(key.name), key.symbol, key.unit(edition.units)
    )


def scales_of(aid: Definition | Chart, edition: Edition) -> list[Entry]:
    """Of a chart whose ranges may be chosen."""
    parameters = aid.defaults(edition.units)
    if isinstance(aid, Nomogram):
        scales = aid.equation(parameters, edition).scales.values()
        return [Entry(scale.name, scale.name, "", scale.symbol, scale.unit) for scale in scales]
    if isinstance(aid, FormulaChart):
        columns = aid.columns(parameters, edition.units).values()
        return [Entry(each.name, each.name, "", each.symbol, each.unit(edition.units)) for each in columns]
    return []


def columns_of(aid: Definition | Chart, edition: Edition) -> list[tuple[str, str]]:
    """Those of a two-way table that can be drawn, with their texts."""
    if not isinstance(aid, FormulaChart):
        return []
    columns = aid.table.columns(aid.defaults(edition.units), edition.units)
    return [
        (each.name, plain(f"{each.symbol} ({each.group(edition)})" if each.group else each.symbol))
        for each in columns
        if not each.shared
    ]
