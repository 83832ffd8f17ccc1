"""Symbols in running text. Between dollar signs letters are italic, `_` lowers and `^` raises."""

import html
import re
from functools import lru_cache
from typing import NamedTuple

_DOLLAR = "\ue000"
_TOKEN = re.compile(r"([_^])(?:\{([^}]*)\}|([^\W_²³]+))|(min|max|[^\W\d_²³½⅔Ø]+)|(.)", re.DOTALL)
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Run(NamedTuple):
    """Text in one style. `level` is −1 for a subscript and 1 for a superscript."""

    text: str
    italic: bool = False
    level: int = 0


def printable(text: str) -> str:
    """Text without the control characters that terminals obey and XML forbids."""
    return _CONTROL.sub("\ufffd", text)


def literal(text: str) -> str:
    """A user's text, made safe to stand inside marked-up text."""
    return printable(text).replace("$", _DOLLAR)


@lru_cache(maxsize=4096)
def runs(text: str) -> tuple[Run, ...]:
    found: list[Run] = []
    for index, part in enumerate(text.split("$")):
        for run in map(_run, _TOKEN.finditer(part)) if index % 2 else [Run(part)]:
            if found and found[-1][1:] == run[1:]:
                found[-1] = run._replace(text=found[-1].text + run.text)
            elif run.text:
                found.append(run)
    return tuple(run._replace(text=run.text.replace(_DOLLAR, "$")) for run in found)


def _run(token: re.Match[str]) -> Run:
    if token[1]:
        return Run(token[2] or token[3] or "", level=1 if token[1] == "^" else -1)
    return Run(token[0], italic=bool(token[4]) and token[4] not in ("min", "max"))


def plain(text: str) -> str:
    return "".join("^" + run.text if run.level > 0 else run.text for run in runs(text))


def as_html(text: str) -> str:
    parts = []
    for run in runs(text):
        tag = "i" if run.italic else ("", "sup", "sub")[run.level]
        parts.append(f"<{tag}>{html.escape(run.text)}</{tag}>" if tag else html.escape(run.text))
    return "".join(parts)


def as_mathtext(text: str) -> str:
    parts = []
    for run in runs(text):
        if run.level:
            parts.append(f"${'^' if run.level > 0 else '_'}{{\\mathrm{{{run.text}}}}}$")
        else:
            parts.append(f"${run.text}$" if run.italic else run.text.replace("$", r"\$"))
    return "".join(parts).replace("$$", "")
