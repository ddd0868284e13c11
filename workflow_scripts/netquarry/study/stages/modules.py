"""A study's modules, and their exports."""

from typing import Any

from netquarry.study.plan import Plan, Product, Task, Threshold

DRAWINGS = ("pdf", "svg", "png")


def products(plan: Plan) -> list[Product]:
    options = plan.settings.get("modules", {})
    if "max_genes" in options and options["max_genes"] < options["min_genes"]:
        raise plan.fault("modules: max_genes is below min_genes", "Raise it, or lower min_genes.")
    formats = dict.fromkeys(plan.settings.get("export", {}).get("formats", ()))
    return [
        Product(
            "table",
            "modules",
            "Modules",
            "A few patterns that overlap little, best first. Each stands for the patterns that "
            "share many of its genes.",
        ),
        *(
            Product(
                "file", f"exports/{ending}" if ending in DRAWINGS else f"exports/modules.{ending}"
            )
            for ending in formats
        ),
    ]


def modules(plan: Plan) -> Task:
    inputs, settings = pool(plan)
    return Task("modules.choose", inputs, settings)


def export(plan: Plan, ending: str) -> Task:
    inputs = {"modules": plan.work("modules.parquet")}
    inputs |= {"attributes": plan.attributes} if plan.attributes else {}
    settings = {"ending": ending, "top": plan.settings["export"].get("top")}
    return Task("export.modules", inputs, settings)


def pool(plan: Plan) -> tuple[dict[str, Any], dict[str, Any]]:
    """The inputs and settings of study/pool.py: every pattern, from as few files as hold them."""
    sources = plan.thresholds[:1] if _is_nested(plan) else plan.thresholds
    graphs = list(dict.fromkeys(plan.graph(each.key) for each in sources))
    inputs: dict[str, Any] = {
        "patterns": [plan.patterns(each.key) for each in sources],
        "p_values": [path for each in sources if (path := plan.significance(each.key))],
        "graphs": graphs,
    }
    if plan.collections:
        backgrounds = {plan.graph(each.key): plan.background(each.key) for each in sources}
        inputs["gene_sets"] = [plan.gene_sets(key) for key in plan.collections]
        inputs["backgrounds"] = list(backgrounds.values())
    settings = {
        "sources": [_source(plan, each, graphs) for each in sources],
        "collections": list(plan.collections.values()),
        "modules": {**plan.pick("alpha"), **plan.settings.get("modules", {})},
    }
    return inputs, settings


def _source(plan: Plan, threshold: Threshold, graphs: list[str]) -> dict[str, Any]:
    return {"key": threshold.key, "graph": graphs.index(plan.graph(threshold.key))}


def _is_nested(plan: Plan) -> bool:
    """Whether the patterns of a support are those of any lower one that reach it."""
    default_kind = {"cohesive": "closed", "frequent": "maximal"}.get(plan.method)
    return default_kind is not None and plan.settings.get("kind", default_kind) != "maximal"
