"""Enrichment of any method's patterns: a job per threshold and collection, then summaries."""

from typing import Any, Literal

from netquarry.study.plan import Plan, Product, Task


def products(plan: Plan) -> list[Product]:
    if not plan.collections:
        return []
    alpha = plan.settings["alpha"]
    return [
        Product(
            "table",
            "enrichment",
            "Topology and enrichment",
            f"Per cent of the analysed patterns with any gene set at p ≤ {alpha} (enriched, the "
            f"papers' rule) and at q ≤ {alpha} (corrected), and the same two figures for random "
            "gene sets of the patterns' sizes. Only the lead over random is evidence.",
        ),
        Product(
            "table",
            "top-sets",
            "Gene sets enriched most often",
            "The sets of each collection that are enriched in the most patterns.",
        ),
        *(
            Product(
                "figure",
                f"most-enriched-{key}",
                f"The pattern most enriched in {name}",
                f"Of the patterns at the strictest threshold that has any enriched, the one with "
                f"the most {name} sets at q ≤ {alpha} (then at p ≤ {alpha}), and its best sets.",
            )
            for key, name in plan.collections.items()
        ),
    ]


def enrich(plan: Plan, threshold: str, collection: str) -> Task:
    return Task(
        "enrichment.summarize",
        {
            "patterns": plan.patterns(threshold),
            "gene_sets": plan.gene_sets(collection),
            "background": plan.background(threshold),
        },
        {**plan.pick("alpha", "seed"), "least_sizes": plan.least_sizes},
    )


def enrichment_tables(plan: Plan) -> Task:
    return Task(
        "summary.enrichment",
        {
            "patterns": [plan.patterns(threshold.key) for threshold in plan.thresholds],
            "sets": _every(plan, "sets"),
        },
        {**_layout(plan), "least_sizes": plan.least_sizes, **plan.pick("top_sets")},
    )


def most_enriched(plan: Plan) -> Task:
    keys = [threshold.key for threshold in plan.thresholds]
    return Task(
        "figures.most_enriched",
        {
            "patterns": [plan.patterns(key) for key in keys],
            "graphs": [plan.graph(key) for key in keys],
            "backgrounds": [plan.background(key) for key in keys],
            "gene_sets": [plan.gene_sets(collection) for collection in plan.collections],
            "best_sets": _every(plan, "patterns"),
        },
        {**_layout(plan), "labels": [t.label for t in plan.thresholds], **plan.pick("alpha")},
    )


def _every(plan: Plan, of: Literal["patterns", "sets"]) -> list[str]:
    return [plan.enrichment(t.key, key, of) for t in plan.thresholds for key in plan.collections]


def _layout(plan: Plan) -> dict[str, Any]:
    return {
        "rows": [threshold.columns for threshold in plan.thresholds],
        "collections": list(plan.collections.values()),
    }
