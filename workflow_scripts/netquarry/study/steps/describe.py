"""Tables that describe what was mined: paper-style counts of genes, samples and edges."""

from dataclasses import replace

import numpy as np

from netquarry.formats.stored import load_json, load_model
from netquarry.mine.cohesive import gene_conditions
from netquarry.model.arrays import unpack_masks
from netquarry.model.matrix import GeneMatrix
from netquarry.model.network import Network, NetworkStack
from netquarry.present.tables import write_rows
from netquarry.study.job import Job


def conditions(job: Job) -> None:
    attributes = load_model(GeneMatrix, job.path("attributes"))
    network = load_model(Network, job.path("graph"))
    in_network = gene_conditions(network, attributes, **job.settings["marking"])
    changed = replace(in_network, values=attributes.values).flags
    counts = {
        "genes": changed,
        "up": changed & (attributes.values > 0),
        "down": changed & (attributes.values < 0),
        "genes_in_network": in_network.flags,
    }
    sizes = dict(zip(job.settings["tested"], map(load_json, job.paths("sizes")), strict=True))
    blank = dict.fromkeys(key for size in sizes.values() for key in size)
    rows = [
        {"condition": name, **sizes.get(name, blank)}
        | {column: flags[:, index].sum() for column, flags in counts.items()}
        for index, name in enumerate(attributes.columns)
    ]
    write_rows(rows, job.path("table"))


def networks(job: Job) -> None:
    stack = load_model(NetworkStack, job.path("graph"))
    n_networks = len(stack.conditions)
    sizes = [load_json(path) for path in job.paths("sizes")] or [{}] * n_networks
    rows = []
    for name, size, held in zip(
        stack.conditions, sizes, unpack_masks(stack.masks, n_networks).T, strict=True
    ):
        linked = np.count_nonzero(np.bincount(stack.network.edges[held].ravel()))
        rows.append({"network": name, **size, "linked_genes": linked, "edges": held.sum()})
    write_rows(rows, job.path("networks"))
    at_least = np.bincount(stack.support, minlength=n_networks + 1)[::-1].cumsum()[::-1]
    reach = [{"min_support": n, "edges": at_least[n]} for n in range(1, n_networks + 1)]
    write_rows(reach, job.path("edge_support"))
