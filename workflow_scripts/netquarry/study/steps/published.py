"""Looking up each published figure in the study's own tables.

In a file of config/published/, a row of a table gives its `keys` and then its `figures`. Both are
columns of the study's table `ours`.
"""

import csv
from pathlib import Path

from netquarry.formats.config_file import read_config
from netquarry.present.tables import write_rows
from netquarry.study.job import Job


def compare(job: Job) -> None:
    tables = {path.stem: _read_rows(path) for path in job.paths("ours")}
    rows = []
    for table in read_config(job.path("paper"))["tables"]:
        keys = table["keys"]
        ours = {tuple(row.get(key) for key in keys): row for row in tables.get(table["ours"], [])}
        for cells in table["rows"]:
            values = tuple(map(str, cells[: len(keys)]))
            label = ", ".join(f"{key} {value}" for key, value in zip(keys, values, strict=True))
            rows += [
                {
                    "table": table["title"],
                    "row": label,
                    "figure": figure,
                    "published": published,
                    "ours": ours.get(values, {}).get(figure),
                }
                for figure, published in zip(table["figures"], cells[len(keys) :], strict=True)
            ]
    write_rows(rows, job.path("table"))


def _read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream, delimiter="\t"))
