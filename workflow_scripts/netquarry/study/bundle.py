"""Where the workflow's own files are: in the installed package, or around it in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent


def snakefile() -> str:
    """The path of the Snakefile, for ``snakemake -s`` or a Snakemake ``module``."""
    return str(workflow_root() / "Snakefile")


def workflow_root() -> Path:
    bundled = PACKAGE / "workflow"
    return bundled if (bundled / "Snakefile").is_file() else PACKAGE.parent.parent
