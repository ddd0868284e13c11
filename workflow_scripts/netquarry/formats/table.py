"""The table reader under every format.

table = read_table(path)
sample, tissue = table.require("SAMPID"), table.require("SMTSD", "tissue")
rows = table.load(texts=[sample, tissue])
dict(zip(rows.texts(sample), rows.texts(tissue)))
"""

import csv
import gzip
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from netquarry.model.arrays import Floats
from netquarry.model.errors import InputError, examples

# A path, a DataFrame, or whatever else the reader's docstring names.
Source = Any


def read_lines(path: Source) -> list[str]:
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", file=path) from error
    data = gzip.decompress(data) if data[:2] == b"\x1f\x8b" else data
    return [line for line in data.decode("utf-8-sig").splitlines() if line.strip()]


def fold(name: str) -> str:
    return re.sub(r"[\W_]+", "", name.casefold())


@dataclass
class Rows:
    file: str
    cells: list[list[str]]
    numbers: Floats  # shape (rows, number columns asked for); a blank is NaN

    def __len__(self) -> int:
        return len(self.cells)

    def texts(self, column: int) -> list[str]:
        return [row[column] if column < len(row) else "" for row in self.cells]

    def error(self, row: int, cause: str, remedy: str) -> InputError:
        return InputError(cause, remedy, file=self.file, line=row + 2)


@dataclass
class Table:
    file: str
    columns: list[str]
    cells: list[list[str]]

    def find(self, *names: str) -> int | None:
        """The column with the first of `names`, in any letter case and punctuation."""
        folded = [fold(column) for column in self.columns]
        return next((folded.index(fold(name)) for name in names if fold(name) in folded), None)

    def require(self, *names: str) -> int:
        column = self.find(*names)
        if column is None:
            remedy = f"Its columns are {examples(self.columns)}."
            raise InputError(f"has no column {names[0]!r}", remedy, file=self.file)
        return column

    def load(self, *, texts: Sequence[int] = (), numbers: Sequence[int] = ()) -> Rows:
        """Read the rows, once, keeping these columns."""
        values = [
            [np.nan if row[i] in ("", "NA") else float(row[i]) for i in numbers]
            for row in self.cells
        ]
        return Rows(self.file, self.cells, np.array(values).reshape(len(values), len(numbers)))


def read_table(source: Source, *, header: bool = True) -> Table:
    if not isinstance(source, str | os.PathLike):
        frame = source.reset_index(drop=source.index.dtype.kind == "i")
        return Table("the table", list(map(str, frame.columns)), frame.astype(str).values.tolist())
    lines = [line for line in read_lines(source) if not line.startswith("# ")]
    mark = next((mark for mark in "\t, " if lines and mark in lines[0]), "\t")
    cells = list(csv.reader(lines, delimiter=mark))
    columns = cells.pop(0) if header and cells else []
    short = bool(header and cells and len(cells[0]) == len(columns) + 1)
    return Table(str(source), [""] * short + columns, cells)
