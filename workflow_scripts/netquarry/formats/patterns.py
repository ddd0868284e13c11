"""Pattern files: Parquet, which keeps everything, and tables with a `genes` column."""

import json
from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa

from netquarry.formats.arrow_table import ArrowTable, open_parquet
from netquarry.formats.files import Content
from netquarry.formats.output import StrPath
from netquarry.formats.pattern_tables import LISTS, assemble, read_pattern_table
from netquarry.formats.table import Source, open_source
from netquarry.formats.table_writer import FORMAT_VERSION, METADATA_KEY, write_table
from netquarry.model.arrays import Ragged
from netquarry.model.columns import numbers_of
from netquarry.model.errors import InputError
from netquarry.model.names import Numbering, find_names
from netquarry.model.patterns import Patterns

_BATCH_MEMBERS = 1 << 18
# A damaged file may claim any size.
_MOST_RESERVED = 1 << 28


def write_patterns(patterns: Patterns, path: StrPath) -> None:
    metadata = {
        "method": patterns.method,
        "conditions": patterns.conditions,
        "settings": dict(patterns.settings),
    }
    write_table(patterns.to_arrow(), path, metadata=metadata)


def read_patterns(source: Source, *, only_genes: bool = False) -> Patterns:
    """Read the patterns of any method back, or any table or DataFrame with a `genes` column.

    `only_genes` skips the lists of conditions and edges.
    """
    if isinstance(source, Patterns):
        return source
    source = open_source(source)
    if not isinstance(source, Content):
        return read_pattern_table(source, only_genes=only_genes)
    as_names = [f"{name}.list.element" for name in LISTS]
    with open_parquet(source, encoded=as_names) as file:
        stamp = json.loads((file.metadata.metadata or {}).get(METADATA_KEY, "{}"))
        if (version := dict(stamp).get("format_version", 0)) > FORMAT_VERSION:
            cause = f"has format version {version}, and this netquarry reads up to {FORMAT_VERSION}"
            raise InputError(cause, "Upgrade netquarry.", file=source.file)
        if "method" in stamp and "genes" in file.schema_arrow.names:
            return _read_own(file, stamp, only_genes)
        table = ArrowTable.from_parquet(source.file, file)
    return read_pattern_table(table, only_genes=only_genes)


def _read_own(file: Any, stamp: dict[str, Any], only_genes: bool) -> Patterns:
    """A fault here is a ValueError, which `open_parquet` reports as damage."""
    names = file.schema_arrow.names
    table = file.read([name for name in names if name not in LISTS], use_threads=False)
    columns = {name: _single_values(table[name]) for name in table.column_names}
    n_members = int(np.sum(columns.get("n_genes", 0)))
    batch_rows = max(1, _BATCH_MEMBERS // max(4, n_members // max(1, table.num_rows)))
    genes, members = _read_lists(file, "genes", batch_rows, expected=n_members)
    lists = {"genes": members}
    for name in LISTS:
        if name != "genes" and name in names and not only_genes:
            among = stamp["conditions"] if name == "attributes" else genes
            lists[name] = _read_lists(file, name, batch_rows, among)[1]
    lengths = {*map(len, lists.values()), *map(len, columns.values())}
    if not columns or lengths != {file.metadata.num_rows}:
        raise ValueError("some rows or columns are missing")
    if not np.array_equal(columns.get("n_genes", members.sizes), members.sizes):
        raise ValueError("n_genes disagrees with the genes")
    conditions, settings = list(stamp["conditions"]), dict(stamp["settings"])
    return assemble(stamp["method"], genes, lists, columns, conditions, settings)


def _single_values(column: pa.ChunkedArray) -> np.ndarray:
    if column.null_count or pa.types.is_nested(column.type) or pa.types.is_binary(column.type):
        raise ValueError("a column has missing or unreadable values")
    if pa.types.is_string(column.type):
        return np.array(column.to_pylist(), dtype=object)
    return numbers_of(column)


def _read_lists(
    file: Any, name: str, batch_rows: int, among: Sequence[str] | None = None, expected: int = 0
) -> tuple[list[str], Ragged]:
    """Read a column of lists of names, a little at a time, into one array."""
    members, filled = np.empty(min(expected, _MOST_RESERVED), np.int32), 0
    sizes = [np.empty(0, np.int32)]
    numbering, dictionary, numbers = Numbering(), None, np.empty(0, np.int32)
    for group in range(file.num_row_groups):
        for batch in file.iter_batches(batch_rows, [group], [name], use_threads=False):
            lists = batch[0]
            if lists.null_count or lists.values.null_count:
                raise ValueError(f"{name} has missing values")
            if dictionary is None or not dictionary.equals(lists.values.dictionary):
                dictionary = lists.values.dictionary
                numbers = numbering.number(dictionary.to_pylist())
                in_order = np.array_equal(numbers, np.arange(len(numbers)))
            codes = numbers_of(lists.values.indices)
            filled += len(codes)
            if filled > len(members):
                members.resize(filled, refcheck=False)
            if codes.view(np.uint32).max(initial=0) >= max(1, len(numbers)):
                raise ValueError(f"{name} has unknown names")
            if in_order:
                members[filled - len(codes) : filled] = codes
            else:
                members[filled - len(codes) : filled] = numbers[codes]
            sizes.append(np.diff(numbers_of(lists.offsets)))
    members = members[:filled]
    ordered = sorted(numbering.names) if among is None else list(among)
    if ordered != numbering.names:
        positions = find_names(numbering.names, ordered)
        for start in range(0, len(members), _BATCH_MEMBERS):
            part = members[start : start + _BATCH_MEMBERS]
            part[:] = positions[part]
        if members.min(initial=0) < 0:
            raise ValueError(f"{name} has unknown names")
    return ordered, Ragged.from_sizes(np.concatenate(sizes), members)
