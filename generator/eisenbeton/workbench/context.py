"""What every view has at hand during a request: the uploads, the jobs and the page's language."""

import re
from typing import NamedTuple, TypedDict

from flask import current_app, request

from eisenbeton.core.edition import Edition
from eisenbeton.core.language import ENGLISH, entries, languages
from eisenbeton.core.markup import plain, printable
from eisenbeton.core.messages import Fact, Message
from eisenbeton.workbench.jobs import Jobs
from eisenbeton.workbench.workspace import Workspace

_FLAG = re.compile(r"(?<![\w'-])--([a-zA-Z][a-zA-Z0-9-]*)")


class Bench(NamedTuple):
    """`lang` is the language that the command asked for, if any."""

    workspace: Workspace
    jobs: Jobs
    lang: str | None = None


class Complaint(TypedDict):
    """An error for the page. It belongs beside the first of the `fields` that the form has."""

    text: str
    fields: list[str]


def bench() -> Bench:
    found: Bench = current_app.extensions["bench"]
    return found


def page_edition() -> Edition:
    """In the language of the address, or else of the command, or else of the browser."""
    known, asked = languages(), request.args.get("lang")
    preferred = (tag.partition("-")[0].lower() for tag in request.accept_languages.values())
    lang = next(each for each in (asked, bench().lang, *preferred, ENGLISH) if each in known)
    return Edition(lang or ENGLISH, caller="command")


def label_of(name: str) -> str:
    """Of an option's field, marked up. Empty if it has none."""
    for topic in ("labels", "names"):
        if name in entries(topic):
            return capitalised(page_edition().say(f"{topic}.{name}"))
    return ""


def capitalised(text: str) -> str:
    """A symbol or a name such as sigma_e keeps its case."""
    return text[0].upper() + text[1:] if re.match(r"[a-zäöü]{2,}[ ,:]|[a-zäöü]{3,}$", text) else text


def complaint(fact: Fact) -> Complaint:
    """A message in the page's language, with the labels of fields where a command would name flags."""
    edition, fields = page_edition(), []

    def as_label(flag: re.Match[str]) -> str:
        fields.append(name := flag[1].replace("-", "_"))
        label = plain(label_of(name))
        return edition.say("workbench.quoted", label=label) if label else flag[0]

    text = _FLAG.sub(as_label, bench().workspace.without_folders(edition.word(fact)))
    fields += _named_in(fact)
    return Complaint(text=capitalised(printable(text).strip()), fields=fields)


def _named_in(fact: Fact) -> list[str]:
    """What a message speaks of without a flag: a chart's scale, or the code."""
    facts = fact.facts if isinstance(fact, Message) else {}
    names = [name for key in ("place", "name") if isinstance(name := facts.get(key), str)]
    return [*names, "code"] if "code" in facts else names
