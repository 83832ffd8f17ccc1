"""A handbook's TOML definition, written from the form. The book is then built from this very text."""

import json
import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from eisenbeton.aids.options import several
from eisenbeton.core.codes import find_code
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import inside, refusal
from eisenbeton.core.figures import GRADE, STRENGTH
from eisenbeton.core.inputs import parse_input
from eisenbeton.core.messages import Option
from eisenbeton.core.settings import FORMAT, load_toml

NAME = "handbook.toml"
STRESSES = ("sigma_e", "sigma_b")
# A number with three decimals stays a text, and is read by the rules for what people type.
_PLAIN_NUMBER = re.compile(r"(0|[1-9][0-9]{0,8})(\.[0-9]{1,2})?")


def definition_text(
    titles: Mapping[str, object],
    chapters: Sequence[str],
    options: Mapping[str, object],
    edition: Edition,
    command: str,
) -> str:
    """`options` are those of `eisenbeton build`, as they were typed. The `command` heads it as a comment."""
    for name in ("n", *STRESSES):
        for value in several(options.get(name, [])):
            parse_input(name, value, edition.units)
    keys: dict[str, object] = {"format": FORMAT, **titles}
    keys |= {"lang": edition.lang, "units": edition.units, "paper": edition.paper}
    if "n" in options:
        ratios = [_number(each) for each in several(options["n"])]
        keys["n"] = ratios if len(ratios) > 1 else ratios[0]
    keys |= _allowables(options) | _code(options) | {"chapters": list(chapters)}
    lines = [f"{name} = {_as_toml(value)}" for name, value in keys.items()]
    return "\n".join([f"# {edition.say('workbench.build-it', command=command)}", *lines, ""])


def _allowables(options: Mapping[str, object]) -> dict[str, object]:
    missing = [name for name in STRESSES if name not in options]
    if len(missing) == 1:
        raise refusal("workbench.both-stresses", option=Option(missing[0]))
    return {} if missing else {"allowables": [[_number(options[name]) for name in STRESSES]]}


def _code(options: Mapping[str, object]) -> dict[str, object]:
    """A user's own goes into the definition, which then needs no other file."""
    keys: dict[str, object] = {}
    if (name := options.get("code")) is not None:
        with inside(Option("code")):
            keys["code"] = code = find_code(name).id
        if isinstance(name, Path):
            keys["codes"] = {code: {"units": "period"} | load_toml(name)}
    if STRENGTH in options:
        keys[STRENGTH] = _number(options[STRENGTH])
    if GRADE in options:
        keys[GRADE] = options[GRADE]
    return keys


def _number(typed: object) -> object:
    text = str(typed)
    if not _PLAIN_NUMBER.fullmatch(text):
        return text
    return float(text) if "." in text else int(text)


def _as_toml(value: object) -> str:
    if isinstance(value, dict):
        pairs = (f"{_as_toml(key)} = {_as_toml(each)}" for key, each in value.items())
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(_as_toml, value))}]"
    # TOML spells these as JSON does, but for the one control character that JSON leaves alone.
    return json.dumps(value, ensure_ascii=False, default=str).replace("\x7f", "\\u007f")
