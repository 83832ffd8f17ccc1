"""The cheapest steel ratio of a slab or a rib (Ritter 1938)."""

from functools import partial

import numpy as np

from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import message
from eisenbeton.core.units import AREA, LENGTH
from eisenbeton.drawing.symbols import draw_symbols
from eisenbeton.mechanics import economy, rectangle
from eisenbeton.mechanics.design import MOST_DESIGNED_STEEL
from eisenbeton.mechanics.numeric import Real, first
from eisenbeton.tasks.bending.figure import draw_designed
from eisenbeton.tasks.presentation import Presentation
from eisenbeton.tasks.ranges import range_of
from eisenbeton.tasks.steps import Explainer, Lookup, Steps
from eisenbeton.tasks.task import Task
from eisenbeton.tasks.work import Status, Work

PRICES = ("concrete_price", "steel_price", "formwork_price")
# US prices are per yd³, lb and ft²; these make them per m³, kg and m².
_YARD, _POUND, _FOOT = 0.9144, 0.45359237, 0.3048
US_PRICES = (_YARD**-3, 1 / _POUND, _FOOT**-2)


def _metric_prices(work: Work) -> list[Real]:
    factors = US_PRICES if work.units == "us" else (1, 1, 1)
    return [work.get(name, 0.0) * factor for name, factor in zip(PRICES, factors, strict=True)]


def _price_ratio(work: Work) -> Real:
    for name in (*PRICES, "steel_factor"):
        work.refuse_both("price_ratio", name)
    if "price_ratio" in work:
        work.only_with("web_width", "slab_thickness")
        return work["price_ratio"]
    if not work.stated & set(PRICES):
        raise refusal("errors.solve-economy-needs")
    work.require("concrete_price", "steel_price", asker=message("errors.solve-price-ratio"))
    work.only_with("formwork_price", "web_width")
    width = work.get("width", 1.0)
    concrete, steel, formwork = _metric_prices(work)
    ratio = economy.price_ratio(
        concrete, steel, formwork, work["steel_factor"], width, work.get("web_width", width)
    )
    work.mark(
        Status.BAD_INPUT, range_of("price_ratio").excludes(ratio), "implausible-prices", price_ratio=ratio
    )
    work.give(steel_factor=work["steel_factor"])
    return ratio


def _compute(work: Work) -> Explainer:
    """The cheapest ratio and its cost; with a moment, the depth and the steel too."""
    work.only_with("web_width", "width")
    work.only_with("moment", "width", "sigma_e")
    work.only_with("slab_thickness", "moment")
    work.only_with("sigma_b", "sigma_e")
    if "web_width" not in work:
        work.only_with("width", "moment")
    n, ratio = work["n"], _price_ratio(work)
    rule = economy.rule_of_thumb(ratio)
    demand = work["moment"] / (work["sigma_e"] * work["width"]) if "moment" in work else 1.0
    work.mark(Status.BAD_INPUT, demand <= 0, "positive-moment")
    rib = economy.Rib(demand, work.get("slab_thickness", np.inf), n)

    def eta(mu: Real) -> Real:
        return (
            rib.eta(rib.depth(mu)) if "slab_thickness" in work else rectangle.rho(rectangle.xi_of_mu(mu, n))
        )

    def cost_factor(mu: Real) -> Real:
        return economy.cost(mu, eta(mu), ratio) / economy.cost(rule, eta(rule), ratio)

    mu = economy.cheapest_mu(ratio, n)
    depth, xi = np.sqrt(demand / rectangle.k2_of_mu(mu, n)), rectangle.xi_of_mu(mu, n)
    if "slab_thickness" in work:
        in_rib = xi * depth > rib.slab_thickness
        depth = np.where(in_rib, rib.cheapest_depth(ratio), depth)
        mu, xi = np.where(in_rib, rib.mu(depth), mu), np.where(in_rib, rib.xi(depth), xi)
    work.mark(Status.NO_SOLUTION, mu > MOST_DESIGNED_STEEL, "cheapest-has-no-room", mu_percent=100 * mu)
    work.give(n=n, price_ratio=ratio, mu_percent=100 * mu, psi=1 / (ratio * mu), xi=xi)
    work.give(gamma=rectangle.gamma_of_xi(xi, n), mu_rule_percent=100 * rule, w_minimum=cost_factor(mu))
    eta_chosen = None
    if "mu_percent" in work:
        work.give(mu_chosen_percent=work["mu_percent"], w=cost_factor(work["mu_percent"] / 100))
        eta_chosen = eta(work["mu_percent"] / 100)
    if "sigma_e" in work:
        work.give(sigma_e=work["sigma_e"], sigma_b=work["sigma_e"] / work.number("gamma"))
    if "sigma_b" in work:
        work.give(sigma_b_allowed=work["sigma_b"])
        work.mark(Status.EXCEEDED, work.number("sigma_b") > work["sigma_b"], "cheapest-overstressed")
    if "moment" in work:
        work.give(effective_depth=depth, steel=mu * work["width"] * depth, neutral_axis=xi * depth)
    return partial(_explain, work, eta(rule), eta_chosen)


