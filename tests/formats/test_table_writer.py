import csv

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from netquarry.formats import table_writer
from netquarry.formats.table_writer import write_table
from netquarry.model.arrays import Ragged
from netquarry.model.columns import name_list_column

NAMES = ["plain", "a;b", "c\\d", 'e"\tf', "é"]
TABLE = pa.table(
    {
        "number": [1.5, None, 3.0, 1e-300],
        "text": ["x", None, "two\nlines", ""],
        "coded": pa.array(["u", "v", None, "u"]).dictionary_encode(),
        "names": name_list_column(Ragged.from_lists([[0, 1], [], [2, 3, 4], [0]]), NAMES),
    }
)


@pytest.fixture(params=[1, 4, 1000])
def batch_size(request, monkeypatch):
    monkeypatch.setattr(table_writer, "_VALUES_PER_TEXT_BATCH", request.param)
    monkeypatch.setattr(table_writer, "_VALUES_PER_ROW_GROUP", request.param)


@pytest.mark.usefixtures("batch_size")
def test_text_is_the_same_in_batches_of_any_size(tmp_path):
    write_table([TABLE.slice(0, 0), TABLE.slice(0, 1), TABLE.slice(1)], tmp_path / "t.tsv")
    with (tmp_path / "t.tsv").open(newline="", encoding="utf-8") as file:
        assert list(csv.reader(file, delimiter="\t")) == [
            ["number", "text", "coded", "names"],
            ["1.5", "x", "u", "plain;a\\;b"],
            ["", "", "v", ""],
            ["3", "two\nlines", "", 'c\\\\d;e"\tf;é'],
            ["1e-300", "", "u", "plain"],
        ]


@pytest.mark.usefixtures("batch_size")
def test_parquet_is_the_same_in_row_groups_of_any_size(tmp_path):
    write_table(TABLE, tmp_path / "t.parquet")
    assert pq.read_table(tmp_path / "t.parquet").to_pylist() == TABLE.to_pylist()
