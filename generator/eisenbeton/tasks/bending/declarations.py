"""The bending tasks and their options."""

from dataclasses import replace

from eisenbeton.core.codes import OVERSTRESS_RULE
from eisenbeton.tasks.bending import analysis, sizing
from eisenbeton.tasks.presentation import Presentation
from eisenbeton.tasks.task import Task

_MATERIALS = ("n", "n_top", *OVERSTRESS_RULE)
_LIMITS = ("sigma_e", "sigma_b")
_TOP_AND_AXIAL = ("top_steel", "top_depth", "axial")
_SIMPLE_BEAM = ("span", "dead_load")
_BEAM, _ROAD = "--width 40 --effective-depth 95", "--code sbb-1915-road"
_TEE = "--effective-depth 95 --web-width 50 --moment 74.5 --code sbb-1915-building"

_BALANCED = Task(
    "balanced",
    "pasternak",
    required=("width", "effective_depth", *_LIMITS),
    numbers=("web_width", "slab_thickness", "total_depth", *_TOP_AND_AXIAL, *_MATERIALS),
    compute=sizing.balanced,
    example=f"{_BEAM} {_ROAD}",
    defaults={"n": 20},
    settings=("neglect_web", "overstress", "deduct_concrete"),
    from_code={name: name for name in _MATERIALS},
    presentation=Presentation(given_as={"sigma_e": "sigma_e_allowed", "sigma_b": "sigma_b_allowed"}),
)
# The others state only where they differ.
TASKS = (
    replace(
        _BALANCED,
        id="stresses",
        required=("width", "effective_depth", "steel", "moment"),
        compute=analysis.stresses,
        example=f"{_BEAM} --steel 6x30mm --moment 27.55",
        optional_limits=True,
    ),
    replace(
        _BALANCED,
        id="capacity",
        required=("width", "effective_depth", "steel", *_LIMITS),
        numbers=(*_BALANCED.numbers, *_SIMPLE_BEAM),
        compute=analysis.capacity,
        example=f"{_BEAM} --steel 6x30mm --span 8m --dead-load 1.5 {_ROAD}",
        pairs=(_SIMPLE_BEAM,),
        compared=("moment", "live_load"),
    ),
    _BALANCED,
    replace(
        _BALANCED,
        id="steel",
        required=("width", "effective_depth", "moment", *_LIMITS),
        compute=sizing.steel,
        example=f"{_BEAM} --moment 20 {_ROAD}",
        settings=(*_BALANCED.settings, "symmetric"),
        finds_top_steel=True,
    ),
    replace(
        _BALANCED,
        id="depth",
        required=("width", "moment", *_LIMITS),
        numbers=("web_width", "slab_thickness", "cover", *_TOP_AND_AXIAL, *_MATERIALS),
        compute=sizing.depth,
        example=f"--width 35 --moment 19.7 {_ROAD}",
    ),
    replace(
        _BALANCED,
        id="width",
        required=("effective_depth", "moment", *_LIMITS),
        compute=sizing.width,
        example=f"{_TEE} --slab-thickness 20",
    ),
    replace(
        _BALANCED,
        id="slab",
        required=("width", "web_width", "effective_depth", "moment", *_LIMITS),
        numbers=("web_width", "total_depth", *_TOP_AND_AXIAL, *_MATERIALS),
        compute=sizing.slab,
        example=f"{_TEE} --width 150",
    ),
)
