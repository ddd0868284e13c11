"""A study's report, and the index of all studies."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from netquarry.study.plan import Plan, Product, Task
from netquarry.study.products import result_products
from netquarry.study.stages import modules, published, significance

if TYPE_CHECKING:
    from netquarry.study.project import Project

_LEADING = ("modules", "summary")


def all_products(plan: Plan) -> list[Product]:
    """Everything that a study writes, but for its pattern files."""
    records = [Product("file", "provenance.json"), Product("file", "report.html")]
    return [*result_products(plan), *published.products(plan), *records]


def exhibits(plan: Plan) -> Iterator[tuple[Product, str]]:
    """Each table and figure, with the file that a page shows."""

    def place(product: Product) -> int:
        return _LEADING.index(product.name) if product.name in _LEADING else len(_LEADING)

    for product in sorted(all_products(plan), key=place):
        if product.kind == "table":
            yield product, plan.table(product.name)
        elif product.kind == "figure":
            yield product, plan.figure(product.name, "svg")


def labels(product: Product) -> dict[str, str]:
    """For `snakemake --report`, which would take braces for wildcards."""
    texts = {"title": product.title, "caption": product.caption}
    return {key: text.replace("{", "(").replace("}", ")") for key, text in texts.items()}


def report(plan: Plan) -> Task:
    """The rule adds the files of `exhibits` to these inputs."""
    inputs, settings = modules.pool(plan)
    inputs |= {
        "choice": plan.work("modules.json"),
        "provenance": f"{plan.folder}/provenance.json",
        **({"attributes": plan.attributes} if plan.attributes else {}),
    }
    tested = plan.settings.get("significance") or {"permutations": 0}
    settings |= {
        "permutations": (significance.DEFAULTS if tested is True else tested)["permutations"],
        "thresholds": [
            {"key": each.key, "label": each.label, "columns": each.columns}
            for each in plan.thresholds
        ],
        "exhibits": [{"title": each.title, "caption": each.caption} for each, _ in exhibits(plan)],
    }
    return Task("report.report", inputs, settings)


def index(project: "Project") -> Task:
    plans = project.plans
    inputs = {
        "abstracts": [plan.work("abstract.json") for plan in plans.values()],
        "reports": [f"{plan.folder}/report.html" for plan in plans.values()],
    }
    return Task("index.index", inputs, {"folders": list(plans)})
