"""Cutting an expression table to some of its genes."""

from collections.abc import Sequence

import numpy as np

from netquarry.model.arrays import Counts, Floats
from netquarry.model.errors import InputError
from netquarry.model.matrix import GeneMatrix
from netquarry.model.names import match_genes

_ROWS_AT_ONCE = 1024


def select_genes(
    expression: GeneMatrix, *, genes: Sequence[str] | None = None, most_variable: int | None = None
) -> GeneMatrix:
    """Keep the listed genes, then of those the `most_variable`; ties go to the first by name."""
    if genes is not None:
        if not len(genes):
            raise InputError("the list of genes to keep is empty", "List at least two genes.")
        labels = {"label": "the gene list", "among_label": "the expression table"}
        positions = match_genes(sorted(set(genes)), expression.genes, **labels)
        expression = _take(expression, positions[positions >= 0].astype(np.int64))
    if most_variable is not None:
        if most_variable < 2:
            raise InputError(f"cannot keep only {most_variable} genes", "Keep at least 2.")
        blocks = np.array_split(expression.values, len(expression.genes) // _ROWS_AT_ONCE + 1)
        variances = np.concatenate([_variances(block) for block in blocks])
        expression = _take(expression, np.argsort(-variances, kind="stable")[:most_variable])
    return expression


def _variances(values: Floats) -> Floats:
    """Over the samples that each gene has; 0 where it has fewer than two."""
    variances = np.zeros(len(values))
    enough = (~np.isnan(values)).sum(axis=1) > 1
    if enough.any():
        variances[enough] = np.nanvar(values[enough], axis=1, ddof=1)
    return variances


def _take(matrix: GeneMatrix, rows: Counts) -> GeneMatrix:
    rows = np.sort(rows)
    return GeneMatrix([matrix.genes[row] for row in rows], matrix.columns, matrix.values[rows])
