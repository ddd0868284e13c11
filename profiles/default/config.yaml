# Snakemake loads this unasked, and each key here beats that of a --profile: keep it to this one.
# The default scheduler starts a solver for each round of jobs, which takes longer than most jobs.
scheduler: greedy
