"""Results of DESeq2, edgeR, limma and `netquarry differential`."""

from netquarry.formats.table import Source, read_table
from netquarry.model.matrix import GeneMatrix


def read_differential(source: Source, *, repeats: str = "refuse") -> GeneMatrix:
    """Return the columns log2fc, p and q. A missing value or p or q column is NaN."""
    table = read_table(source)
    numbers = [
        table.require("log2fc", "log2FoldChange", "logFC"),
        table.require("p", "pvalue"),
        table.require("q", "padj", "FDR", "adj.P.Val"),
    ]
    rows = table.load(texts=[0], numbers=numbers)
    genes = rows.texts(0)
    order = sorted(range(len(genes)), key=genes.__getitem__)
    return GeneMatrix(sorted(genes), ["log2fc", "p", "q"], rows.numbers[order])
