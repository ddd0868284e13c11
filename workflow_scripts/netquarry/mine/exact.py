"""What `cohesive` and `frequent` share: checking a request, and making patterns of the result."""

import logging
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from numbers import Integral, Real
from typing import Any

import numpy as np

from netquarry.core import search as core
from netquarry.model.arrays import Floats, Indices, Ragged
from netquarry.model.errors import InputError, examples
from netquarry.model.patterns import Patterns

log = logging.getLogger(__name__)

MAX_PATTERNS = 10_000_000
MAX_SHARDS = 100_000

Names = str | Iterable[str]


def whole_number(name: str, value: Any, *, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} is {value!r}", f"Give a whole number of {least} or more.")
    return int(value)


def real_number(name: str, value: Any, *, most: float = math.inf) -> float:
    if not isinstance(value, Real) or not math.isfinite(value) or not 0 <= float(value) <= most:
        bounds = "of 0 or more" if math.isinf(most) else f"from 0 to {most:g}"
        raise InputError(f"{name} is {value!r}", f"Give a number {bounds}.")
    return float(value) + 0.0  # never -0.0


def one_of(name: str, value: str, choices: Iterable[str]) -> str:
    if value not in (choices := list(choices)):
        raise InputError(f"{name} is {value!r}", f"Give one of: {', '.join(choices)}.")
    return value


def selection(
    *,
    min_support: int,
    kind: str,
    min_genes: int,
    min_degree: int,
    min_density: float,
    containing: Names,
    in_conditions: Names,
    not_in: Names,
) -> dict[str, Any]:
    """Check the settings that both methods have, and give each one form."""
    settings: dict[str, Any] = {
        "min_support": whole_number("the minimum support", min_support, least=1),
        "kind": one_of("the kind", kind, core.KINDS),
        "min_genes": whole_number("the least number of genes", min_genes, least=1),
        "min_degree": whole_number("the minimum degree", min_degree, least=0),
        "min_density": real_number("the minimum density", min_density, most=1),
        "containing": _distinct(containing),
        "in_conditions": _distinct(in_conditions),
        "not_in": _distinct(not_in),
    }
    if both := sorted(set(settings["in_conditions"]) & set(settings["not_in"])):
        raise InputError(
            f"patterns cannot both have and lack {examples(both)}",
            "Give each condition to only one of --in and --not-in.",
        )
    return settings


def execution(
    items: str,
    kind: str,
    *,
    algorithm: str,
    no_pruning: Names,
    threads: int | None,
    max_patterns: int,
    shard: tuple[int, int] | None,
    count: bool,
) -> core.Options:
    """Check the options that say how to search, none of which changes a pattern."""
    offered = core.algorithms(items, kind)
    if algorithm not in offered:
        raise InputError(
            f"no algorithm {algorithm!r} finds {kind} sets of {items}",
            f"Give one of: {', '.join(offered)}.",
        )
    rules = _distinct(no_pruning)
    if rules and algorithm not in core.PRUNING_RULES:
        raise InputError(
            f"the algorithm {algorithm!r} has no pruning rules to switch off",
            f"Leave out --no-pruning, or choose {'csminer' if items == 'genes' else 'rasma'}.",
        )
    for rule in rules:
        one_of("the pruning rule", rule, core.PRUNING_RULES[algorithm])
    part, n_parts = shard or (1, 1)
    if not 1 <= part <= n_parts <= MAX_SHARDS:
        raise InputError(
            f"there is no shard {part}/{n_parts}",
            f"Give I/N, with I from 1 to N and N at most {MAX_SHARDS:,}.",
        )
    if n_parts > 1 and algorithm not in core.OWN_ALGORITHMS:
        raise InputError(f"{algorithm} does not run in shards", "Leave out --algorithm.")
    return core.Options(
        algorithm=algorithm,
        no_pruning=rules,
        threads=threads,
        max_patterns=whole_number("the limit on patterns", max_patterns, least=1),
        shard=(int(part), int(n_parts)),
        count_only=count,
    )


