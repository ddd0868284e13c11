"""The plan of a `cohesive` study."""

from functools import cached_property
from typing import Any

from netquarry.study.inputs import resolve
from netquarry.study.methods.support import SupportPlan
from netquarry.study.plan import Input, Product
from netquarry.study.stages.conditions import Conditions, plan_conditions
from netquarry.study.stages.differential import Comparison


class CohesivePlan(SupportPlan):
    @property
    def attributes(self) -> str:
        return self.work("attributes.npz")

    @property
    def mining_options(self) -> dict[str, Any]:
        return self.pick(
            "threshold",
            "kind",
            "algorithm",
            "max_patterns",
            "direction",
            "tolerance",
            "min_density",
            "min_degree",
            "containing",
            "in_conditions",
            "not_in",
        )

    @cached_property
    def conditions(self) -> Conditions:
        return plan_conditions(self)

    @property
    def comparisons(self) -> dict[str, Comparison]:
        return self.conditions.comparisons

    def inputs(self) -> dict[str, list[Input]]:
        network = resolve(self, self.settings["network"], "network")
        return {"network": [network], "attributes": [*self.conditions.inputs]}

    def check(self) -> None:
        if self.conditions.n_known is not None:
            self.check_support(self.conditions.n_known, "conditions of the attributes")

    def products(self) -> list[Product]:
        caption = "The genes that have each condition, in the whole table and in the network."
        return [*super().products(), Product("table", "conditions", "Genes by condition", caption)]
