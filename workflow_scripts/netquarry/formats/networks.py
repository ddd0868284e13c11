"""Network files."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TypedDict, Unpack

import numpy as np

from netquarry.formats.table import Source, fold, read_table
from netquarry.model.names import find_names, sort_names
from netquarry.model.network import EdgeList, Network, NetworkStack, edge_keys, edges_from_keys


class NetworkOptions(TypedDict, total=False):
    header: bool | None  # whether the first row names the columns; None finds out
    min_score: float | None  # drop edges that score less, on the file's own scale
    organism: int | None  # BioGRID: the taxonomy id that both partners must have
    evidence: str | None  # BioGRID: physical (the default), genetic or all
    names: Source | None  # STRING: its protein.info file, to turn ids into symbols


def read_edge_list(
    source: Source,
    *,
    weights: bool = False,
    labels: bool = False,
    **options: Unpack[NetworkOptions],
) -> EdgeList:
    """Read directed edges. Weights and labels are None where the source has none."""
    if isinstance(source, EdgeList):
        return source
    if isinstance(source, Network):
        return EdgeList(source.genes, source.edges, source.weights)
    if hasattr(source, "adj"):
        edges = source.edges(data="weight", default=1)
        cells = [[str(part) for part in edge] for edge in edges]
    else:
        cells = read_table(source, header=False).cells
        if isinstance(source, str | os.PathLike) and cells and fold(cells[0][0]) == "genea":
            cells = cells[1:]
    genes, ends = sort_names([gene for row in cells for gene in row[:2]])
    third = [row[2] for row in cells if len(row) > 2]
    values = np.array(third, dtype=float) if weights and third else None
    if labels and third:
        names, positions = sort_names(third)
        return EdgeList(genes, ends.reshape(-1, 2), values, positions, tuple(names))
    return EdgeList(genes, ends.reshape(-1, 2), values)


def read_network(
    source: Source, *, weights: bool = False, **options: Unpack[NetworkOptions]
) -> Network:
    return Network.from_edge_list(read_edge_list(source, weights=weights, **options))


def network_name(path: Source) -> str:
    """The file's name less its extensions."""
    return Path(path).name.split(".")[0]


def read_network_stack(
    sources: Sequence[Source] | Mapping[str, Source] | NetworkStack,
    **options: Unpack[NetworkOptions],
) -> NetworkStack:
    if isinstance(sources, NetworkStack):
        return sources
    if not isinstance(sources, Mapping):
        sources = {network_name(path): path for path in sources}
    networks = [read_network(source, **options) for source in sources.values()]
    genes = sorted({gene for network in networks for gene in network.genes})
    keys = [edge_keys(find_names(network.genes, genes)[network.edges]) for network in networks]
    union = np.unique(np.concatenate(keys))
    masks = np.zeros((len(union), -(-len(keys) // 64)), dtype=np.uint64)
    for index, own in enumerate(keys):
        masks[np.searchsorted(union, own), index // 64] |= np.uint64(1 << index % 64)
    return NetworkStack(Network(genes, edges_from_keys(union)), list(sources), masks)
