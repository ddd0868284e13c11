from netquarry.study.stages import conditions, networks


rule read_expression:
    input:
        unpack(project.inputs(networks.expression)),
    output:
        model=f"{STUDY}/work/expression/{{table}}.npz",
    log:
        f"{STUDY}/logs/read_expression/{{table}}.log",
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(networks.expression),
    shell:
        STEP


rule coexpression:
    input:
        unpack(project.inputs(networks.coexpression)),
    output:
        model=f"{STUDY}/work/networks/{{network}}.npz",
        sizes=f"{STUDY}/work/networks/{{network}}.json",
        edges=f"{STUDY}/networks/{{network}}.tsv.gz",
    log:
        f"{STUDY}/logs/coexpression/{{network}}.log",
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(networks.coexpression),
    shell:
        STEP


rule stack_networks:
    input:
        unpack(project.inputs(networks.stack)),
    output:
        model=f"{STUDY}/work/network.npz",
    log:
        f"{STUDY}/logs/stack_networks.log",
    wildcard_constraints:
        study=project.studies("frequent"),
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(networks.stack),
    shell:
        STEP


rule describe_networks:
    input:
        unpack(project.inputs(networks.describe_networks)),
    output:
        networks=f"{STUDY}/tables/networks.tsv",
        edge_support=f"{STUDY}/tables/edge-support.tsv",
    log:
        f"{STUDY}/logs/describe_networks.log",
    wildcard_constraints:
        study=project.studies("frequent"),
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(networks.describe_networks),
    shell:
        STEP


rule describe_conditions:
    input:
        unpack(project.inputs(conditions.describe_conditions)),
    output:
        table=f"{STUDY}/tables/conditions.tsv",
    log:
        f"{STUDY}/logs/describe_conditions.log",
    wildcard_constraints:
        study=project.studies("cohesive"),
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(conditions.describe_conditions),
    shell:
        STEP
