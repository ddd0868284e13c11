r"""Motifs and their notation.

``1(kinase)->2(TF),2->2`` is a kinase that acts on a self-regulating TF. Vertex 1 is the root. A
vertex's label follows its first mention. ``1-[represses]->2`` has an edge label, and ``1--2`` and
``1-[binds]-2`` are undirected. Within a label, ``\`` precedes ``\`` and the closing bracket.
"""

import re
from dataclasses import dataclass
from typing import NamedTuple

from netquarry.model.errors import InputError

NO_LABEL = ""
WILDCARD = "*"

_VERTEX = r"([1-9])(?:\(((?:[^\\)]|\\.)*)\))?"
_EDGE = re.compile(rf"{_VERTEX}(?:-\[((?:[^\\\]]|\\.)*)\])?(->|--?){_VERTEX}(?:,(?!\Z)|\Z)", re.S)


class MotifEdge(NamedTuple):
    source: int
    target: int
    label: str = NO_LABEL


@dataclass(frozen=True)
class Motif:
    """Vertices count from 0 here, and from 1 in the notation. The first is the root."""

    labels: tuple[str, ...]  # one per vertex: a name, NO_LABEL or WILDCARD
    edges: tuple[MotifEdge, ...]
    directed: bool = True

    def __str__(self) -> str:
        unmentioned = dict(enumerate(self.labels))
        return ",".join(
            vertex_text(source, unmentioned.pop(source, NO_LABEL))
            + arrow_text(label, directed=self.directed)
            + vertex_text(target, unmentioned.pop(target, NO_LABEL))
            for source, target, label in self.edges
        )


def vertex_text(vertex: int, label: str) -> str:
    return f"{vertex + 1}({_escape(label, ')')})" if label else str(vertex + 1)


def arrow_text(label: str, *, directed: bool) -> str:
    if not label:
        return "->" if directed else "--"
    return f"-[{_escape(label, ']')}]" + ("->" if directed else "-")


def parse_motif(text: str) -> Motif:
    """Read a cell of the `motif` column, or of `example`, whose labels are genes."""
    labels: dict[int, str] = {}
    edges, directed, position = [], set(), 0
    while match := _EDGE.match(text, position):
        source, source_label, label, arrow, target, target_label = match.groups(NO_LABEL)
        edge = MotifEdge(int(source) - 1, int(target) - 1, _unescape(label))
        labels.setdefault(edge.source, _unescape(source_label))
        labels.setdefault(edge.target, _unescape(target_label))
        edges.append(edge)
        directed.add(arrow == "->")
        position = match.end()
    if position < len(text) or len(directed) != 1 or max(labels) >= len(labels):
        raise InputError(f"{text[:80]!r} is not a motif", "Write it like 1(A)->2(B),2->2.")
    return Motif(tuple(labels[vertex] for vertex in sorted(labels)), tuple(edges), directed.pop())


def _escape(label: str, bracket: str) -> str:
    return label.replace("\\", "\\\\").replace(bracket, "\\" + bracket)


def _unescape(label: str) -> str:
    return re.sub(r"\\(.)", r"\1", label, flags=re.S)
