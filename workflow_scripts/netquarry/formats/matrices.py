"""Tables of numbers with a row per gene: attributes, expression and counts."""

import logging
import re
from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np

from netquarry.formats import gene_columns
from netquarry.formats.gene_columns import holds_text, is_gene_column
from netquarry.formats.numbers import is_value
from netquarry.formats.table import Rows, Source, Table, read_table
from netquarry.model.arrays import Floats
from netquarry.model.errors import InputError, examples
from netquarry.model.matrix import GeneMatrix, merge_rows
from netquarry.model.names import find_names

log = logging.getLogger(__name__)

# Folded names of columns that describe a gene, as in GCT and featureCounts' tables.
_ANNOTATION = re.compile(
    r"description|gene(bio)?type|biotype|chr(om(osome)?)?|strand|(gene|effective)?length|unnamed0"
)
# STAR's and HTSeq's counts of reads that belong to no gene.
_NOT_GENES = {
    *("N_unmapped", "N_multimapping", "N_noFeature", "N_ambiguous"),
    *("__no_feature", "__ambiguous", "__too_low_aQual", "__not_aligned", "__alignment_not_unique"),
}
_STRIP_COLUMNS = 64


def read_attributes(source: Source) -> GeneMatrix:
    """Read genes by conditions. A gene may be listed twice only with the same values."""
    if isinstance(source, GeneMatrix):
        return source
    table = _open(source)
    gene = gene_columns.find_gene_column(table)
    columns = _number_columns(table, gene)
    return gather_genes(load_gene_rows(table, gene, list(columns.values())), list(columns))


def read_expression(
    source: Source,
    *,
    repeats: str = "refuse",
    symbols: bool = False,
    samples: Callable[[list[str]], Sequence[str]] | None = None,
) -> GeneMatrix:
    """Read expression or counts from a plain table, GCT, or a GDC file of STAR counts.

    Parameters
    ----------
    repeats
        For differing rows of one gene: ``refuse``, ``keep`` (side by side), or merge them as
        their ``sum``, their ``mean`` or the ``highest`` (the row of highest mean).
    symbols
        Name genes by the symbols that GCT and GDC files have beside their ids.
    samples
        Picks, from the names of all samples, those to read.
    """
    if isinstance(source, GeneMatrix):
        return source
    table = _open(source)
    gene = gene_columns.find_gene_column(table)
    columns = _number_columns(table, gene)
    if samples is not None:
        columns = {name: columns[name] for name in samples(list(columns))}
    if symbols and (symbol := gene_columns.find_symbol_column(table)) is not None:
        gene = symbol
    rows = load_gene_rows(table, gene, list(columns.values()))
    infinite = np.isinf(rows.numbers).any(axis=1)
    if infinite.any():
        remedy = "Leave it blank, or take logarithms as log2(x + 1)."
        raise rows.error(int(np.argmax(infinite)), "a value is infinite", remedy)
    return gather_genes(rows, list(columns), repeats=repeats)


def read_column_names(source: Source) -> list[str]:
    """The conditions or samples of a matrix, from its first lines."""
    table = _open(source)
    return list(_number_columns(table, gene_columns.find_gene_column(table)))


def load_gene_rows(table: Table, gene: int, columns: list[int]) -> Rows:
    """Load a column of genes and some of numbers, without the rows that are no gene's."""
    rows = gene_columns.without_total(table.load(texts=[gene], numbers=columns), gene)
    # In GDC's files such rows have a blank symbol.
    skipped = _NOT_GENES | {""} if table.find("stranded_first") else _NOT_GENES
    if not skipped.isdisjoint(rows.names[gene].distinct):
        rows = rows.take(~rows.names[gene].among(skipped))
    gene_columns.require_rows(rows)
    gene_columns.refuse_blank(rows, gene)
    gene_columns.point_out_dates(rows.names[gene].distinct, table.file)
    return rows


