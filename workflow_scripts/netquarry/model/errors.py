"""The errors that a user can mend. The command line prints them and exits with 2."""

from collections.abc import Iterable
from itertools import islice
from os import PathLike


class InputError(ValueError):
    """Bad input: where it is, what is wrong, and what to do about it."""

    def __init__(
        self,
        cause: str,
        remedy: str = "",
        *,
        file: str | PathLike[str] | None = None,
        line: int | None = None,
    ) -> None:
        self.cause, self.remedy, self.file, self.line = cause, remedy, file, line
        place = ", ".join(str(part) for part in (file, line and f"line {line}") if part)
        text = f"{cause}. {remedy}" if remedy else cause
        super().__init__(f"{place}: {text}" if place else text)


class LimitError(InputError):
    """An input or a search is past a stated limit."""


def examples(names: Iterable[object], limit: int = 5) -> str:
    """Quote the first few of `names` for a message."""
    first = list(islice(names, limit + 1))
    return ", ".join(repr(str(name)[:40]) for name in first[:limit]) + ", ..." * (
        len(first) > limit
    )
