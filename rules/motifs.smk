from netquarry.study.stages import motifs


rule read_directed_network:
    input:
        unpack(project.inputs(motifs.network)),
    output:
        model=f"{STUDY}/work/network.npz",
    log:
        f"{STUDY}/logs/read_network.log",
    wildcard_constraints:
        study=project.studies("motifs"),
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(motifs.network),
    shell:
        STEP


rule mine_motifs:
    input:
        unpack(project.inputs(motifs.mine)),
    output:
        patterns=f"{STUDY}/patterns/{{threshold}}.parquet",
        stats=f"{STUDY}/stats/{{threshold}}.json",
    log:
        f"{STUDY}/logs/mine/{{threshold}}.log",
    wildcard_constraints:
        study=project.studies("motifs"),
    conda:
        ENVIRONMENT
    threads: 8
    params:
        command=COMMAND,
        job=project.job(motifs.mine),
    shell:
        STEP


rule check_motifs:
    input:
        unpack(project.inputs(motifs.check)),
    output:
        checks=f"{STUDY}/work/checks/{{threshold}}.parquet",
    log:
        f"{STUDY}/logs/check_motifs/{{threshold}}.log",
    wildcard_constraints:
        study=project.studies("motifs"),
    conda:
        ENVIRONMENT
    threads: 8
    params:
        command=COMMAND,
        job=project.job(motifs.check),
    shell:
        STEP


rule motif_summary:
    input:
        unpack(project.inputs(motifs.summary)),
    output:
        summary=f"{STUDY}/tables/summary.tsv",
        comparison=f"{STUDY}/tables/background.tsv",
        top=f"{STUDY}/tables/top-motifs.tsv",
        figure=figure_files("top-motifs"),
    log:
        f"{STUDY}/logs/summary.log",
    wildcard_constraints:
        study=project.studies("motifs"),
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(motifs.summary),
    shell:
        STEP
