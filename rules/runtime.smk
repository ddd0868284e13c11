from netquarry.study.stages import runtime


wildcard_constraints:
    compared="algorithms|pruning",


# The searches use one thread. The job takes every core so that no other job runs beside it.
rule time_searches:
    input:
        unpack(project.inputs(runtime.time_searches)),
    output:
        runs=f"{STUDY}/work/runtime/{{compared}}/{{threshold}}.json",
    log:
        f"{STUDY}/logs/time_searches/{{compared}}/{{threshold}}.log",
    conda:
        ENVIRONMENT
    threads: workflow.resource_settings.cores or 1
    params:
        command=COMMAND,
        job=project.job(runtime.time_searches),
    shell:
        STEP


rule runtime_tables:
    input:
        unpack(project.inputs(runtime.runtime_tables)),
    output:
        table=f"{STUDY}/tables/runtime-{{compared}}.tsv",
        every_run=f"{STUDY}/tables/runtime-{{compared}}-runs.tsv",
        figure=figure_files("runtime-{compared}"),
    log:
        f"{STUDY}/logs/runtime_tables/{{compared}}.log",
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(runtime.runtime_tables),
    shell:
        STEP
