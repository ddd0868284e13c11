from netquarry.study.stages import significance


rule permute:
    input:
        unpack(project.inputs(significance.permute)),
    output:
        chunk=f"{STUDY}/work/permutations/{{numbers}}.parquet",
    log:
        f"{STUDY}/logs/permute/{{numbers}}.log",
    wildcard_constraints:
        numbers=r"\d+-\d+",
    conda:
        ENVIRONMENT
    threads: 8
    params:
        command=COMMAND,
        job=project.job(significance.permute),
    shell:
        STEP


rule p_values:
    input:
        unpack(project.inputs(significance.p_values)),
    output:
        p_values=f"{STUDY}/significance/{{threshold}}.parquet",
    log:
        f"{STUDY}/logs/p_values/{{threshold}}.log",
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(significance.p_values),
    shell:
        STEP


rule significance_summary:
    input:
        unpack(project.inputs(significance.summary)),
    output:
        counts=f"{STUDY}/tables/significance.tsv",
        sizes=f"{STUDY}/tables/chance-sizes.tsv",
        figure=figure_files("chance-sizes"),
    log:
        f"{STUDY}/logs/significance_summary.log",
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(significance.summary),
    shell:
        STEP
