"""The core's motifs in the notation of model.motif."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from netquarry.core.motifs import unpack_edge
from netquarry.model.arrays import Indices
from netquarry.model.motif import NO_LABEL, LabelledNetwork, MotifEdge, edge_text, parse_motif


def motif_texts(tests: NDArray[np.void], network: LabelledNetwork) -> NDArray[np.object_]:
    """Few edges differ, so each is written once and shared by all the motifs that have it."""
    texts = np.full(len(tests), "", dtype=object)
    last_vertex = np.zeros(len(tests), np.int64)
    for position in range(tests["n_edges"].max(initial=0)):
        rows = np.flatnonzero(tests["n_edges"] > position)
        edges = tests["edges"][rows, position].astype(np.int64)
        is_new = edges >> 28 > last_vertex[rows]
        last_vertex[rows] = edges >> 28
        contexts = (is_new if position else tests["root_label"][rows]).astype(np.int64)
        keys, inverse = np.unique(contexts << 32 | edges, return_inverse=True)
        words = [
            "," + _edge_text(edge, network, is_new=bool(context))
            if position
            else _edge_text(edge, network, is_new=True, root_label=network.label_names[context])
            for context, edge in (divmod(key, 2**32) for key in keys.tolist())
        ]
        texts[rows] += np.array(words, dtype=object)[inverse]
    return texts


def example_texts(
    motifs: NDArray[np.object_], matches: Indices, genes: Sequence[str]
) -> NDArray[np.object_]:
    """Each motif with the genes of its match in place of its labels."""
    texts = [
        str(replace(parse_motif(motif), labels=tuple(genes[gene] for gene in match if gene >= 0)))
        for motif, match in zip(motifs, matches.tolist(), strict=True)
    ]
    return np.array(texts, dtype=object)


def _edge_text(
    edge: int, network: LabelledNetwork, *, is_new: bool, root_label: str = NO_LABEL
) -> str:
    source, target, edge_label, label = unpack_edge(edge)
    unmentioned = {0: root_label}
    if is_new:
        unmentioned[max(source, target)] = network.label_names[label]
    described = MotifEdge(source, target, network.edge_label_names[edge_label])
    return edge_text(described, unmentioned, directed=network.directed)
