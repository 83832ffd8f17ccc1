"""Two-way tables of sections by their steel ratios. They are ours, after the period's handbooks."""

import numpy as np

from eisenbeton.aids import section_examples
from eisenbeton.aids.columns import Column, Unsafe, column
from eisenbeton.aids.definition import (
    ABOVE_NOUGHT,
    ANY_N,
    Across,
    Definition,
    Direction,
    Printing,
    Recognition,
    Rows,
    Span,
    fixed_columns,
    spans,
)
from eisenbeton.aids.parameters import Conversion, Parameters, ParameterSet, Series, Values
from eisenbeton.aids.pasternak import neutral_axis, rectangle_values
from eisenbeton.core.units import MOMENT_COEFFICIENT, PERCENT, SYSTEMS, UnitSystem
from eisenbeton.mechanics import ratios, rectangle
from eisenbeton.mechanics.numeric import Real

_XI = Column("xi", "$ξ$ ($k$)", lambda at: at["xi"], unsafe=Unsafe.HIGH)
_RHO = Column("rho", "$ϱ$ ($j$)", lambda at: at["rho"], unsafe=Unsafe.HIGH)
_K1, _K2 = column("K1", unsafe=Unsafe.HIGH), column("K2", powers=(3, 3, 3), unsafe=Unsafe.HIGH)
_MU = Column("mu_percent", "$μ$ ($p$)", lambda at: at["mu_percent"], PERCENT)
_LETTERS = (("xi", "k x s kx"), ("rho", "j z kz"), ("mu_percent", "p pt"), ("delta", "td dh t"))
_SLABS = Span(0.06, 0.42, 0.01)
_BY_MU = Conversion(divided=("mu_percent",))


def _series(name: str, *values: float) -> Series:
    return Series(name, dict.fromkeys(SYSTEMS, values))


def _ratios(first: float, last: float, step: float) -> Rows:
    return Rows(span=spans((first, last, step)), bounds=lambda _: (ABOVE_NOUGHT, 100))


def _rectangle(at: Values) -> Values:
    xi = rectangle.xi_of_mu(at["mu_percent"] / 100, at["n"])
    return rectangle_values(rectangle.gamma_of_xi(xi, at["n"]), at["n"])


RECTANGLE = Definition(
    id="rectangle-ratio",
    printing=Printing(example=section_examples.rectangle),
    parameters=ParameterSet(
        series=_series("n", 10, 12, 15), in_columns=("n",), other_n=Conversion(divided=("mu_percent", "K2"))
    ),
    key=_MU,
    rows=_ratios(0.1, 2.2, 0.05),
    across=Across(column("n"), 0.1, 1000),
    derive=_rectangle,
    columns=fixed_columns(_XI, _RHO, _K1, _K2),
    recognition=Recognition(directions=(ANY_N,), letters=_LETTERS, last_resort=True),
    figure="rectangle",
    formulas=(
        r"\xi=\sqrt{(n\,\mu)^2+2\,n\,\mu}-n\,\mu\qquad\varrho=1-\dfrac{\xi}{3}",
        r"K_1=\dfrac{\xi\,\varrho}{2}\qquad K_2=\mu\,\varrho\qquad\mu=\dfrac{f}{b\,h}",
        r"M=\sigma_b K_1\,b\,h^2=\sigma_e K_2\,b\,h^2",
    ),
)

_TEE_LEVER = r"\varrho=1-\dfrac{\delta\,(3\,\xi-2\,\delta)}{3\,(2\,\xi-\delta)}\qquad\delta=\dfrac{d}{h}"


def _tee(at: Values) -> Values:
    xi = ratios.tee_axis(at["mu_percent"] / 100, at["delta"], at["n"])
    return {"xi": xi, "rho": ratios.tee_lever(xi, at["delta"])}


