"""Lists of genes, alone or with a label each."""

import os

from netquarry.formats.networks import read_edge_list
from netquarry.formats.table import Source, read_lines


def read_gene_list(source: Source) -> list[str]:
    """Return the distinct genes, sorted."""
    if isinstance(source, str | os.PathLike):
        return sorted({line.split()[0] for line in read_lines(source)})
    return sorted(set(map(str, source)))


def read_background(source: Source) -> list[str]:
    """Return the genes of a list or of a network, sorted."""
    if isinstance(source, str | os.PathLike) and len(read_lines(source)[0].split()) > 1:
        return read_edge_list(source).genes
    return read_gene_list(getattr(source, "genes", source))


def read_gene_labels(source: Source) -> list[tuple[str, str]]:
    """Return the distinct (gene, label) pairs, sorted."""
    if isinstance(source, str | os.PathLike):
        source = (line.split(None, 1) for line in read_lines(source))
    pairs = source.items() if isinstance(source, dict) else source
    return sorted({(str(gene), str(label).strip()) for gene, label in pairs})