def gather_genes(rows: Rows, columns: list[str], *, repeats: str = "refuse") -> GeneMatrix:
    """Sort the rows by their one column of text, in place, and deal with repeated genes."""
    (names,) = rows.names.values()
    genes = sorted(names.distinct)
    positions = names.codes
    if genes != names.distinct:
        positions = find_names(names.distinct, genes)[positions]
    order = np.argsort(positions, kind="stable")
    positions, values = positions[order], _reordered(rows.numbers, order)
    again = np.flatnonzero(positions[1:] == positions[:-1]) + 1
    if repeats == "refuse":
        for row in again:
            if not np.array_equal(values[row], values[row - 1], equal_nan=True):
                cause = f"the gene {genes[positions[row]]!r} is listed twice with different values"
                cause += f", here and at {rows.place(order[row - 1])}"
                raise rows.error(order[row], cause, "Keep one row for each gene.")
        return GeneMatrix(genes, columns, np.delete(values, again, 0) if len(again) else values)
    listed = list(map(genes.__getitem__, positions.tolist()))
    if repeats == "keep":
        return GeneMatrix(listed, columns, values)
    matrix = merge_rows(listed, columns, values, repeats=repeats)
    if len(again):
        repeated = dict.fromkeys(listed[row] for row in again)
        message = "%s: %d genes have several rows, of which the %s is used: %s"
        log.info(message, rows.file, len(repeated), repeats, examples(repeated))
    return matrix


def _reordered(values: Floats, order: np.ndarray) -> Floats:
    """Reorder rows a strip of columns at a time, so that no second matrix is needed."""
    if (order[1:] < order[:-1]).any():
        for start in range(0, values.shape[1], _STRIP_COLUMNS):
            strip = values[:, start : start + _STRIP_COLUMNS]
            strip[:] = strip[order]
    return values


def _open(source: Source) -> Table:
    table = read_table(source, header=None, is_header=_is_header)
    if not table.has_header and len(table.columns) > 1:
        log.warning(
            "%s: assumed no header, since the first row holds numbers; columns are named 1, 2 "
            "and so on. If that row is a header, make its first cell 'gene'.",
            table.file,
        )
    return table


def _is_header(cells: list[str], below: list[list[str]]) -> bool:
    if len(cells) < 2:
        return is_gene_column(cells[0])
    if not cells[0] or is_gene_column(cells[0]):
        return True
    below = below[:8]
    over_numbers = [
        cell
        for column, cell in enumerate(cells[:40])
        if cell and column and not holds_text([row[column] for row in below])
    ]
    return holds_text(over_numbers or list(filter(None, cells[1:])))


def _number_columns(table: Table, gene: int) -> dict[str, int]:
    """The name and the position of each condition or sample."""
    if (counts := table.find("unstranded")) and table.find("stranded_first"):
        return {"unstranded": counts}
    if (
        table.folded[:2] in (["", "gene"], ["", "symbol"])
        and not gene
        and not holds_text(table.peek(1))
    ):
        remedy = "Check that no row has more cells than the header, as decimal commas can cause."
        raise InputError(f"{table.label(1)} holds numbers", remedy, file=table.file)
    others = [column for column in range(len(table.columns)) if column != gene]
    if gene and gene_columns.has_row_numbers(table):
        others.remove(0)
    # A wide table has its annotation at either end.
    edges = others[:12] + others[-12:]
    places = {"start", "end"} if {"start", "end", "strand"} <= set(table.folded) else set()
    described = {i for i in edges if _describes_genes(table, i) or table.folded[i] in places}
    textual = sorted({i for i in edges if _is_all_text(table, i)} - described)
    kept = [column for column in others if column not in described]
    if len(textual) < len(kept):
        kept = [column for column in kept if column not in textual]
        if textual:
            shown = ", ".join(map(table.label, textual))
            log.warning("%s: skipped %s, which holds text, not numbers", table.file, shown)
    if not kept:
        remedy = "Give a row per gene, and a column per condition or sample."
        raise InputError("has no column of numbers beside the genes", remedy, file=table.file)
    if not table.has_header:
        return {str(number): column for number, column in enumerate(kept, 1)}
    names = [table.columns[column] for column in kept]
    if "" in names:
        cause = f"{table.label(kept[names.index('')])} has no name in the header"
        raise InputError(cause, "Name it, or remove it.", file=table.file)
    if len(set(names)) < len(names):
        cause = f"has several columns named {Counter(names).most_common(1)[0][0]!r}"
        raise InputError(cause, "Give each column a name of its own.", file=table.file)
    return dict(zip(names, kept, strict=True))


def _describes_genes(table: Table, column: int) -> bool:
    name = table.columns[column]
    if not name:
        return not table.peek(column) and (table.has_header or column == len(table.columns) - 1)
    if gene_columns.names_genes(table, column):
        return bool(table.peek(column))
    return bool(_ANNOTATION.fullmatch(table.folded[column]))


def _is_all_text(table: Table, column: int) -> bool:
    cells = table.peek(column)
    return len(cells) > max(1, len(table.sample) // 2) and not any(map(is_value, cells))
