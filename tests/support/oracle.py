"""References that share no code with the package."""

import numpy as np


def strips(width, web, slab, depth, axis, sigma_b, count=20_000):
    """Force and moment about the steel of the compressed concrete, by summing thin strips."""
    force = moment = 0.0
    for breadth, top, bottom in ((width, 0, min(slab, axis)), (web, min(slab, axis), axis)):
        y = top + (np.arange(count) + 0.5) * (bottom - top) / count
        strip = breadth * (bottom - top) / count * sigma_b * (1 - y / axis)
        force, moment = force + strip.sum(), moment + (strip * (depth - y)).sum()
    return force, moment


def random_sections(count, seed):
    """T-sections with two layers of steel under moment and axial force, in period units."""
    random = np.random.default_rng(seed)
    total, web = random.uniform(40, 120, count), random.uniform(20, 50, count)
    return {
        "width": web * random.choice([1, 2, 4], count),
        "web_width": web,
        "slab_thickness": random.uniform(8, 20, count),
        "total_depth": total,
        "effective_depth": total - random.uniform(3, 7, count),
        "steel": web * total * random.uniform(0.004, 0.02, count),
        "top_steel": web * total * random.uniform(0.002, 0.01, count),
        "top_depth": random.uniform(3, 7, count),
        "moment": web * total**2 * random.uniform(-4, 10, count) / 1e5,
        "axial": web * total * random.uniform(-8, 30, count) / 1e3,
        "n": random.uniform(8, 20, count),
    }


def structuralcodes_stresses(row):
    """σb and σe from structuralcodes, whose strains are positive in tension and whose z runs up."""
    from shapely import Polygon
    from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
    from structuralcodes.materials.basic import ElasticMaterial, GenericMaterial
    from structuralcodes.materials.constitutive_laws import UserDefined
    from structuralcodes.sections import BeamSection

    modulus, half = 1e5, row["total_depth"] / 2
    side = [(row["web_width"], -half), (row["web_width"], half - row["slab_thickness"])]
    side += [(row["width"], half - row["slab_thickness"]), (row["width"], half)]
    outline = Polygon([(b / 2, z) for b, z in side] + [(-b / 2, z) for b, z in reversed(side)]).simplify(0)
    shape = SurfaceGeometry(outline, GenericMaterial(1, UserDefined([-1, 0, 1], [-modulus, 0, 0])))
    for area, depth in (("steel", "effective_depth"), ("top_steel", "top_depth")):
        diameter, steel = (2 * row[area] / np.pi) ** 0.5, ElasticMaterial(row["n"] * modulus, 1)
        for y in (-5, 5):
            shape = add_reinforcement(shape, (y, half - row[depth]), diameter, steel)
    calculator = BeamSection(shape, integrator="marin").section_calculator
    strain = calculator.calculate_strain_profile(
        -1e3 * row["axial"], -1e5 * row["moment"], 0, max_iter=50, tol=1e-12
    )

    def stress(z):
        return modulus * (strain.eps_a + strain.chi_y * z)

    return max(0, -stress(half), -stress(-half)), row["n"] * stress(half - row["effective_depth"])
