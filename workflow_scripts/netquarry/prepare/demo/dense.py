"""A weighted network of planted complexes, with missing and false links."""

from itertools import combinations

import numpy as np

from netquarry.prepare.demo import synthetic

N_GENES, N_COMPLEXES, N_FALSE_LINKS = 600, 45, 1100
SEEN_LINKS = 0.8  # the share of a complex's pairs that the network has
N_PATHWAYS = 6  # the largest complexes each get gene sets


def files() -> dict[str, str]:
    rng = np.random.RandomState(6)
    genes = synthetic.gene_names(N_GENES)
    popularity = rng.pareto(2.5, N_GENES) + 1
    false = rng.choice(N_GENES, (N_FALSE_LINKS, 2), p=popularity / popularity.sum())
    weights = {(min(a, b), max(a, b)): rng.uniform(0.15, 0.7) for a, b in false.tolist() if a != b}
    unused, complexes = rng.permutation(N_GENES), {}
    members = unused[:0]
    for number in range(1, N_COMPLEXES + 1):
        size = 3 + min(int(rng.exponential(4.5)), 14)
        # Every fifth complex shares a subunit with the one before.
        members = np.concatenate([unused[:size], members[: number % 5 == 0]])
        complexes[f"COMPLEX_{number:02}"], unused = members, unused[size:]
        for pair in combinations(sorted(members.tolist()), 2):
            if rng.rand() < SEEN_LINKS:
                weights[pair] = rng.uniform(0.5, 1)
    edges = [(genes[a], genes[b], round(weight, 2)) for (a, b), weight in sorted(weights.items())]
    largest = sorted(complexes, key=lambda name: -len(complexes[name]))[:N_PATHWAYS]
    return {
        "network.tsv": synthetic.table_text(["gene_a", "gene_b", "weight"], edges),
        "complexes.txt": synthetic.LABEL
        + "".join("\t".join(genes[i] for i in sorted(row)) + "\n" for row in complexes.values()),
        "pathways.gmt": synthetic.pathways_text(rng, genes, {x: complexes[x] for x in largest}),
    }
