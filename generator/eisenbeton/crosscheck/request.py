"""What the user says about the tables to be checked."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from eisenbeton.aids.catalogue import TABLES
from eisenbeton.aids.definition import Definition
from eisenbeton.aids.options import Written, chosen_codes, options_of, resolve
from eisenbeton.aids.parameters import Parameters
from eisenbeton.core.codes import Code
from eisenbeton.core.figures import FIGURES, MATERIALS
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
    If it `seeks_others`, one of several blocks that does not fit the named table may be another of ours.
    """

    named: Definition | None = None
    options: Written = field(default_factory=dict)
    units: UnitSystem | None = None
    seeks_others: bool = False

    def __post_init__(self) -> None:
        """A table whose figures wait for a material would pass unrecognised, so that is asked for at once."""
        wanted = options_of(self.named) if self.named else FIGURES
        for code in self.codes:
            code.require(name for name in wanted if name not in (*self.options, "n_top", "sigma_axial"))

    @cached_property
    def codes(self) -> list[Code]:
        """The strength is the code's and not a table's, so it is read in the units that the user chose."""
        return chosen_codes(self.named, self.options, self.units or "period")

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
            names |= self.codes[0].figures.keys()
            options = {name: value for name, value in options.items() if name not in MATERIALS}
            options["code"] = self.codes
        return Given(resolve(definition, options, units), frozenset(names) & {*definition.parameters.names})
