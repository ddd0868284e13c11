"""Tables of numbers with a row per gene."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from netquarry.model.arrays import Floats, Indices
from netquarry.model.errors import InputError
from netquarry.model.names import sort_names

MERGE_RULES = ("sum", "mean", "highest")


@dataclass(frozen=True, eq=False)
class GeneMatrix:
    """Attributes, expression or counts. Genes are distinct and sorted; a blank is NaN."""

    genes: list[str]
    columns: list[str]  # conditions or samples, in the file's order
    values: Floats  # shape (genes, columns)

    def rows_at(self, positions: Indices) -> Floats:
        """Return the rows at `positions`, and a blank row for each -1."""
        rows = np.full((len(positions), len(self.columns)), np.nan)
        found = positions >= 0
        rows[found] = self.values[positions[found]]
        return rows


def merge_rows(
    genes: Sequence[str], columns: Sequence[str], values: Floats, *, repeats: str
) -> GeneMatrix:
    """Sort rows by gene, and make one of a gene's rows: their sum, their mean, or the highest.

    The highest is the row of highest mean. Blanks are passed over.
    """
    if repeats not in MERGE_RULES:
        cause = f"{repeats!r} is no rule for repeated genes"
        raise InputError(cause, f"Use one of {', '.join(MERGE_RULES)}.")
    distinct, positions = sort_names(genes)
    if distinct == list(genes):
        return GeneMatrix(distinct, list(columns), values)
    order = np.argsort(positions, kind="stable")
    sizes = np.bincount(positions)
    starts = np.cumsum(sizes) - sizes
    merged = values[order[starts]]
    for gene in np.flatnonzero(sizes > 1):
        rows = values[order[starts[gene] : starts[gene] + sizes[gene]]]
        # In an order of their own, since rounding and ties depend on it.
        merged[gene] = _merge(np.array(sorted(rows, key=np.ndarray.tobytes)), repeats)
    return GeneMatrix(distinct, list(columns), merged)


def _merge(rows: Floats, rule: str) -> Floats:
    axis = 1 if rule == "highest" else 0
    counts = (~np.isnan(rows)).sum(axis=axis)
    with np.errstate(invalid="ignore", over="ignore"):
        sums = np.where(counts > 0, np.nansum(rows, axis=axis), np.nan)
        means = sums / counts
    if rule == "highest":
        return rows[np.argmax(np.where(counts > 0, means, -np.inf))]
    return sums if rule == "sum" else means
