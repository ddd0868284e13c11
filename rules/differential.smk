from netquarry.study.stages import differential


rule test_differential:
    input:
        unpack(project.inputs(differential.differential)),
    output:
        table=f"{STUDY}/differential/{{comparison}}.tsv.gz",
        sizes=f"{STUDY}/work/differential/{{comparison}}.json",
    log:
        f"{STUDY}/logs/test_differential/{{comparison}}.log",
    conda:
        ENVIRONMENT
    threads: 4
    params:
        command=COMMAND,
        job=project.job(differential.differential),
    shell:
        STEP
