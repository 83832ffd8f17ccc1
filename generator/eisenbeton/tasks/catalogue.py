"""Every design task, by ID."""

from collections.abc import Callable

from eisenbeton.core.codes import OVERSTRESS_RULE
from eisenbeton.core.errors import unknown
from eisenbeton.tasks import bending, economy, grade, prestress, shear
from eisenbeton.tasks.bending_steps import explain_design, explain_moment, explain_stresses
from eisenbeton.tasks.steps import Explainer
from eisenbeton.tasks.task import Task, switch
from eisenbeton.tasks.work import Work

_MATERIALS = ("n", "n_top", *OVERSTRESS_RULE)
_SECTION = ("web_width", "slab_thickness", "total_depth", "top_steel", "top_depth", "axial")
_LIMITS = " sigma_e sigma_b"


def _bending(
    compute: Callable[[Work], None], explain: Explainer, required: str, example: str, **swap: str
) -> Task:
    return Task(
        compute.__name__,
        "pasternak",
        required=tuple(required.split()),
        numbers=(*filter(None, (swap.get(name, name) for name in _SECTION)), *_MATERIALS),
        compute=compute,
        explain=explain,
        example=example,
        defaults={"n": 20},
        settings={"neglect_web": switch, "overstress": switch},
        from_code={name: name for name in _MATERIALS},
    )


_BEAM, _ROAD = "--width 40 --effective-depth 95", "--code sbb-1915-road"
_TEE = "--effective-depth 95 --web-width 50 --moment 74.5 --code sbb-1915-building"
TASKS = {
    task.id: task
    for task in (
        _bending(
            bending.stresses,
            explain_stresses,
            "width effective_depth steel moment",
            f"{_BEAM} --steel 6x30mm --moment 27.55",
        ),
        _bending(
            bending.capacity,
            explain_moment,
            "width effective_depth steel" + _LIMITS,
            f"{_BEAM} --steel 6x30mm {_ROAD}",
        ),
        _bending(bending.balanced, explain_moment, "width effective_depth" + _LIMITS, f"{_BEAM} {_ROAD}"),
        _bending(
            bending.steel,
            explain_design,
            "width effective_depth moment" + _LIMITS,
            f"{_BEAM} --moment 20 {_ROAD}",
        ),
        _bending(
            bending.depth,
            explain_design,
            "width moment" + _LIMITS,
            f"--width 35 --moment 19.7 {_ROAD}",
            total_depth="cover",
        ),
        _bending(
            bending.width, explain_design, "effective_depth moment" + _LIMITS, f"{_TEE} --slab-thickness 20"
        ),
        _bending(
            bending.slab,
            explain_design,
            "width web_width effective_depth moment" + _LIMITS,
            f"{_TEE} --width 150",
            slab_thickness="",
        ),
        economy.TASK,
        grade.TASK,
        prestress.TASK,
        shear.TASK,
    )
}


def find_task(name: str) -> Task:
    if name not in TASKS:
        raise unknown("task", name, TASKS)
    return TASKS[name]
