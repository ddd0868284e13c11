from netquarry.study.stages import published


rule compare_with_paper:
    input:
        unpack(project.inputs(published.published)),
    output:
        table=f"{STUDY}/tables/published.tsv",
    log:
        f"{STUDY}/logs/compare_with_paper.log",
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(published.published),
    shell:
        STEP