def search_options(
    settings: Mapping[str, Any],
    genes: Sequence[str],
    conditions: Sequence[str],
    options: core.Options | None = None,
) -> core.Options:
    """`options`, set to find the patterns that `settings` (those of a `Patterns`) describes."""
    if settings["min_support"] > len(conditions):
        raise InputError(
            f"the minimum support is {settings['min_support']}, but there "
            + ("is 1 condition" if len(conditions) == 1 else f"are {len(conditions)} conditions"),
            f"Give a support of at most {len(conditions)}.",
        )
    return replace(
        options or core.Options(),
        min_support=settings["min_support"],
        kind=settings["kind"],
        min_genes=settings["min_genes"],
        min_edges=settings.get("min_edges", 0),
        min_degree=settings["min_degree"],
        min_density=settings["min_density"],
        list_edges=settings.get("edges", False),
        containing=_positions(settings["containing"], genes, "gene"),
        required=_positions(settings["in_conditions"], conditions, "condition"),
        forbidden=_positions(settings["not_in"], conditions, "condition"),
    )


def find_patterns(
    method: str,
    problem: core.Problem,
    genes: list[str],
    conditions: list[str],
    settings: Mapping[str, Any],
    options: core.Options,
    *,
    is_shard: bool,
) -> Patterns:
    found = core.search(problem, search_options(settings, genes, conditions, options))
    log.info(
        "found %s %s patterns at a support of %d or more",
        f"{found.stats['patterns']:,}",
        method if settings["kind"] == "all" else settings["kind"],
        settings["min_support"],
    )
    if is_shard:
        shard = {
            "part": options.shard[0],
            "of": options.shard[1],
            "algorithm": found.stats["algorithm"],
            "input": _fingerprint(problem, genes),
        }
        settings = {**settings, "shard": shard}
    n_genes = found.genes.sizes.astype(np.int32)
    columns: dict[str, Any] = {
        "pattern": np.arange(1, len(n_genes) + 1, dtype=np.int64),
        "support": found.conditions.sizes.astype(np.int32),
        "n_genes": n_genes,
        "n_edges": found.n_edges,
        "density": density(n_genes, found.n_edges),
        "maximal": found.maximal,
    }
    edges, edge_members = _used_edges(problem.edges, found.edges)
    return Patterns(
        method,
        genes,
        found.genes,
        columns,
        conditions=conditions,
        attributes=found.conditions,
        edges=edges,
        edge_members=edge_members,
        settings=settings,
        stats=found.stats,
    )


def density(n_genes: Indices, n_edges: Indices) -> Floats:
    """The share of the pairs of genes that are edges; 0 for one gene."""
    return n_edges / np.maximum(n_genes * (n_genes - 1.0) / 2, 1)


def _used_edges(edges: Indices, rows: Ragged | None) -> tuple[Indices | None, Ragged | None]:
    if rows is None:
        return None, None
    used = np.zeros(len(edges), dtype=bool)
    used[rows.members] = True
    return edges[used], rows.renumber(np.cumsum(used, dtype=np.int32) - 1)


def _fingerprint(problem: core.Problem, genes: Sequence[str]) -> str:
    """Tells shards of different inputs apart."""
    from hashlib import sha256

    digest = sha256("\n".join(genes).encode())
    for array in (problem.edges, problem.masks, problem.values):
        if array is not None:
            digest.update(array.tobytes())
    return digest.hexdigest()[:16]


def _distinct(names: Names) -> list[str]:
    return sorted({names} if isinstance(names, str) else set(map(str, names)))


def _positions(names: Sequence[str], among: Sequence[str], noun: str) -> list[int]:
    position = {name: index for index, name in enumerate(among)} if names else {}
    for name in names:
        if name not in position:
            from difflib import get_close_matches

            near = [other for other in among if other.casefold() == name.casefold()]
            near = near or get_close_matches(name, among)
            raise InputError(
                f"there is no {noun} {name!r}",
                f"Did you mean {examples(near)}?" if near else f"Some are {examples(among)}.",
            )
    return [position[name] for name in names]
