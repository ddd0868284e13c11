"""A plan for each method: its thresholds, its inputs and what it writes."""
