import re

from netquarry.study.stages import dense


rule read_weighted_network:
    input:
        unpack(project.inputs(dense.network)),
    output:
        model=f"{STUDY}/work/weighted/{{network}}.npz",
        genes=f"{STUDY}/work/backgrounds/{{network}}.npz",
    log:
        f"{STUDY}/logs/read_network/{{network}}.log",
    wildcard_constraints:
        study=project.studies("dense"),
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(dense.network),
    shell:
        STEP


rule mine_dense_pieces:
    input:
        unpack(project.inputs(dense.pieces)),
    output:
        patterns=f"{STUDY}/work/pieces/{{threshold}}/{{weights}}-{{shard}}.parquet",
        stats=f"{STUDY}/stats/{{threshold}}/{{weights}}-{{shard}}.json",
    log:
        f"{STUDY}/logs/mine/{{threshold}}/{{weights}}-{{shard}}.log",
    wildcard_constraints:
        study=project.studies("dense"),
        weights="weighted|binarised",
        shard=r"\d+-of-\d+",
    conda:
        ENVIRONMENT
    threads: 8
    params:
        command=COMMAND,
        job=project.job(dense.pieces),
    shell:
        STEP


rule mine_dense:
    input:
        unpack(project.inputs(dense.mine)),
    output:
        patterns=f"{STUDY}/patterns/{{threshold}}.parquet",
        variants=f"{STUDY}/work/variants/{{threshold}}.npz",
        stats=f"{STUDY}/stats/{{threshold}}.json",
    log:
        f"{STUDY}/logs/mine/{{threshold}}.log",
    wildcard_constraints:
        study=project.studies("dense"),
    conda:
        ENVIRONMENT
    threads: 8
    params:
        command=COMMAND,
        job=project.job(dense.mine),
    shell:
        STEP


rule compare_complexes:
    input:
        unpack(project.inputs(dense.compare)),
    output:
        rows=f"{STUDY}/work/comparisons/{{network}}.json",
    log:
        f"{STUDY}/logs/compare_complexes/{{network}}.log",
    wildcard_constraints:
        study=project.studies("dense"),
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(dense.compare),
    shell:
        STEP


# The tables and figures depend on the study's gold standards, so each study has its own rule.
for number, (key, plan) in enumerate(project.plans.items(), 1):
    if plan.method == "dense":

        rule:
            name:
                f"dense_summary_{number}"
            input:
                unpack(project.inputs(dense.summary)),
            output:
                tables=[f"{STUDY}/tables/{name}.tsv" for name in plan.own("table")],
                figures=[path for name in plan.own("figure") for path in figure_files(name)],
            log:
                f"{STUDY}/logs/summary.log",
            wildcard_constraints:
                study=re.escape(key),
            conda:
                ENVIRONMENT
            params:
                command=COMMAND,
                job=project.job(dense.summary),
            shell:
                STEP
