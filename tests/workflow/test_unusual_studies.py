"""Studies with odd names, with no patterns, in shards, and inside another workflow."""

import subprocess
import sys

import netquarry


def test_odd_names_stay_text_and_no_patterns_is_a_result(workflow):
    odd = "$(touch hacked) a b;c '$x$'"
    study = workflow.small_study(name=odd, threshold=9, min_support=[3])
    (workflow.folder / "sets.gmt").rename(workflow.folder / f"{odd}.gmt")
    workflow.run([study | {"gene_sets": {"<script>=cmd()": f"{odd}.gmt"}}])
    assert not (workflow.folder / "hacked").exists()
    assert workflow.table(odd, "summary")[0]["patterns"] == "0"
    assert workflow.table(odd, "enrichment")[0]["<script>=cmd()_enriched"] == ""
    assert workflow.table(odd, "top-sets") == []
    assert (
        netquarry.read_patterns(workflow.results / odd / "patterns/support-3.parquet")
        .to_pandas()
        .empty
    )
    figures = list((workflow.results / odd / "figures").glob("*.png"))
    assert figures
    assert all(figure.read_bytes().startswith(b"\x89PNG") for figure in figures)


def test_shards_give_the_same_bytes(workflow):
    whole = workflow.small_study(name="whole", min_support=[1], gene_sets={})
    files = [f"results/{name}/patterns/support-1.parquet" for name in ("whole", "parts")]
    printed = workflow.run([whole, whole | {"name": "parts", "shards": 3}], *files)
    assert printed.count("localrule mine_shard:") == 3
    assert len({(workflow.folder / file).read_bytes() for file in files}) == 1


def test_it_runs_as_a_module_of_another_workflow(workflow):
    config = {"results": "modules", "studies": [workflow.small_study(min_support=[2])]}
    (workflow.folder / "Snakefile").write_text(
        "import netquarry\n"
        f"module quarry:\n    snakefile: netquarry.snakefile()\n    config: {config!r}\n"
        "use rule * from quarry as quarry_*\n"
    )
    subprocess.run(
        [sys.executable, "-m", "snakemake", "--cores", "2"], cwd=workflow.folder, check=True
    )
    workflow.results = workflow.folder / "modules"
    assert workflow.table("small", "summary")[0]["patterns"] == "2"
    assert (workflow.results / "index.html").exists()
