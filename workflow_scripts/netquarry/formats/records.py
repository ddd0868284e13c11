"""Text whose lines have any number of cells: GMT, SIF and lists of complexes."""

from collections.abc import Iterator

from netquarry.formats.cells import COMMENT, find_delimiter, split_line
from netquarry.formats.layout import head_lines, is_row
from netquarry.formats.text import Text


def head_records(text: Text) -> list[list[str]]:
    """The cells of the first few lines that are not blank, without using `text` up."""
    lines = list(filter(is_row, head_lines(text)))
    delimiter = find_delimiter(lines)
    return [_trimmed([cell.strip() for cell in split_line(line, delimiter)]) for line in lines]


def read_records(text: Text) -> Iterator[tuple[int, list[str]]]:
    """Yield each line's number and cells, which are not trimmed and may be blank."""
    delimiter = find_delimiter(list(filter(is_row, head_lines(text))))
    if delimiter == "\t" and b"\t" not in text.head:
        delimiter = " "
    for number, line in enumerate(text.whole().split("\n"), 1):
        if line.strip(' \t,;"') and not COMMENT.match(line):
            yield number, _trimmed(split_line(line, delimiter))


def _trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1].strip():
        cells.pop()
    return cells or [""]
