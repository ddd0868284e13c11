usage:
  mandatory-flags:
    desc: Install the netquarry package beside Snakemake first (`pip install .` in a clone).
    flags:
  software-stack-deployment:
    conda: true
    apptainer: false
    apptainer+conda: false
  report: true
