from netquarry.study.stages import mining

BY_SUPPORT = ("cohesive", "frequent")


rule mine:
    input:
        unpack(project.inputs(mining.mine)),
    output:
        patterns=f"{STUDY}/patterns/{{threshold}}.parquet",
        stats=f"{STUDY}/stats/{{threshold}}.json",
    log:
        f"{STUDY}/logs/mine/{{threshold}}.log",
    wildcard_constraints:
        study=project.studies(*BY_SUPPORT, where=lambda plan: plan.settings["shards"] == 1),
    conda:
        ENVIRONMENT
    threads: 8
    params:
        command=COMMAND,
        job=project.job(mining.mine),
    shell:
        STEP


rule mine_shard:
    input:
        unpack(project.inputs(mining.mine_shard)),
    output:
        patterns=f"{STUDY}/work/shards/{{threshold}}/{{shard}}.parquet",
        stats=f"{STUDY}/stats/{{threshold}}/{{shard}}.json",
    log:
        f"{STUDY}/logs/mine/{{threshold}}/{{shard}}.log",
    wildcard_constraints:
        study=project.studies(*BY_SUPPORT),
        shard=r"\d+-of-\d+",
    conda:
        ENVIRONMENT
    threads: 8
    params:
        command=COMMAND,
        job=project.job(mining.mine_shard),
    shell:
        STEP


rule merge_shards:
    input:
        unpack(project.inputs(mining.merge_shards)),
    output:
        patterns=f"{STUDY}/patterns/{{threshold}}.parquet",
    log:
        f"{STUDY}/logs/merge_shards/{{threshold}}.log",
    wildcard_constraints:
        study=project.studies(*BY_SUPPORT, where=lambda plan: plan.settings["shards"] > 1),
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(mining.merge_shards),
    shell:
        STEP


rule summary:
    input:
        unpack(project.inputs(mining.summary)),
    output:
        table=f"{STUDY}/tables/summary.tsv",
        figure=figure_files("patterns-by-support"),
    log:
        f"{STUDY}/logs/summary.log",
    wildcard_constraints:
        study=project.studies(*BY_SUPPORT),
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(mining.summary),
    shell:
        STEP
