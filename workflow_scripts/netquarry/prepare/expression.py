"""Counts and GTEx's TPM as logged expression, ready to be correlated."""

from dataclasses import replace

import numpy as np

from netquarry.formats.matrices import read_expression
from netquarry.formats.table import Source
from netquarry.model.arrays import Floats
from netquarry.model.matrix import GeneMatrix


def read_gtex(source: Source) -> GeneMatrix:
    """Return log2(TPM + 1) by symbol. Of a symbol's rows the highest stays, so no _PAR_Y does."""
    tpm = read_expression(source, symbols=True, repeats="highest")
    return replace(tpm, values=np.log2(tpm.values + 1))


def log_expression(counts: GeneMatrix) -> GeneMatrix:
    """Return log2(count / size factor + 1), so that depth does not pass for coexpression."""
    values = counts.values / _size_factors(counts.values)
    values += 1
    return replace(counts, values=np.log2(values, out=values))


def _size_factors(counts: Floats) -> Floats:
    """DESeq2's median of ratios; library sizes where few genes are seen in every sample."""
    everywhere = counts[counts.all(axis=1)]
    if len(everywhere) < 10:
        totals = np.maximum(counts.sum(axis=0), 1)
        return totals / np.exp(np.log(totals).mean())
    logs = np.log(everywhere)
    return np.exp(np.median(logs - logs.mean(axis=1, keepdims=True), axis=0))


def most_expressed(expression: GeneMatrix, n_genes: int) -> GeneMatrix:
    """Keep the genes of highest mean; ties go to the first by name."""
    present = ~np.isnan(expression.values)
    with np.errstate(invalid="ignore"):
        means = expression.values.sum(axis=1, where=present) / present.sum(axis=1)
    rows = np.sort(np.argsort(-means, kind="stable")[:n_genes])
    genes = [expression.genes[row] for row in rows]
    return GeneMatrix(genes, expression.columns, expression.values[rows])
