"""Every speed and memory target as one table: `python -m benchmarks`.

An area is a module of this package that has ``rows(bench: Bench) -> Iterator[Row]``.
"""
