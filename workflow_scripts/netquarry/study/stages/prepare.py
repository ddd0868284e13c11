"""Each input is read once and stored as a model, which the later jobs load quickly."""

from typing import TYPE_CHECKING

from netquarry.study.inputs import demo_files, resolve
from netquarry.study.plan import Input, Plan, Task

if TYPE_CHECKING:
    from netquarry.study.project import Project


def shared_inputs(plan: Plan) -> dict[str, list[Input]]:
    """The inputs that a study of any method may have."""
    specs = plan.pick("background")
    specs |= {
        f"gene_sets, {name}": spec for name, spec in plan.settings.get("gene_sets", {}).items()
    }
    return {role: [resolve(plan, spec, role)] for role, spec in specs.items()}


def attributed_network_inputs(plan: Plan) -> dict[str, list[Input]]:
    return {role: [resolve(plan, plan.settings[role], role)] for role in ("network", "attributes")}


def known_conditions(plan: Plan) -> list[str] | None:
    """The conditions of the attributes, where they can be told before any job runs."""
    from netquarry.formats.matrices import read_expression

    table = resolve(plan, plan.settings["attributes"], "attributes")
    return read_expression(table.path).columns if table.is_local else None


def reading(step: str, source: Input) -> Task:
    return Task(f"prepare.{step}", {"source": source.path}, {"options": source.options})


def demo_data(project: "Project") -> Task:
    return Task("demo.write", settings={"files": sorted(set(demo_files(project.config)))})


def network(plan: Plan) -> Task:
    return reading("network", resolve(plan, plan.settings["network"], "network"))


def attributes(plan: Plan) -> Task:
    return reading("attributes", resolve(plan, plan.settings["attributes"], "attributes"))


def gene_sets(plan: Plan, collection: str) -> Task:
    spec = plan.settings["gene_sets"][plan.collections[collection]]
    return reading("gene_sets", resolve(plan, spec, "gene_sets"))


def background(plan: Plan) -> Task:
    if "background" in plan.settings:
        return reading("background", resolve(plan, plan.settings["background"], "background"))
    graphs = dict.fromkeys(plan.graph(threshold.key) for threshold in plan.thresholds)
    return Task("prepare.genes_of_graphs", {"graphs": list(graphs)})
