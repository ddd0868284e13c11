from netquarry.study.inputs import DEMO_FOLDER
from netquarry.study.stages import conditions, prepare


rule demo_data:
    input:
        unpack(project.inputs(prepare.demo_data)),
    output:
        files=[
            f"{RESULTS}/{DEMO_FOLDER}/{name}"
            for name in prepare.demo_data(project).settings["files"]
        ],
    log:
        f"{RESULTS}/{DEMO_FOLDER}/demo.log",
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(prepare.demo_data),
    shell:
        STEP


rule read_network:
    input:
        unpack(project.inputs(prepare.network)),
    output:
        model=f"{STUDY}/work/network.npz",
    log:
        f"{STUDY}/logs/read_network.log",
    wildcard_constraints:
        study=project.studies("cohesive"),
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(prepare.network),
    shell:
        STEP


rule read_attributes:
    input:
        unpack(project.inputs(conditions.attributes)),
    output:
        model=f"{STUDY}/work/attributes.npz",
    log:
        f"{STUDY}/logs/read_attributes.log",
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(conditions.attributes),
    shell:
        STEP


rule read_gene_sets:
    input:
        unpack(project.inputs(prepare.gene_sets)),
    output:
        model=f"{STUDY}/work/gene-sets/{{collection}}.npz",
    log:
        f"{STUDY}/logs/read_gene_sets/{{collection}}.log",
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(prepare.gene_sets),
    shell:
        STEP


rule read_background:
    input:
        unpack(project.inputs(prepare.background)),
    output:
        model=f"{STUDY}/work/background.npz",
    log:
        f"{STUDY}/logs/read_background.log",
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(prepare.background),
    shell:
        STEP
