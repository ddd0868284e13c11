import networkx as nx
import pandas as pd
import pytest

from netquarry.formats.gene_lists import read_background, read_gene_labels, read_gene_list
from netquarry.formats.gene_maps import read_gene_map
from netquarry.formats.gene_sets import read_complexes, read_gene_sets
from netquarry.formats.samples import read_sample_sheet
from netquarry.model.errors import InputError

GENES = ["EGFR", "MDM2", "TP53"]


def plain(sets):
    return [
        (name, [sets.genes[i] for i in sets.members[row]]) for row, name in enumerate(sets.names)
    ]


@pytest.mark.parametrize("read", [read_gene_list, read_background])
@pytest.mark.parametrize(
    "content",
    [
        *("TP53, MDM2, EGFR", "TP53 MDM2 EGFR TP53\n", "Gene symbol\nTP53\nMDM2\nEGFR\n"),
        *('"x"\n"1" "TP53"\n"2" "MDM2"\n"3" "EGFR"\n', "selected\nTP53\nMDM2\nEGFR\n"),
        *("TP53\t1.5\nMDM2\t2\nEGFR\t-1\n", "rank,gene\n1,TP53\n2,MDM2\n3,EGFR\n"),
        *(",0\n0,TP53\n1,MDM2\n2,EGFR\n", "0\nTP53\nMDM2\nEGFR\n"),
    ],
)
def test_layouts_of_a_gene_list(file, read, content):
    assert read(file(content)) == GENES


@pytest.mark.parametrize(
    "content", ["TP53 MDM2\nEGFR EGFR\n", "TP53 pp MDM2\nEGFR\n", "to,from\nTP53,MDM2\nTP53,EGFR\n"]
)
def test_a_background_may_be_a_network(file, content):
    assert read_background(file(content)) == GENES


def test_lists_come_from_memory_too():
    for source in (set(GENES), pd.Series(GENES), pd.Index(GENES), nx.path_graph(GENES)):
        assert read_background(source) == GENES
    assert read_gene_labels({"A": ["x", "y"], 1: "x"}) == [("1", "x"), ("A", "x"), ("A", "y")]


@pytest.mark.parametrize("gene", ["X", "x", "ID1", "NA", "string"])
def test_a_first_gene_is_no_header(file, gene):
    assert gene in read_gene_list(file(f"{gene}\nA\nB\n"))


def test_gmt_with_padding_repeats_and_empty_sets(file, caplog):
    path = file("S\tna\tC\t\tA\tA\t\nEMPTY\tna\t\t\nS\t\tB\nS\tna\tA\tC\nS (2)\tna\tD\n")
    assert plain(read_gene_sets(path)) == [("S", ["A", "C"]), ("S (3)", ["B"]), ("S (2)", ["D"])]
    assert "1 sets without genes: 'EMPTY'" in caplog.text and "repeated: 'S'" in caplog.text


def test_enrichrs_weights_are_no_part_of_a_name(file):
    assert plain(read_gene_sets(file("a, b\t\tA,1.0\tB,0.5\n"))) == [("a, b", ["A", "B"])]


def test_a_file_that_is_no_gmt_is_refused_or_pointed_out(file, caplog):
    with pytest.raises(InputError, match="has no set with genes"):
        read_gene_sets(file("S\tA\nS\tB\n"))
    read_gene_sets(file("S\tA\tB\tC\nT\tB\tA\n"))
    assert "second column looks like genes" in caplog.text


@pytest.mark.parametrize(
    "content",
    [
        "ComplexID\tComplexName\tOrganism\tsubunits(Gene name)\n"
        "1\t1\tHuman\tB;A\n2\tm\tMouse\tA;b\n3\t2\tHuman\tC; D DD;None;E\n",
        "complex_id\tcomplex_name\tsubunits_gene_name\n7\t1\tA;B\n8\t2\tC;D;E\n",
        'Cluster,Size,Members\n1,2,"A B"\n2,3,"C D E"\n',
        "pattern\tn_genes\tdensity\tgenes\n1\t2\t1\tA;B\n2\t3\t1\tC;D;E\n",
        "1\thttp://example.org/1\tA\tB\n2\thttp://example.org/2\tC\tD\tE\n",
        "A\tB\nC D E\n",
    ],
)
def test_layouts_of_complexes(file, content):
    assert plain(read_complexes(file(content))) == [("1", ["A", "B"]), ("2", ["C", "D", "E"])]


@pytest.mark.parametrize(
    "content",
    [
        "S1\ttreatment\nS2\tcontrol\n",
        "condition\nS1\ttreatment\nS2\tcontrol\n",
        "batch,Condition,Sample ID\n1,treatment,S1\n1,control,S2\n2,NA,S3\n2,,S4\n",
        "patient\tgroup\nS1\ttreatment\nS2\tcontrol\nS1\ttreatment\n",
    ],
)
def test_layouts_of_a_sample_sheet(file, content):
    assert read_sample_sheet(file(content)) == {"S1": "treatment", "S2": "control"}


def test_a_sheets_column_is_chosen_by_name(file):
    path = file("sample,group,stage\nS1,a,I\nS1,b,I\n")
    assert read_sample_sheet(path, column="Stage") == {"S1": "I"}
    with pytest.raises(InputError, match="line 3: the sample 'S1' is listed as 'a' and as 'b'"):
        read_sample_sheet(path)
    with pytest.raises(InputError, match=r"no column 'sex'.*'stage'"):
        read_sample_sheet(path, column="sex")


@pytest.mark.parametrize("content", ["E1\tA\nE2\t\n", "Gene name,Gene stable ID\nA,E1\n,E2\n"])
def test_a_users_own_gene_map(file, content):
    assert read_gene_map(file(content)).ids == [("E1", "A")]


def test_row_numbers_are_not_taken_for_numeric_genes(file):
    assert read_gene_list(file('"","x"\n"1",7157\n"2",1956\n')) == ["1956", "7157"]
    assert read_gene_list(pd.DataFrame({"hits": [7157, 1956]})) == ["1956", "7157"]