def _explain(work: Work, eta_rule: Real, eta_chosen: Real | None, steps: Steps) -> None:
    """The two η are the lever arms z/h at the rule of thumb's ratio, and at the one that the user chose."""
    add = steps.add
    steps.values["eta_rule"] = first(eta_rule)
    if eta_chosen is not None:
        steps.values["eta_chosen"] = first(eta_chosen)
    if "price_ratio" not in work:
        steps.values.update(zip(PRICES, map(first, _metric_prices(work)), strict=True))
        steel = f"steel_factor*steel_price*{economy.STEEL_KG_PER_M3}"
        if "web_width" in work:
            steps.values.update(width_m=steps["width"] / 100, web_width_m=steps["web_width"] / 100)
            add("price_ratio", f"{steel}*width_m/(concrete_price*web_width_m + 2*formwork_price)")
        else:
            add("price_ratio", f"{steel}/concrete_price")
        steps.assumptions.append("assume-prices")
    add("mu_rule_percent", "100/(1.1*price_ratio)")
    in_rib = "slab_thickness" in steps and steps["neutral_axis"] > steps["slab_thickness"]
    if in_rib:
        _cheapest_rib(steps)
    else:
        _cheapest_rectangle(steps)
    _lever_arm(steps, "eta_rule", "mu_rule_percent")
    _cost_factor(steps, "w_minimum", "mu_percent", "eta")
    if "w" in steps:
        _lever_arm(steps, "eta_chosen", "mu_chosen_percent")
        _cost_factor(steps, "w", "mu_chosen_percent", "eta_chosen")
    if "sigma_e" in steps:
        add("sigma_b", "sigma_e*xi/(n*(1 - xi))")
    steps.assumptions += ["assume-method", "assume-economy"]
    if in_rib:
        steps.assumptions.append("assume-no-web")
    steps.draw = lambda width, height: draw_symbols("rectangle", width, height)
    if "moment" in steps:
        if not in_rib:
            add("effective_depth", "sqrt(100*moment/(sigma_e*width*mu_percent*eta))")
        add("steel", "mu_percent*width*effective_depth/100")
        draw_designed(steps)


def _cheapest_rectangle(steps: Steps) -> None:
    """Ritter 1938, eq. 5: λ·μ·ψ = 1, with μ and ψ written in ξ."""
    steps.solve("xi", "price_ratio", "2*n*(1 - xi)*(3 - 3*xi + xi^2)/(xi^2*(3 - 2*xi))")
    steps.add("mu_percent", "50*xi^2/(n*(1 - xi))")
    steps.add("eta", "1 - xi/3")
    steps.add("q", "xi*(1 - xi)/(3*(2 - xi))")
    steps.add("psi", "(eta + q)/(eta - q)")
    steps.assumptions.append("assume-least-cost")
    steps.lookup = Lookup(("ritter-psi",), {"n": steps["n"]}, steps["mu_percent"])


def _cheapest_rib(steps: Steps) -> None:
    """Ritter 1938, eq. 9: the slope of h·(1 + λμ) is zero, with μ from his eq. 2 and 11."""
    steps.declare("demand", "D", AREA)
    steps.declare("slab_arm", "z_0", LENGTH, steps["effective_depth"] - steps["slab_thickness"] / 2)
    steps.add("demand", "moment/(sigma_e*width)")
    saving = "demand*(slab_arm^2 - slab_thickness^2/12) - slab_arm*slab_thickness^3/(6*n)"
    steps.solve("slab_arm", "price_ratio", f"(slab_arm^2 + slab_thickness^2/12)^2/({saving})")
    steps.add("effective_depth", "slab_arm + slab_thickness/2")
    steps.add("delta", "slab_thickness/effective_depth")
    above, below = "demand*slab_arm - slab_thickness^3/(12*n)", "slab_arm^2 + slab_thickness^2/12"
    steps.add("mu_percent", f"100*({above})/(effective_depth*({below}))")
    steps.add("xi", "(delta^2/2 + 0.01*n*mu_percent)/(delta + 0.01*n*mu_percent)")
    steps.add("eta", "100*demand/(mu_percent*effective_depth^2)")
    steps.add("psi", "100/(price_ratio*mu_percent)")
    steps.assumptions.append("assume-least-cost-rib")


def _lever_arm(steps: Steps, eta: str, mu: str) -> None:
    if "slab_thickness" in steps:
        steps.state(eta, "from-rib", mu=steps.symbol(mu))
    else:
        steps.add(eta, f"1 - n*{mu}/300*(sqrt(1 + 200/(n*{mu})) - 1)")


def _cost_factor(steps: Steps, name: str, mu: str, eta: str) -> None:
    """Ritter 1938, eq. 8."""
    prices = f"(100 + price_ratio*{mu})/(100 + price_ratio*mu_rule_percent)"
    steps.add(name, f"{prices}*sqrt(mu_rule_percent*eta_rule/({mu}*{eta}))")


TASKS = (
    Task(
        "economy",
        "ritter",
        required=(),
        numbers=(
            *("price_ratio", *PRICES, "steel_factor", "mu_percent", "moment"),
            *("width", "web_width", "slab_thickness", "n", "sigma_e", "sigma_b"),
        ),
        compute=_compute,
        example="--concrete-price 40 --steel-price 0.44 --sigma-e 1600",
        defaults={"n": 10, "steel_factor": 1.3},
        from_code={"n": "n", "sigma_e": "sigma_e", "sigma_b": "sigma_b"},
        presentation=Presentation(given_as={"sigma_b": "sigma_b_allowed", "mu_percent": "mu_chosen_percent"}),
    ),
)
