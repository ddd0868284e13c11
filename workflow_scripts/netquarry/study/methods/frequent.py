"""The plan of a `frequent` study."""

from functools import cached_property
from typing import Any

from netquarry.study.methods.support import SupportPlan
from netquarry.study.plan import Input, Product
from netquarry.study.stages import networks
from netquarry.study.stages.differential import Comparison


class FrequentPlan(SupportPlan):
    @cached_property
    def networks(self) -> networks.Networks:
        return networks.plan_networks(self)

    @property
    def comparisons(self) -> dict[str, Comparison]:
        return self.networks.comparisons

    @property
    def least_sizes(self) -> dict[str, int]:
        return {**super().least_sizes, "n_edges": self.settings["min_edges"]}

    @property
    def mining_options(self) -> dict[str, Any]:
        return self.pick(
            "kind",
            "algorithm",
            "max_patterns",
            "edges",
            "min_density",
            "min_degree",
            "containing",
            "in_conditions",
            "not_in",
        )

    def inputs(self) -> dict[str, list[Input]]:
        return {role: [*files] for role, files in self.networks.inputs.items()}

    def check(self) -> None:
        self.check_support(len(self.networks.names), "networks")

    def products(self) -> list[Product]:
        return [
            *super().products(),
            Product("table", "networks", "The networks", "The size of each network."),
            Product(
                "table",
                "edge-support",
                "Edges by support",
                "How many edges lie in at least so many of the networks.",
            ),
        ]
