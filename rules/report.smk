from netquarry.study.stages import modules
from netquarry.study.stages import report as reporting


report: "captions/workflow.rst"


rule choose_modules:
    input:
        unpack(project.inputs(modules.modules)),
    output:
        table=f"{STUDY}/tables/modules.tsv",
        modules=f"{STUDY}/work/modules.parquet",
        choice=f"{STUDY}/work/modules.json",
    log:
        f"{STUDY}/logs/choose_modules.log",
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(modules.modules),
    shell:
        STEP


rule export_modules:
    input:
        unpack(project.inputs(modules.export)),
    output:
        file=f"{STUDY}/exports/modules.{{ending}}",
    log:
        f"{STUDY}/logs/export/{{ending}}.log",
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(modules.export),
    shell:
        STEP


rule draw_modules:
    input:
        unpack(project.inputs(modules.export)),
    output:
        drawings=directory(f"{STUDY}/exports/{{ending}}"),
    log:
        f"{STUDY}/logs/export/{{ending}}.log",
    wildcard_constraints:
        ending="|".join(modules.DRAWINGS),
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(modules.export),
    shell:
        STEP


rule write_report:
    input:
        unpack(project.inputs(reporting.report)),
        # Marking them here puts every rule's tables and figures into `snakemake --report`.
        exhibits=lambda wildcards: [
            report(
                path,
                category="{study}",
                subcategory=f"{product.kind.title()}s",
                labels=reporting.labels(product),
            )
            for product, path in reporting.exhibits(project.plans[wildcards.study])
        ],
    output:
        page=report(
            f"{STUDY}/report.html",
            caption="captions/report.rst",
            category="{study}",
            subcategory="Findings",
            labels={"title": "Interactive report"},
        ),
        abstract=f"{STUDY}/work/abstract.json",
    log:
        f"{STUDY}/logs/write_report.log",
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(reporting.report),
    shell:
        STEP


rule write_index:
    input:
        unpack(project.inputs(reporting.index)),
    output:
        page=f"{RESULTS}/index.html",
    log:
        f"{RESULTS}/index.log",
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(reporting.index),
    shell:
        STEP
