"""What the user says about the tables to be checked."""

from dataclasses import dataclass, field
from typing import NamedTuple

from eisenbeton.aids.catalogue import TABLES
from eisenbeton.aids.definition import Definition
from eisenbeton.aids.options import Written, options_of, resolve, several
from eisenbeton.aids.parameters import Parameters
from eisenbeton.core.codes import find_code
from eisenbeton.core.units import UnitSystem
from eisenbeton.crosscheck.identification.foreign import SHAPES, SHAPES_IF_NAMED


class Given(NamedTuple):
    """A table's `parameters` with the user's options in place of its defaults, and the `names` of those."""

    parameters: Parameters
    names: frozenset[str]


@dataclass(frozen=True)
class Request:
    """The table that the user `named`, the options, and the units.

    The options stay as written, since a bare number means something only once a table's units are known.
    """

    named: Definition | None = None
    options: Written = field(default_factory=dict)
    units: UnitSystem | None = None

    def definitions(self) -> list[Definition]:
        """Each table in all the shapes that a copy of it may have."""
        tables = [self.named] if self.named else list(TABLES.values())
        shapes = [shape for table in tables for shape in SHAPES.get(table, (table,))]
        return shapes + list(SHAPES_IF_NAMED.get(self.named, ())) if self.named else shapes

    def given(self, definition: Definition, units: UnitSystem) -> Given:
        options = {name: value for name, value in self.options.items() if name in options_of(definition)}
        if not options:
            return Given(definition.defaults(units), frozenset())
        names = set(options)
        if "code" in options:
            names |= find_code(several(options["code"])[0]).figures.keys()
        return Given(resolve(definition, options, units), frozenset(names) & {*definition.parameters.names})
