"""A task's form, made from its declaration."""

import shlex
from collections.abc import Mapping, Sequence
from functools import cache, partial
from typing import Literal, NamedTuple

from eisenbeton.core.codes import CODE_OPTIONS, Code
from eisenbeton.core.edition import Edition
from eisenbeton.core.figures import GRADE, MATERIALS, STRENGTH
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.language import entries
from eisenbeton.core.markup import plain
from eisenbeton.mechanics.prestress import SHAPES, Shape
from eisenbeton.publish.calculations.title_block import TitleBlock
from eisenbeton.tasks.catalogue import TASKS
from eisenbeton.tasks.members.headings import kind_of
from eisenbeton.tasks.settings import SWITCHES, TRUSS_KINDS
from eisenbeton.tasks.solution import solve_one
from eisenbeton.tasks.steps import Steps
from eisenbeton.tasks.task import Task
from eisenbeton.workbench.code_fields import CodeFields, code_fields
from eisenbeton.workbench.solve_words import FormEdition

# A group's legend is its key in [solve-groups]. An option that none names stands in the first group.
_GROUPS = {
    "main": (),
    "materials": (*CODE_OPTIONS, "sigma_b", "sigma_e", "n", "tau_concrete", "tau_limit", "tau_bond"),
    "flange": ("web_width", "slab_thickness", "neglect_web", "rib_spacing", "one_sided"),
    "top": (
        "top_steel",
        "top_depth",
        "symmetric",
        "axial",
        "total_depth",
        "cover",
        "n_top",
        "deduct_concrete",
    ),
    "truss": ("truss", "truss_depth", "strut_spacing", "stirrup_diameter", "stirrup_legs"),
    "tendon": ("tendon_position", "retention", "steel_prestress"),
    "proportions": Shape._fields,
    "overstress": ("overstress", "overstress_slope", "overstress_cap"),
}
_ALWAYS_OPEN = ("main", "materials")
# What the rows of a file are likely to have in common.
_SHARED = (
    *_GROUPS["materials"],
    *_GROUPS["overstress"],
    "n_top",
    "deduct_concrete",
    "neglect_web",
    "symmetric",
)
_WIDE = ("steel", "point_load", "bent_bars")


class Field(NamedTuple):
    """`label`, `symbol` and `unit` are marked up. `choices` pair a value with its text."""

    name: str
    control: Literal["text", "choice", "switch"]
    value: str
    label: str
    symbol: str = ""
    unit: str = ""
    hint: str = ""
    choices: Sequence[tuple[str, str]] = ()
    is_required: bool = False
    is_wide: bool = False


class Group(NamedTuple):
    """One that `folds` is open only if it holds a value."""

    key: str
    fields: list[Field]
    folds: bool


def option_names(task: Task, is_batch: bool) -> list[str]:
    return [name for name in task.options if not is_batch or name in _SHARED]


def reading_names(is_batch: bool) -> tuple[str, ...]:
    """The options on how a file of members is read."""
    return ("worksheet", "encoding") if is_batch else ()


def label_names(is_batch: bool) -> list[str]:
    return [name for name in TitleBlock._fields if not is_batch or name != "member"]


def example_of(task: Task, decimal_mark: str = ".") -> dict[str, str]:
    """In period units."""
    words = shlex.split(task.example.replace(".", decimal_mark))
    names = (flag.removeprefix("--").replace("-", "_") for flag in words[::2])
    return dict(zip(names, words[1::2], strict=True))


def idle_materials(values: Mapping[str, str], edition: FormEdition) -> set[str]:
    """Those on which the chosen code does not depend."""
    codes = code_fields(values, edition)
    taken = {STRENGTH: codes.takes_strength, GRADE: bool(codes.grades)}
    return {name for name in MATERIALS if not taken[name]}


