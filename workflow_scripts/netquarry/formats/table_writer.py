"""Result tables to TSV and Parquet."""

import gzip
import json
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import chain, pairwise
from typing import IO, Any

import numpy as np
import pyarrow as pa

from netquarry.formats.output import StrPath, replacing
from netquarry.model.columns import numbers_of, text_column
from netquarry.model.errors import InputError

FORMAT_VERSION = 1
METADATA_KEY = b"netquarry"
# Rows, and members of their lists, that are written at once. Ctrl-C is seen in between.
_VALUES_PER_TEXT_BATCH = 1 << 18
_VALUES_PER_ROW_GROUP = 1 << 22
_QUOTED = '\t\r\n"'
_ENDINGS = {".parquet": "parquet", ".tsv.gz": "gzip", ".tsv": "text", ".txt": "text"}


def table_format(path: StrPath) -> str:
    name = str(path).lower()
    if name == "-":
        return "text"
    for ending, kind in _ENDINGS.items():
        if name.endswith(ending):
            return kind
    raise InputError(
        "the name does not tell the format", "End it in .tsv, .tsv.gz or .parquet.", file=path
    )


def write_table(
    table: pa.Table | Iterable[pa.Table],
    path: StrPath,
    *,
    metadata: Mapping[str, Any] | None = None,
) -> None:
    """Write a table, or one or more pieces of it in turn. Only Parquet keeps `metadata`."""
    pieces = iter([table] if isinstance(table, pa.Table) else table)
    first = next(pieces)
    pieces = chain([first], pieces)
    if table_format(path) == "parquet":
        _write_parquet(first.schema, pieces, path, metadata or {})
        return
    with _text_stream(path) as stream:
        stream.write(("\t".join(map(_quote, first.column_names)) + "\n").encode())
        for piece in pieces:
            for batch in _slices(piece, _VALUES_PER_TEXT_BATCH):
                for chunk in batch.to_batches():
                    stream.write(_lines(chunk))


def _write_parquet(
    schema: pa.Schema, pieces: Iterable[pa.Table], path: StrPath, metadata: Mapping[str, Any]
) -> None:
    import pyarrow.parquet as pq

    stamp = json.dumps({"format_version": FORMAT_VERSION, **metadata}, sort_keys=True)
    # Without the Arrow schema, every reader sees names as plain text.
    with (
        replacing(path) as temporary,
        temporary.open("wb") as stream,
        pq.ParquetWriter(
            stream,
            schema,
            store_schema=False,
            write_statistics=False,
            write_page_checksum=True,
            dictionary_pagesize_limit=1 << 26,
            write_batch_size=1 << 14,
        ) as writer,
    ):
        for piece in pieces:
            for group in _slices(piece, _VALUES_PER_ROW_GROUP):
                writer.write_table(group)
        writer.add_key_value_metadata({METADATA_KEY: stamp})


def _slices(table: pa.Table, n_values: int) -> Iterator[pa.Table]:
    """Cut `table` into runs of about `n_values` rows and list members. An empty one stays."""
    weights = np.ones(table.num_rows, dtype=np.int64)
    for column in table.columns:
        if pa.types.is_list(column.type) and table.num_rows:
            weights += np.concatenate([np.diff(numbers_of(part.offsets)) for part in column.chunks])
    starts = np.flatnonzero(np.diff(np.cumsum(weights) // n_values)) + 1
    for start, end in pairwise([0, *starts.tolist(), table.num_rows]):
        yield table.slice(start, end - start)


@contextmanager
def _text_stream(path: StrPath) -> Iterator[IO[bytes] | gzip.GzipFile]:
    if str(path) == "-":
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    with replacing(path) as temporary, temporary.open("wb") as stream:
        if table_format(path) == "text":
            yield stream
            return
        # No name and no time in the header: the same table gives the same bytes.
        with gzip.GzipFile("", "wb", compresslevel=4, fileobj=stream, mtime=0) as packed:
            yield packed


def _quote(text: str) -> str:
    if any(mark in text for mark in _QUOTED):
        return '"' + text.replace('"', '""') + '"'
    return text


def _lines(batch: pa.RecordBatch) -> pa.Buffer | bytes:
    import pyarrow.compute as pc

    if not batch.num_rows:
        return b""
    # Python text as an argument would import pandas.
    tab, newline, nothing = text_column(["\t", "\n", ""])
    cells = [pc.coalesce(_cells(column), nothing) for column in batch.columns]
    cells[-1] = pc.binary_join_element_wise(cells[-1], nothing, newline)
    lines = pc.binary_join_element_wise(*cells, tab)
    _, offsets, text = lines.buffers()
    return text[: np.frombuffer(offsets, np.int32)[len(lines)]]


def _cells(column: pa.Array) -> pa.Array:
    import pyarrow.compute as pc

    is_list = pa.types.is_list(column.type)
    items = column.flatten() if is_list else column
    is_coded = pa.types.is_dictionary(items.type)
    cells = (items.dictionary if is_coded else items).cast(pa.string())
    characters = bytes(cells.buffers()[2] or b"")
    if is_list and (b"\\" in characters or b";" in characters):
        cells = pc.replace_substring(pc.replace_substring(cells, "\\", "\\\\"), ";", "\\;")
    if is_coded:
        cells = cells.take(items.indices)
    if is_list:
        offsets = pc.subtract(column.offsets, column.offsets[0])
        cells = pc.binary_join(pa.ListArray.from_arrays(offsets, cells), text_column([";"])[0])
    if any(mark in characters for mark in _QUOTED.encode()):
        return text_column([_quote(text or "") for text in cells.to_pylist()])
    return cells
