import random

import numpy as np
import pytest

from eisenbeton import InputError
from eisenbeton.core.formula import parse_formula


@pytest.mark.parametrize(
    ("text", "value"),
    [("2*x^2 + 1", 19), ("-x**2", -9), ("sqrt(x*x + 16)", 5), ("max(1, x, 2)/2", 1.5), ("lambda/x", 4)],
)
def test_arithmetic(text, value):
    assert parse_formula(text, ["x", "lambda"])({"x": 3, "lambda": 12}) == value


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("__import__('os')", "unknown function"),
        ("x.real", "only numbers"),
        ("[x][0]", "only numbers"),
        ("'a' * 9", "only numbers"),
        ("x if x else 1", "only numbers"),
        ("x # rest", "not an arithmetic"),
        ("9**9**9", "limit is 100"),
        ("-" * 60 + "x", "limit is 40"),
        ("x+" * 600 + "x", "limit is 1,000"),
        ("sqr(x)", "Did you mean 'sqrt'"),
        ("y", "unknown name"),
    ],
)
def test_refuses_all_else(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_formula(text, ["x"])


def test_any_text_gives_a_number_or_a_refusal():
    chance, pieces, read = random.Random(2), [*"x0129.+-*/^(),[] e_j", "sqrt(", "min(", "1e308", "\0"], 0
    for _ in range(5000):
        try:
            formula = parse_formula("".join(chance.choices(pieces, k=chance.randint(1, 8))), ["x"])
        except InputError:
            continue
        with np.errstate(all="ignore"):
            assert np.asarray(formula({"x": np.array([0.0, -2.0])})).dtype == float
        read += 1
    assert read > 100
