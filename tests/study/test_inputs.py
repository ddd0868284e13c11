"""Planning a study's inputs, and the steps that read them, run here without Snakemake."""

import json
from importlib import import_module
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import synthetic_mirror as mirror
from loopback import serving
from netquarry.formats.stored import load_model
from netquarry.model.errors import InputError
from netquarry.model.matrix import GeneMatrix
from netquarry.model.network import Network, NetworkStack
from netquarry.study.inputs import DOWNLOAD_FOLDER
from netquarry.study.job import Job
from netquarry.study.project import Project
from netquarry.study.stages import (
    conditions,
    differential,
    downloads,
    networks,
    prepare,
    provenance,
)

BRCA = {"source": "tcga", "cohort": "BRCA"}
STRING = {"source": "string", "evidence": "physical"}
DESEQ2 = '"",baseMean,log2FoldChange,pvalue,padj\n'
FILES = {
    "network.tsv": "SYN00\tOLD01\nSYN01\t902\n",
    "lung.csv": f"{DESEQ2}{mirror.IDS[0]},9,3,0,0.01\nSYN00,9,-5,0.5,0.9\nSYN01,9,-2.5,0,0\n",
    "skin.csv": '"",logFC,logCPM,F,PValue,FDR\nSYN02,4,1,1,0.001,0.01\nSYN00,0.1,1,1,0.9,0.9\n',
    "hits.txt": "OLD02\nSYN01\n",
    "sheet.csv": "sample,arm\n" + "".join(f"s{i},{'abc'[i // 6]}\n" for i in range(18)),
}


@pytest.fixture(scope="module")
def server():
    with serving(mirror.mirror_files(["BRCA"], ["liver"])) as running:
        yield running


class Study:
    def __init__(self, settings, server, project):
        config = {"mirror": server.url, "studies": [{"name": "s", "min_support": 1, **settings}]}
        self.project = Project(config, project / "config/schema")
        self.plan = self.project.plans["s"]

    def run(self, planner, *wildcards, **outputs):
        """Run one job, after the downloads that it needs."""
        task = planner(self.plan, *wildcards)
        files = {k: [x] if isinstance(x, str) else x for k, x in (task.inputs | outputs).items()}
        for path in (path for paths in files.values() for path in paths):
            if download := path.partition(f"{DOWNLOAD_FOLDER}/")[2]:
                step(downloads.download(self.project, download), file=[path], cache=["cache"])
        step(task, **files)

    def attributes(self):
        self.run(conditions.attributes, model=self.plan.attributes)
        matrix = load_model(GeneMatrix, self.plan.attributes)
        frame = pd.DataFrame(matrix.values, matrix.genes, matrix.columns)
        return {name: column.dropna().to_dict() for name, column in frame.items()}

    def test(self, key):
        sizes = differential.sizes_path(self.plan, key)
        table = differential.result_path(self.plan, key)
        self.run(differential.differential, key, table=table, sizes=sizes)
        return json.loads(Path(sizes).read_text())

    def network(self, key):
        table = self.plan.networks.groups[key].table
        self.run(networks.expression, table, model=self.plan.work(f"expression/{table}.npz"))
        self.run(networks.coexpression, key, model="n.npz", edges="n.tsv", sizes="n.json")
        return load_model(Network, "n.npz"), json.loads(Path("n.json").read_text())["samples"]


def step(task, **files):
    module, function = task.step.split(".")
    files = {name: list(map(Path, paths)) for name, paths in files.items() if paths}
    job = Job(files, json.loads(json.dumps(task.settings)), 1)
    getattr(import_module(f"netquarry.study.steps.{module}"), function)(job)


@pytest.fixture
def study(server, project, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)
    random = np.random.default_rng(0)
    means = np.full((len(mirror.GENES), 18), 300.0)
    means[:3, :6] *= np.linspace(10, 60, 6)  # Three genes rise together in the arm a.
    counts = random.poisson(means * random.gamma(50, 1 / 50, means.shape))
    pd.DataFrame(counts, mirror.GENES, [f"s{i}" for i in range(18)]).to_csv("counts.csv")

    def make(**settings):
        if "attributes" in settings:
            settings = {"method": "cohesive", "network": "network.tsv", **settings}
        return Study({"method": "frequent", **settings}, server, project)

    return make


def test_a_table_or_a_list_for_each_condition_under_current_names(study):
    listed = ["lung.csv", "sk*.csv", {"path": "hits.txt", "name": "screen"}]
    made = study(attributes={"conditions": listed, "q": 0.05}, gene_names={"source": "hgnc"})
    assert made.attributes() == {
        "lung": {"SYN00": 3, "SYN01": -2.5},
        "skin": {"SYN02": 4},
        "screen": {"SYN01": 2, "SYN02": 2},
    }
    made.run(prepare.network, model="network.npz")
    assert load_model(Network, "network.npz").genes == mirror.GENES[:3]


@pytest.mark.parametrize(("settings", "value"), [({}, 1), ({"threshold": 3}, 3)])
def test_a_listed_gene_reaches_the_threshold(study, settings, value):
    made = study(attributes=["hits.txt"], **settings)
    assert made.attributes() == {"hits": {"OLD02": value, "SYN01": value}}


