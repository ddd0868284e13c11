import netquarry
from motif_oracle import edge_list
from netquarry.analyze.motif_checks import check_motifs
from netquarry.formats.gene_lists import read_gene_list
from netquarry.formats.networks import read_edge_list

REGULATORS = [f"r{i}" for i in range(20)]
NETWORK = edge_list([(gene, f"{gene}-target{j}", "") for gene in REGULATORS for j in range(9)])


def checked(network, selected, background=None, **options):
    options = {"max_edges": 2, "min_support": 5, "background": background, **options}
    return check_motifs(
        netquarry.motifs(network, selected, **options), network, selected, **options
    )


def test_regulators_that_are_like_all_others_are_told_so():
    checks = checked(NETWORK, REGULATORS[:5])
    assert checks.background["changed"]
    assert "2 against all genes, 0 against the regulators (20" in checks.background["conclusion"]
    assert checks.holds["by_permutation"].all()
    assert not checks.holds["in_other_population"].any()


def test_a_given_background_is_compared_with_all_genes():
    row = checked(NETWORK, REGULATORS[:5], REGULATORS).background
    assert (row["significant"], row["other_significant"], row["changed"]) == (0, 2, True)


def test_selected_targets_are_not_compared_with_regulators():
    checks = checked(NETWORK, [f"r0-target{j}" for j in range(5)])
    assert "in_other_population" not in checks.holds


def test_a_check_past_the_limit_is_left_out(caplog):
    checks = checked(NETWORK, REGULATORS[:5], max_patterns=2)
    assert checks.by_permutation is None
    assert "a check is left out" in caplog.text


def test_the_background_changes_the_conclusion_for_phor(shared):
    folder = shared / "data/regulatory/bacteria"
    network, selected = (
        read_edge_list(folder / "graph.txt.gz"),
        read_gene_list(folder / "selected.txt"),
    )
    row = checked(network, selected, max_edges=3, min_support=10).background
    assert (row["significant"], row["other_genes"], row["other_significant"]) == (14, 2220, 0)
