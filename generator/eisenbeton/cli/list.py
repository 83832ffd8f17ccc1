"""`eisenbeton list`."""

from eisenbeton.aids.catalogue import CHARTS, TABLES
from eisenbeton.cli.console import deliver
from eisenbeton.cli.options import Parser
from eisenbeton.core.attestation import attestation, cautions
from eisenbeton.core.codes import Code, built_in_codes
from eisenbeton.core.edition import Edition
from eisenbeton.core.figures import GRADE, STRENGTH
from eisenbeton.core.language import languages
from eisenbeton.core.markup import plain
from eisenbeton.core.messages import flag
from eisenbeton.core.sources import SOURCES
from eisenbeton.crosscheck.originals import ORIGINALS
from eisenbeton.publish.data import aligned
from eisenbeton.tasks.catalogue import TASKS


def run(arguments: list[str]) -> int:
    parser = Parser(
        "eisenbeton list",
        "Lists the tables, charts, tasks, codes and digitised originals.",
        "eisenbeton list",
    )
    parser.add_argument("--lang", choices=languages(), default="en", help="default: en")
    edition = Edition(parser.read(arguments).lang)
    rows = [
        (kind, aid.id, aid.title(aid.defaults(edition.units), edition))
        for kind, aids in (("table", TABLES.values()), ("chart", CHARTS.values()))
        for aid in aids
    ]
    rows += [
        ("task", task.id, f"{edition.say(f'tasks.{task.id}')} ({SOURCES[task.source].short})")
        for task in TASKS.values()
    ]
    rows += [("code", code.id, _described(code, edition)) for code in built_in_codes().values()]
    rows += [
        ("file", f"original:{name}", edition.say("book.digitised", table=edition.say(f"aids.{name}-origin")))
        for name in ORIGINALS
    ]
    deliver("\n".join(aligned([list(map(plain, row)) for row in rows], 3)) + "\n", None, "text")
    return 0


def _described(code: Code, edition: Edition) -> str:
    parts = [f"{code.title(edition.lang)} ({code.source})", attestation(code, edition)]
    if STRENGTH in code.stated.materials:
        parts.append(flag(STRENGTH))
    if code.stated.grades:
        parts.append(f"{flag(GRADE)} {'|'.join(code.stated.grades)}")
    return "; ".join([*parts, *cautions(code, edition)]).replace("\xa0", " ")
