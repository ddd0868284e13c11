"""The plan of a `cohesive` study."""

from typing import Any

from netquarry.study.methods.support import SupportPlan
from netquarry.study.plan import Input, Product
from netquarry.study.stages import prepare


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

    def inputs(self) -> dict[str, list[Input]]:
        return prepare.attributed_network_inputs(self)

    def check(self) -> None:
        conditions = prepare.known_conditions(self)
        if conditions is not None:
            self.check_support(len(conditions), "conditions of the attributes")

    def products(self) -> list[Product]:
        caption = "The genes that have each condition, in the whole table and in the network."
        return [*super().products(), Product("table", "conditions", "Genes by condition", caption)]
