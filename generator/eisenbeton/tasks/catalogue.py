"""Every design task, by ID."""

from collections.abc import Iterator, Mapping
from importlib import import_module

from eisenbeton.core.errors import unknown
from eisenbeton.core.messages import message
from eisenbeton.tasks.task import Task

# The module whose TASKS declare each.
_MODULES = {
    **dict.fromkeys(
        ("stresses", "capacity", "balanced", "steel", "depth", "width", "slab"), "bending.declarations"
    ),
    "economy": "economy",
    "concrete-grade": "grade",
    "prestress": "prestress",
    "shear": "shear.design",
    "shear-capacity": "shear.capacity",
}


class _Catalogue(Mapping[str, Task]):
    """Loads a task when it is asked for, since loading all takes longer than solving one."""

    def __getitem__(self, name: str) -> Task:
        declared: tuple[Task, ...] = import_module(f"eisenbeton.tasks.{_MODULES[name]}").TASKS
        return {task.id: task for task in declared}[name]

    def __contains__(self, name: object) -> bool:
        return name in _MODULES

    def __iter__(self) -> Iterator[str]:
        return iter(_MODULES)

    def __len__(self) -> int:
        return len(_MODULES)


TASKS: Mapping[str, Task] = _Catalogue()


def find_task(name: str) -> Task:
    if name not in TASKS:
        raise unknown(message("things.task"), name, TASKS)
    return TASKS[name]
