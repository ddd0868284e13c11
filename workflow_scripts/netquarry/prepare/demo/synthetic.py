"""Names, labels and file texts that the demo's data sets share."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from netquarry.model.arrays import Counts, Floats

LABEL = "# Synthetic data made by netquarry. The genes and their values are not real.\n"


def gene_names(n_genes: int) -> list[str]:
    return [f"SYN{number:04}" for number in range(1, n_genes + 1)]


def table_text(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return LABEL + "".join("\t".join(map(str, row)) + "\n" for row in [header, *rows])


def matrix_text(genes: Sequence[str], columns: Sequence[str], values: Floats) -> str:
    rows = ([gene, *row] for gene, row in zip(genes, values.round(2).tolist(), strict=True))
    return table_text(["gene", *columns], rows)


def pathways_text(
    rng: np.random.RandomState, genes: Sequence[str], modules: Mapping[str, Counts]
) -> str:
    """A GMT file: sets that overlap each planted module more or less, among random ones."""
    sets = {f"RANDOM_{n:02}": rng.choice(len(genes), rng.randint(15, 60)) for n in range(1, 41)}
    for name, members in modules.items():
        for part, share in (("PATHWAY", 0.9), ("SIGNALLING", 0.6), ("TARGETS", 0.4)):
            inside = rng.choice(members, round(share * len(members)), replace=False)
            sets[f"{name}_{part}"] = np.concatenate([inside, rng.choice(len(genes), 12)])
    return "".join(
        "\t".join([f"SYNTHETIC_{name}", "synthetic", *(genes[i] for i in np.unique(members))])
        + "\n"
        for name, members in sets.items()
    )


def planted_text(genes: Sequence[str], modules: Mapping[str, Counts]) -> str:
    rows = (
        [name, ";".join(genes[i] for i in sorted(members))] for name, members in modules.items()
    )
    return table_text(["module", "genes"], rows)
