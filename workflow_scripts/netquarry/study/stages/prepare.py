"""Each input is read once and stored as a model, which the later jobs load quickly."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from netquarry.study.inputs import InputFile, demo_files, resolve, resolve_all
from netquarry.study.plan import Input, Plan, Task

if TYPE_CHECKING:
    from netquarry.study.project import Project


def all_inputs(plan: Plan) -> list[tuple[str, Input]]:
    """Every file that a study starts from, once, with its key in the config."""
    roles: dict[str, Sequence[Input]] = {**plan.inputs(), "gene_names": _mappings(plan)}
    specs = plan.pick("background")
    specs |= {f"gene_sets, {name}": x for name, x in plan.settings.get("gene_sets", {}).items()}
    roles |= {role: [resolve(plan, spec, role)] for role, spec in specs.items()}
    found = {}
    for role, files in roles.items():
        for file in files:
            found[role, file.path] = file
            if isinstance(file, InputFile) and file.names:
                found[f"{role}, names", file.names.path] = file.names
    return [(role, file) for (role, _), file in found.items()]


def _mappings(plan: Plan) -> list[InputFile]:
    return resolve_all(plan, plan.settings.get("gene_names", []), "gene_names")


def gene_names(plan: Plan) -> dict[str, list[str]]:
    """The inputs that ``steps.reading.current_names`` needs."""
    return {"gene_names": [file.path for file in _mappings(plan)]}


def reading(plan: Plan, step: str, source: Input, **settings: Any) -> Task:
    """A task whose step reads `source` through ``steps.reading``."""
    inputs: dict[str, Any] = {"source": source.path, **gene_names(plan)}
    if isinstance(source, InputFile) and source.names:
        inputs["names"] = source.names.path
    return Task(step, inputs, {"options": dict(source.options), **settings})


def demo_data(project: "Project") -> Task:
    return Task("demo.write", settings={"files": sorted(set(demo_files(project.config)))})


def network(plan: Plan) -> Task:
    return reading(plan, "prepare.network", resolve(plan, plan.settings["network"], "network"))


def gene_sets(plan: Plan, collection: str) -> Task:
    spec = plan.settings["gene_sets"][plan.collections[collection]]
    return reading(plan, "prepare.gene_sets", resolve(plan, spec, "gene_sets"))


def background(plan: Plan) -> Task:
    if "background" in plan.settings:
        source = resolve(plan, plan.settings["background"], "background")
        return reading(plan, "prepare.background", source)
    graphs = dict.fromkeys(plan.graph(threshold.key) for threshold in plan.thresholds)
    return Task("prepare.genes_of_graphs", {"graphs": list(graphs)})
