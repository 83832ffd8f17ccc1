"""A sheet is read by people who never saw the command, so it names options and tasks in words."""

import re

from eisenbeton.core.edition import Edition
from eisenbeton.core.language import entries
from eisenbeton.core.markup import plain
from eisenbeton.tasks.catalogue import TASKS

# As the command writes an option, and as Python does. After a quote it is the user's own text.
_OPTION = re.compile(r"(?<![\w'-])(?:--([a-z][a-z0-9-]*)|`(\w+)`)")
_TASK_IDS = "|".join(sorted(TASKS, key=len, reverse=True))
_CAPTIONS = ("solve-labels", "labels", "names")


def in_words(text: str, edition: Edition) -> str:
    """A message that was worded for any caller."""

    def quoted(key: str) -> str:
        label = plain(edition.say(key))
        return edition.say("workbench.quoted", label=label[:1].upper() + label[1:])

    def option(found: re.Match[str]) -> str:
        name = (found[1] or found[2]).replace("-", "_")
        return next((quoted(f"{topic}.{name}") for topic in _CAPTIONS if name in entries(topic)), found[0])

    task = rf"(?<={edition.say('things.task')} )({_TASK_IDS})\b"
    return re.sub(task, lambda found: quoted(f"tasks.{found[0]}"), _OPTION.sub(option, text))
