"""A regulatory network in which most selected genes head a feed-forward loop."""

import numpy as np

from netquarry.prepare.demo.synthetic import gene_names, table_text

N_GENES, N_KINASES, N_FACTORS = 600, 120, 60
N_EDGES = 700
N_SELECTED, N_PLANTED = 24, 18


def files() -> dict[str, str]:
    rng = np.random.RandomState(2015)
    genes = gene_names(N_GENES)
    kinases, factors, others = np.split(
        rng.permutation(N_GENES), [N_KINASES, N_KINASES + N_FACTORS]
    )
    regulators = np.concatenate([kinases, factors])
    sources = np.concatenate([regulators, rng.choice(regulators, N_EDGES - len(regulators))])
    edges = set(zip(sources, rng.choice(N_GENES, N_EDGES), strict=True))
    for kinase in kinases[:N_PLANTED]:
        factor, target = rng.choice(factors), rng.choice(others)
        edges |= {(kinase, factor), (kinase, target), (factor, target)}
    labels = [(genes[gene], "kinase") for gene in kinases] + [
        (genes[gene], "TF") for gene in factors
    ]
    return {
        "network.tsv": table_text(
            ["source", "target"], [(genes[a], genes[b]) for a, b in sorted(edges)]
        ),
        "labels.tsv": table_text(["gene", "label"], sorted(labels)),
        "selected.txt": table_text(
            ["gene"], [[genes[gene]] for gene in sorted(kinases[:N_SELECTED])]
        ),
    }
