"""Several results of one method as one."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from netquarry.model.arrays import Ragged
from netquarry.model.names import find_names
from netquarry.model.network import edge_keys, edges_from_keys
from netquarry.model.patterns import Patterns


def join_patterns(parts: Sequence[Patterns]) -> Patterns:
    """The rows of `parts` in turn. They have the same conditions, and keep their shared columns."""
    first = parts[0]
    if len(parts) == 1:
        return first
    genes = sorted(set().union(*(part.genes for part in parts)))
    numbered = [(part, find_names(part.genes, genes)) for part in parts]
    names = [name for name in first.columns if all(name in part.columns for part in parts)]
    joined = replace(
        first,
        genes=genes,
        members=_join([part.members.renumber(numbers) for part, numbers in numbered]),
        attributes=None if first.attributes is None else _join([p.attributes for p in parts]),
        columns={name: np.concatenate([part.columns[name] for part in parts]) for name in names},
    )
    if first.edges is None:
        return joined
    keys = [edge_keys(numbers[part.edges]) for part, numbers in numbered]
    union = np.unique(np.concatenate(keys))
    rows = [
        part.edge_members.renumber(np.searchsorted(union, own).astype(np.int32))
        for part, own in zip(parts, keys, strict=True)
        if part.edge_members is not None
    ]
    return replace(joined, edges=edges_from_keys(union), edge_members=_join(rows))


def _join(lists: Sequence[Ragged | None]) -> Ragged:
    present = [rows for rows in lists if rows is not None]
    return Ragged.from_sizes(
        np.concatenate([rows.sizes for rows in present]),
        np.concatenate([rows.members for rows in present]),
    )