def form_groups(task: Task, values: Mapping[str, str], edition: FormEdition, is_batch: bool) -> list[Group]:
    """What the task needs comes first."""
    codes, idle = code_fields(values, edition, partial(_serves, task=task)), idle_materials(values, edition)
    names = [name for name in option_names(task, is_batch) if name not in idle or values.get(name)]
    groups = []
    for key, usual in _GROUPS.items():
        own = [name for name in names if _group_of(name, task, is_batch) == key]
        own = [*(name for name in usual if name in own), *(name for name in own if name not in usual)]
        fields = [_field(name, task, values, codes, edition) for name in own]
        if is_batch:
            # The file may hold what the task needs.
            fields = [field._replace(is_required=False) for field in fields]
        if fields:
            groups.append(Group(key, fields, key not in _ALWAYS_OPEN))
    labels = [
        Field(name, "text", values.get(name, ""), edition.caption(name), is_wide=True)
        for name in (*label_names(is_batch), *reading_names(is_batch))
    ]
    return [*groups, Group("file" if is_batch else "sheet", labels, True)]


def _group_of(name: str, task: Task, is_batch: bool) -> str:
    if name in _GROUPS["materials"] or (is_batch and name not in _GROUPS["overstress"]):
        return "materials"
    if name in task.required or name in example_of(task):
        return "main"
    if name == "total_depth" and "axial" not in task.options:
        return "flange"
    if name == "stirrup_legs" and "stirrup_spacing" in task.options:
        return "main"
    return next((key for key, names in _GROUPS.items() if name in names), "main")


def _field(
    name: str, task: Task, values: Mapping[str, str], codes: CodeFields, edition: FormEdition
) -> Field:
    keys = [key for key in (f"{task.id}-{name}", name) if key in entries("solve-hints")]
    hint = plain(edition.say(f"solve-hints.{keys[0]}")) if keys else ""
    field = Field(name, "text", values.get(name, ""), edition.caption(name), hint=hint)
    if name in SWITCHES:
        return field._replace(control="switch")
    if choices := _choices(name, codes, edition):
        return field._replace(control="choice", choices=choices, is_wide=True)
    kind = kind_of(name)
    is_number = not task.is_setting(name) or name in MATERIALS
    listed_as = task.presentation.given_as.get(name, name)
    has_symbol = is_number and name in QUANTITIES and QUANTITIES[listed_as].symbol
    return field._replace(
        symbol=_steps_of(task.id, edition.lang).symbol(listed_as) if has_symbol else "",
        unit=_unit(name, edition) or (edition.label(kind) if kind and is_number else ""),
        is_required=name in task.required and not (name in task.from_code and values.get("code")),
        is_wide=name in _WIDE,
    )


@cache
def _steps_of(task_id: str, lang: str) -> Steps:
    """Those of its example. They know the symbols on the task's sheet, which need not be the usual ones."""
    task = TASKS[task_id]
    return solve_one(task, example_of(task), Edition(lang)).explain()


def _unit(name: str, edition: FormEdition) -> str:
    """Of a price, which is per metric or per US measures."""
    key = f"{name}-{'us' if edition.units == 'us' else 'metric'}"
    return edition.say(f"solve.{key}") if key in entries("solve") else ""


def _choices(name: str, codes: CodeFields, edition: FormEdition) -> list[tuple[str, str]]:
    unchosen = ("", "–")
    if name == "shape":
        return [unchosen, *((shape, edition.say(f"aids.{shape}")) for shape in SHAPES)]
    if name == "truss":
        return [unchosen, *((kind, edition.say(f"tasks.word-{kind}")) for kind in TRUSS_KINDS)]
    if name == STRENGTH and codes.strengths:
        return [unchosen, *codes.strengths]
    if name == GRADE and codes.grades:
        return [unchosen, *codes.grades]
    return [("", edition.say("solve.no-code")), *codes.choices] if name == "code" else []


def _serves(code: Code, task: Task) -> bool:
    return any(key in code.figures or code.stated.needs(key) for key in task.from_code.values())
