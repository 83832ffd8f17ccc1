"""Seeded tables of other trades. None is one of ours, though several are near misses on purpose."""

import math
import random
from typing import NamedTuple

from support.writing import Made, written


class Kind(NamedTuple):
    """`columns` pairs each heading with a function of the key."""

    key: str
    keys: list
    columns: list
    smooth: bool = True


def steps(chance, starts, strides, least=8, most=45):
    start, stride = chance.choice(starts), chance.choice(strides)
    return [round(start + stride * index, 9) for index in range(chance.randint(least, most))]


def some(chance, items, least=1, most=6):
    count = chance.randint(min(least, len(items)), min(most, len(items)))
    first = chance.randint(0, len(items) - count)
    return list(items[first : first + count])


def each(heading, values, function):
    return [(heading.format(value), lambda x, value=value: function(x, value)) for value in values]


RATES = (2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 10)


def interest(chance):
    law = chance.choice([lambda t, i: (1 + i / 100) ** t, lambda t, i: (1 + i / 100) ** -t])
    return Kind("years", steps(chance, [1, 5, 10], [1, 1, 2]), each("{} %", some(chance, RATES), law))


def annuities(chance):
    law = chance.choice(
        [
            lambda t, i: (1 - (1 + i / 100) ** -t) / (i / 100),
            lambda t, i: (i / 100) / (1 - (1 + i / 100) ** -t),
            lambda t, i: (i / 100) / ((1 + i / 100) ** t - 1),
        ]
    )
    return Kind("years", steps(chance, [1, 5, 10], [1, 1, 2]), each("{} %", some(chance, RATES), law))


def simple_discount(chance):
    """At 5 % this is ξ of Table I to the last digit."""
    columns = each("{} %", some(chance, RATES), lambda t, i: 1 / (1 + i * t / 100))
    return Kind("years", steps(chance, [1, 5, 10], [1]), columns)


def logarithms(chance):
    columns = [("log", math.log10), ("ln", math.log), ("log2", math.log2)]
    return Kind("N", steps(chance, [2, 10, 20, 100], [0.1, 0.5, 1, 5]), some(chance, columns))


def angles(chance):
    functions = (math.sin, math.cos, math.tan, lambda x: 1 - math.cos(x), lambda x: 2 * math.sin(x / 2))
    names = ("sin", "cos", "tan", "versin", "chord")
    columns = [(name, lambda x, f=f: f(math.radians(x))) for name, f in zip(names, functions, strict=True)]
    return Kind("degrees", steps(chance, [1, 5, 15, 30], [0.5, 1]), some(chance, columns))


def powers(chance):
    columns = each("x^{}", (2, 3, 0.5, 0.333333, -1, 1.5), lambda x, power: x**power)
    return Kind("x", steps(chance, [1, 10, 20, 50], [1, 2, 5]), some(chance, columns, 2))


def multiplication(chance):
    keys = chance.choice([steps(chance, [11, 20, 35], [1, 5]), sorted(chance.sample(range(20, 900), 12))])
    return Kind("a", keys, each("{}", some(chance, range(2, 13), 3, 9), lambda x, factor: x * factor))


def conversions(chance):
    factors = (2.54, 0.3048, 14.223, 0.0703, 0.4536, 9.80665, 1.609, 0.7646)
    return Kind(
        "units",
        steps(chance, [1, 5, 20, 100], [1, 5, 10]),
        each("× {}", some(chance, factors), lambda x, f: x * f),
    )


def circles(chance):
    columns = [("circumference", lambda d: math.pi * d), ("area", lambda d: math.pi * d * d / 4)]
    columns += [("weight", lambda d: 0.00617 * d * d), ("W", lambda d: math.pi * d**3 / 32)]
    return Kind("diameter", steps(chance, [50, 60, 100], [2, 5, 10]), some(chance, columns, 2))


def steel_shapes(chance):
    def shape(h):
        flange, web = (0.4 * h + 10, 0.03 * h + 1.5) if h <= 250 else (0.3 * h + 35, 0.036 * h)
        area = 2 * flange * 1.5 * web + (h - 3 * web) * web
        inertia = (flange * h**3 - (flange - web) * (h - 3 * web) ** 3) / 12
        return flange, web, area / 100, 0.00785 * area, inertia / 1e4, inertia / h / 500

    columns = [
        (name, lambda h, at=at: shape(h)[at]) for at, name in enumerate(["b", "s", "F", "G", "J", "W"])
    ]
    return Kind("h", steps(chance, [80, 100, 120], [10, 20], most=24), some(chance, columns, 3))


