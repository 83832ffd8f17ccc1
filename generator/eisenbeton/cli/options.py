"""The options that the commands share."""

import argparse
import re
import sys
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NoReturn

from eisenbeton.cli.console import progress, write
from eisenbeton.core.edition import PAPERS, Edition, EditionChoice
from eisenbeton.core.errors import refusal, unknown
from eisenbeton.core.figures import MATERIALS
from eisenbeton.core.files import format_of, refuse_overwriting
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.language import entries, languages
from eisenbeton.core.markup import plain
from eisenbeton.core.messages import Fact, Option, Progress, flag, message, options
from eisenbeton.core.units import SYSTEMS

_PRINTED = ("html", "pdf", "png")


class Parser(argparse.ArgumentParser):
    def __init__(self, name: str, about: str, examples: str, usage: str | None = None) -> None:
        super().__init__(
            prog=name,
            usage=usage,
            description=about,
            epilog="example:\n" + "\n".join(f"  {line}" for line in examples.splitlines()),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        # Values such as -64t and -0,5 are not options.
        self._negative_number_matcher = re.compile(r"-[\d.,]")
        self._parameters: list[str] = []
        self._formats: Sequence[str] = ()

    def error(self, problem: str) -> NoReturn:
        raise refusal("command.usage", problem=_reworded(problem), command=self.prog)

    def print_help(self, file: object = None) -> None:
        write(self.format_help(), sys.stdout)

    def add_parameters(self, names: Iterable[str], switches: Iterable[str] = ()) -> None:
        """Named quantities, described by their wording and units."""
        group = self.add_argument_group(
            "parameters (bare numbers are in period, SI or US units; or write 0.95m)"
        )
        # A code brings the options for its materials.
        listed = (each for name in names for each in ((name, *MATERIALS) if name == "code" else (name,)))
        for name in dict.fromkeys(listed):
            about = entries("names")[name]
            if name in QUANTITIES and (kind := QUANTITIES[name].kind).period.label:
                about += (
                    f" [{plain(', '.join(dict.fromkeys(kind.unit(system).label for system in SYSTEMS)))}]"
                )
            about += f"; {entries('hints')[name]}" if name in entries("hints") else ""
            if name in switches:
                group.add_argument(flag(name), action="append_const", const=True, help=about)
            else:
                metavar = "ID|FILE" if name == "code" else "VALUE"
                group.add_argument(
                    flag(name), action="append", metavar=metavar, help=about.replace("%", "%%")
                )
            self._parameters.append(name)

    def add_edition(self) -> None:
        self.add_argument("--units", choices=SYSTEMS, help="default: period")
        self.add_argument("--lang", choices=languages(), help="default: en")
        self.add_argument("--paper", choices=tuple(PAPERS), help="default: a4")
        self.add_argument(
            "--templates", metavar="DIR", type=Path, help="a folder of templates that replace ours"
        )

    def add_encoding(self) -> None:
        self.add_argument(
            "--encoding", metavar="NAME", help="of a text file that is not UTF-8, such as cp1251"
        )

    def add_output(self, formats: Sequence[str]) -> None:
        self.add_argument("--format", choices=formats, help="default: by the name of the output file")
        self.add_argument("-o", "--output", metavar="FILE", help="default: standard output")
        self._formats = formats

    def read(
        self, arguments: Sequence[str], meanings: Callable[[str], list[str]] = lambda _: []
    ) -> argparse.Namespace:
        """`meanings` gives the parameters that an unknown option, such as a symbol, may stand for."""
        found, rest = self.parse_known_args(arguments)
        for word in (each.partition("=")[0] for each in rest if each.startswith("-")):
            if meant := meanings(word.lstrip("-")):
                raise refusal("command.other-name", word=word, meant=options(meant, "or"))
            if word[2:].replace("-", "_") in entries("names"):
                raise refusal(
                    "errors.meaningless", option=word, subject=self.prog.removeprefix("eisenbeton ")
                )
            raise unknown(
                message("things.option"),
                word,
                (each for each in self._option_string_actions if each.startswith("--")),
            )
        if rest:
            raise refusal(
                "command.usage", problem=message("command.unexpected", word=rest[0][:80]), command=self.prog
            )
        return found

    def parameters(self, found: argparse.Namespace, several: Iterable[str] = ()) -> dict[str, object]:
        """The values given. Only the options in `several` may be repeated."""
        given = {name: values for name in self._parameters if (values := getattr(found, name))}
        for name, values in given.items():
            if len(values) > 1 and name not in several:
                raise refusal("command.twice", option=Option(name))
        return {name: values if len(values) > 1 else values[0] for name, values in given.items()}

    def form(self, found: argparse.Namespace, default: str) -> str:
        if found.output:
            refuse_overwriting(found.output, *(getattr(found, "code", None) or ()))
        named = found.output not in (None, "-") and Path(found.output).suffix
        form: str = found.format or (format_of(found.output, self._formats) if named else default)
        if found.templates and form not in _PRINTED:
            raise refusal(
                "errors.meaningless",
                option=Option("templates"),
                subject=message("command.the-format", form=form),
            )
        return form


def _reworded(problem: str) -> Fact:
    """argparse words its commonest complaints itself, in English."""
    if parts := re.fullmatch(r"argument (\S+): invalid choice: (.*) \(choose from (.*)\)", problem):
        return message("command.invalid-choice", option=parts[1], value=parts[2], choices=parts[3])
    if parts := re.fullmatch(r"argument (\S+): expected (?:at least )?one argument", problem):
        return message("command.needs-value", option=parts[1])
    if parts := re.fullmatch(r"the following arguments are required: (.*)", problem):
        return message("command.required", names=parts[1])
    return problem


def choice_of(found: argparse.Namespace) -> EditionChoice:
    return EditionChoice(found.lang, found.units, found.paper)


def edition_of(found: argparse.Namespace) -> Edition:
    return choice_of(found).over(Edition(caller="command"))


def progress_in(edition: Edition) -> Progress:
    return lambda step: progress(edition.word(step))


def pairs(texts: Sequence[str] | None, option: str) -> dict[str, str]:
    """NAME=VALUE arguments."""
    found = {}
    for text in texts or ():
        name, equals, value = text.partition("=")
        if not equals or name in found:
            raise refusal("command.pairs", option=option, text=text[:60])
        found[name.strip()] = value
    return found
