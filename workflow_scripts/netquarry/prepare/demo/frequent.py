"""Expression in five tissues, with three modules that are coexpressed in several of them."""

import numpy as np

from netquarry.model.arrays import Counts
from netquarry.prepare.demo import synthetic

N_GENES, N_SAMPLES, N_TISSUES = 800, 24, 5
# A module's size, and the tissues in which it is coexpressed.
MODULES = {"EPSILON": (14, [0, 1, 2, 3, 4]), "ZETA": (11, [0, 2, 3, 4]), "ETA": (10, [0, 1, 3, 4])}
# The sizes of the groups that each tissue alone coexpresses. As in real data, most edges are these.
OWN_GROUPS = (10, 11, 14) * 4


def files() -> dict[str, str]:
    rng = np.random.RandomState(5)
    genes = synthetic.gene_names(N_GENES)
    expression = rng.normal(0, 1, (N_TISSUES, N_GENES, N_SAMPLES))

    def coexpress(tissue: int, members: Counts) -> None:
        strengths = rng.uniform(1.6, 3, len(members))
        expression[tissue, members] += np.outer(strengths, rng.normal(size=N_SAMPLES))

    others, modules = rng.permutation(N_GENES), {}
    for name, (size, tissues) in MODULES.items():
        modules[name], others = others[:size], others[size:]
        for tissue in tissues:
            coexpress(tissue, modules[name])
    for tissue in range(N_TISSUES):
        *groups, others = np.split(others, np.cumsum(OWN_GROUPS))
        for members in groups:
            coexpress(tissue, members)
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
