"""Named sets of genes: pathways, signatures or protein complexes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from netquarry.model.arrays import Ragged


@dataclass(frozen=True, eq=False)
class GeneSets:
    names: list[str]
    genes: list[str]  # sorted
    members: Ragged  # a sorted row of positions in `genes` per set

    @classmethod
    def from_lists(cls, names: Sequence[str], sets: Sequence[Iterable[str]]) -> "GeneSets":
        distinct = [set(genes) for genes in sets]
        genes = sorted(set().union(*distinct))
        position = {gene: index for index, gene in enumerate(genes)}.__getitem__
        members = Ragged.from_lists(sorted(map(position, row)) for row in distinct)
        return cls(list(names), genes, members)

    def __len__(self) -> int:
        return len(self.names)
