from netquarry.study.inputs import DOWNLOAD_FOLDER
from netquarry.study.stages import downloads

CACHE = [f"cache={project.config['cache']}"] if project.config["cache"] else []


# Local, because compute nodes often cannot reach the internet.
rule download:
    output:
        file=f"{RESULTS}/{DOWNLOAD_FOLDER}/{{download}}",
    log:
        f"{RESULTS}/{DOWNLOAD_FOLDER}/logs/{{download}}.log",
    wildcard_constraints:
        download=r"\w+-[0-9a-f]+/[^/]+",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        # Not part of the job's settings, so that moving the cache repeats no work.
        command=lambda wildcards, input, output: COMMAND(wildcards, input, output) + CACHE,
        job=project.job(downloads.download),
    shell:
        STEP
