"""Pattern files."""

import json
from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa

from netquarry.formats.output import StrPath
from netquarry.formats.table_writer import METADATA_KEY, write_table
from netquarry.model.arrays import Ragged
from netquarry.model.columns import numbers_of
from netquarry.model.names import find_names
from netquarry.model.network import edge_keys, edges_from_keys
from netquarry.model.patterns import Patterns

_LISTS = ("attributes", "genes", "edge_a", "edge_b")


def write_patterns(patterns: Patterns, path: StrPath) -> None:
    metadata = {
        "method": patterns.method,
        "conditions": patterns.conditions,
        "settings": dict(patterns.settings),
    }
    write_table(patterns.to_arrow(), path, metadata=metadata)


def read_patterns(source: StrPath | Patterns, *, only_genes: bool = False) -> Patterns:
    """Read a pattern file. `only_genes` skips the lists of conditions and edges."""
    import pyarrow.parquet as pq

    if isinstance(source, Patterns):
        return source
    file = pq.ParquetFile(source, read_dictionary=[f"{name}.list.element" for name in _LISTS])
    stamp = json.loads(file.metadata.metadata[METADATA_KEY])
    skipped = set(_LISTS) - {"genes"} if only_genes else set()
    names = [name for name in file.schema_arrow.names if name not in skipped]
    groups = [file.read_row_group(i, columns=names) for i in range(file.num_row_groups)]
    table = pa.concat_tables(groups)
    genes = sorted(
        {gene for chunk in table["genes"].chunks for gene in chunk.values.dictionary.to_pylist()}
    )
    parts: dict[str, Any] = {}
    if "attributes" in names:
        parts["attributes"] = _rows(table["attributes"], stamp["conditions"])
    if "edge_a" in names:
        first, second = _rows(table["edge_a"], genes), _rows(table["edge_b"], genes)
        ends = np.column_stack([first.members, second.members])
        keys, positions = np.unique(edge_keys(ends), return_inverse=True)
        parts["edges"] = edges_from_keys(keys)
        parts["edge_members"] = Ragged(first.offsets, positions.astype(np.int32))
    columns = {
        name: np.array(table[name].to_pylist(), dtype=object)
        if pa.types.is_string(table[name].type)
        else numbers_of(table[name])
        for name in names
        if name not in _LISTS
    }
    return Patterns(
        stamp["method"],
        genes,
        _rows(table["genes"], genes),
        columns,
        conditions=stamp["conditions"],
        settings=stamp["settings"],
        **parts,
    )


def _rows(column: pa.ChunkedArray, names: Sequence[str]) -> Ragged:
    sizes, members = [np.empty(0, np.int32)], [np.empty(0, np.int32)]
    for chunk in column.chunks:
        positions = find_names(chunk.values.dictionary.to_pylist(), names)
        sizes.append(np.diff(numbers_of(chunk.offsets)))
        members.append(positions[numbers_of(chunk.values.indices)])
    return Ragged.from_sizes(np.concatenate(sizes), np.concatenate(members))
