"""The plan of a `motifs` study."""

from netquarry.study.inputs import resolve
from netquarry.study.methods.support import support_thresholds
from netquarry.study.plan import Input, Plan, Product, Threshold

DERIVED = "derived"


class MotifsPlan(Plan):
    @property
    def thresholds(self) -> list[Threshold]:
        if "min_support" in self.settings:
            return support_thresholds(self.settings["min_support"])
        return [Threshold(f"support-{DERIVED}", "the derived support", {"min_support": DERIVED})]

    def inputs(self) -> dict[str, list[Input]]:
        specs = self.pick("network", "selected", "labels")
        return {role: [resolve(self, spec, role)] for role, spec in specs.items()}

    def check(self) -> None:
        alpha, permutations = self.settings["alpha"], self.settings["permutations"]
        permutes = self.settings["checks"] or self.settings["correction"] == "permutation"
        if permutes and 1 / (permutations + 1) > alpha:
            raise self.fault(
                f"{permutations} permutations cannot give an adjusted p as small as {alpha:g}",
                "Raise `permutations` to 1 / alpha or more.",
            )

    def products(self) -> list[Product]:
        level = f"adjusted p ≤ {self.settings['alpha']:g}"
        return [
            Product(
                "table",
                "summary",
                "Motifs by support",
                f"How many motifs reach each minimum support (tested), and how many of those have "
                f"{level} (significant). The paper's corrections overlook that the tested motifs "
                "were chosen by the selected genes; the count by permutation allows for it.",
            ),
            Product(
                "figure",
                "top-motifs",
                "Top motifs",
                "The motifs of least p for each number of edges. The root is blue, and a vertex's "
                "shape follows its label.",
            ),
            Product(
                "table",
                "background",
                "Does the background matter?",
                "The same search against another population: all genes where the study has a "
                "background, and else the regulators, if most selected genes are among them.",
            ),
            Product(
                "table",
                "top-motifs",
                "Top motifs",
                "The motifs of the figure, with one match each, and whether each is significant "
                "by permutation and against the other population too.",
            ),
        ]
