"""The worked examples on the tables of members and of bars."""

from eisenbeton.aids.reading import OffTheTableError, Reader, read_from_table
from eisenbeton.aids.worked import Worked, rounded
from eisenbeton.core.units import (
    AREA,
    AREA_LOAD,
    AREA_PER_WIDTH,
    BAR_WEIGHT,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MOMENT,
    NUMBER,
    Kind,
)

# What is asked is about this share of what a row gives, so that it is not simply found there.
_SHORT_OF_A_ROW = 0.96


def _sought(it: Reader, name: str, near_key: float, kind: Kind) -> tuple[float, int]:
    """A round demand on a column, and the first row that meets it."""
    demand = it.round(_SHORT_OF_A_ROW * it.at_row(name, it.row_near(near_key)).value, kind, 2)
    return demand, it.first_row_with(name, demand * (1 - 1e-12))


def _found(it: Reader, name: str, row: int) -> str:
    return it.edition.say("worked.enough", value=it.at_row(name, row).text, row=it.row_text(row))


@read_from_table
def column(it: Reader) -> Worked:
    axial, row = _sought(it, "axial", 40, FORCE)
    side, mu = it.key(row), it.parameter("mu_percent") / 100
    given, numbers = it.given(("$P$", axial, FORCE)), f"{it.number(mu, NUMBER)} · {it.number(side, LENGTH)}²"
    return Worked(
        it.edition.say("worked.column", given=given, mu=it.edition.short(100 * mu)),
        it.under(given),
        _found(it, "axial", row),
        it.joined(it.given(("$b$", side, LENGTH)), it.step("$f = μ b$²", numbers, mu * side**2, AREA)),
    )


@read_from_table
def slab(it: Reader) -> Worked:
    load, row = _sought(it, "load", 14, AREA_LOAD)
    span, demand = ("$l$", it.parameter("span"), LENGTH), ("$q$", load, AREA_LOAD)
    return Worked(
        it.edition.say("worked.slab", given=it.given(span, demand)),
        it.under(it.given(demand)),
        _found(it, "load", row),
        it.joined(it.given(("$h$", it.key(row), LENGTH)), it.at_row("steel", row).text),
    )


@read_from_table
def continuous(it: Reader) -> Worked:
    """Worked in t and m, kN and m, or kip and ft, which the loads and moments are in."""
    edition = it.edition
    whole = it.by_system(LINE_LOAD, 2, 20, 2)
    live = it.round(it.between_rows(0.6) * whole, LINE_LOAD)
    share = rounded(live / whole)
    span_unit = edition.size(FORCE) / edition.size(LINE_LOAD)
    span, unit = (20, "ft") if edition.units == "us" else (6, "m")
    q, p = (edition.short(load / edition.size(LINE_LOAD)) for load in (whole, live))
    loads = it.given(("$g$", whole - live, LINE_LOAD), ("$p$", live, LINE_LOAD))
    field, support = it.at_key("end_span", share), it.at_key("first_support", share)
    results = (
        it.step(symbol, f"{m.digits} · {q} · {span}²", m.value * whole * (span * span_unit) ** 2, MOMENT)
        for symbol, m in (("$M_1$", field), ("$M_B$", support))
    )
    given = edition.separator.join((f"$l$\xa0=\xa0{span}\xa0{unit}", loads))
    return Worked(
        edition.say("worked.continuous", given=given, spans=round(it.parameter("spans"))),
        it.under(it.step("$p/q$", f"{p}/{q}", share, NUMBER)),
        it.joined(field.text, support.text),
        it.joined(*results),
    )


@read_from_table
def bar_areas(it: Reader) -> Worked:
    area, row = _sought(it, "area", 2, AREA)
    count, weight = round(it.parameter("count")), it.at_row("weight", row)
    given = it.given(("$f$", area, AREA))
    return Worked(
        it.edition.say("worked.bars", given=given, count=count),
        it.under(given),
        it.joined(_found(it, "area", row), weight.text),
        it.joined(
            it.row_text(row), it.step("$i g$", f"{count} · {weight.digits}", count * weight.value, BAR_WEIGHT)
        ),
    )


@read_from_table
def bar_spacing(it: Reader) -> Worked:
    area, row = _sought(it, "area", 1.2, AREA_PER_WIDTH)
    if it.key(row) >= it.parameter("spacing"):
        raise OffTheTableError
    given, spacing = (
        it.given(("$f$", area, AREA_PER_WIDTH)),
        it.given(("$e$", it.parameter("spacing"), LENGTH)),
    )
    return Worked(
        it.edition.say("worked.spacing", given=given, spacing=spacing),
        it.under(given),
        _found(it, "area", row),
        it.joined(it.row_text(row), spacing),
    )