def pipe_flow(chance):
    law = chance.choice(
        [lambda d, s: 0.000278 * d**2.63 * s**0.54, lambda d, s: 0.31 * d ** (8 / 3) * s**0.5 / 130]
    )
    return Kind(
        "D", steps(chance, [10, 15, 20], [2.5, 5]), each("{}", some(chance, (1, 2, 3, 5, 8, 10, 20)), law)
    )


def weirs(chance):
    columns = each("{}", some(chance, (2, 3, 4, 6, 8, 10)), lambda h, b: 3.33 * (b - 0.2 * h) * h**1.5)
    return Kind("head", steps(chance, [0.05, 0.1, 0.2], [0.005, 0.01, 0.02]), columns)


def costs(chance):
    def cost(fixed, rate):
        return lambda x: fixed / x + rate * (1 + x / 400)

    columns = [(f"plant {at}", cost(chance.uniform(20, 300), chance.uniform(1, 9))) for at in range(1, 6)]
    return Kind("cu. yds.", steps(chance, [10, 20, 50], [5, 10]), some(chance, columns))


def mixes(chance):
    def cement(stone, sand):
        return 11 / (1 + sand + stone)

    columns = each("1:{}", some(chance, (1, 1.5, 2, 2.5, 3, 4)), cement)
    return Kind("stone", steps(chance, [2, 3], [0.25, 0.5], most=16), columns)


def ultimate_strength(chance):
    steel = chance.choice([40000, 60000, 420, 500])
    concretes = some(chance, (3000, 4000, 5000, 6000) if steel > 999 else (20, 25, 30, 35, 40))
    columns = each("f'c = {}", concretes, lambda p, fc: p * steel * (1 - p * steel / (1.7 * fc)))
    return Kind("p", steps(chance, [0.0018, 0.002, 0.005], [0.0001, 0.0002, 0.0005], most=32), columns)


def stress_blocks(chance):
    """The design table of the ultimate-load method, with the letters of the elastic one."""
    depth = chance.choice([0.8, 0.85, 0.81])
    columns = [
        ("ω", lambda m: 1 - math.sqrt(1 - 2 * m)),
        ("ξ", lambda m: (1 - math.sqrt(1 - 2 * m)) / depth),
        ("kz", lambda m: (1 + math.sqrt(1 - 2 * m)) / 2),
        ("εs", lambda m: 3.5 * (depth / (1 - math.sqrt(1 - 2 * m)) - 1)),
    ]
    return Kind("μ", steps(chance, [0.02, 0.05], [0.005, 0.01], most=30), some(chance, columns, 2))


def buckling(chance):
    law = chance.choice(
        [
            lambda x, s: s / (1 + x * x / 18000),
            lambda x, s: s * (1 - x * x / 45000),
            lambda x, s: s - 0.004 * s * x,
        ]
    )
    return Kind(
        "l/r",
        steps(chance, [10, 20, 30], [1, 2], most=40),
        each("{}", some(chance, (900, 1000, 1200, 1400)), law),
    )


def earth_pressure(chance):
    def active(angle):
        return math.tan(math.radians(45 - angle / 2)) ** 2

    columns = [
        ("Ka", active),
        ("Kp", lambda x: 1 / active(x)),
        ("K0", lambda x: 1 - math.sin(math.radians(x))),
    ]
    return Kind("φ", steps(chance, [10, 15, 20], [0.5, 1], most=30), some(chance, columns))


def beam_ordinates(chance):
    """The first is μ of a T table with ξ = 0.5."""
    columns = [
        ("M", lambda x: 4 * x * (1 - x)),
        ("ωD", lambda x: x - x**3),
        ("ωP", lambda x: x - 2 * x**3 + x**4),
    ]
    return Kind("x/l", steps(chance, [0.02, 0.05], [0.005, 0.01, 0.02], most=24), some(chance, columns))


def resistors(chance):
    columns = each("{}", some(chance, (22, 47, 68, 100, 150, 220)), lambda x, r: x * r / (x + r))
    return Kind("ohms", steps(chance, [10, 20, 30], [5, 10], most=25), columns)


