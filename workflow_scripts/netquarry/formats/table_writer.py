"""Result tables to TSV and Parquet."""

import gzip
import json
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import chain
from typing import IO, Any

import pyarrow as pa

from netquarry.formats.output import StrPath, replacing
from netquarry.model.errors import InputError

FORMAT_VERSION = 1
METADATA_KEY = b"netquarry"
ROWS_PER_BATCH = 16_384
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
            for batch in piece.to_batches(ROWS_PER_BATCH):
                stream.write(_lines(batch))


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
            stream, schema, store_schema=False, write_statistics=False, write_page_checksum=True
        ) as writer,
    ):
        for piece in pieces:
            writer.write_table(piece)
        writer.add_key_value_metadata({METADATA_KEY: stamp})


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
    if any(mark in text for mark in '\t\r\n"'):
        return '"' + text.replace('"', '""') + '"'
    return text


def _lines(batch: pa.RecordBatch) -> bytes:
    rows = zip(*(_cells(column) for column in batch.columns), strict=True)
    return "".join("\t".join(row) + "\n" for row in rows).encode()


def _cells(column: pa.Array) -> list[str]:
    import pyarrow.compute as pc

    if pa.types.is_list(column.type):
        items = column.flatten().cast(pa.string())
        items = pc.replace_substring(pc.replace_substring(items, "\\", "\\\\"), ";", "\\;")
        offsets = pc.subtract(column.offsets, column.offsets[0])
        column = pc.binary_join(pa.ListArray.from_arrays(offsets, items), ";")
    return [_quote(text or "") for text in column.cast(pa.string()).to_pylist()]
