import pytest
from hypothesis import settings

from support import Project

# The property file in there is data for a test, and no test itself.
collect_ignore = ["stored"]

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=25)
settings.load_profile("seeded")


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)
