"""The Check view's options: from its forms, back into them, and as a command."""

from pathlib import Path

from werkzeug.datastructures import MultiDict

from eisenbeton.aids.options import several
from eisenbeton.core import limits
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import inside, refusal
from eisenbeton.core.files import read_bytes
from eisenbeton.core.language import ENGLISH
from eisenbeton.core.messages import Option, message
from eisenbeton.crosscheck.review.choices import Choices, OwnDefinition, Reading
from eisenbeton.crosscheck.review.review import Review
from eisenbeton.workbench.context import bench
from eisenbeton.workbench.forms import command_line, edition_from, options_from

# The options with a field of their own. Any other is written NAME=VALUE in the field `set`.
PARAMETERS = ("n", "sigma_e", "sigma_b", "code", "concrete_strength", "steel_grade")
# In the field `as`, for the definition that was uploaded.
OWN = "own"
_DEFINITION_BYTES = 1_000_000


def _texts(fields: MultiDict[str, str], name: str, is_repeated: bool = False) -> list[str]:
    values = several(options_from(fields, [name], [name] if is_repeated else []).get(name, []))
    return [value.name if isinstance(value, Path) else str(value) for value in values]


def _text(fields: MultiDict[str, str], name: str) -> str | None:
    return next(iter(_texts(fields, name)), None)


def reading_from(fields: MultiDict[str, str]) -> Reading:
    return Reading(_text(fields, "pages"), bool(fields.get("ocr")), _text(fields, "encoding"))


def choices_from(fields: MultiDict[str, str], earlier: OwnDefinition | None = None) -> Choices:
    """The `earlier` definition stays in use unless another is uploaded, or a table is named."""
    options = {name: tuple(texts) for name in PARAMETERS if (texts := _texts(fields, name, is_repeated=True))}
    for pair in _texts(fields, "set", is_repeated=True):
        name, equals, value = (part.strip() for part in pair.partition("="))
        if not equals or not name or name in options:
            raise refusal("command.pairs", option=Option("set"), text=pair[:60])
        options[name] = (value,)
    table, definition = _text(fields, "as"), None
    if table == OWN:
        table, definition = None, _uploaded(fields.get("definition", "")) or earlier
        if not definition:
            raise refusal("review.no-definition")
    units = edition_from(fields).units if fields.get("units") else None
    return Choices(table, definition, options, units, _text(fields, "tolerance"))


def _uploaded(key: str) -> OwnDefinition | None:
    if not key:
        return None
    upload = bench().workspace.find(key)
    with inside(Option("as")):
        limits.within(upload.size, _DEFINITION_BYTES, message("files.bytes-in", name=upload.name))
    return OwnDefinition(upload.name, read_bytes(upload.path))


def _pairs(choices: Choices) -> list[str]:
    others = ((name, values) for name, values in choices.options.items() if name not in PARAMETERS)
    return [f"{name}={value}" for name, values in others for value in values]


def fields_of(choices: Choices) -> dict[str, str]:
    return {
        **{name: "; ".join(choices.options.get(name, ())) for name in PARAMETERS},
        "as": OWN if choices.definition else choices.table or "",
        "definition": choices.definition.name if choices.definition else "",
        "set": "; ".join(_pairs(choices)),
        "units": choices.units or "",
        "tolerance": choices.tolerance or "",
    }


def command_for(review: Review, edition: Edition) -> str:
    """It checks the same file in the same way, but knows nothing of the user's decisions."""
    choices = review.choices
    options: dict[str, object] = {
        "as": choices.definition.name if choices.definition else choices.table,
        **{name: values for name, values in choices.options.items() if name in PARAMETERS},
        "set": _pairs(choices),
        "units": choices.units,
        "tolerance": choices.tolerance,
        **review.source.reading._asdict(),
        "lang": None if edition.lang == ENGLISH else edition.lang,
    }
    return command_line(["check", review.name], options, output="report.html")
