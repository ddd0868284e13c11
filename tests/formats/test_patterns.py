import numpy as np
import pytest

from netquarry.formats.patterns import read_patterns, write_patterns
from netquarry.model.arrays import Ragged
from netquarry.model.patterns import Patterns

PATTERNS = Patterns(
    "frequent",
    ["007", "NA", "a b;c"],
    Ragged.from_lists([[0, 1, 2], [1, 2]]),
    {"pattern": np.array([1, 2]), "maximal": np.array([True, False])},
    conditions=["liver", "brain"],
    attributes=Ragged.from_lists([[1], [0, 1]]),
    edges=np.array([[0, 1], [1, 2]], dtype=np.int32),
    edge_members=Ragged.from_lists([[0, 1], [1]]),
)


@pytest.mark.parametrize("rows", [[], [1], [0, 1]])
def test_parquet_keeps_every_value(tmp_path, rows):
    patterns = PATTERNS.take(rows)
    write_patterns(patterns, tmp_path / "p.parquet")
    assert (
        read_patterns(tmp_path / "p.parquet").to_arrow().to_pylist()
        == patterns.to_arrow().to_pylist()
    )


def test_tsv_joins_lists_and_escapes_the_joiner(tmp_path):
    write_patterns(PATTERNS, tmp_path / "p.tsv")
    assert (tmp_path / "p.tsv").read_text().splitlines()[
        2
    ] == "2\tfalse\tliver;brain\tNA;a b\\;c\tNA\ta b\\;c"
