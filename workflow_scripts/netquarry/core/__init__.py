"""The binding to the C core, and the only place that touches C."""
