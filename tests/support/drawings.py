"""Reads a drawing back from its SVG, and makes up members to draw."""

import re
from itertools import combinations, pairwise
from xml.etree import ElementTree

from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError
from eisenbeton.drawing.canvas import UNITS_PER_MM, Box
from eisenbeton.tasks.catalogue import TASKS
from eisenbeton.tasks.solution import solve_one

_SVG = "{http://www.w3.org/2000/svg}"
_ROUNDING = 0.01


def drawn(task, size=(150, 44), lang="en", units="period", **options):
    """The solution, and its drawing if it has one."""
    solution = solve_one(TASKS[task], options, Edition(lang, units))
    draw = solution.explain().draw
    return solution, draw(*size) if draw else None


def _elements(canvas, tag):
    return list(ElementTree.fromstring(canvas.svg()).iter(_SVG + tag))


def _subpaths(path):
    """The points in mm at which the pieces of each subpath end, and whether it is closed."""
    for subpath in path.get("d").split("M")[1:]:
        pieces = re.split("[LA]", subpath.rstrip("Z"))
        yield [tuple(float(n) / UNITS_PER_MM for n in piece.split()[-2:]) for piece in pieces], "Z" in subpath


def shapes(canvas, **attributes):
    """The bounds of each subpath of the paths with these attributes; `role` is the class."""
    wanted = {"class" if name == "role" else name: value for name, value in attributes.items()}
    found = []
    for path in _elements(canvas, "path"):
        if wanted.items() <= path.attrib.items():
            for points, _ in _subpaths(path):
                xs, ys = zip(*points, strict=True)
                # A disc is two arcs between the ends of its level diameter.
                radius = (max(xs) - min(xs)) / 2 if "A" in path.get("d") else 0
                found.append(Box(min(xs), min(ys) - radius, max(xs), max(ys) + radius))
    return found


def texts(canvas, bold=False):
    """All its text, or what is bold, without spaces."""
    runs = [run.text for run in _elements(canvas, "text") if not bold or run.get("font-weight")]
    return re.sub(r"\s", "", "".join(runs))


def faults(canvas, size):
    """Labels on one another, lines and bars in labels, and whatever leaves the frame or its `size`."""
    strokes = [
        stroke
        for path in _elements(canvas, "path")
        for points, closed in _subpaths(path)
        for stroke in pairwise(points + points[:1] if closed else points)
    ]
    frame = canvas.frame.grown(_ROUNDING)
    fits = Box(0, 0, *size).grown(1e-9).holds(Box(0, 0, *canvas.size))
    found = [] if fits else [("too large", frame)]
    found += [("labels overlap", *pair) for pair in combinations(canvas.labels, 2) if pair[0].meets(pair[1])]
    found += [("label outside", box) for box in canvas.labels if not frame.holds(box)]
    found += [("line outside", box) for box in shapes(canvas) if not frame.holds(box)]
    found += [
        ("line in label", box, line) for box in canvas.labels for line in strokes if box.crossing(*line)
    ]
    return found


def _bars(rng, units, spaced):
    if spaced and rng.random() < 0.5:
        return f"{rng.choice([6, 8, 10, 14])}mm@{rng.choice([7.5, 10, 15, 25])}cm"
    if rng.random() < 0.2:
        return f"{rng.uniform(2, 60):.2f}cm2"
    sizes = ["#4", "#6", "#11", "1in sq", "3/4in"] if units == "us" else ["10mm", "16mm", "26mm", "20mm sq"]
    return "+".join(f"{rng.randint(1, 9)}x{size}" for size in rng.sample(sizes, rng.choice([1, 1, 2, 3])))


def _section(rng, units):
    depth = rng.choice([rng.uniform(8, 20), rng.uniform(25, 70), rng.uniform(80, 250)])
    width, cover = (
        rng.choice([rng.uniform(12, 45), 100, rng.uniform(60, 400)]),
        rng.uniform(0.04, 0.2) * depth,
    )
    sizes = {"width": width, "effective_depth": depth - cover}
    if width > 50 and rng.random() < 0.6:
        sizes |= {"web_width": rng.uniform(12, 45), "slab_thickness": rng.uniform(0.05, 0.5) * depth}
    options = {"steel": _bars(rng, units, "web_width" not in sizes)}
    moment = rng.uniform(0.3, 9) * sizes.get("web_width", width) * depth**2
    if rng.random() < 0.6:
        sizes |= {"total_depth": depth, "top_depth": cover}
        options["top_steel"] = _bars(rng, units, True)
        moment *= rng.choice([1, -1, 0.05])
        options["axial"] = f"{rng.choice([0, 0, 25, 8, -3]) * width * depth:.0f}kg"
    options |= {name: f"{size:.2f}cm" for name, size in sizes.items()} | {"moment": f"{moment:.0f}kgcm"}
    limits = {"sigma_e": "1200kg/cm2", "sigma_b": "45kg/cm2"}
    task = rng.choice(["stresses"] * 5 + ["capacity", "steel", "balanced", "depth", "width", "slab"])
    if task != "stresses" or rng.random() < 0.8:
        options |= limits
    return task, {name: value for name, value in options.items() if name in TASKS[task].options}


def _beam(rng, units):
    span, web = rng.uniform(300, 1600), rng.uniform(20, 50)
    arm = span / rng.uniform(6, 28)
    shear = rng.uniform(2, 13.5) * web * arm
    options = {
        "web_width": f"{web:.0f}cm",
        "lever_arm": f"{arm:.1f}cm",
        "truss": rng.choice(["single", "double"]),
    }
    if rng.random() < 0.3:
        stirrups = {"stirrup_diameter": "8mm", "stirrup_spacing": f"{rng.uniform(5, 45):.1f}cm"}
        return "shear-capacity", options | stirrups | {"bent_bars": _bars(rng, units, False)}
    if rng.random() < 0.4:
        options["point_load"] = f"{0.6 * shear:.0f}kg@{rng.uniform(0.1, 0.5) * span:.0f}cm"
        shear /= 2
    bars = f"{rng.randint(3, 16)}x{rng.choice([16, 22, 30])}mm+{rng.randint(1, 6)}x20mm"
    return "shear", options | {"span": f"{span:.0f}cm", "load": f"{2 * shear / span:.2f}kg/cm", "steel": bars}


def _prestressed(rng, _):
    shape = rng.choice(["rectangle", "tee", "inverted-tee", "unsymmetric-i", "symmetric-i"])
    options = {"shape": shape, "live_share": round(rng.uniform(0.05, 0.5), 2)}
    if rng.random() < 0.8:
        options |= {"moment": f"{10 ** rng.uniform(0, 3):.1f}tm", "width": f"{rng.uniform(20, 250):.0f}cm"}
        options["sigma_b"] = "120kg/cm2"
    return "prestress", options


MEMBERS = {"section": _section, "beam": _beam, "prestressed": _prestressed}


def random_drawings(kind, rng, count, sizes):
    """What was asked for, the solution, the size and the drawing of `count` members that have one."""
    while count:
        units = rng.choice(["period", "si", "us"])
        task, options = MEMBERS[kind](rng, units)
        options |= {"size": rng.choice(sizes), "lang": rng.choice(["en", "de"]), "units": units}
        try:
            solution, canvas = drawn(task, **options)
        except InputError:
            continue
        if canvas:
            count -= 1
            yield (task, options), solution, options["size"], canvas
