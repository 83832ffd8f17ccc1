"""Solving arrays, Series and DataFrames of members, with a DataFrame as the answer."""

import warnings
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import NamedTuple

import numpy as np
import pandas as pd

from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError, inside, refusal
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.messages import Message, listed
from eisenbeton.core.quantities import is_pint, parse_quantity
from eisenbeton.tasks.members.assignment import assign_options
from eisenbeton.tasks.members.cautions import column_cautions, has_value
from eisenbeton.tasks.members.headings import (
    Heading,
    read_headings,
    samples_of,
    starts_with_number,
)
from eisenbeton.tasks.members.notation import written
from eisenbeton.tasks.members.notes import column_notes, say
from eisenbeton.tasks.members.sections import read_lines
from eisenbeton.tasks.members.table import TOTALS
from eisenbeton.tasks.solution import result_columns
from eisenbeton.tasks.task import Task
from eisenbeton.tasks.values import Written, as_array, read_column, refuse_unequal_lengths, usual_mark, varies
from eisenbeton.tasks.work import STATUS_WORDS, Choice, Work


class _Members(NamedTuple):
    """The columns that give options, what to say of the table and in each row, and why a row is refused."""

    columns: dict[str, pd.Series]
    notes: list[str]
    cautions: list[pd.Series]
    refusals: dict[int, str]


def solve_frame(
    task: Task, members: pd.DataFrame | None, inputs: Mapping[str, object], edition: Edition
) -> pd.DataFrame:
    """A row of results for each member. Series are paired by their labels, other arrays by position."""
    task.refuse_unknown(inputs)
    arrays = {name: value for name, value in inputs.items() if varies(name, value)}
    shared = {name: value for name, value in inputs.items() if name not in arrays}
    if members is not None and not isinstance(members, pd.DataFrame):
        raise refusal("errors.members-no-frame")
    index, arrays = _aligned(arrays, members)
    if members is None and not any(map(task.is_setting, arrays)):
        return _results(task.run(shared | arrays, edition), edition, index)
    columns = {name: _positional(task, name, value, edition) for name, value in arrays.items()}
    optional, notes, cautions, refusals = _Members({}, [], [], {})
    if members is not None:
        task = task.for_members()
        optional, notes, cautions, refusals = _member_columns(task, members, inputs, edition)
    if twice := sorted(optional.keys() & columns.keys()):
        raise refusal("errors.members-column-and-array", option=twice[0])
    refuse_unequal_lengths({name: len(column) for name, column in (optional | columns).items()})
    frame = _solve_groups(task, columns, optional, shared, edition)
    if refusals:
        frame = _with_refusals(frame, refusals)
    for caution in cautions:
        said = caution.where(frame["status"] != "bad_input", "") + " " + frame["message"].astype(str)
        frame["message"] = said.str.strip().astype("category")
    frame.index = frame.index if index is None else index
    if members is not None and (totals := _totals_rows(members)).any():
        for label in members.index[totals]:
            notes.append(say(edition, "totals-label", label=label))
            warnings.warn(notes[-1], stacklevel=3)
        frame = frame[~totals]
    frame.attrs["notes"] = notes
    return frame


def _with_refusals(frame: pd.DataFrame, refusals: Mapping[int, str]) -> pd.DataFrame:
    frame = frame.drop(index=list(refusals)).reindex(frame.index)
    messages = frame["message"].astype(object).fillna(pd.Series(refusals))
    return frame.assign(status=frame["status"].fillna("bad_input"), message=messages.astype("category"))


def _texts(columns: Sequence[pd.Series]) -> list[list[str]]:
    """Row by row, as a file would have them."""
    cells = (column.astype(object).where(column.notna(), "") for column in columns)
    return [[str(value).strip() for value in row] for row in zip(*cells, strict=True)]


