"""A table's traits are declared, and what is printed follows from them."""

from dataclasses import replace

import pytest

from eisenbeton.aids.generate import generate
from eisenbeton.aids.parameters import Conversion, NoConversion, ParameterSet, Series
from eisenbeton.aids.pasternak import TABLE_1
from eisenbeton.core.edition import Edition
from eisenbeton.publish.tables.pages import table_pages

OVER_N = Series("n", {"period": (10, 15)})


def rule_of(other_n):
    definition = replace(TABLE_1, parameters=ParameterSet(series=OVER_N, other_n=other_n))
    return table_pages(generate(definition, {"to": 9}, Edition()))[0].values["conversion"]


def test_a_table_with_a_series_over_n_cannot_claim_to_hold_for_every_n():
    with pytest.raises(ValueError, match="not free"):
        rule_of(NoConversion.FREE_OF_N)
    assert "every" not in rule_of(NoConversion.REGENERATE).rule


def test_its_conversion_starts_from_its_first_group():
    """From n = 10 to 15, γ is multiplied by 1.5 and μ by 0.667."""
    rule, (ratios, up, down) = rule_of(Conversion(("gamma",), ("mu_percent",)))
    at = ratios.index("15")
    assert "columns for $n$ = 10" in rule and (up[at], down[at]) == ("1.500", "0.667")
