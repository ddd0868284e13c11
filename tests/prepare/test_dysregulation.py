import pandas as pd
import pytest

from netquarry.model.errors import InputError
from netquarry.prepare.dysregulation import changed_genes, read_changes


@pytest.mark.parametrize(
    ("name", "change", "q"),
    [
        ("deseq2.write-table.tsv", "log2FoldChange", "padj"),
        ("deseq2.write-csv.csv", "log2FoldChange", "padj"),
        ("edger.write-csv.csv", "logFC", "FDR"),
        ("limma.write-csv.csv", "logFC", "adj.P.Val"),
    ],
)
def test_real_tables_against_pandas(shared, name, change, q):
    path = shared / "data/formats" / name
    table = pd.read_csv(path, sep="," if name.endswith("csv") else "\t", index_col=0)
    expected = sorted(table.index[(table[change].abs() > 2) & (table[q] < 0.05)])
    assert changed_genes(read_changes(path, q=0.05), log2fc=2) == expected != []


@pytest.mark.parametrize(
    ("text", "message"),
    [("gene\tfold\nA\t4\n", "neither a differential table"), ("gene\tlogFC\nA\t4\n", "q: null")],
)
def test_missing_columns_are_not_guessed(tmp_path, text, message):
    (path := tmp_path / "a.tsv").write_text(text)
    with pytest.raises(InputError, match=message):
        read_changes(path, q=0.05)
