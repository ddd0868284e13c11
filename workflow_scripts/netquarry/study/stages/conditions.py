"""The attributes of a `cohesive` study: one table, or a file or a cohort for each condition."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from netquarry.study.inputs import InputFile, expand, is_glob, resolve
from netquarry.study.plan import Plan, Task
from netquarry.study.stages.differential import Comparison, counts_file, result_path, sizes_path
from netquarry.study.stages.mining import search_inputs
from netquarry.study.stages.prepare import gene_names, reading

if TYPE_CHECKING:
    from netquarry.study.methods.cohesive import CohesivePlan

_STATISTICS = {"p", "pvalue", "PValue", "P.Value", "p_val", "q", "padj", "FDR", "adj.P.Val"}


@dataclass(frozen=True)
class Conditions:
    """Either `table` or the rest. Each mapping is by names in paths."""

    table: InputFile | None
    n_known: int | None  # their number, where it can be told before any job runs
    names: dict[str, str] = field(default_factory=dict)
    given: dict[str, InputFile] = field(default_factory=dict)  # differential tables, gene lists
    comparisons: dict[str, Comparison] = field(default_factory=dict)
    q: float | None = None

    @property
    def inputs(self) -> list[InputFile]:
        tested = [file for test in self.comparisons.values() for file in test.files.values()]
        return [self.table] if self.table else [*self.given.values(), *tested]


def plan_conditions(plan: Plan) -> Conditions:
    specs, q = plan.settings["attributes"], None
    if isinstance(specs, Mapping) and "conditions" in specs:
        specs, q = specs["conditions"], specs.get("q")
    elif not (isinstance(specs, list) or is_glob(specs) or _is_counts(specs)):
        return _single_table(plan, resolve(plan, specs, "attributes"))
    specs = list(expand(plan, specs, "attributes"))
    files = [counts_file(plan, spec, "attributes") for spec in specs]
    names = plan.keyed((file.name for file in files), "attributes")
    given, comparisons = {}, {}
    for key, spec, file in zip(names, specs, files, strict=True):
        if not _is_counts(spec):
            given[key] = file
            continue
        sheet = {"samples": resolve(plan, spec["samples"], "samples")} if "samples" in spec else {}
        options = {x: spec[x] for x in ("column", "case", "control", "estimated") if x in spec}
        comparisons[key] = Comparison({"source": file, **sheet}, options)
    return Conditions(None, len(names), names, given, comparisons, q)


def _is_counts(spec: Any) -> bool:
    return isinstance(spec, Mapping) and ("counts" in spec or spec.get("source") == "tcga")


def _single_table(plan: Plan, table: InputFile) -> Conditions:
    from netquarry.formats.differential_tables import is_differential_header
    from netquarry.formats.matrices import read_column_names

    columns = read_column_names(table.path) if table.is_local else []
    if is_differential_header(columns, []) and not _STATISTICS.isdisjoint(columns):
        raise plan.fault(
            f"attributes: {table.path} is a differential table, whose columns are no conditions",
            "List one such table for each condition: `attributes: [A.csv, B.csv]`.",
        )
    return Conditions(table, len(columns) if table.is_local else None)


def attributes(plan: "CohesivePlan") -> Task:
    conditions = plan.conditions
    if conditions.table:
        return reading(plan, "prepare.attributes", conditions.table)
    paths = [
        conditions.given[key].path if key in conditions.given else result_path(plan, key)
        for key in conditions.names
    ]
    settings = {"names": list(conditions.names.values()), "q": conditions.q}
    inputs = {"conditions": paths, **gene_names(plan)}
    return Task("prepare.attributes_by_condition", inputs, settings | plan.pick("threshold"))


def describe_conditions(plan: "CohesivePlan") -> Task:
    tested = plan.conditions.comparisons
    inputs: dict[str, Any] = search_inputs(plan, plan.thresholds[0].key)
    inputs["sizes"] = [sizes_path(plan, key) for key in tested]
    names = [plan.conditions.names[key] for key in tested]
    settings = {"tested": names, "marking": plan.pick("threshold", "direction")}
    return Task("describe.conditions", inputs, settings)