TEE = Definition(
    id="tee-ratio",
    printing=Printing(example=section_examples.tee),
    parameters=ParameterSet(
        defaults={"n": 15},
        series=_series("delta", 0.1, 0.14, 0.18, 0.22, 0.26, 0.3),
        in_columns=("delta",),
        other_n=_BY_MU,
    ),
    key=_MU,
    rows=_ratios(0.1, 2, 0.05),
    across=Across(column("delta"), 0.01, 1),
    derive=_tee,
    columns=fixed_columns(_XI, _RHO),
    recognition=Recognition(directions=(ANY_N,), letters=_LETTERS, last_resort=True),
    figure="tee",
    formulas=(
        r"\xi=\dfrac{n\,\mu+\delta^2/2}{n\,\mu+\delta}\;\;(\xi>\delta)\qquad\mu=\dfrac{f}{b\,h}",
        _TEE_LEVER,
        r"\sigma_e=\dfrac{M}{f\,\varrho\,h}\qquad\sigma_b=\dfrac{\sigma_e}{n}\,\dfrac{\xi}{1-\xi}",
    ),
)


def _fully_stressed(at: Values) -> Values:
    """Blank where the neutral axis lies in the slab."""
    xi = neutral_axis(at)
    delta: Real = np.where(at["delta"] <= xi * (1 + 1e-9), at["delta"], np.nan)
    force, rho = ratios.slab_force(xi, delta), ratios.tee_lever(xi, delta)
    return {
        "rho": rho,
        "steel_percent": 100 * force * at["sigma_b"] / at["sigma_e"],
        "m_slab": at["sigma_b"] * force * rho / delta,
    }


def _down_to_the_axis(given: Parameters, _: UnitSystem) -> Span:
    """Without rows that are blank in every group."""
    pairs = zip(given.series, given.partners, strict=False)
    deepest = max((float(rectangle.xi(steel / concrete, given["n"])) for concrete, steel in pairs), default=1)
    return _SLABS._replace(last=min(_SLABS.last, max(_SLABS.first, round(deepest, 9))))


TEE_SLAB = Definition(
    id="tee-slab",
    printing=Printing(example=section_examples.tee_slab),
    parameters=ParameterSet(
        defaults={"n": 15},
        series=Series(
            "sigma_b", {"period": (40, 45, 50, 60), "si": (4, 5, 6, 7), "us": (600, 650, 750, 800)}
        ),
        partner=Series("sigma_e", {"period": (1200,), "si": (140,), "us": (16000,)}),
        in_columns=("sigma_b", "sigma_e"),
        takes_allowables=True,
        other_n=Conversion(("sigma_e",), ("steel_percent",)),
    ),
    key=column("delta"),
    rows=Rows(span=_down_to_the_axis, bounds=lambda _: (ABOVE_NOUGHT, 1)),
    derive=_fully_stressed,
    columns=fixed_columns(
        _RHO,
        Column("steel_percent", "$f/(b d)$", lambda at: at["steel_percent"], PERCENT, unsafe=Unsafe.LOW),
        Column("m_slab", "$M/(b d$²$)$", lambda at: at["m_slab"], MOMENT_COEFFICIENT, unsafe=Unsafe.HIGH),
    ),
    figure="tee",
    formulas=(
        r"\xi=\dfrac{n\,\sigma_b}{n\,\sigma_b+\sigma_e}\qquad" + _TEE_LEVER,
        r"\dfrac{f}{b\,d}=\dfrac{\sigma_b}{\sigma_e}\left(1-\dfrac{\delta}{2\,\xi}\right)"
        r"\qquad\dfrac{M}{b\,d^2}=\dfrac{\sigma_b\,\varrho}{\delta}\left(1-\dfrac{\delta}{2\,\xi}\right)",
    ),
)


def _doubly(at: Values) -> Values:
    mu = at["mu_percent"] / 100
    xi, k1, k2 = ratios.doubly(mu, mu * at["top_ratio"], at["top_depth_ratio"], at["n"], at["n_top"])
    return {"xi": xi, "K1": k1, "K2": k2}


