"""What the columns of an edge table hold, and whether its first row names them."""

import logging
import re

import numpy as np

from netquarry.formats.gene_columns import are_words_above_genes, holds_fractions, holds_text
from netquarry.formats.numbers import is_value
from netquarry.formats.rows import Rows, Table, fold
from netquarry.model.errors import InputError, examples

log = logging.getLogger(__name__)

# These match folded column names.
_THING = (
    "(?:official|entrez|ensembl|uniprot|string|hgnc|preferred|systematic|biogrid|gene|protein|prot"
    "|node|vertex|interactor|partner|participant|symbol|name|id|item|orf|var)"
)
_NUMBERED_END = re.compile(rf"({_THING}+)([ab12xyij])({_THING}*)")
_FIRST = "source|src|from|tf|regulator(?:y)?|transcriptionfactor|bait|ligand|head|parent"
_SECOND = "target|tgt|dst|dest|destination|to|prey|receptor|tail|child"
_NAMED_END = re.compile(rf"({_THING}*)(?:({_FIRST})|{_SECOND})({_THING}*)")
_COMMON_HEADERS = {
    case(name)
    for name in ("gene_a", "gene1", "gene_1", "source", "from", "node1", "protein1", "protein_a")
    for case in (str.lower, str.title, str.upper)
}
_DEFAULT_NAMES = (["v1", "v2"], ["x1", "x2"], ["column1", "column2"], ["col1", "col2"])

WEIGHT_COLUMNS = (
    *("weight", "combined_score", "score", "confidence", "r", "correlation", "cor"),
    *("weights", "edge_weight", "w", "strength", "importance", "probability"),
)
LABEL_COLUMNS = (
    *("label", "edge_label", "interaction", "interaction_type", "type", "effect"),
    *("sign", "mode", "mor", "relation", "regulation", "edge_type"),
)
INTERACTION = re.compile(
    r"pp|pd|pr|rc|cr|gl|pm|mp|ppi|interacts([-_ ]with)?|activat(es|ion)|inhibit(s|ion)"
    r"|repress(es|ion)|regulates|binds|controls-.*|in-complex-with|[-+]"
)


def named_ends(folded: list[str]) -> list[tuple[int, int]]:
    """Each pair of columns with names such as gene_a and gene_b, or source and target."""
    pairs: dict[tuple[str, ...], dict[bool, int]] = {}
    for column, name in enumerate(folded):
        if len(name) > 60:
            continue
        if match := _NAMED_END.fullmatch(name):
            kind = "symbol" * ("symbol" in name)
            pairs.setdefault((kind,), {}).setdefault(bool(match[2]), column)
        elif match := _NUMBERED_END.fullmatch(name):
            pairs.setdefault((match[1], match[3]), {}).setdefault(match[2] in "a1xi", column)
    return [(pair[True], pair[False]) for pair in pairs.values() if len(pair) == 2]


def is_edge_header(cells: list[str], below: list[list[str]]) -> bool:
    if len(cells) < 2:
        return False
    folded = list(map(fold, cells))
    others = {cell for row in below if row != cells for cell in row}
    pairs = named_ends(folded) or [(0, 1)] * (folded[:2] in _DEFAULT_NAMES)
    if pairs:
        ends = [cells[column] for column in pairs[0]]
        # gene1 and gene2 are an edge where gene3 follows, or a weight stands beside them.
        alike = re.compile(re.escape(ends[0][:-1]) + r"(\d+|[A-Za-z])")
        weighted = any(cell and is_value(cell) for cell in cells)
        numbered = ends[0][:-1] == ends[1][:-1] and any(map(alike.fullmatch, others))
        return not (weighted or numbered or (len(cells) == 2 and others.intersection(ends)))
    if not cells[0] and len(cells) > 2 and all(cells[1:3]):
        return _has_row_names(below)
    if not others.isdisjoint(filter(None, cells[:2])):
        return False
    if folded[0] in ("gene", "protein", "symbol", "genesymbol", "geneid", "genename"):
        return True
    if not set(map(fold, WEIGHT_COLUMNS + LABEL_COLUMNS)).isdisjoint(set(folded[2:]) - others):
        return True
    return bool(below) and any(
        not is_value(cell) and all(row[column] and is_value(row[column]) for row in below)
        for column, cell in enumerate(cells[:12])
        if column > 1
    )


def _has_row_names(below: list[list[str]]) -> bool:
    return all(row[0].isdigit() for row in below)


