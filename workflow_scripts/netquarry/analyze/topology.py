"""The shape of patterns: which are large enough to analyse, and their means."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from netquarry.model.arrays import Flags

Columns = Mapping[str, NDArray[Any]]
MEANS = {"mean_genes": "n_genes", "mean_edges": "n_edges", "mean_density": "density"}


def large_enough(columns: Columns, least_sizes: Mapping[str, int]) -> Flags:
    """Flag the patterns that reach the least value of each size column."""
    return np.logical_and.reduce([columns[name] >= least for name, least in least_sizes.items()])


def mean_topology(columns: Columns, rows: Flags) -> dict[str, float | None]:
    return {
        mean: round(float(columns[name][rows].mean()), 4) if rows.any() else None
        for mean, name in MEANS.items()
    }
