import importlib

import pytest
from hypothesis import HealthCheck, settings

from lcgrand._common import core

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

#: What some tests skip without, so that the rest can run on a plain install or an old NumPy.
OPTIONAL_PACKAGES = ["cffi", "cloudpickle", "dask.array", "IPython", "joblib", "numba", "pandas", "sklearn"]


def pytest_addoption(parser):
    parser.addoption(
        "--require-optional", action="store_true", help="fail, rather than skip, without an optional package"
    )


def pytest_configure(config):
    for name in OPTIONAL_PACKAGES if config.getoption("require_optional") else []:
        try:
            importlib.import_module(name)
        except ImportError as error:
            raise pytest.UsageError(f"tests would be skipped without {name}: {error}") from None


@pytest.fixture(params=[variant for variant, _ in core.variants()])
def backend(request):
    """Runs a test once on each back end that this CPU has."""
    before = core.active()[0]
    core.activate(request.param)
    yield request.param
    core.activate(before)
