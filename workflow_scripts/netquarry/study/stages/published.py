"""The table that sets a paper's figures beside the study's."""

from netquarry.study.bundle import workflow_root
from netquarry.study.plan import Plan, Product, Task
from netquarry.study.products import result_products


def products(plan: Plan) -> list[Product]:
    if "published" not in plan.settings:
        return []
    caption = (
        "Each figure of the paper beside the same one from this study. The inputs are not the "
        "paper's own, so the two differ. Ours is blank where the study does not compute it."
    )
    return [Product("table", "published", "Beside the paper", caption)]


def published(plan: Plan) -> Task:
    from netquarry.formats.config_file import read_config

    paper = workflow_root() / "config" / "published" / f"{plan.settings['published']}.yaml"
    wanted = {table["ours"] for table in read_config(paper)["tables"]}
    names = [x.name for x in result_products(plan) if x.kind == "table" and x.name in wanted]
    return Task("published.compare", {"paper": str(paper), "ours": [*map(plan.table, names)]})
