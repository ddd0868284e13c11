"""What `cohesive` and `frequent` studies share: a pattern file for each minimum support."""

from abc import abstractmethod
from typing import Any

from netquarry.study.plan import Plan, Product, Threshold


def support_thresholds(supports: int | list[int]) -> list[Threshold]:
    distinct = sorted({int(n) for n in (supports if isinstance(supports, list) else [supports])})
    return [Threshold(f"support-{n}", f"support {n}", {"min_support": n}) for n in distinct]


class SupportPlan(Plan):
    @property
    def thresholds(self) -> list[Threshold]:
        return support_thresholds(self.settings["min_support"])

    @property
    @abstractmethod
    def mining_options(self) -> dict[str, Any]:
        """Keyword arguments of the method's function, less the support."""

    def products(self) -> list[Product]:
        return [
            Product(
                "table",
                "summary",
                "Patterns by support",
                "How many patterns reach each minimum support. The means are over the analysed "
                f"patterns: those with at least {self.least_size_text}.",
            ),
            Product(
                "figure",
                "patterns-by-support",
                "Patterns by support",
                "A higher support leaves fewer and smaller patterns.",
            ),
        ]

    @property
    def least_size_text(self) -> str:
        return (
            " and ".join(f"{n} {column[2:]}" for column, n in self.least_sizes.items() if n > 1)
            or "1 gene"
        )

    def check_support(self, n_conditions: int, conditions: str) -> None:
        highest = self.thresholds[-1].columns["min_support"]
        if highest > n_conditions:
            raise self.fault(
                f"min_support {highest} is more than the {n_conditions} {conditions}",
                f"Use supports from 1 to {n_conditions}.",
            )
