"""Results of DESeq2, edgeR, limma, Seurat and `netquarry differential`."""

from dataclasses import replace

import numpy as np

from netquarry.formats.gene_columns import find_gene_column
from netquarry.formats.matrices import gather_genes, load_gene_rows
from netquarry.formats.rows import fold
from netquarry.formats.table import Source, read_table
from netquarry.model.matrix import GeneMatrix

_CHANGE = ("log2fc", "log2FoldChange", "logFC", "avg_log2FC", "logfoldchanges", "lfc")
_P = ("p", "pvalue", "p_val", "pvals")
_Q = ("q", "padj", "FDR", "adj.P.Val", "qvalue", "qval", "p_val_adj", "pvals_adj", "p_adjusted")


def is_differential_header(cells: list[str], _: list[list[str]]) -> bool:
    return not set(map(fold, _CHANGE)).isdisjoint(map(fold, cells))


def read_differential(source: Source, *, repeats: str = "refuse") -> GeneMatrix:
    """Return the columns log2fc, p and q; NaN where a value, or the p or q column, is missing.

    `repeats` is as for `read_expression`.
    """
    table = read_table(source, is_header=is_differential_header)
    columns = [table.require(*_CHANGE), table.find(*_P), table.find(*_Q)]
    present = [column for column in columns if column is not None]
    rows = load_gene_rows(table, find_gene_column(table), present)
    values = np.full((len(rows), 3), np.nan)
    values[:, [column is not None for column in columns]] = rows.numbers
    outside = ((values[:, 1:] < 0) | (values[:, 1:] > 1)).any(axis=1)
    if outside.any():
        remedy = "Check that the header's names stand over the right columns."
        raise rows.error(int(np.argmax(outside)), "a p-value is not between 0 and 1", remedy)
    return gather_genes(replace(rows, numbers=values), ["log2fc", "p", "q"], repeats=repeats)
