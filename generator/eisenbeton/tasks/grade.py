"""The concrete that a steel ratio needs, and design from the steel alone (Emperger 1934)."""

from functools import partial

from eisenbeton.core.errors import refusal
from eisenbeton.drawing.symbols import draw_symbols
from eisenbeton.mechanics import grade, rectangle
from eisenbeton.mechanics.design import MOST_DESIGNED_STEEL
from eisenbeton.mechanics.numeric import Real, negated
from eisenbeton.tasks.bending.figure import draw_designed
from eisenbeton.tasks.presentation import Presentation
from eisenbeton.tasks.steps import Explainer, Lookup, Steps
from eisenbeton.tasks.task import Task
from eisenbeton.tasks.work import Status, Work


def _steel_ratio(work: Work, sigma_e: Real) -> Real:
    for one, other in (("mu_percent", "moment"), ("mu_percent", "steel"), ("moment", "steel")):
        work.refuse_both(one, other)
    for name in ("moment", "steel", "width", "effective_depth"):
        work.only_with(name, "width", "effective_depth")
    if "mu_percent" in work:
        return work["mu_percent"] / 100
    if "steel" in work:
        return work["steel"] / (work["width"] * work["effective_depth"])
    if "moment" in work:
        work.mark(Status.BAD_INPUT, work["moment"] <= 0, "positive-moment")
        return grade.mu_of_w0(
            work["moment"] / (work["width"] * work["effective_depth"] ** 2 * sigma_e), work["n"]
        )
    if "cube_strength" in work:
        return grade.mu_max(work["cube_strength"], work["yield_stress"], work["n"])
    raise refusal("errors.solve-grade-needs")


def _compute(work: Work) -> Explainer:
    """The cube strength at which concrete and steel fail together, and the ratio that a grade permits."""
    n, steel_yield = work["n"], work["yield_stress"]
    sigma_e = work.get("sigma_e", steel_yield / 2)
    work.mark(Status.BAD_INPUT, sigma_e > steel_yield, "above-yield")
    mu = _steel_ratio(work, sigma_e)
    work.mark(Status.BAD_INPUT, mu <= 0, "positive-steel")
    most_steel = MOST_DESIGNED_STEEL if "moment" in work else 1
    work.mark(Status.NO_SOLUTION, negated(mu <= most_steel), "section-too-small")
    needed, xi = grade.cube_strength(mu, steel_yield, n), rectangle.xi_of_mu(mu, n)
    work.give_always(n=n)
    work.give(cube_strength=needed, mu_percent=100 * mu, W0=rectangle.k2_of_mu(mu, n), xi=xi)
    work.give(sigma_e=sigma_e, sigma_b=needed * sigma_e / steel_yield)
    if "width" in work:
        work.give(
            steel=mu * work["width"] * work["effective_depth"], neutral_axis=xi * work["effective_depth"]
        )
    if "cube_strength" in work:
        most = grade.mu_max(work["cube_strength"], steel_yield, n)
        work.give(cube_strength_given=work["cube_strength"], mu_max_percent=100 * most)
        work.mark(Status.EXCEEDED, mu > most * (1 + 1e-9), "beyond-mu-max")
    return partial(_explain, work)


def _explain(work: Work, steps: Steps) -> None:
    add = steps.add
    if "sigma_e" not in work:
        add("sigma_e", "yield_stress/2")
    if "moment" in work:
        add("W0", "moment/(width*effective_depth^2*sigma_e)")
        steps.solve("xi", "W0", "xi^2*(3 - xi)/(6*n*(1 - xi))")
        add("mu_percent", "50*xi^2/(n*(1 - xi))")
    elif "steel" in work:
        add("mu_percent", "100*steel/(width*effective_depth)")
    if "cube_strength" in work:
        add(
            "mu_max_percent",
            "50*n*cube_strength_given^2/(yield_stress*(yield_stress + n*cube_strength_given))",
        )
    if not any(name in work for name in ("mu_percent", "moment", "steel")):
        add("mu_percent", "mu_max_percent")
    if "moment" not in work:
        add("xi", "n*mu_percent/100*(sqrt(1 + 200/(n*mu_percent)) - 1)")
        add("W0", "mu_percent/100*(1 - xi/3)")
    add("cube_strength", "yield_stress*mu_percent/100*(1 + sqrt(1 + 200/(n*mu_percent)))")
    add("sigma_b", "cube_strength*sigma_e/yield_stress")
    steps.assumptions += ["assume-method", "assume-grade"]
    steps.lookup = Lookup(("emperger-w0",), {"n": steps["n"]}, steps["mu_percent"])
    steps.draw = lambda width, height: draw_symbols("rectangle", width, height)
    if "width" in work:
        if "steel" not in work:
            add("steel", "mu_percent*width*effective_depth/100")
        draw_designed(steps)


TASKS = (
    Task(
        "concrete-grade",
        "emperger",
        required=("yield_stress",),
        numbers=(
            "mu_percent",
            "moment",
            "steel",
            "width",
            "effective_depth",
            "cube_strength",
            "n",
            "sigma_e",
        ),
        compute=_compute,
        example="--mu-percent 0.8 --yield-stress 3600",
        defaults={"n": 15},
        from_code={"n": "n", "sigma_e": "sigma_e"},
        presentation=Presentation(given_as={"cube_strength": "cube_strength_given"}),
    ),
)
