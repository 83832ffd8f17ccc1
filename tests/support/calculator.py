"""A pocket calculator for printed lines. It shares no code with the product, and works in decimal."""

import re
from decimal import ROUND_HALF_UP, Decimal

PI = Decimal("3.141592653589793238462643383")
# How many of the first unit make one of the second, by their definitions.
CONVERSIONS = {
    ("kg", "t"): 1000, ("N", "kN"): 1000, ("lb", "kip"): 1000,
    ("kg·cm", "t·m"): 10**5, ("N·mm", "kN·m"): 10**6, ("lb·in", "kip·ft"): 12000,
    ("kg/cm", "t/m"): 10, ("N/mm", "kN/m"): 1, ("lb/in", "kip/ft"): Decimal(1000) / 12,
    ("kg/cm²", "t/m²"): Decimal("0.1"), ("cm", "mm"): Decimal("0.1"),
}  # fmt: skip
_QUANTITY = re.compile(r"(−?\d[\d.]*)(?: · 10\^(\d+))? ?(.*)")


def keyed(printed, decimal_mark="."):
    """As it is typed: with points, and without markup or the spaces between thousands."""
    assert not re.search(rf"\d[{'.,'.replace(decimal_mark, '')}]\d", printed), printed
    text = re.sub(r"(?<=\d)\xa0(?=\d{3})", "", printed).replace(decimal_mark, ".").replace("\xa0", " ")
    return re.sub(r"[${}]", "", text).replace("²", "^2").replace("³", "^3")


def calculate(printed, decimal_mark="."):
    keys = re.findall(r"[\d.]+|min|max|\S", keyed(printed, decimal_mark))[::-1]

    def press(*choices):
        return keys.pop() if keys and keys[-1] in choices else None

    def expression():
        value = -term() if press("−") else term()
        while sign := press("+", "−"):
            value = value + term() if sign == "+" else value - term()
        return value

    def term():
        value = power()
        while sign := press("·", "/"):
            value = value * power() if sign == "·" else value / power()
        return value

    def power():
        value = single()
        return value ** Decimal(keys.pop()) if press("^") else value

    def single():
        if press("√"):
            return single().sqrt()
        if press("π"):
            return PI
        choose = max if press("min", "max") == "max" else min
        if not press("("):
            return Decimal(keys.pop())
        values = [expression()]
        while press(";"):
            values.append(expression())
        assert press(")"), printed
        return choose(values)

    value = expression()
    assert not keys, printed
    return value


def read_quantity(printed, decimal_mark=".", figures=4):
    """The number down to its last significant place, and the unit. Zeros beyond the figures only fill."""
    digits, power, unit = _QUANTITY.fullmatch(keyed(printed, decimal_mark)).groups()
    number = Decimal(digits.replace("−", "-")).scaleb(int(power or 0))
    place = number.as_tuple().exponent
    if "." not in digits and number:
        place = number.normalize().as_tuple().exponent
    if power or "." not in digits:
        place = min(place, max(0, number.adjusted() + 1 - figures))
    return number.quantize(Decimal(1).scaleb(place)), unit.replace("^2", "²")


def rounds_to(value, number):
    """The display has twelve digits."""
    return Decimal(f"{value:.12g}").quantize(number, ROUND_HALF_UP) == number


def assert_comes_out(step, edition, figures=4):
    """The numbers give the result; where that is converted, they give both, and the one gives the other."""
    mark = edition.decimal_mark
    value, (result, unit) = calculate(step.numbers, mark), read_quantity(step.result, mark, figures)
    if step.coherent:
        coherent, its_unit = read_quantity(step.coherent, mark, figures)
        factor = CONVERSIONS[its_unit, unit]
        assert rounds_to(value, coherent) and rounds_to(coherent / factor, result), step.text
        value /= factor
    assert rounds_to(value, result), (step.text, value)