def _reheaded(
    columns: Sequence[pd.Series], headings: Sequence[Heading], task: Task, edition: Edition
) -> dict[int, str]:
    """The rows below further headings, which pandas takes for a member, where those change a value."""
    # Headings among its numbers would have made a column one of texts.
    pairs = zip(headings, columns, strict=True)
    if not any(
        heading.meanings and heading.has_numbers and each.dtype.kind == "O" for heading, each in pairs
    ):
        return {}
    rows = _texts(columns)
    lines = read_lines(rows, [[heading.text for heading in headings]], headings, task)
    return {
        row: say(edition, "reheaded-frame")
        for row, line in enumerate(lines)
        if line.kind == "member" and (line.unfit or line.texts != rows[row])
    }


def _totals_rows(members: pd.DataFrame) -> np.ndarray[tuple[int], np.dtype[np.bool_]]:
    """Those labelled `Total` or the like, in the index or the first column."""
    totals = np.zeros(len(members), dtype=bool)
    for labels in (members.index, members.iloc[:, 0]):
        if labels.dtype.kind == "O":
            matches = (TOTALS.fullmatch(str(label).strip().casefold()) for label in labels)
            totals |= np.fromiter(
                (bool(match and not match[1].strip(" :.")) for match in matches), dtype=bool
            )
    return totals


def _heading_text(label: object) -> str:
    """Of two levels, the second is the unit. pandas fills in `Unnamed` where a file has none."""
    if not isinstance(label, tuple):
        return str(label)
    parts = [
        part.strip("[]() ") for part in label if isinstance(part, str) and not part.startswith("Unnamed")
    ]
    return f"{parts[0]} ({parts[1]})" if len(parts) == 2 and parts[1] else " ".join(parts)


def _aligned(
    arrays: dict[str, object], members: pd.DataFrame | None
) -> tuple[pd.Index | None, dict[str, object]]:
    """A label that a Series lacks becomes nan, which makes its row bad input."""
    series = {name: value for name, value in arrays.items() if isinstance(value, pd.Series)}
    indexes = [table.index for table in (members, *series.values()) if table is not None]
    if all(other.equals(indexes[0]) for other in indexes):
        return next(iter(indexes), None), arrays
    if not all(index.is_unique for index in indexes):
        raise refusal("errors.members-repeated-labels")
    if unlabelled := [name for name in arrays if name not in series]:
        raise refusal("errors.members-unlabelled", option=unlabelled[0])
    index = indexes[0]
    if members is None:
        for other in indexes[1:]:
            if len(further := other.difference(index, sort=False)):
                index = index.append(further)
    return index, {name: value.reindex(index) for name, value in series.items()}


def _positional(task: Task, name: str, value: object, edition: Edition) -> pd.Series:
    if isinstance(value, pd.Series):
        return value.reset_index(drop=True)
    if is_pint(value) and not task.is_setting(name):
        return pd.Series(read_column(name, value, edition).values / edition.size(QUANTITIES[name].kind))
    return pd.Series(as_array(name, value))


def _member_columns(
    task: Task, members: pd.DataFrame, inputs: Mapping[str, object], edition: Edition
) -> _Members:
    columns = [column.reset_index(drop=True) for _, column in members.items()]
    headings = read_headings([_heading_text(label) for label in members.columns], task)
    for heading, column in zip(headings, columns, strict=True):
        heading.has_numbers = _holds_numbers(column)
        if column.dtype.kind not in "iuf":
            heading.samples = samples_of(str(value).strip() for value in column.dropna())
    refusals = _reheaded(columns, headings, task, edition)
    layers = assign_options(headings, task, inputs)
    rows = _texts(columns) if layers else []
    for position, layer in layers.items():
        bars = [layer.read(texts) for texts in rows]
        refusals |= {row: edition.word(each) for row, each in enumerate(bars) if isinstance(each, Message)}
        columns[position] = pd.Series([each if isinstance(each, str) else "" for each in bars], dtype=object)
    if not any(heading.option for heading in headings):
        raise refusal("errors.members-no-column", task=task.id, options=listed(task.options))
    notes = column_notes(headings, task, edition)
    for note in notes[1:]:
        warnings.warn(note, stacklevel=4)
    return _Members(
        {
            heading.option: _in_units(task, heading, column, edition)
            for heading, column in zip(headings, columns, strict=True)
            if heading.option
        },
        notes,
        [
            _filled(columns[index]).map({True: caution, False: ""}).astype(str)
            for index, caution in column_cautions(headings, edition).items()
        ],
        refusals,
    )


