from snakemake.settings.types import DeploymentMethod

from netquarry.model.errors import InputError
from netquarry.study.plan import FIGURE_FORMATS
from netquarry.study.project import Project, step_command

try:
    project = Project(config, ROOT / "config" / "schema")
except InputError as error:
    raise WorkflowError(str(error)) from None

RESULTS = project.results
STUDY = f"{RESULTS}/{{study}}"
ENVIRONMENT = str(ROOT / "envs" / "environment.yaml")
COMMAND = step_command(
    in_conda=DeploymentMethod.CONDA in workflow.deployment_settings.deployment_method
)
STEP = "{params.command:q} --job {params.job:q} --threads {threads} --log {log:q}"


wildcard_constraints:
    study=project.studies(),
    threshold=r"[^/]+",
    collection=r"[^/]+",


def figure_files(name):
    return [f"{STUDY}/figures/{name}.{ending}" for ending in FIGURE_FORMATS]
