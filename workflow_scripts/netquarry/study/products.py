"""What a study's method and its analyses write."""

from netquarry.study.plan import Plan, Product
from netquarry.study.stages import enrichment, modules, runtime, significance

_STAGES = (modules, significance, enrichment, runtime)


def result_products(plan: Plan) -> list[Product]:
    return [*plan.products(), *(product for stage in _STAGES for product in stage.products(plan))]
