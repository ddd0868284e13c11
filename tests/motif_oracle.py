"""Motifs by brute force and by networkx, sharing no code with the search."""

from collections import defaultdict
from itertools import combinations, permutations, product

import networkx as nx
import numpy as np

from netquarry.model.network import EdgeList


def edge_list(edges):
    """The library's input for (source, target, label) triples."""
    genes = sorted({gene for edge in edges for gene in edge[:2]})
    names = sorted({edge[2] for edge in edges})
    position = {gene: index for index, gene in enumerate(genes)}
    ends = np.array([[position[a], position[b]] for a, b, _ in edges], np.int32)
    labels = np.array([names.index(edge[2]) for edge in edges], np.int32)
    return EdgeList(genes, ends, labels=labels, label_names=tuple(names))


def least_form(root, labels, edges, directed):
    """The least description over all orders of the vertices, which are the keys of `labels`."""
    forms = []
    for rest in permutations(set(labels) - {root}):
        number = {vertex: index for index, vertex in enumerate((root, *rest))}
        renamed = [(number[a], number[b], label) for a, b, label in edges]
        if not directed:
            renamed = [(min(a, b), max(a, b), label) for a, b, label in renamed]
        forms.append((tuple(labels[vertex] for vertex in number), tuple(sorted(renamed))))
    return min(forms)


def form_of(motif):
    return least_form(0, dict(enumerate(motif.labels)), motif.edges, motif.directed)


def every_motif(edges, labels, max_edges, directed):
    """The roots of each form, from every connected set of edges. `labels` has a set per gene."""
    edges = {edge if directed else (*sorted(edge[:2]), edge[2]) for edge in edges}
    roots = defaultdict(set)
    for size in range(1, max_edges + 1):
        for chosen in combinations(sorted(edges), size):
            pairs = {edge[:2] for edge in chosen}
            skeleton = nx.Graph(list(pairs))
            if len(pairs) < size or not nx.is_connected(skeleton):
                continue
            for choice in product(*(labels[gene] for gene in skeleton)):
                for root in skeleton:
                    worn = dict(zip(skeleton, choice, strict=True))
                    roots[least_form(root, worn, chosen, directed)].add(root)
    return roots


def networkx_roots(motif, edges, labels):
    kind = nx.DiGraph if motif.directed else nx.Graph
    graph, pattern = kind(), kind()
    graph.add_nodes_from((gene, {"labels": own}) for gene, own in labels.items())
    for a, b, label in edges:
        graph.add_edge(a, b)
        graph.edges[a, b].setdefault("labels", set()).add(label)
    pattern.add_nodes_from((vertex, {"label": label}) for vertex, label in enumerate(motif.labels))
    pattern.add_edges_from((a, b, {"label": label}) for a, b, label in motif.edges)

    def fits(found, wanted):
        return wanted["label"] in found["labels"]

    matcher = nx.isomorphism.DiGraphMatcher if motif.directed else nx.isomorphism.GraphMatcher
    matches = matcher(graph, pattern, fits, fits).subgraph_monomorphisms_iter()
    return {gene for match in matches for gene, vertex in match.items() if vertex == 0}
