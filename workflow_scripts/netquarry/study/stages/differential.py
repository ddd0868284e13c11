"""A differential test for each condition or network that starts from counts."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from netquarry.study.inputs import InputFile, resolve
from netquarry.study.plan import Plan, Task

if TYPE_CHECKING:
    from netquarry.study.methods.cohesive import CohesivePlan
    from netquarry.study.methods.frequent import FrequentPlan


@dataclass(frozen=True)
class Comparison:
    files: Mapping[str, InputFile]  # source, and samples or clinical where barcodes do not suffice
    options: Mapping[str, Any]  # column, case, control, estimated


def counts_file(plan: Plan, spec: Any, role: str) -> InputFile:
    """The file of an input that may be wrapped, as in ``{counts: FILE, estimated: true}``."""
    if not (isinstance(spec, Mapping) and "counts" in spec):
        return resolve(plan, spec, role)
    file = resolve(plan, spec["counts"], role)
    return replace(file, given_name=str(spec.get("name", file.name)))


def result_path(plan: Plan, key: str) -> str:
    return f"{plan.folder}/differential/{key}.tsv.gz"


def sizes_path(plan: Plan, key: str) -> str:
    return plan.work(f"differential/{key}.json")


def differential(plan: "CohesivePlan | FrequentPlan", comparison: str) -> Task:
    """The study's `gene_names` apply to the result, so that changing them repeats no test."""
    test = plan.comparisons[comparison]
    inputs = {key: file.path for key, file in test.files.items()}
    if names := test.files["source"].names:
        inputs["names"] = names.path
    return Task("differential.compare_groups", inputs, test.options)
