"""Everything that a study writes."""

from importlib import import_module
from pkgutil import iter_modules

from netquarry.study import stages
from netquarry.study.plan import Plan, Product


def all_products(plan: Plan) -> list[Product]:
    """The method's products, then those of each stage that has a ``products(plan)``."""
    products = list(plan.products())
    for stage in iter_modules(stages.__path__):
        module = import_module(f"{stages.__name__}.{stage.name}")
        if hasattr(module, "products"):
            products += module.products(plan)
    return products