DOUBLY = Definition(
    id="doubly",
    printing=Printing(example=section_examples.doubly),
    parameters=ParameterSet(
        defaults={"n": 15, "n_top": 15, "top_depth_ratio": 0.1},
        follows={"n_top": "n"},
        series=_series("top_ratio", 0.25, 0.5, 0.75, 1),
        in_columns=("top_ratio",),
        other_n=Conversion(("n_top",), ("mu_percent", "K2")),
    ),
    key=_MU,
    rows=_ratios(0.4, 4, 0.1),
    across=Across(Column("top_ratio", "$f′/f$", lambda at: at["top_ratio"]), 0, 10),
    derive=_doubly,
    columns=fixed_columns(_XI, _K1, _K2),
    recognition=Recognition(
        directions=(
            Direction(("n", "n_top"), 3, 60),
            Direction(("top_depth_ratio",), 0.03, 0.3),
        ),
        letters=(*_LETTERS, ("top_ratio", "p'p p′p")),
        last_resort=True,
    ),
    figure="doubly",
    formulas=(
        r"A=n\,\mu+n'\;\mu'\,\qquad\xi=\sqrt{A^2+2\,(n\,\mu+n'\;\mu'\,\,a'\,/h)}-A",
        r"K_1=\dfrac{\xi}{2}\left(1-\dfrac{\xi}{3}\right)+n'\;\mu'\,\,\dfrac{\xi-a'\,/h}{\xi}\left(1-\dfrac{a'}{h}\right)",
        r"K_2=\dfrac{K_1\,\xi}{n\,(1-\xi)}\qquad M=\sigma_b K_1\,b\,h^2=\sigma_e K_2\,b\,h^2",
    ),
)


def _symmetric(at: Values) -> Values:
    concrete, steel = ratios.symmetric(
        at["eccentricity_ratio"], at["mu_percent"] / 100, at["cover_ratio"], at["n"]
    )
    return {"stress_factor": concrete, "steel_factor": steel}


SYMMETRIC = Definition(
    id="symmetric",
    printing=Printing(example=section_examples.symmetric),
    parameters=ParameterSet(
        defaults={"n": 15, "cover_ratio": 0.1},
        compresses_steel=True,
        series=_series("mu_percent", 0.25, 0.5, 0.75, 1, 1.5, 2),
        in_columns=("mu_percent",),
        other_n=Conversion(("steel_factor",), ("mu_percent",)),
    ),
    key=Column("eccentricity_ratio", "$e/H$", lambda at: at["eccentricity_ratio"]),
    rows=Rows(span=spans((0, 2, 0.05)), bounds=lambda _: (0, 1000)),
    across=Across(_MU, 1e-4, 100),
    derive=_symmetric,
    columns=fixed_columns(
        Column("stress_factor", "$C_b$", lambda at: at["stress_factor"], decimals=3, unsafe=Unsafe.LOW),
        Column("steel_factor", "$C_e$", lambda at: at["steel_factor"], decimals=2, unsafe=Unsafe.LOW),
    ),
    recognition=Recognition(
        directions=(ANY_N, Direction(("cover_ratio",), 0.03, 0.3)),
        letters=(*_LETTERS, ("eccentricity_ratio", "et ed")),
        last_resort=True,
    ),
    figure="symmetric",
    formulas=(
        r"\sigma_b=C_b\,\dfrac{P}{b\,H}\qquad\sigma_e=C_e\,\dfrac{P}{b\,H}\qquad\mu=\dfrac{f}{b\,H}",
        r"\dfrac{1}{C_b}=\dfrac{\xi}{2}+n\,\mu\,\dfrac{2\,\xi-1}{\xi}\qquad\xi=\dfrac{x}{H}\leq 1",
        r"\dfrac{e}{H\,C_b}=\dfrac{\xi\,(3-2\,\xi)}{12}+\dfrac{n\,\mu}{2\,\xi}\left(1-\dfrac{2\,a}{H}\right)^2",
        r"C_e=n\,C_b\,(1-a/H-\xi)/\xi",
    ),
)

TABLES = (RECTANGLE, TEE, TEE_SLAB, DOUBLY, SYMMETRIC)
