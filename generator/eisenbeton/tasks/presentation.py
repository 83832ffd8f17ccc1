"""How a task's results are shown, as far as that differs from task to task."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Presentation:
    """Heights are in mm."""

    # An input that shares its name with a result is listed under another quantity's name.
    given_as: Mapping[str, str] = field(default_factory=dict)
    # Inputs that take part although no formula may show them.
    always_given: tuple[str, ...] = ()
    # The key of a result's wording, where its usual name would mislead.
    result_names: Mapping[str, str] = field(default_factory=dict)
    # Whether its steps end in a schedule, which the text output prints too.
    has_schedule: bool = False
    figure_height: float = 40
    # In the handbook, beside type of the usual size.
    example_figure_height: float = 42
