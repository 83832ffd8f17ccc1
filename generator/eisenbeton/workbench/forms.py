"""From a form's fields to a command's options, and from these to the command itself."""

import re
import shlex
import subprocess
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path

from werkzeug.datastructures import MultiDict

from eisenbeton.aids.options import several
from eisenbeton.core import limits
from eisenbeton.core.edition import Edition, EditionChoice
from eisenbeton.core.errors import inside, refusal
from eisenbeton.core.markup import printable
from eisenbeton.core.messages import Option, flag, message
from eisenbeton.workbench.context import bench, page_edition
from eisenbeton.workbench.workspace import ID_BYTES

# Before an upload's ID, where a field may also hold the ID of a table or a code.
UPLOAD = "upload:"


def options_from(
    fields: MultiDict[str, str], names: Iterable[str], repeated: Iterable[str] = ()
) -> dict[str, object]:
    """The filled fields among `names`, as the command line would hand them over.

    Those that may be `repeated` hold several values, parted by semicolons. Only an upload becomes a `Path`,
    and the workbench takes no text for one.
    """
    options: dict[str, object] = {}
    repeated = set(repeated)
    for name in names:
        texts = fields.getlist(name)
        with inside(Option(name)):
            limits.within(sum(map(len, texts)), limits.FIELD_CHARACTERS, message("workbench.characters"))
            if name in repeated:
                texts = [part for text in texts for part in text.split(";")]
            values = [text_or_upload(text) for text in texts if text.strip()]
        if len(values) > 1 and name not in repeated:
            raise refusal("command.twice", option=Option(name))
        if values:
            options[name] = values if len(values) > 1 else values[0]
    return options


def text_or_upload(text: str) -> str | Path:
    if re.fullmatch(f"{UPLOAD}[0-9a-f]{{{2 * ID_BYTES}}}", text):
        return bench().workspace.find(text.removeprefix(UPLOAD)).path
    return printable(" ".join(text.split()))


def edition_from(fields: MultiDict[str, str]) -> Edition:
    """By the fields `language`, `units` and `paper`. The language is the page's unless one is chosen."""
    chosen = (fields.get(name) or None for name in ("language", "units", "paper"))
    return EditionChoice(*chosen).over(page_edition())


def command_line(
    words: Iterable[str | Path],
    options: Mapping[str, object],
    edition: Edition | None = None,
    output: str = "",
) -> str:
    """`eisenbeton` with these words and options, quoted for this computer's shell. True is a switch."""
    given = dict(options)
    if edition:
        usual = Edition()
        choices = {name: getattr(edition, name) for name in EditionChoice._fields}
        given |= {name: value for name, value in choices.items() if value != getattr(usual, name)}
    arguments = ["eisenbeton", *map(_argument, words)]
    for name, values in given.items():
        for value in several(values):
            if value is True:
                arguments.append(flag(name))
            elif (text := _argument(value)).startswith("-"):
                arguments.append(f"{flag(name)}={text}")
            elif value is not None and value is not False:
                arguments += [flag(name), text]
    if output:
        arguments += ["-o", output]
    return subprocess.list2cmdline(arguments) if sys.platform == "win32" else shlex.join(arguments)


def _argument(value: object) -> str:
    """An upload is named as it would be in the user's own folder."""
    return value.name if isinstance(value, Path) else str(value)
