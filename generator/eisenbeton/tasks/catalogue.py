"""Every design task, by ID."""

from collections.abc import Callable
from dataclasses import replace

from eisenbeton.core.codes import OVERSTRESS_RULE
from eisenbeton.core.errors import unknown
from eisenbeton.core.messages import message
from eisenbeton.tasks import bending, economy, grade, prestress, shear, shear_capacity, sizing
from eisenbeton.tasks.bending_steps import explain_design, explain_moment, explain_stresses
from eisenbeton.tasks.steps import Explainer
from eisenbeton.tasks.task import Task
from eisenbeton.tasks.values import switch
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
        settings={"neglect_web": switch, "overstress": switch, "deduct_concrete": switch},
        from_code={name: name for name in _MATERIALS},
    )


_BEAM, _ROAD = "--width 40 --effective-depth 95", "--code sbb-1915-road"
_TEE = "--effective-depth 95 --web-width 50 --moment 74.5 --code sbb-1915-building"
_SIMPLE_BEAM = ("span", "dead_load")
_CAPACITY = _bending(
    bending.capacity,
    explain_moment,
    "width effective_depth steel" + _LIMITS,
    f"{_BEAM} --steel 6x30mm --span 8m --dead-load 1.5 {_ROAD}",
)
_STEEL = _bending(
    sizing.steel, explain_design, "width effective_depth moment" + _LIMITS, f"{_BEAM} --moment 20 {_ROAD}"
)
TASKS = {
    task.id: task
    for task in (
        _bending(
            bending.stresses,
            explain_stresses,
            "width effective_depth steel moment",
            f"{_BEAM} --steel 6x30mm --moment 27.55",
        ),
        replace(
            _CAPACITY,
            numbers=(*_CAPACITY.numbers, *_SIMPLE_BEAM),
            pairs=(_SIMPLE_BEAM,),
            compared=("moment", "live_load"),
        ),
        _bending(sizing.balanced, explain_moment, "width effective_depth" + _LIMITS, f"{_BEAM} {_ROAD}"),
        replace(_STEEL, settings={**_STEEL.settings, "symmetric": switch}),
        _bending(
            sizing.depth,
            explain_design,
            "width moment" + _LIMITS,
            f"--width 35 --moment 19.7 {_ROAD}",
            total_depth="cover",
        ),
        _bending(
            sizing.width, explain_design, "effective_depth moment" + _LIMITS, f"{_TEE} --slab-thickness 20"
        ),
        _bending(
            sizing.slab,
            explain_design,
            "width web_width effective_depth moment" + _LIMITS,
            f"{_TEE} --width 150",
            slab_thickness="",
        ),
        economy.TASK,
        grade.TASK,
        prestress.TASK,
        shear.TASK,
        shear_capacity.TASK,
    )
}


def find_task(name: str) -> Task:
    if name not in TASKS:
        raise unknown(message("things.task"), name, TASKS)
    return TASKS[name]
