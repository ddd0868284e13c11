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


include: "rules/download.smk"
include: "rules/prepare.smk"
include: "rules/differential.smk"
include: "rules/networks.smk"
include: "rules/mining.smk"
include: "rules/motifs.smk"
include: "rules/dense.smk"
include: "rules/enrichment.smk"
include: "rules/significance.smk"
include: "rules/runtime.smk"
include: "rules/published.smk"
include: "rules/provenance.smk"
include: "rules/report.smk"


onsuccess:
    print(f"\nThe results are in {Path(project.results).resolve()}: open index.html there.")
