"""The keywords and results of `table`, `chart` and `check`, for editors and type checkers."""

from collections.abc import Sequence
from pathlib import Path
from typing import Required, TypeAlias, TypedDict

# A bare number in the chosen system's unit, or text with its own, such as "120 MPa".
Quantity: TypeAlias = float | str
Quantities: TypeAlias = Quantity | Sequence[Quantity] | None
# An ID, or the path of a TOML file.
Codes: TypeAlias = str | Path | Sequence[str | Path] | None


class ChartData(TypedDict, total=False):
    """A nomogram has `page`, `accuracy`, `reading` and `scales`, and a diagram has `panels`."""

    chart: Required[str]
    title: Required[str]
    source: Required[str]
    parameters: Required[dict[str, object]]
    unit_system: Required[str]
    codes: list[dict[str, object]]
    page: dict[str, float]
    accuracy: dict[str, object] | None
    reading: dict[str, float | bool | None]
    scales: object
    panels: list[dict[str, object]]
    notice: str
