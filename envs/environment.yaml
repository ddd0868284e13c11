# The libraries of requirements.txt, at the same versions. netquarry itself comes from a clone:
#   conda env create --file envs/environment.yaml && conda activate netquarry
#   pip install --no-deps .
name: netquarry
channels:
  - conda-forge
  - bioconda
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - c-compiler
  - cffi=2.1.1
  - click=8.5.1
  - defusedxml=0.7.1
  - gseapy=1.3.1
  - jinja2=3.1.6
  - jsonschema=4.26.0
  - markupsafe=3.0.4
  - matplotlib-base=3.11.2
  - networkx=3.6.1
  - numpy=2.4.6
  - openpyxl=3.1.5
  - pandas=2.3.3
  - platformdirs=4.16.0
  - pyarrow=26.0.1
  - pydeseq2=0.5.4
  - pyyaml=6.0.5
  - referencing=0.37.0
  - requests=2.34.2
  - scipy=1.17.1
  - snakemake-minimal=9.27.2
  - snakemake-executor-plugin-slurm=2.8.0
  - threadpoolctl=3.8.0
  - tqdm=4.70.2
  - urllib3=2.8.1
