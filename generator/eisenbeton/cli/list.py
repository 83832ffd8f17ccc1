"""`eisenbeton list`."""

from eisenbeton.aids.catalogue import CHARTS, TABLES
from eisenbeton.cli.console import deliver
from eisenbeton.cli.options import Parser
from eisenbeton.core.codes import built_in_codes
from eisenbeton.core.edition import Edition
from eisenbeton.core.language import languages
from eisenbeton.core.markup import plain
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
    rows += [
        ("code", code.id, f"{code.title(edition.lang)} ({code.source})") for code in built_in_codes().values()
    ]
    rows += [
        ("file", f"original:{name}", edition.say("book.digitised", table=edition.say(f"aids.{name}-origin")))
        for name in ORIGINALS
    ]
    deliver("\n".join(aligned([list(map(plain, row)) for row in rows], 3)) + "\n", None, "text")
    return 0
