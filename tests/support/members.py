"""Seeded random members, as the options of `solve` in period units."""

import numpy as np
import pandas as pd

import eisenbeton

SOUGHT = {
    "stresses": (),
    "capacity": ("moment",),
    "balanced": ("moment", "steel"),
    "steel": ("steel",),
    "depth": ("effective_depth", "total_depth", "steel"),
    "width": ("width", "steel"),
    "slab": ("slab_thickness", "steel"),
}


def section_member(task, random):
    """Any shape and rule, from pure tension to nearly centric compression."""
    depth, web, cover = random.uniform(30, 100), random.uniform(20, 50), random.uniform(3, 7)
    member = {
        "width": web,
        "effective_depth": depth,
        "total_depth": depth + cover,
        "n": random.uniform(8, 20),
    }
    member |= {"sigma_e": random.uniform(800, 1600), "sigma_b": random.uniform(35, 70)}
    if task == "slab" or random.random() < 0.4:
        member |= {"width": web * random.uniform(1.5, 4), "web_width": web}
        member |= {"slab_thickness": random.uniform(8, 20), "neglect_web": bool(random.random() < 0.2)}
    squash = web * depth * member["sigma_b"] / 1e3
    member["moment"] = squash * depth / 100 * random.choice([0.02, 0.15, 0.5]) * random.random()
    member["steel"] = web * depth * random.uniform(0.003, 0.03)
    if random.random() < 0.75:
        member["axial"] = squash * random.choice([-0.3, 0.4, 1.5]) * random.random()
    if random.random() < 0.5:
        member["top_depth"] = random.uniform(3, 8)
        if task != "steel" or random.random() < 0.2:
            member["top_steel"] = web * depth * random.uniform(0.001, 0.015)
    if "axial" in member or "top_depth" in member:
        member |= {"n_top": member["n"] * random.choice([0.5, 1, 2])}
        member |= {"deduct_concrete": bool(random.random() < 0.3)}
    if random.random() < 0.25:
        member |= {"overstress": True, "overstress_slope": 0.1, "overstress_cap": member["sigma_b"] + 20}
    if task == "depth":
        member["cover"] = cover
    return {name: value for name, value in member.items() if name not in SOUGHT[task]}


def shear_member(random):
    """A simple beam with a uniform load and up to two point loads; some are short for their bays."""
    arm, web = random.uniform(30, 90), random.uniform(20, 45)
    span, shear = arm * random.uniform(4, 14), web * arm * random.uniform(3, 12) / 1e3
    points = [
        f"{shear * random.uniform(0.1, 0.5):.2f}@{span * random.uniform(0.1, 0.9):.0f}"
        for _ in range(random.integers(3))
    ]
    member = {
        "web_width": web,
        "lever_arm": arm,
        "span": span,
        "load": 200 * shear / span / (1 + len(points)),
    }
    member |= {"stirrup_diameter": random.choice([8, 10, 12]), "stirrup_legs": random.choice([2, 4])}
    member |= [{}, {"truss": "single"}, {"strut_spacing": arm * random.uniform(0.5, 1)}][random.integers(3)]
    if points:
        member["point_load"] = ";".join(points)
    if random.random() < 0.85:
        groups = (f"{random.integers(3, 7)}x{size}" for size in random.choice([16, 20, 24, 30], 2))
        member["steel"] = next(groups) if random.random() < 0.5 else "+".join(groups)
    return member


def any_member(task, random):
    uniform = random.uniform
    if task in SOUGHT:
        return section_member(task, random)
    if task == "shear":
        return shear_member(random)
    return {
        "shear-capacity": {
            **{"web_width": uniform(20, 45), "lever_arm": uniform(30, 90), "support_shear": uniform(3, 20)},
            **{"stirrup_diameter": uniform(6, 12), "stirrup_spacing": uniform(8, 40)},
            **[{}, {"bent_bars": "1x16"}, {"bent_bars": "2x20", "truss": "single"}][random.integers(3)],
        },
        "economy": {
            **{"price_ratio": uniform(40, 300), "moment": uniform(5, 40), "width": uniform(60, 150)},
            **{"web_width": 25, "slab_thickness": uniform(6, 20), "sigma_e": 1600, "sigma_b": 60},
        },
        "concrete-grade": {
            **{"moment": uniform(2, 25), "width": 30, "effective_depth": uniform(40, 70)},
            **{"yield_stress": 2400, "cube_strength": uniform(100, 250)},
        },
        "prestress": {
            **{"shape": str(random.choice(["tee", "rectangle"])), "live_share": random.random()},
            **{"moment": uniform(20, 200), "width": uniform(50, 150), "sigma_b": 120},
        },
    }[task]


def members(task, count, seed=1):
    random = np.random.default_rng(seed)
    return [any_member(task, random) for _ in range(count)]


def solved(task, rows):
    """Each member's results as a dict, without those that do not exist."""
    frame = eisenbeton.solve(task, pd.DataFrame(rows))
    return [
        {name: value for name, value in row.items() if value is not None and value == value}
        for row in frame.to_dict("records")
    ]
