"""A network with hubs, and fold changes in which four connected modules change together."""

import numpy as np

from netquarry.prepare.demo import synthetic

N_GENES, N_EDGES, N_DISEASES = 1500, 5000, 10
# A module's size, and the diseases in which it changes.
MODULES = {
    "ALPHA": (22, [0, 1, 2, 3, 4, 5, 6]),
    "BETA": (16, [2, 4, 6, 7, 8, 9]),
    "GAMMA": (13, [0, 1, 5, 8, 9]),
    "DELTA": (11, [1, 3, 7, 9]),
}


def files() -> dict[str, str]:
    # RandomState's streams are frozen, so every NumPy gives the same demo.
    rng = np.random.RandomState(3)
    genes = synthetic.gene_names(N_GENES)
    popularity = rng.pareto(2.5, N_GENES) + 1
    ends = rng.choice(N_GENES, (N_EDGES, 2), p=popularity / popularity.sum()).tolist()
    changes = rng.normal(0, 1.2, (N_GENES, N_DISEASES))
    shuffled, modules = rng.permutation(N_GENES), {}
    for name, (size, diseases) in MODULES.items():
        members = modules[name] = shuffled[:size]
        shuffled = shuffled[size:]
        ends += [[members[i], members[rng.randint(i)]] for i in range(1, size) for _ in range(2)]
        strength = rng.uniform(2.1, 4.5, (size, len(diseases)))
        changes[members[:, None], diseases] = strength * rng.choice([-1, 1], len(diseases))
    edges = sorted({(genes[min(a, b)], genes[max(a, b)]) for a, b in ends if a != b})
    diseases_named = [f"disease_{letter}" for letter in "ABCDEFGHIJ"]
    return {
        "network.tsv": synthetic.table_text(["gene_a", "gene_b"], edges),
        "log2fc.tsv": synthetic.matrix_text(genes, diseases_named, changes),
        "pathways.gmt": synthetic.pathways_text(rng, genes, modules),
        "planted.tsv": synthetic.planted_text(genes, modules),
    }
