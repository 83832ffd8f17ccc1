"""The worked examples on the tables of sections by their steel ratios."""

from typing import NamedTuple

from eisenbeton.aids.reading import OffTheTableError, Reader, read_from_table
from eisenbeton.aids.worked import Worked, rounded
from eisenbeton.core.units import AREA, FORCE, LENGTH, MOMENT, MOMENT_COEFFICIENT, NUMBER, PERCENT, STRESS

# In kg/cm²: the loads are chosen to stress the materials about so much.
_CONCRETE_STRESS, _STEEL_STRESS = 38, 1100


class _Beam(NamedTuple):
    """In kg and cm. `entry` works out its `mu`, in per cent."""

    width: float
    depth: float
    steel: float
    mu: float
    entry: str


def _beam(it: Reader, width: float, near_mu: float) -> _Beam:
    depth = it.by_system(LENGTH, 50, 500, 20)
    steel = it.round(it.between_rows(near_mu) / 100 * width * depth, AREA)
    mu = rounded(100 * steel / (width * depth))
    numbers = f"100 · {it.number(steel, AREA)}/({it.number(width, LENGTH)} · {it.number(depth, LENGTH)})"
    return _Beam(width, depth, steel, mu, it.under(it.step("$μ$ = 100 $f/(b h)$", numbers, mu, PERCENT)))


def _stresses(it: Reader, near_mu: float, has_top_steel: bool) -> Worked:
    width, depth, steel, mu, entry = _beam(it, it.by_system(LENGTH, 30, 300, 12), near_mu)
    k1, k2 = it.at_key("K1", mu), it.at_key("K2", mu)
    modulus = width * depth**2
    moment = it.round(min(_CONCRETE_STRESS * k1.value, _STEEL_STRESS * k2.value) * modulus, MOMENT, 2)
    top = [("$f′$", steel * it.parameter("top_ratio"), AREA)] if has_top_steel else []
    given = it.given(
        ("$b$", width, LENGTH), ("$h$", depth, LENGTH), ("$f$", steel, AREA), *top, ("$M$", moment, MOMENT)
    )
    b, h = it.number(width, LENGTH), it.number(depth, LENGTH)
    results = (
        it.step(
            formula,
            f"{it.number(moment, MOMENT)}/({k.digits} · {b} · {h}²)",
            moment / (k.value * modulus),
            STRESS,
        )
        for formula, k in (("$σ_b$", k1), ("$σ_e$", k2))
    )
    task = it.edition.say("worked.beam", given=given)
    return Worked(task, entry, it.joined(k1.text, k2.text), it.joined(*results))


@read_from_table
def rectangle(it: Reader) -> Worked:
    return _stresses(it, 0.8, has_top_steel=False)


@read_from_table
def doubly(it: Reader) -> Worked:
    return _stresses(it, 1.2, has_top_steel=True)


@read_from_table
def tee(it: Reader) -> Worked:
    width, depth, steel, mu, entry = _beam(it, it.by_system(LENGTH, 120, 1200, 48), 0.5)
    xi, rho = it.at_key("xi", mu), it.at_key("rho", mu)
    if xi.value >= 1:
        raise OffTheTableError
    moment = it.round(_STEEL_STRESS * steel * rho.value * depth, MOMENT, 2)
    sigma_e, n = it.round(moment / (steel * rho.value * depth), STRESS), it.parameter("n")
    given = it.given(
        ("$b$", width, LENGTH),
        ("$d$", it.parameter("delta") * depth, LENGTH),
        ("$h$", depth, LENGTH),
        ("$f$", steel, AREA),
        ("$M$", moment, MOMENT),
    )
    f, h = it.number(steel, AREA), it.number(depth, LENGTH)
    of_steel = f"{it.number(moment, MOMENT)}/({f} · {rho.digits} · {h})"
    of_concrete = f"{it.number(sigma_e, STRESS)} · {xi.digits}/({it.number(n, NUMBER)} · (1 − {xi.digits}))"
    result = it.joined(
        it.step("$σ_e$", of_steel, sigma_e, STRESS),
        it.step("$σ_b$", of_concrete, sigma_e * xi.value / (n * (1 - xi.value)), STRESS),
    )
    return Worked(it.edition.say("worked.tee", given=given), entry, it.joined(xi.text, rho.text), result)


@read_from_table
def tee_slab(it: Reader) -> Worked:
    """The next row on the safe side is taken, as a designer would."""
    width, slab = it.by_system(LENGTH, 120, 1200, 48), it.by_system(LENGTH, 10, 100, 4)
    carried = it.at_row("m_slab", it.row_near(0.18)).value
    moment = it.round(0.97 * carried * width * slab**2, MOMENT)
    needed = moment / (width * slab**2)
    row = it.first_row_with("m_slab", needed)
    m_slab, steel = it.at_row("m_slab", row), it.at_row("steel_percent", row)
    b, d = it.number(width, LENGTH), it.number(slab, LENGTH)
    numbers = f"{it.number(moment, MOMENT)}/({b} · {d}²)"
    if it.edition.units == "period":
        # The column is in t/m².
        numbers = "{}/({} · {}²)".format(
            *map(it.edition.short, (moment / MOMENT.period.size, width / 100, slab / 100))
        )
    given = it.given(("$b$", width, LENGTH), ("$d$", slab, LENGTH), ("$M$", moment, MOMENT))
    result = it.joined(
        it.step("$h = d/δ$", f"{d}/{it.number(it.key(row), NUMBER)}", slab / it.key(row), LENGTH),
        it.step("$f$", f"{steel.digits} · {b} · {d}/100", steel.value * width * slab / 100, AREA),
    )
    return Worked(
        it.edition.say("worked.tee-slab", given=given),
        it.under(it.step("$M/(b d$²$)$", numbers, needed, MOMENT_COEFFICIENT)),
        it.edition.say("worked.enough", value=m_slab.text, row=it.joined(it.row_text(row), steel.text)),
        result,
    )


@read_from_table
def symmetric(it: Reader) -> Worked:
    width, depth = it.by_system(LENGTH, 30, 300, 12), it.by_system(LENGTH, 50, 500, 20)
    eccentricity = it.round(it.between_rows(0.6) * depth, LENGTH)
    ratio = rounded(eccentricity / depth)
    concrete, steel = it.at_key("stress_factor", ratio), it.at_key("steel_factor", ratio)
    axial = it.round(_CONCRETE_STRESS * width * depth / concrete.value, FORCE, 2)
    given = it.given(
        ("$b$", width, LENGTH),
        ("$H$", depth, LENGTH),
        ("$f$", it.parameter("mu_percent") / 100 * width * depth, AREA),
        ("$P$", axial, FORCE),
        ("$e$", eccentricity, LENGTH),
    )
    mean = f"{it.number(axial, FORCE)}/({it.number(width, LENGTH)} · {it.number(depth, LENGTH)})"
    results = (
        it.step(symbol, f"{factor.digits} · {mean}", factor.value * axial / (width * depth), STRESS)
        for symbol, factor in (("$σ_b$", concrete), ("$σ_e$", steel))
    )
    numbers = f"{it.number(eccentricity, LENGTH)}/{it.number(depth, LENGTH)}"
    return Worked(
        it.edition.say("worked.symmetric", given=given),
        it.under(it.step("$e/H$", numbers, ratio, NUMBER)),
        it.joined(concrete.text, steel.text),
        it.joined(*results),
    )
