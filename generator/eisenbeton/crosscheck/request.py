"""What the user says about the tables to be checked."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from eisenbeton.aids.catalogue import TABLES
from eisenbeton.aids.table import Definition
from eisenbeton.core.codes import FIGURES, OVERSTRESS_RULE, find_code
from eisenbeton.core.units import UnitSystem
from eisenbeton.crosscheck.foreign import FOREIGN


class Request(NamedTuple):
    """What the user said: the table (`forced`), its parameters as options, and the units."""

    forced: Definition | None
    options: Mapping[str, Any]
    units: UnitSystem | None

    def definitions(self) -> list[Definition]:
        chosen = [self.forced] if self.forced else list(TABLES.values())
        return [
            each for table in chosen for each in (FOREIGN if table is TABLES["coefficients"] else [table])
        ]

    def given(self, definition: Definition, units: UnitSystem) -> dict[str, Any]:
        """The parameters that the options set in this table."""
        options = options_for(definition, self.options)
        if not options:
            return {}
        found = definition.resolve(options, units)
        code = find_code(np.ravel(options["code"])[0].item()).figures if "code" in options else {}
        return {
            name: x
            for name, x in found.items()
            if name in options or name in code or name not in definition.inputs
        }


def options_for(definition: Definition, options: Mapping[str, Any]) -> dict[str, Any]:
    """Those that mean something for this table."""
    takes = {
        *definition.inputs,
        *OVERSTRESS_RULE * bool(definition.prepare),
    }
    return {
        name: x for name, x in options.items() if name in takes or (name == "code" and takes & FIGURES.keys())
    }
