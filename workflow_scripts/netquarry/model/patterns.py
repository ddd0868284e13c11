"""The result of every method: sets of genes, with a few values for each."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow as pa
from numpy.typing import ArrayLike, NDArray

from netquarry.model import columns as arrow
from netquarry.model.arrays import Indices, Ragged

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class Patterns:
    """Patterns in flat arrays.

    Attributes
    ----------
    method
        ``cohesive``, ``frequent``, ``motifs``, ``dense`` or ``subgraphs``.
    genes, members
        Sorted names, and each pattern's genes as a sorted row of positions in them.
    columns
        The table's columns of single values, in order. The first identifies the pattern:
        ``pattern`` (a number from 1) or ``motif`` (text, in an object array).
    conditions, attributes
        Names, and each pattern's conditions as a row of positions in them.
    edges, edge_members
        Pairs of positions in `genes`, and each pattern's own edges as a row of positions in them.
    settings
        How the patterns were mined, as JSON values. A Parquet file keeps them.
    stats
        Figures of the search that may differ between runs. No pattern file keeps them.
    """

    method: str
    genes: list[str]
    members: Ragged
    columns: Mapping[str, NDArray[Any]]
    conditions: list[str] = field(default_factory=list)
    attributes: Ragged | None = None
    edges: Indices | None = None
    edge_members: Ragged | None = None
    settings: Mapping[str, Any] = field(default_factory=dict)
    stats: Mapping[str, Any] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.members)

    def __repr__(self) -> str:
        return f"<{len(self):,} {self.method} patterns; see .to_pandas()>"

    @property
    def ids(self) -> NDArray[Any]:
        return next(iter(self.columns.values()))

    def genes_of(self, row: int) -> list[str]:
        return [self.genes[gene] for gene in self.members[row]]

    def conditions_of(self, row: int) -> list[str]:
        if self.attributes is None:
            return []
        return [self.conditions[condition] for condition in self.attributes[row]]

    def take(self, rows: ArrayLike) -> "Patterns":
        """Select patterns by position, or by one flag each. They keep their ids."""
        rows = np.asarray(rows)
        rows = rows if rows.dtype == bool else rows.astype(np.int64)
        return replace(
            self,
            members=self.members.take(rows),
            columns={name: values[rows] for name, values in self.columns.items()},
            attributes=None if self.attributes is None else self.attributes.take(rows),
            edge_members=None if self.edge_members is None else self.edge_members.take(rows),
        )

    def with_columns(self, **columns: NDArray[Any]) -> "Patterns":
        return replace(self, columns={**self.columns, **columns})

    def to_arrow(self) -> pa.Table:
        """The pattern table. Own edges are two lists side by side, `edge_a` and `edge_b`."""
        columns: dict[str, Any] = dict(self.columns)
        if self.attributes is not None:
            columns["attributes"] = arrow.name_list_column(self.attributes, self.conditions)
        columns["genes"] = arrow.name_list_column(self.members, self.genes)
        if self.edges is not None and self.edge_members is not None:
            for name, ends in zip(("edge_a", "edge_b"), self.edges.T, strict=True):
                columns[name] = arrow.name_list_column(self.edge_members.renumber(ends), self.genes)
        return arrow.make_table(columns)

    def to_pandas(self) -> "pd.DataFrame":
        return arrow.to_pandas(self.to_arrow())
