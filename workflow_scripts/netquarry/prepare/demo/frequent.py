"""Expression in five tissues, with three modules that are coexpressed in several of them."""

import numpy as np

from netquarry.prepare.demo import synthetic

N_GENES, N_SAMPLES, N_TISSUES = 400, 24, 5
# A module's size, and the tissues in which it is coexpressed.
MODULES = {"EPSILON": (14, [0, 1, 2, 3, 4]), "ZETA": (11, [0, 2, 3, 4]), "ETA": (9, [0, 1, 3])}


def files() -> dict[str, str]:
    rng = np.random.RandomState(5)
    genes = synthetic.gene_names(N_GENES)
    expression = rng.normal(0, 1, (N_TISSUES, N_GENES, N_SAMPLES))
    shuffled, modules = rng.permutation(N_GENES), {}
    for name, (size, tissues) in MODULES.items():
        members = modules[name] = shuffled[:size]
        shuffled = shuffled[size:]
        for tissue in tissues:
            expression[tissue, members] += np.outer(
                rng.uniform(1.6, 3, size), rng.normal(size=N_SAMPLES)
            )
    expression += rng.uniform(6, 12, (N_GENES, 1))
    texts = {
        f"tissue_{letter}.tsv": synthetic.matrix_text(
            genes, [f"{letter}{number}" for number in range(1, N_SAMPLES + 1)], values
        )
        for letter, values in zip("ABCDE", expression, strict=True)
    }
    texts["pathways.gmt"] = synthetic.pathways_text(rng, genes, modules)
    texts["planted.tsv"] = synthetic.planted_text(genes, modules)
    return texts
