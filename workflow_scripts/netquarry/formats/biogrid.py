"""BioGRID's TAB2, TAB3 and MITAB files, which have a row per piece of evidence."""

import logging
import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from netquarry.formats.files import EmptyInputError
from netquarry.formats.table import Rows, Table
from netquarry.model.errors import InputError, examples
from netquarry.model.names import Names

log = logging.getLogger(__name__)

HUMAN = 9606
# The columns of the rows that `load_interactions` returns.
ENDS, EVIDENCE = (0, 1), 2
_TAXA = (3, 4)

# As in the names of the members of BIOGRID-ORGANISM-*.zip.
_SPECIES = {
    HUMAN: "Homo_sapiens",
    10090: "Mus_musculus",
    10116: "Rattus_norvegicus",
    7955: "Danio_rerio",
    7227: "Drosophila_melanogaster",
    6239: "Caenorhabditis_elegans",
    3702: "Arabidopsis_thaliana",
    559292: "Saccharomyces_cerevisiae",
    284812: "Schizosaccharomyces_pombe",
    316407: "Escherichia_coli_K12_W3110",
}
_GENETIC = re.compile(r"genetic|sensu|synthetic|phenotypic|dosage", re.IGNORECASE)


def choose_member(names: list[str], organism: int | None) -> str | None:
    """An organism's file in BioGRID's archive of them all."""
    species = _SPECIES.get(organism or HUMAN)
    chosen = [name for name in names if f"BIOGRID-ORGANISM-{species}" in name]
    return chosen[0] if len(chosen) == 1 else None


def is_interaction_table(table: Table) -> bool:
    tab = ("Official Symbol Interactor A", "Experimental System Type")
    mitab = ("Taxid Interactor A", "Taxid Interactor B")
    return any(None not in map(table.find, names) for names in (tab, mitab))


def load_interactions(table: Table, *, organism: int | None, evidence: str | None) -> Rows:
    """Keep one organism, by default the commonest, and one kind of evidence."""
    evidence = evidence or "physical"
    if evidence not in ("physical", "genetic", "all"):
        raise InputError(f"{evidence!r} is no kind of evidence", "Use physical, genetic or all.")
    rows = _load_tab(table) if table.find("Taxid Interactor A") is None else _load_mitab(table)
    if not len(rows):
        return rows
    first, second = (rows.names[column] for column in _TAXA)
    counts: dict[str, int] = {}
    for taxon in sorted(set(first.distinct) & set(second.distinct))[:1000]:
        counts[taxon] = int((first.among({taxon}) & second.among({taxon})).sum())
    taxon = str(organism or max(counts, key=counts.__getitem__, default=HUMAN))
    kept = first.among({taxon}) & second.among({taxon})
    if evidence != "all":
        kept &= rows.names[EVIDENCE].among({evidence})
    for column in ENDS:
        kept &= ~rows.names[column].among({"", "-"})
    what = f"{'any' if evidence == 'all' else evidence} evidence within organism {taxon}"
    if not kept.any():
        remedy = f"Choose other evidence, or one of its organisms: {examples(counts)}."
        raise EmptyInputError(f"no row gives {what}", remedy, file=table.file)
    log.info("%s: %d of %d rows give %s", table.file, kept.sum(), len(rows), what)
    return rows.take(kept)


def _columns(table: Table, *kinds: str) -> list[int]:
    """Either partner's column, which may be named in several ways."""
    return [table.require(*(f"{kind} Interactor {side}" for kind in kinds)) for side in "AB"]


def _load_tab(table: Table) -> Rows:
    symbols, taxa = _columns(table, "Official Symbol"), _columns(table, "Organism ID", "Organism")
    kind = table.require("Experimental System Type")
    rows = table.load(texts=[*symbols, kind, *taxa])
    return replace(rows, names=dict(enumerate(rows.names.values())))


def _load_mitab(table: Table) -> Rows:
    ids, others = _columns(table, "ID", "ID(s)"), _columns(table, "Alt IDs", "Alt. ID(s)")
    aliases, taxa = _columns(table, "Aliases", "Alias(es)"), _columns(table, "Taxid")
    kind = table.require("Interaction Types", "Interaction type(s)")
    rows = table.load(texts=[*ids, *others, *aliases, kind, *taxa])

    def mapped(column: int, convert: Callable[[str], str]) -> Names:
        return rows.names[column].renamed(map(convert, rows.names[column].distinct))

    def found(column: int, pattern: str) -> Names:
        return mapped(column, lambda cell: next(iter(re.findall(pattern, cell)), ""))

    genes = [
        _first_filled(
            found(others[side], r"entrez gene/locuslink:([^|(]+)"),
            found(aliases[side], r":([^|(:]+)\(gene name\)"),
            found(ids[side], r":([^|(]+)"),
        )
        for side in ENDS
    ]
    kinds = mapped(kind, lambda cell: "genetic" if _GENETIC.search(cell) else "physical")
    organisms = [found(column, r"taxid:(-?\d+)") for column in taxa]
    return replace(rows, names=dict(enumerate([*genes, kinds, *organisms])))


def _first_filled(names: Names, *fallbacks: Names) -> Names:
    for fallback in fallbacks:
        blank = names.among({""})
        codes = np.where(blank, fallback.codes + len(names.distinct), names.codes)
        names = Names([], codes).renamed(names.distinct + fallback.distinct)
    return names.take(np.ones(len(names.codes), dtype=bool))
