from netquarry.study.stages import provenance


rule record_provenance:
    input:
        unpack(project.inputs(provenance.provenance)),
    output:
        record=f"{STUDY}/provenance.json",
    log:
        f"{STUDY}/logs/provenance.log",
    conda:
        ENVIRONMENT
    params:
        command=COMMAND,
        job=project.job(provenance.provenance),
    shell:
        STEP
