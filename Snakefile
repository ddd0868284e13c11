# netquarry: the gene modules that recur across diseases and tissues. See config/README.md.
from pathlib import Path

from snakemake.utils import min_version

min_version("9.20")
ROOT = Path(str(workflow.current_basedir))


configfile: ROOT / "config" / "config.yaml"


include: "rules/common.smk"


rule all:
    default_target: True
    input:
        project.targets,


for stage in sorted((ROOT / "rules").glob("*.smk")):
    if stage.stem != "common":

        include: stage


onsuccess:
    print(f"\nThe results are in {Path(project.results).resolve()}: open index.html there.")
