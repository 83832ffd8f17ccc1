"""Every design task, by ID."""

from eisenbeton.core.errors import unknown
from eisenbeton.core.messages import message
from eisenbeton.tasks import economy, grade, prestress
from eisenbeton.tasks.bending import declarations as bending
from eisenbeton.tasks.shear import capacity, design
from eisenbeton.tasks.task import Task

TASKS = {
    task.id: task
    for task in (*bending.TASKS, economy.TASK, grade.TASK, prestress.TASK, design.TASK, capacity.TASK)
}


def find_task(name: str) -> Task:
    if name not in TASKS:
        raise unknown(message("things.task"), name, TASKS)
    return TASKS[name]
