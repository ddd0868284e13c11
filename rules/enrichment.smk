import re

from netquarry.study.stages import enrichment


rule enrich:
    input:
        unpack(project.inputs(enrichment.enrich)),
    output:
        best_sets=f"{STUDY}/enrichment/{{threshold}}/{{collection}}.patterns.parquet",
        sets=f"{STUDY}/enrichment/{{threshold}}/{{collection}}.sets.parquet",
    log:
        f"{STUDY}/logs/enrich/{{threshold}}/{{collection}}.log",
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(enrichment.enrich),
    shell:
        STEP


rule enrichment_tables:
    input:
        unpack(project.inputs(enrichment.enrichment_tables)),
    output:
        enrichment=f"{STUDY}/tables/enrichment.tsv",
        top_sets=f"{STUDY}/tables/top-sets.tsv",
    log:
        f"{STUDY}/logs/enrichment_tables.log",
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(enrichment.enrichment_tables),
    shell:
        STEP


# One job draws all of a study's figures, because loading the plotting libraries is most of the work.
# Its outputs depend on the study, so each study has its own rule.
for number, (key, plan) in enumerate(project.plans.items(), 1):
    if plan.collections:

        rule:
            name:
                f"most_enriched_{number}"
            input:
                unpack(project.inputs(enrichment.most_enriched)),
            output:
                figures=[
                    path
                    for name in plan.collections
                    for path in figure_files(f"most-enriched-{name}")
                ],
            log:
                f"{STUDY}/logs/most_enriched.log",
            wildcard_constraints:
                study=re.escape(key),
            conda:
                ENVIRONMENT
            params:
                command=COMMAND,
                job=project.job(enrichment.most_enriched),
            shell:
                STEP
