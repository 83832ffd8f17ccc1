"""Arithmetic over named values. The syntax tree is walked against a whitelist; nothing is executed."""

import ast
import math
import re
import warnings
from collections.abc import Callable, Iterable, Mapping
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from eisenbeton.core import limits
from eisenbeton.core.errors import InputError, refusal, unknown
from eisenbeton.core.messages import message

Real = float | NDArray[np.float64]

_OPERATORS: dict[type, np.ufunc] = {
    ast.Add: np.add, ast.Sub: np.subtract, ast.Mult: np.multiply, ast.Div: np.divide, ast.Pow: np.power,
    ast.USub: np.negative, ast.UAdd: np.positive,
}  # fmt: skip
_OF_ONE: dict[str, Callable[..., Real]] = {
    "sqrt": np.sqrt, "cbrt": np.cbrt, "abs": np.abs, "exp": np.exp, "log": np.log, "log10": np.log10,
    "sin": np.sin, "cos": np.cos, "tan": np.tan, "atan": np.arctan,
    "erf": np.vectorize(math.erf, otypes=[float]),
}  # fmt: skip
_OF_SEVERAL: dict[str, np.ufunc] = {"min": np.minimum, "max": np.maximum}

Formula = Callable[[Mapping[str, Real]], Real]


class UnknownNameError(InputError):
    """A formula uses a `name` that has no value."""

    name = ""


def parse_formula(text: str, names: Iterable[str]) -> Formula:
    """A function of the named values. `^` and `**` both raise to a power."""
    limits.within(len(text), limits.FORMULA_CHARACTERS, message("things.formula-characters"))
    source = " ".join(text.replace("^", "**").replace("−", "-").replace("·", "*").split())
    try:
        if "#" in source:
            raise SyntaxError
        with warnings.catch_warnings(action="ignore"):
            # Python's keywords are good names here: λ is spelt lambda.
            tree = ast.parse(re.sub(r"\blambda\b", "lambda_", source), mode="eval")
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise refusal("errors.not-a-formula", text=text[:60]) from None
    return _build(tree.body, list(names), 1)


def _build(node: ast.expr, names: list[str], depth: int) -> Formula:
    limits.within(depth, limits.FORMULA_DEPTH, message("things.formula-levels"))

    def apply(function: Callable[..., Real], *operands: ast.expr) -> Formula:
        parts = [_build(operand, names, depth + 1) for operand in operands]
        return lambda values: function(*(part(values) for part in parts))

    match node:
        case ast.Constant(value=int() | float() as number) if not isinstance(number, bool) and number < 1e300:
            return lambda _: np.float64(number)
        case ast.Name(id=word):
            name = "lambda" if word == "lambda_" else word
            if name in names:
                return lambda values: np.asarray(values[name], dtype=float)
            if name == "pi":
                return lambda _: np.pi
            error = UnknownNameError(unknown(message("things.name"), name, names).problem)
            error.name = name
            raise error
        case ast.UnaryOp(op=sign, operand=operand) if type(sign) in _OPERATORS:
            return apply(_OPERATORS[type(sign)], operand)
        case ast.BinOp(left=left, op=operator, right=right) if type(operator) in _OPERATORS:
            if isinstance(operator, ast.Pow):
                _refuse_huge_exponent(right, depth)
            return apply(_OPERATORS[type(operator)], left, right)
        case ast.Call(func=ast.Name(id=word), args=arguments, keywords=[]):
            if word in _OF_ONE and len(arguments) == 1:
                return apply(_OF_ONE[word], *arguments)
            if word in _OF_SEVERAL and len(arguments) > 1:
                return apply(lambda *values: reduce(_OF_SEVERAL[word], values), *arguments)
            if word in _OF_ONE | _OF_SEVERAL:
                raise refusal("errors.argument-count", function=word)
            raise unknown(message("things.function"), word, _OF_ONE | _OF_SEVERAL)
    raise refusal("errors.formula-syntax")


def _refuse_huge_exponent(exponent: ast.expr, depth: int) -> None:
    if not any(isinstance(part, ast.Name) for part in ast.walk(exponent)):
        with np.errstate(all="ignore"):
            size = abs(float(_build(exponent, [], depth + 1)({})))
        limits.within(size, limits.FORMULA_EXPONENT, message("things.exponent"))
