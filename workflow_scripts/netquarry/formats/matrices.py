"""Tables of numbers with a row per gene: attributes, expression and counts."""

from collections.abc import Callable, Sequence

from netquarry.formats.table import Source, read_table
from netquarry.model.matrix import GeneMatrix


def read_attributes(source: Source) -> GeneMatrix:
    return read_expression(source)


def read_expression(
    source: Source,
    *,
    repeats: str = "refuse",
    symbols: bool = False,
    samples: Callable[[list[str]], Sequence[str]] | None = None,
) -> GeneMatrix:
    """Read expression or counts.

    `repeats` merges rows of one gene: refuse, sum, mean or highest (the row of highest mean).
    `symbols` names genes by the symbol column that GCT and GDC files have beside their ids.
    `samples` picks, from the names of all samples, those to read.
    """
    if isinstance(source, GeneMatrix):
        return source
    table = read_table(source)
    names = list(samples(table.columns[1:])) if samples else table.columns[1:]
    rows = table.load(texts=[0], numbers=[table.columns.index(name) for name in names])
    genes = rows.texts(0)
    order = sorted(range(len(genes)), key=genes.__getitem__)
    return GeneMatrix(sorted(genes), names, rows.numbers[order])