def _filled(column: pd.Series) -> pd.Series:
    return column.notna() & column.astype(object).map(lambda value: has_value(str(value))).astype(bool)


def _holds_numbers(column: pd.Series) -> bool:
    if column.dtype.kind in "iuf":
        return bool(column.notna().any())
    return any(starts_with_number(str(value)) for value in column.dropna())


def _in_units(task: Task, heading: Heading, column: pd.Series, edition: Edition) -> pd.Series:
    """With the heading's unit applied, and nothing in place of an empty text."""
    numbers = column.dtype.kind in "iuf" and not hasattr(column.array, "quantity")
    spread = heading.option in ("steel", "top_steel") and "/" in heading.unit
    if numbers and not task.is_setting(heading.option) and not heading.sense and not spread:
        if not heading.unit:
            return column.astype(float)
        kind = QUANTITIES[heading.option].kind
        with inside(heading.text):
            size = parse_quantity(f"1 {heading.unit}", kind, edition.units)
        return column.astype(float) * (size / edition.size(kind))

    def cell(value: object) -> object:
        if heading.sense and (text := str(value).strip()):
            mark = usual_mark(edition) if isinstance(value, str) else "."
            return written(heading, text, mark)
        if isinstance(value, str):
            return heading.with_unit(value.strip()) or None
        if heading.unit and isinstance(value, Real):
            return Written(heading.with_unit(str(value)), ".")
        return value

    return column.astype(object).map(cell, na_action="ignore")


def _solve_groups(
    task: Task,
    required: Mapping[str, pd.Series],
    optional: Mapping[str, pd.Series],
    shared: Mapping[str, object],
    edition: Edition,
) -> pd.DataFrame:
    """Rows that fill the same `optional` columns, and agree in their settings, are solved together."""
    columns = {**required, **optional}
    traits = pd.DataFrame(
        {
            name: column.astype(object).map(repr) if task.is_setting(name) else column.notna()
            for name, column in columns.items()
        }
    )
    parts = []
    for rows in traits.groupby(list(traits.columns), sort=False).indices.values():
        given = dict(shared)
        for name, column in columns.items():
            part = column.iloc[np.asarray(rows)]
            if name in optional and part.isna().iloc[0]:
                continue
            given[name] = part.iloc[0] if task.is_setting(name) else part
        parts.append(_solve_group(task, given, edition, pd.Index(rows)))
    frame = pd.concat(parts).sort_index() if parts else pd.DataFrame(columns=["status", "message"])
    status, message = pd.Categorical(frame.pop("status"), STATUS_WORDS), frame.pop("message")
    return frame.assign(status=status, message=message.astype("category")).reset_index(drop=True)


def _solve_group(task: Task, given: Mapping[str, object], edition: Edition, rows: pd.Index) -> pd.DataFrame:
    try:
        work = task.run(given, edition)
    except InputError as error:
        return pd.DataFrame(
            {"status": "bad_input", "message": error.worded(edition.lang, edition.caller)}, index=rows
        )
    if work.single:
        return _results(work, edition, None).iloc[[0] * len(rows)].set_axis(rows)
    return _results(work, edition, rows)


def _results(work: Work, edition: Edition, index: pd.Index | None) -> pd.DataFrame:
    columns = {
        name: pd.Categorical.from_codes(column.chosen, pd.Index(column.words))
        if isinstance(column, Choice)
        else column
        for name, column in result_columns(work, edition).items()
    }
    return pd.DataFrame(columns, index=index, copy=False)
