"""Networks that list genes apart from edges: SIF, GraphML and networkx graphs."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from netquarry.formats.edge_header import INTERACTION, LABEL_COLUMNS, WEIGHT_COLUMNS, is_edge_header
from netquarry.formats.files import damaged
from netquarry.formats.numbers import NumberReader
from netquarry.formats.records import head_records, read_records
from netquarry.formats.rows import Rows, fold
from netquarry.formats.text import Text
from netquarry.model.errors import InputError
from netquarry.model.names import Names

ENDS, LABEL = (0, 1), 2
_NAME_KEYS = ("name", "symbol", "gene", "label")


@dataclass
class Graph:
    """Edges as they are gathered, each with its place, its two genes, its label and its weight."""

    file: str
    unit: str
    genes: list[str] = field(default_factory=list)
    edges: list[tuple[int, str, str, str, Any]] = field(default_factory=list)

    def rows(self, *, weights: bool) -> Rows:
        places, *texts, given = zip(*self.edges, strict=True) if self.edges else [()] * 5
        names = {column: Names.of(map(str.strip, cells)) for column, cells in enumerate(texts)}
        weighted = weights and any(weight is not None for weight in given)
        numbers = np.ones((len(places), int(weighted)))
        rows = Rows(self.file, np.array(places, dtype=np.int32), names, numbers, self.unit)
        reader = NumberReader()
        for row, weight in enumerate(given if weighted else ()):
            try:
                if weight is not None:
                    is_float = isinstance(weight, float)
                    numbers[row] = weight if is_float else reader.read(str(weight).strip())
            except ValueError as error:
                cause = f"the weight {str(weight)[:40]!r} {error.args[0]}"
                raise rows.error(row, cause, "Give each edge a number.") from None
        return rows


def from_networkx(source: Any) -> Graph:
    graph = Graph("the graph", "edge", [str(node).strip() for node in source])
    if len(set(graph.genes)) < len(graph.genes):
        raise InputError("the graph has nodes whose names read the same as text", "Rename them.")
    for place, (first, second, values) in enumerate(source.edges(data=True), 1):
        label = _first_of(LABEL_COLUMNS, values, "")
        graph.edges.append((place, str(first), str(second), str(label), values.get("weight")))
    return graph


def is_sif(text: Text) -> bool:
    """By the name of the file, or by the kinds of interaction in its second column."""
    if re.search(r"\.sif(\.\w+)?$", text.name, re.IGNORECASE):
        return True
    records = [cells for cells in head_records(text) if len(cells) > 1]
    return bool(records) and all(len(c) > 2 and INTERACTION.fullmatch(c[1]) for c in records)


def read_sif(text: Text, *, header: bool | None) -> Graph:
    graph = Graph(text.file, "line")
    records = [(number, line.split("\t")) for number, line in read_records(text)]
    head = [cells for _, cells in records[:20] if len(cells) == 3]
    if header or (header is None and head and is_edge_header(records[0][1], head[1:])):
        del records[:1]
    for line, (source, *rest) in records:
        if len(rest) == 1:
            remedy = "A line of SIF is a gene alone, or a gene, an interaction and its partners."
            raise InputError("has two columns", remedy, file=text.file, line=line)
        graph.genes.append(source.strip())
        graph.edges += [(line, source, target, rest[0], None) for target in rest[1:] if target]
    return graph


def is_xml(text: Text) -> bool:
    return bool(re.match(rb"\s*<(\?xml|graphml|!--)", text.head))


def read_graphml(text: Text) -> Graph:
    root = _parse_xml(text)
    keys = {key.get("id"): fold(key.get("attr.name", "")) for key in root.iterfind("{*}key")}
    defaults = {
        keys[key.get("id")]: key.findtext("{*}default")
        for key in root.iterfind("{*}key")
        if key.get("for") == "edge"
    }

    def values_of(element: Any) -> dict[Any, Any]:
        return {keys.get(data.get("key")): data.text for data in element.iterfind("{*}data")}

    nodes = {node.get("id", ""): values_of(node) for node in root.iterfind(".//{*}node")}
    # Cytoscape and igraph number their nodes, and keep the names as data.
    numbered = all(re.fullmatch(r"n?\d+", node) for node in nodes)
    wanted = _NAME_KEYS if numbered else ()
    names = {node: _first_of(wanted, values, node).strip() for node, values in nodes.items()}
    graph = Graph(text.file, "edge", list(names.values()))
    for place, edge in enumerate(root.iterfind(".//{*}edge"), 1):
        first, second = (edge.get(end, "") for end in ("source", "target"))
        values = defaults | values_of(edge)
        label = _first_of(map(fold, LABEL_COLUMNS), values, "")
        weight = _first_of(map(fold, WEIGHT_COLUMNS), values, None)
        graph.edges.append(
            (place, names.get(first, first), names.get(second, second), label, weight)
        )
    return graph


def _parse_xml(text: Text) -> Any:
    from defusedxml import DefusedXmlException, ElementTree

    try:
        root = ElementTree.fromstring(text.whole().lstrip())
    except DefusedXmlException as error:
        remedy = "Export it again without its DOCTYPE."
        raise InputError("defines XML entities", remedy, file=text.file) from error
    except ElementTree.ParseError as error:
        raise damaged(text.file, error) from error
    if not root.tag.endswith("graphml"):
        remedy = "Export the network as GraphML, SIF or a table of edges."
        raise InputError("is XML, but not GraphML", remedy, file=text.file)
    return root


def _first_of(keys: Iterable[str], values: dict[Any, Any], default: Any) -> Any:
    return next((values[key] for key in keys if values.get(key) is not None), default)
