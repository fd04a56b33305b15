"""Each test runs once for each frozen release."""

import pytest

from tests.grillage.web.conftest import address, open_page  # noqa: F401


@pytest.fixture
def desk(release, tmp_path):
    return release.desk(tmp_path)
