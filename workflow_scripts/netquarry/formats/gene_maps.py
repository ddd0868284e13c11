"""Tables that give each gene's symbol: HGNC, Xena's probemap, STRING's info, or a user's own."""

from dataclasses import dataclass, field

from netquarry.formats.table import Source, Table, read_table


@dataclass(frozen=True)
class GeneMap:
    """Pairs of a name and a current symbol. One name may be paired with several symbols."""

    symbols: list[str]  # current, distinct and sorted
    ids: list[tuple[str, str]]  # Ensembl, Entrez, HGNC or STRING ids, as the file writes them
    previous: list[tuple[str, str]] = field(default_factory=list)
    aliases: list[tuple[str, str]] = field(default_factory=list)


def read_gene_map(source: Source) -> GeneMap:
    """Read HGNC's complete set, or a table of ids in its first column and their symbols."""
    if isinstance(source, GeneMap):
        return source
    table = read_table(source)
    if table.find("hgnc_id") is not None and table.find("prev_symbol") is not None:
        return _read_hgnc(table)
    symbol = table.find("preferred_name", "symbol", "gene") or 1
    rows = table.load(texts=[0, symbol])
    pairs = list(zip(rows.texts(0), rows.texts(symbol), strict=True))
    return GeneMap(sorted({symbol for _, symbol in pairs}), pairs)


def _read_hgnc(table: Table) -> GeneMap:
    names = ("symbol", "hgnc_id", "entrez_id", "ensembl_gene_id", "prev_symbol", "alias_symbol")
    columns = {name: table.require(name) for name in names}
    rows = table.load(texts=list(columns.values()))
    symbols = rows.texts(columns["symbol"])

    def pairs(*names: str) -> list[tuple[str, str]]:
        return [
            (item, symbol)
            for name in names
            for cell, symbol in zip(rows.texts(columns[name]), symbols, strict=True)
            for item in cell.split("|")
            if item
        ]

    ids = pairs("hgnc_id", "entrez_id", "ensembl_gene_id")
    return GeneMap(sorted(set(symbols)), ids, pairs("prev_symbol"), pairs("alias_symbol"))
