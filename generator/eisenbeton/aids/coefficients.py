"""The grid over σb and σe that most period handbooks print."""

from eisenbeton.aids.aid import Parameters
from eisenbeton.aids.pasternak import at_stresses
from eisenbeton.aids.table import Column, Definition, Direction, column, fixed_columns, spans
from eisenbeton.core.units import INVERSE_ROOT_STRESS, STRESS
from eisenbeton.mechanics import rectangle
from eisenbeton.mechanics.numeric import Real


def _c3(at: Parameters) -> Real:
    return rectangle.depth_coefficient(at["sigma_b"], at["xi"])


COEFFICIENTS = Definition(
    id="coefficients",
    source="pasternak",
    parameters={"n": 15},
    series="sigma_e",
    series_values={
        "period": (1000, 1200, 1600, 2000),
        "si": (125, 140, 190, 230),
        "us": (16000, 18000, 20000, 24000),
    },
    repeated=("sigma_e", "n"),
    key=column("sigma_b"),
    span=spans((20, 140, 5), si=(2, 14, 0.5), us=(600, 1800, 50)),
    derive=at_stresses,
    columns=fixed_columns(
        column("xi", unsafe=1),
        column("rho", unsafe=1),
        column("mu_percent", unsafe=-1),
        Column("R", "$R$", lambda at: at["sigma_b"] * at["K1"], STRESS, unsafe=1),
        Column("c3", "$c_3$", _c3, INVERSE_ROOT_STRESS, unsafe=-1),
        Column(
            "c4",
            "$c_4$",
            lambda at: _c3(at) * at["mu_percent"] / 100,
            INVERSE_ROOT_STRESS,
            powers=(3, 3, 4),
            unsafe=-1,
        ),
    ),
    conversion={"sigma_e": 1, "mu_percent": -1, "c4": -1},
    search=(Direction(("sigma_e",), 40, 8000), Direction(("n", "sigma_e"), 3, 60)),
    figure="rectangle",
    formulas=(
        r"\xi=\dfrac{n\,\sigma_b}{n\,\sigma_b+\sigma_e}\qquad\varrho=1-\dfrac{\xi}{3}"
        r"\qquad\mu=\dfrac{50\,\xi\,\sigma_b}{\sigma_e}",
        r"R=\dfrac{M}{b\,h^2}=\dfrac{\sigma_b\,\xi\,\varrho}{2}\qquad c_3=\dfrac{1}{\sqrt{R}}"
        r"\qquad c_4=\dfrac{\mu\,c_3}{100}",
        r"h=c_3\sqrt{M/b}\qquad f=c_4\sqrt{M\,b}",
    ),
)