def find_ends(table: Table) -> tuple[int, int]:
    """The columns of each edge's source and target."""
    if pairs := named_ends(table.folded):
        ends = next((pair for pair in pairs if "symbol" in table.folded[pair[0]]), pairs[0])
        if len(pairs) > 1:
            log.info("%s: took the genes from %s and %s", table.file, *map(table.label, ends))
        return ends
    described = set(map(fold, WEIGHT_COLUMNS + LABEL_COLUMNS))
    usable = [
        column
        for column, name in enumerate(table.folded[:20])
        if (table.peek(column) or not table.sample or column == 1)
        and name not in described
        and not holds_fractions(table.peek(column))
    ]
    unnamed_first = table.has_header and table.folded[0] in ("", "unnamed0")
    if unnamed_first and len(usable) > 2 and usable[0] == 0:
        usable.remove(0)
    if len(usable) < 2 or _is_square(table):
        shown = examples(table.sample[0] if table.sample else table.columns)
        remedy = "Give an edge a row: two genes, and optionally a weight."
        raise InputError(f"is not a list of edges: it starts {shown}", remedy, file=table.file)
    return usable[0], usable[1]


def _is_square(table: Table) -> bool:
    """Whether this is an adjacency matrix."""
    rows = [table.columns, *table.sample] if table.has_header else table.sample
    names = [cells[0] for cells in rows[1:]]
    return len(names) > 2 and names == rows[0][1 : len(names) + 1] and is_value(rows[1][1])


def find_weights(table: Table, ends: tuple[int, int], *, labels: int | None) -> int | None:
    """The column named as weights, or else the one after the genes unless it says what kind."""
    if (named := table.find(*WEIGHT_COLUMNS)) not in (None, *ends):
        return named
    kinds = (labels, table.find(*LABEL_COLUMNS))
    rest = [i for i in range(len(table.columns)) if i not in (*ends, *kinds) and table.peek(i)]
    rest = [i for i in rest if i > max(ends) or holds_fractions(table.peek(i))]
    numeric = next((column for column in rest[:2] if not holds_text(table.peek(column))), None)
    if numeric is not None:
        if table.has_header or len(rest) > 1:
            log.info("%s: took the weights from %s", table.file, table.label(numeric))
        return numeric
    if not rest:
        return None
    words = table.peek(rest[0])
    one_kind = len(words) > 1 and len(set(words)) == 1
    if table.has_header or one_kind or all(map(INTERACTION.fullmatch, words)):
        log.warning("%s: no weights, since %s holds words", table.file, table.label(rest[0]))
        return None
    return rest[0]


def find_labels(table: Table, ends: tuple[int, int]) -> int | None:
    """The column named as labels, or else the first of words, or else the one after the genes."""
    if (named := table.find(*LABEL_COLUMNS)) not in (None, *ends):
        return named
    rest = [i for i in range(min(ends), len(table.columns)) if i not in ends and table.peek(i)]
    return next((i for i in rest if holds_text(table.peek(i))), rest[0] if rest else None)


def without_headers(rows: Rows, ends: tuple[int, int], *, first_in_doubt: bool) -> Rows:
    """Drop a header that only the whole file can give away, or that a sort has moved down."""
    first, second = (rows.names[column] for column in ends)
    if len(rows) < 3:
        return rows
    genes = len(first.distinct) + len(second.distinct)
    if first_in_doubt and _is_apart(rows, ends, 0):
        pair = [first.at(0), second.at(0)]
        below = [name for names in (first, second) for name in names.distinct if name not in pair]
        over_numbers = not any(map(is_value, pair)) and all(map(str.isdigit, below))
        if over_numbers or are_words_above_genes(pair, below):
            message = "%s: assumed that %s is a header. If it is an edge, give --no-header."
            log.warning(message, rows.file, examples(pair))
            return rows.take(np.arange(len(rows)) > 0)
        if len(rows) >= genes or not re.search(r"\d", "".join(pair)):
            message = "%s: assumed that %s is an edge. If it is a header, give --header."
            log.warning(message, rows.file, examples(pair))
    for name in sorted(_COMMON_HEADERS.intersection(first.distinct)):
        row = int(np.argmax(first.among({name})))
        cells = [name, second.at(row)]
        below_it = [[gene, gene] for gene in first.distinct[:100] if gene != name]
        if row and _is_apart(rows, ends, row) and is_edge_header(cells, below_it):
            log.warning("%s, %s: skipped a stray header", rows.file, rows.place(row))
            return rows.take(~first.among({name}))
    return rows


def _is_apart(rows: Rows, ends: tuple[int, int], row: int) -> bool:
    """Whether the two names of a row occur with no others."""
    first, second = (rows.names[column] for column in ends)
    if first.at(row) in second.distinct or second.at(row) in first.distinct:
        return False
    return np.array_equal(first.codes == first.codes[row], second.codes == second.codes[row])
