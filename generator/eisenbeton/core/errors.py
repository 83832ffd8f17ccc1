"""The one error that users see, and help with misspelt names."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from eisenbeton.core.language import ENGLISH, languages
from eisenbeton.core.messages import Caller, Fact, Message, listed, message, worded

_LONGEST_NAME = 80


class InputError(ValueError):
    """Input that cannot be used. The message names the cause."""

    def __init__(self, problem: Fact = "", *more: object) -> None:
        super().__init__(worded(problem).strip(), *more)
        self.problem = problem

    def worded(self, lang: str = ENGLISH, caller: Caller = "python") -> str:
        return worded(self.problem, lang, caller).strip()


def refusal(key: str, /, **facts: Fact) -> InputError:
    """The error whose wording is `key` in the language files."""
    return InputError(Message(key, facts))


def unknown(what: Fact, name: object, known: Iterable[str]) -> InputError:
    """The error for a name that is not among `known`, with the nearest one that is."""
    from difflib import get_close_matches

    names, text = list(known), str(name)[:_LONGEST_NAME]
    if nearest := get_close_matches(text.lower(), names, n=1, cutoff=0.5):
        return refusal("errors.unknown-nearest", what=what, name=text, nearest=nearest[0])
    return refusal("errors.unknown", what=what, name=text, known=listed(names or [message("errors.none")]))


@contextmanager
def inside(place: Fact | None) -> Iterator[None]:
    """Say where an error was found, if there is a place to name."""
    try:
        yield
    except InputError as error:
        if not place:
            raise
        raise refusal("errors.at", place=place, problem=error.problem) from None


@contextmanager
def worded_in(lang: str | None) -> Iterator[None]:
    """For callers in Python, who read an error as its text."""
    try:
        yield
    except InputError as error:
        if lang in languages():
            error.args = (error.worded(lang or ENGLISH),)
        raise
