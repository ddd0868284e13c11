import pytest

from workflow_runs import Workflow


@pytest.fixture
def workflow(project, tmp_path):
    return Workflow(project, tmp_path)
