"""What the workflow runs: a checked config, a plan for each study, and its steps."""
