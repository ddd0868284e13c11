"""Patterns written out by hand."""

import numpy as np

from netquarry.model.arrays import Ragged
from netquarry.model.patterns import Patterns


def build_patterns(rows, *, method="cohesive", conditions=None):
    """Each row has `genes`, `attributes` and any other columns. By default its edges are a tree."""
    genes = sorted({gene for row in rows for gene in row["genes"]})
    conditions = conditions or sorted({name for row in rows for name in row["attributes"]})
    members = Ragged.from_lists(sorted(map(genes.index, row["genes"])) for row in rows)
    held = Ragged.from_lists(sorted(map(conditions.index, row["attributes"])) for row in rows)
    columns = {
        "pattern": np.arange(1, len(rows) + 1),
        "support": held.sizes,
        "n_genes": members.sizes,
        "n_edges": members.sizes - 1,
    }
    for name in rows[0] if rows else ():
        if name not in ("genes", "attributes"):
            columns[name] = np.array([row[name] for row in rows])
    return Patterns(method, genes, members, columns, conditions=conditions, attributes=held)
