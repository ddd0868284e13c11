"""Drawing a module's network so that every label can be read."""

from collections.abc import Collection, Sequence

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from netquarry.model.arrays import Floats, Indices
from netquarry.present.figures import GREY, shorten

MAX_DRAWN_GENES = 90
_FONT_POINTS = 6.5
_MARKED, _PLAIN = "#F6CE7A", "#DCEBF7"


def draw_module(
    axes: Axes, genes: Sequence[str], edges: Indices, *, marked: Collection[str] = ()
) -> int:
    """Draw `genes`, with `edges` as pairs of positions in them. Return how many were drawn.

    Of a module past MAX_DRAWN_GENES, a connected part around its hubs and marked genes is drawn.
    """
    graph: nx.Graph = nx.empty_graph(len(genes))
    graph.add_edges_from(edges.tolist())
    graph = _core(graph, {index for index, gene in enumerate(genes) if gene in marked})
    nodes = list(graph)
    labels = [shorten(genes[node], 18) for node in nodes]
    # Everything is in points, so that a label's size is known.
    room = np.array(axes.get_window_extent().size) * 72 / axes.figure.dpi
    boxes = np.array([(0.68 * len(label) + 1.3, 2.2) for label in labels]) * _FONT_POINTS
    places = _separate(_spread(graph, room - boxes.max(axis=0)), boxes, room)
    place = dict(zip(nodes, places, strict=True))
    lines = [(place[a], place[b]) for a, b in graph.edges]
    opacity = 0.8 if len(lines) < 200 else 0.35
    axes.add_collection(LineCollection(lines, colors=GREY, linewidths=0.6, alpha=opacity))
    for node, label in zip(nodes, labels, strict=True):
        is_marked = genes[node] in marked
        box = {"boxstyle": "round,pad=0.28", "linewidth": 0.9 if is_marked else 0.4}
        box |= {"facecolor": _MARKED if is_marked else _PLAIN, "edgecolor": "0.35"}
        x, y = place[node]
        axes.text(x, y, label, size=_FONT_POINTS, ha="center", va="center", bbox=box)
    axes.set(xlim=(-room[0] / 2, room[0] / 2), ylim=(-room[1] / 2, room[1] / 2))
    axes.set_axis_off()
    return len(nodes)


def _core(graph: nx.Graph, marked: set[int]) -> nx.Graph:
    if len(graph) <= MAX_DRAWN_GENES:
        return graph
    kept: list[int] = []
    frontier: set[int] = set()
    while len(kept) < MAX_DRAWN_GENES:
        candidates = frontier or set(graph) - set(kept)
        kept.append(max(candidates, key=lambda node: (node in marked, graph.degree[node], -node)))
        frontier = (frontier | set(graph[kept[-1]])) - set(kept)
    core: nx.Graph = nx.empty_graph(sorted(kept))
    core.add_edges_from((a, b) for a, b in graph.edges(sorted(kept)) if b in core)
    return core


def _spread(graph: nx.Graph, room: Floats) -> Floats:
    if len(graph) == 1:
        return np.zeros((1, 2))
    layout = nx.kamada_kawai_layout(graph) if nx.is_connected(graph) else nx.circular_layout(graph)
    places = np.array(list(layout.values()))
    places -= (places.max(axis=0) + places.min(axis=0)) / 2
    # A handful of genes should not be flung to the corners.
    filled = min(1.0, 0.6 + len(graph) / 40)
    return places / np.maximum(np.ptp(places, axis=0), 1.0) * room * filled


def _separate(places: Floats, boxes: Floats, room: Floats) -> Floats:
    """Push overlapping boxes apart, each pair along the axis that needs the shorter move."""
    needed = (boxes[:, None] + boxes[None]) / 2
    order = np.arange(len(places))
    tie_break = 1e-6 * (order[:, None] - order[None])[:, :, None]
    limit = (room - boxes) / 2
    for _ in range(400):
        apart = places[:, None] - places[None] + tie_break
        overlap = needed - np.abs(apart)
        clashing = (overlap > 0).all(axis=2) & (order[:, None] != order[None])
        if not clashing.any():
            break
        along = overlap == overlap.min(axis=2, keepdims=True)
        moves = np.sign(apart) * (0.5 * overlap + 0.3) * along * clashing[:, :, None]
        places = np.clip(places + moves.sum(axis=1), -limit, limit)
    return places
