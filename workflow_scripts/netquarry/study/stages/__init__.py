"""For each rule, a function from a plan and the wildcards to the task that the rule runs."""
