"""Collections of gene sets and of protein complexes."""

import os
from collections.abc import Mapping

from netquarry.formats.patterns import read_patterns
from netquarry.formats.table import Source, read_lines
from netquarry.model.gene_sets import GeneSets
from netquarry.model.patterns import Patterns


def read_gene_sets(source: Source) -> GeneSets:
    if isinstance(source, GeneSets):
        return source
    if not isinstance(source, Mapping):
        rows = (line.split("\t") for line in read_lines(source))
        source = {row[0]: filter(None, row[2:]) for row in rows}
    return GeneSets.from_lists(list(source), list(source.values()))


def read_complexes(source: Source) -> GeneSets:
    if isinstance(source, GeneSets | Mapping):
        return read_gene_sets(source)
    if isinstance(source, Patterns) or str(source).endswith(".parquet"):
        patterns = read_patterns(source)
        return GeneSets(list(map(str, patterns.ids)), patterns.genes, patterns.members)
    if isinstance(source, str | os.PathLike):
        source = [line.split() for line in read_lines(source)]
    return GeneSets.from_lists([str(number + 1) for number in range(len(source))], source)
