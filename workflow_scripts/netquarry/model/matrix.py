"""Tables of numbers with a row per gene."""

from dataclasses import dataclass

import numpy as np

from netquarry.model.arrays import Floats, Indices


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
