"""Running and checking the searches of a `motifs` study."""

from typing import Any

from netquarry.analyze.motif_checks import check_motifs
from netquarry.formats.gene_lists import read_gene_labels, read_gene_list
from netquarry.formats.networks import read_edge_list
from netquarry.formats.output import write_json
from netquarry.formats.patterns import read_patterns, write_patterns
from netquarry.formats.stored import load_model, save_model
from netquarry.formats.table_writer import write_table
from netquarry.mine.motifs import motifs
from netquarry.model.columns import make_table
from netquarry.model.network import EdgeList
from netquarry.study.job import Job
from netquarry.study.steps.reading import current_names, mappings, network_options


def network(job: Job) -> None:
    edges = read_edge_list(
        job.path("source"), labels=job.settings["labels"], **network_options(job)
    )
    save_model(current_names(job, edges), job.path("model"))


def mine(job: Job) -> None:
    found = motifs(**_arguments(job), examples=True)
    write_patterns(found, job.path("patterns"))
    write_json(dict(found.stats), job.path("stats"))


def check(job: Job) -> None:
    found = read_patterns(job.path("patterns"))
    checks = check_motifs(found, **_arguments(job))
    table = make_table({"motif": found.ids.tolist(), **checks.holds})
    metadata = {"by_permutation": checks.by_permutation, "background": checks.background}
    write_table(table, job.path("checks"), metadata=metadata)


def _arguments(job: Job) -> dict[str, Any]:
    selected = job.path("selected")
    return {
        "network": load_model(EdgeList, job.path("graph")),
        "selected": current_names(job, read_gene_list(selected), selected),
        "labels": _labels(job) if job.has("labels") else None,
        "background": load_model(list, job.path("background")) if job.has("background") else None,
        "threads": job.threads,
        **job.settings,
    }


def _labels(job: Job) -> list[tuple[str, str]]:
    pairs = read_gene_labels(job.path("labels"))
    for mapping in mappings(job):
        renamed = ((mapping.look_up(gene)[0], label) for gene, label in pairs)
        pairs = [(gene, label) for gene, label in renamed if gene is not None]
    return pairs
