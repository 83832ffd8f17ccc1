"""A file of members to start from: a task's example as its one row."""

import csv
import io
from dataclasses import replace

from eisenbeton.core.codes import CODE_OPTIONS
from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import plain
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.units import AREA
from eisenbeton.tasks.members.headings import kind_of
from eisenbeton.tasks.task import Task
from eisenbeton.workbench.jobs import Download
from eisenbeton.workbench.solve_form import example_of
from eisenbeton.workbench.solve_units import restated, typable

_MEMBER = "B1"
_FIGURES = 5


def sample_file(task: Task, edition: Edition) -> Download:
    """It has no column for the code, which would override the one that is chosen in the form."""
    example = example_of(task, edition.decimal_mark)
    columns = [_column(name, text, edition) for name, text in example.items() if name not in CODE_OPTIONS]
    writer = csv.writer(file := io.StringIO(), delimiter=";" if edition.decimal_mark == "," else ",")
    writer.writerows(zip(("member", _MEMBER), *columns, strict=True))
    # Without the byte-order mark, Excel does not read it as UTF-8.
    return Download(f"{task.id}-members.csv", file.getvalue().encode("utf-8-sig"))


def _column(name: str, text: str, edition: Edition) -> tuple[str, str]:
    """Its heading and its value. The unit stands in the heading, so that it holds for the user's rows too."""
    kind = kind_of(name)
    if kind is None or kind == AREA or not edition.label(kind):
        return name, restated(name, text, replace(edition, units="period"), edition)
    value = parse_quantity(text, kind, "period", edition.decimal_mark) / edition.size(kind)
    return f"{name} ({plain(edition.label(kind))})", typable(value, _FIGURES, edition)
