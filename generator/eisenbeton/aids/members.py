"""Two-way tables of whole members: columns, slabs and continuous beams. They are ours."""

from eisenbeton.aids import member_examples
from eisenbeton.aids.columns import Column, Unsafe, column
from eisenbeton.aids.definition import (
    Across,
    Definition,
    Direction,
    Printing,
    Recognition,
    Rows,
    fixed_columns,
    spans,
)
from eisenbeton.aids.parameters import Conversion, NoConversion, ParameterSet, Series, Values
from eisenbeton.aids.pasternak import at_stresses
from eisenbeton.core.units import AREA_LOAD, AREA_PER_WIDTH, FORCE, LENGTH, SYSTEMS, UnitSystem
from eisenbeton.mechanics import continuous, ratios
from eisenbeton.mechanics.numeric import Real

# Usual allowables in bending, near 1200 and 40 kg/cm².
ROUND_STRESSES: dict[UnitSystem, dict[str, float]] = {
    "si": {"sigma_e": 120, "sigma_b": 4},
    "us": {"sigma_e": 16000, "sigma_b": 650},
}

_OTHER_MATERIALS = (
    r"timber|wood|plank|holz|bohlen|masonry|brick|mauer|cast.iron|gu(ss|ß)eisen|\bplates?\b|blech"
)


def _column_load(at: Values) -> Real:
    return ratios.column_load(at["side"], at["mu_percent"] / 100, at["sigma_b"], at["n"])


COLUMNS = Definition(
    id="column-loads",
    printing=Printing(example=member_examples.column),
    parameters=ParameterSet(
        defaults={"n": 15, "sigma_b": 35},
        round_defaults={"si": {"sigma_b": 3.5}, "us": {"sigma_b": 450}},
        from_code={"sigma_b": "sigma_axial"},
        compresses_steel=True,
        series=Series("mu_percent", dict.fromkeys(SYSTEMS, (0.5, 0.8, 1, 1.25, 1.5, 2, 2.5, 3))),
        in_columns=("mu_percent",),
        other_n=Conversion(divided=("mu_percent",)),
    ),
    key=Column("side", "$b$", lambda at: at["side"], LENGTH),
    rows=Rows(span=spans((20, 80, 2), si=(200, 800, 20), us=(8, 36, 1))),
    across=Across(column("mu_percent"), 0, 100),
    columns=fixed_columns(Column("axial", "$P$", _column_load, FORCE, unsafe=Unsafe.HIGH)),
    recognition=Recognition(
        directions=(Direction(("n",), 3, 60), Direction(("sigma_b",), 15, 150)),
        needs_headings=True,
        letters=(("side", "a d seite size"), ("mu_percent", "p"), ("axial", "n load last")),
        subject=r"column|säule|stütze|pillar|pilier|poteau|\baxial\b",
        other_subject=_OTHER_MATERIALS + r"|round|circular|diam|durchm|runde|octag|achteck",
    ),
    figure="column",
    formulas=(r"P=\sigma_b\,b^2\,(1+n\,\mu)\qquad\mu=\dfrac{f}{b^2}",),
)

SLABS = Definition(
    id="slab-loads",
    printing=Printing(example=member_examples.slab),
    parameters=ParameterSet(
        defaults={"n": 15, "sigma_e": 1200, "sigma_b": 40},
        round_defaults=ROUND_STRESSES,
        series=Series(
            "span",
            {
                "period": tuple(range(150, 601, 50)),
                "si": tuple(range(1500, 6001, 500)),
                "us": tuple(range(48, 265, 24)),
            },
        ),
        in_columns=("span",),
        takes_allowables=True,
        other_n=Conversion(("sigma_e",), ("steel",)),
    ),
    key=column("effective_depth"),
    rows=Rows(span=spans((5, 24, 0.5), si=(50, 240, 5), us=(2, 10, 0.25))),
    across=Across(column("span"), 30, 5000),
    derive=at_stresses,
    columns=fixed_columns(
        Column(
            "load",
            "$q$",
            lambda at: ratios.slab_load(at["effective_depth"], at["span"], at["sigma_b"], at["xi"]),
            AREA_LOAD,
            decimals=0,
            unsafe=Unsafe.HIGH,
        ),
        Column(
            "steel",
            "$f$",
            lambda at: at["mu_percent"] / 100 * at["effective_depth"],
            AREA_PER_WIDTH,
            unsafe=Unsafe.LOW,
            shared=True,
        ),
    ),
    recognition=Recognition(
        directions=(Direction(("sigma_b", "sigma_e"), 15, 150), Direction(("n", "sigma_e"), 3, 60)),
        needs_headings=True,
        letters=(("effective_depth", "d"), ("span", "stützweite spannweite"), ("steel", "fe as")),
        subject=r"slab|platte|decke|dalle|effectivedepth",
        other_subject=_OTHER_MATERIALS,
    ),
    figure="slab",
    formulas=(
        r"\xi=\dfrac{n\,\sigma_b}{n\,\sigma_b+\sigma_e}"
        r"\qquad R=\dfrac{\sigma_b\,\xi}{2}\left(1-\dfrac{\xi}{3}\right)",
        r"q=\dfrac{8\,R\,h^2}{l^2}\qquad f=\dfrac{\sigma_b\,\xi}{2\,\sigma_e}\,b\,h",
    ),
)


def _effect(name: str, symbol: str, unsafe: Unsafe) -> Column:
    return Column(name, symbol, lambda at: at[name], decimals=4, unsafe=unsafe)


CONTINUOUS = Definition(
    id="continuous-beams",
    printing=Printing(example=member_examples.continuous),
    parameters=ParameterSet(
        series=Series("spans", dict.fromkeys(SYSTEMS, (2, 3, 4))),
        in_columns=("spans",),
        other_n=NoConversion.FREE_OF_N,
    ),
    key=Column("live_share", "$p/q$", lambda at: at["live_share"]),
    rows=Rows(span=spans((0, 1, 0.05)), bounds=lambda _: (0, 1)),
    across=Across(Column("spans", "$i$", lambda at: at["spans"]), 2, continuous.MOST_SPANS, whole=True),
    derive=lambda at: continuous.worst_effects(at["spans"], at["live_share"])._asdict(),
    columns=fixed_columns(
        _effect("end_span", "$m_1$", Unsafe.LOW),
        _effect("first_support", "$m_B$", Unsafe.HIGH),
        _effect("inner_span", "$m_2$", Unsafe.LOW),
        _effect("end_reaction", "$a$", Unsafe.LOW),
    ),
    recognition=Recognition(key_reach=1, has_uneven_groups=True, letters=(("spans", "felder"),)),
    figure="continuous",
    formulas=(
        r"M_{i-1}+4\,M_i+M_{i+1}=-(q_i+q_{i+1})\,l^2/4",
        r"M=m\,q\,l^2\qquad A=a\,q\,l\qquad q=g+p",
    ),
)

TABLES = (COLUMNS, SLABS, CONTINUOUS)