def test_a_users_counts_as_a_condition(study):
    spec = {"counts": "counts.csv", "samples": "sheet.csv", "case": "a", "control": "c"}
    made = study(attributes=[{**spec, "name": "A"}])
    assert made.test("A") == {"samples": 12, "controls": 6, "tumors": 6}
    assert [gene for gene, x in made.attributes()["A"].items() if x > 2] == mirror.GENES[:3]


def test_a_users_counts_cut_to_each_groups_differential_genes(study):
    genes = {"differential": {"control": "c"}}
    made = study(expression="counts.csv", samples="sheet.csv", genes=genes)
    assert list(made.plan.networks.names) == ["a", "b"]
    for group, expected in (("a", mirror.GENES[:3]), ("b", [])):
        made.test(group)
        network, n_samples = made.network(group)
        assert (network.genes, len(network.edges), n_samples) == (expected, len(expected), 6)


def test_a_users_differential_tables_choose_the_genes(study):
    genes = {"differential": {"tables": {"path": "lung.csv", "name": "a"}, "q": None}}
    made = study(expression="counts.csv", samples="sheet.csv", groups=["a"], genes=genes)
    assert made.network("a")[0].genes == ["SYN00", "SYN01"]


def test_gtex_keeps_its_most_expressed_genes(study):
    made = study(expression={"source": "gtex", "tissue": "liver"}, genes={"most_expressed": 5})
    network, n_samples = made.network("liver")
    assert (len(network.genes), n_samples) == (5, 80)
    assert set(network.genes) < set(mirror.GENES[:9])


def test_a_cohort_without_a_split_gives_its_tumours(study):
    network, n_samples = study(expression=BRCA).network("BRCA")
    assert (network.genes, n_samples) == (mirror.GENES, 4 * mirror.N_PER_STAGE + 3)


def test_networks_of_several_sources_and_their_provenance(study, server):
    Path("biogrid.zip").write_bytes(mirror.biogrid())
    server.files["/mine.tsv"] = FILES["network.tsv"].encode()
    sources = [
        {**STRING, "min_score": 700},
        {"source": "biogrid", "release": "4.4.200", "path": "biogrid.zip"},
        {"source": "url", "url": f"{server.url}/mine.tsv", "header": False},
    ]
    made = study(networks=sources, gene_names={"source": "hgnc"})
    made.run(networks.stack, model="stack.npz")
    stack = load_model(NetworkStack, "stack.npz")
    assert (stack.conditions, stack.network.genes) == (["STRING", "BioGRID", "mine"], mirror.GENES)
    assert [int((stack.masks >> bit & 1).sum()) for bit in range(3)] == [16, 59, 2]
    assert not any("BIOGRID" in path for path in server.requests)
    made.run(provenance.provenance, record="record.json")
    inputs = json.loads(Path("record.json").read_text())["inputs"]
    assert [(x["source"], x["release"], x.get("address", "")[:16]) for x in inputs] == [
        ("STRING", "12.0", "http://127.0.0.1"),
        ("STRING proteins", "12.0", "http://127.0.0.1"),
        ("BioGRID", "4.4.200", ""),
        ("mine.tsv", "", "http://127.0.0.1"),
        ("HGNC", "latest", "http://127.0.0.1"),
    ]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"attributes": "lung.csv"}, "is a differential table"),
        ({"attributes": {"source": "hgnc"}}, "HGNC cannot serve here: it holds gene names"),
        ({"attributes": {"path": "counts.csv", "min_score": 1}}, "only a network takes"),
        ({"attributes": {**BRCA, "cohort": ["BRCA", "LUAD"], "path": "a"}}, "several files"),
        ({"attributes": BRCA, "min_support": 2}, "more than the 1 conditions"),
        ({"attributes": {**BRCA, "path": "count.csv"}}, "Did you mean 'counts.csv'"),
        ({"attributes": [BRCA, BRCA]}, "would have one name"),
        ({"networks": {"source": "strnig"}}, "Did you mean 'string'"),
        ({"networks": {"source": "biogrid"}}, "study 's': networks: .* needs `release`"),
        ({"networks": {"name": "a"}}, "add the key 'path'"),
        ({"expression": "counts.csv", "split_by": "stage"}, "needs a sample sheet"),
        ({"expression": BRCA, "split_by": "stage", "groups": ["V"]}, "Choose from 'I', 'II'"),
        ({"expression": BRCA, "genes": {"diferential": {}}}, "Did you mean 'differential'"),
        ({"expression": BRCA, "genes": {"differential": {"tables": "lung.csv"}}}, "has no diff"),
        (
            {"expression": "counts.csv", "samples": "sheet.csv", "genes": {"differential": {}}},
            "cannot be told apart",
        ),
        (
            {"expression": {"source": "gtex", "tissue": "liver"}, "genes": {"differential": {}}},
            "not counts",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_faults_stop_the_run_before_any_job(study, settings, message):
    with pytest.raises(InputError, match=message):
        study(**settings)
