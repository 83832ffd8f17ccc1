"""The one error that users see, and help with misspelt names."""

from collections.abc import Iterable


class InputError(ValueError):
    """Input that cannot be used. The message names the cause."""


def unknown(what: str, name: object, known: Iterable[str]) -> InputError:
    """The error for a name that is not among `known`, with the nearest one that is."""
    from difflib import get_close_matches

    names = list(known)
    nearest = get_close_matches(str(name).lower()[:80], names, n=1, cutoff=0.5)
    hint = f"Did you mean '{nearest[0]}'?" if nearest else f"Choose from: {', '.join(names) or 'none'}."
    return InputError(f"unknown {what} '{str(name)[:80]}'. {hint}")


def flag(name: str) -> str:
    """An input's name as it is typed on the command line."""
    return "--" + name.replace("_", "-")
