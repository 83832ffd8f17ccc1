"""Seeded random members of the kinds that the book's aids serve, as options in period units."""

import numpy as np

from support.members import SOUGHT, any_member

SECTIONS = ("rectangle", "overstress", "axial", "tee", "tee-no-web", "top", "symmetric")


def section(task, kind, random):
    uniform = random.uniform
    depth, web, cover = round(uniform(35, 100)), round(uniform(20, 50)), round(uniform(4, 7))
    member = {"width": web, "effective_depth": depth, "n": int(random.choice([10, 15, 20]))}
    member |= {"sigma_e": 100 * round(uniform(9, 14)), "sigma_b": 5 * round(uniform(7, 12))}
    if task == "slab" or kind.startswith("tee"):
        member |= {"width": round(web * uniform(2, 4)), "web_width": web, "neglect_web": kind == "tee-no-web"}
        member["slab_thickness"] = round(depth * uniform(0.1, 0.35))
    area = member["width"] * depth
    member["steel"] = round(area * uniform(0.004, 0.016), 1)
    member["moment"] = round(area * depth * member["sigma_b"] * uniform(0.07, 0.21) / 1e5, 2)
    if kind == "overstress":
        member |= {"overstress": True, "overstress_slope": 0.1, "overstress_cap": member["sigma_b"] + 20}
    if kind in ("axial", "symmetric"):
        share = uniform(-0.08, 0.08) if kind == "axial" else uniform(0.15, 0.6)
        member |= {"axial": round(area * member["sigma_b"] * share / 1e3, 1), "total_depth": depth + cover}
        member |= {"cover": cover} if task == "depth" else {}
    if kind in ("top", "symmetric"):
        member |= {"top_depth": cover, "moment": 1.4 * member["moment"]}
        if task != "steel":
            member["top_steel"] = member["steel"] * (1 if kind == "symmetric" else round(uniform(0.2, 1), 2))
        elif kind == "symmetric":
            member["symmetric"] = True
    return {name: value for name, value in member.items() if name not in SOUGHT[task]}


def other(task, random):
    member = any_member(task, random)
    if task == "shear-capacity":
        member["stirrup_diameter"] = int(random.choice([6, 8, 9, 10]))
    if task == "shear" and random.random() < 0.7:
        member.pop("point_load", None)
    if task == "economy" and random.random() < 0.5:
        return {"price_ratio": member["price_ratio"], "mu_percent": random.uniform(0.3, 1)}
    if task == "concrete-grade" and random.random() < 0.5:
        return {"mu_percent": random.uniform(0.2, 1.8), "yield_stress": 3000}
    return member


def members(task, kind, count):
    random = np.random.default_rng(1)
    return [section(task, kind, random) if task in SOUGHT else other(task, random) for _ in range(count)]
