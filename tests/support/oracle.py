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


def section_stresses(row):
    """σb and the stresses of the bottom and top steel in kg/cm², for options in period units.

    The plane is turned until its stress resultant points along the load, and then scaled to it. None
    where nothing balances the load, or only steel beside the compressed face.
    """
    total = row.get("total_depth", row["effective_depth"])
    slab = min(row.get("slab_thickness", 0), total)
    web = 0 if row.get("neglect_web") else row.get("web_width", row["width"])
    bars = [(row["steel"], row["effective_depth"]), (row.get("top_steel", 0), row.get("top_depth", 0))]
    n, n_top = row["n"], row.get("n_top", row["n"])
    load = np.array([1e3 * row.get("axial", 0), 1e5 * row["moment"] / total])

    def stress(angle, y):
        return np.cos(angle) + np.sin(angle) * (1 - 2 * y / total)

    def resultant(angle):
        """Two Gauss points integrate each compressed rectangle exactly."""
        sine = np.where(np.sin(angle) == 0, 1e-300, np.sin(angle))
        axis, forces = total / 2 * (1 + np.cos(angle) / sine), []
        for breadth, top, bottom in ((row["width"], 0, slab), (web, slab, total)):
            cut = np.clip(axis, top, bottom)
            start, end = np.where(sine > 0, top, cut), np.where(sine > 0, cut, bottom)
            for point in (0.5 - 12**-0.5, 0.5 + 12**-0.5):
                y = start + point * (end - start)
                forces.append((breadth * (end - start) / 2 * stress(angle, y), y))
        for area, y in bars:
            counted = np.where(stress(angle, y) > 0, n_top - bool(row.get("deduct_concrete")), n)
            forces.append((area * counted * stress(angle, y), y))
        return np.array([sum(f for f, _ in forces), sum(f * (0.5 - y / total) for f, y in forces)])

    angles = np.linspace(-np.pi - 0.01, np.pi + 0.01, 2000)
    for _ in range(5):
        force, moment = resultant(angles)
        across, along = moment * load[0] - force * load[1], force * load[0] + moment * load[1]
        crossings = np.flatnonzero((across[:-1] <= 0) & (across[1:] > 0) & (along[1:] > 0))
        if not crossings.size:
            return None
        angles = np.linspace(angles[crossings[0]], angles[crossings[0] + 1], 200)
    angle = angles[-1]
    scale = np.linalg.norm(load) / np.linalg.norm(resultant(angle))
    edges, levels = (scale * stress(angle, np.array(ys)) for ys in ([0, total], [y for _, y in bars]))
    bottom, top = (
        -(n_top if s > 0 else n) * s * (area > 0) for s, (area, _) in zip(levels, bars, strict=True)
    )
    if (edges[1] > edges[0] and bottom > 0 and not bars[1][0]) or (
        edges[0] > edges[1] and top > 0 and not bars[0][0]
    ):
        return None
    return max(0, *edges), bottom, top


def utilisation(row):
    """The greatest stress over its allowable, by `section_stresses`; inf where there is no equilibrium."""
    if not (found := section_stresses(row)):
        return np.inf
    concrete, bottom, top = found
    allowed = row["sigma_b"]
    if row.get("overstress"):
        raised = allowed + row["overstress_slope"] * (row["sigma_e"] - max(bottom, top))
        allowed = min(max(allowed, raised), row["overstress_cap"])
    return max(concrete / allowed, abs(bottom) / row["sigma_e"], abs(top) / row["sigma_e"])