def normal_curve(chance):
    columns = [
        ("P", lambda x: (1 + math.erf(x / 2**0.5)) / 2),
        ("y", lambda x: math.exp(-x * x / 2) / 2.5066283),
    ]
    return Kind("t", steps(chance, [0.05, 0.1, 0.5], [0.01, 0.02, 0.05]), some(chance, columns))


def steam(chance):
    def pressure(t):
        return 10 ** (8.07131 - 1730.63 / (233.426 + t))

    columns = [
        ("mm Hg", pressure),
        ("volume", lambda t: 3.46 * (t + 273) / pressure(t)),
        ("heat", lambda t: 597 - 0.57 * t),
    ]
    return Kind("°C", steps(chance, [5, 20, 40], [1, 2]), some(chance, columns))


def life_tables(chance):
    ageing = chance.uniform(1.08, 1.11)
    columns = [
        ("living", lambda x: 1e5 * math.exp(-0.002 * x - 0.001 * ageing**x)),
        ("q", lambda x: 0.002 + 1e-4 * ageing**x),
    ]
    return Kind("age", steps(chance, [10, 20, 30], [1]), some(chance, columns))


def segments(chance):
    def area(rise):
        angle = 2 * math.acos(1 - 2 * rise)
        return (angle - math.sin(angle)) / 8

    columns = [
        ("area", area),
        ("chord", lambda x: 2 * math.sqrt(x - x * x)),
        ("arc", lambda x: math.acos(1 - 2 * x)),
    ]
    return Kind("rise", steps(chance, [0.05, 0.1], [0.005, 0.01], most=38), some(chance, columns))


def wages(chance):
    """A second rate above a threshold puts a kink into every column."""
    keys = steps(chance, [20, 30], [1, 2], least=14)
    limit = chance.choice(keys[4:-4])
    columns = each(
        "{}", some(chance, (0.35, 0.45, 0.6, 0.85, 1.1)), lambda x, r: r * (x + max(0, x - limit) / 2)
    )
    return Kind("hours", keys, columns, smooth=False)


def cube_tests(chance):
    def measured(size, scatter):
        return lambda x: size * (1 - math.exp(-x / 30)) * chance.gauss(1, scatter)

    columns = [
        (f"series {at}", measured(chance.uniform(100, 900), chance.uniform(0.03, 0.15))) for at in "ABCDEF"
    ]
    return Kind("days", steps(chance, [7, 14, 28], [1, 7]), some(chance, columns), smooth=False)


def statistics(chance):
    def counted(size):
        return lambda x: size * chance.uniform(0.5, 1.5)

    columns = [(f"district {at}", counted(10 ** chance.uniform(-0.5, 4))) for at in range(1, 13)]
    return Kind("no.", steps(chance, [1, 10, 1880], [1]), some(chance, columns, 2, 12), smooth=False)


KINDS = (
    *(interest, annuities, simple_discount, logarithms, angles, powers, multiplication, conversions, circles),
    *(
        steel_shapes,
        pipe_flow,
        weirs,
        costs,
        mixes,
        ultimate_strength,
        stress_blocks,
        buckling,
        earth_pressure,
    ),
    *(beam_ordinates, resistors, normal_curve, steam, life_tables, segments, wages, cube_tests, statistics),
)


def decoy_rows(seed):
    """The kind, its headings and its rows as text, correctly rounded."""
    chance = random.Random(f"decoy {seed}")
    make = KINDS[seed % len(KINDS)]
    kind = make(chance)
    figures, by_figures = chance.choice([3, 3, 4, 4, 5, 6]), chance.random() < 0.25
    places = max(len(f"{key:g}".partition(".")[2]) for key in kind.keys)
    columns = [[f"{key:.{places}f}" for key in kind.keys]]
    for _, function in kind.columns:
        values = [function(float(key)) for key in kind.keys]
        usual = sorted(map(abs, values))[len(values) // 2]
        sizes = [abs(value) or usual if by_figures else usual for value in values]
        decimals = [max(0, figures - 1 - math.floor(math.log10(size))) for size in sizes]
        columns.append([f"{value:.{count}f}" for value, count in zip(values, decimals, strict=True)])
    headings = [kind.key, *(heading for heading, _ in kind.columns)]
    return make.__name__, kind, headings, [list(row) for row in zip(*columns, strict=True)]


def decoy(seed):
    name, _, headings, rows = decoy_rows(seed)
    chance = random.Random(f"decoy's file {seed}")
    return Made(name, written(headings if chance.random() < 0.6 else None, rows, chance))
