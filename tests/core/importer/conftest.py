import pytest
from isohyet import read_rainfall
from isohyet.tests.helpers.reading import saved


@pytest.fixture
def read(tmp_path):
    """Reads a text or bytes as a file of rain."""
    return lambda content, name="rain.csv", **options: read_rainfall(saved(tmp_path, name, content), **options)
