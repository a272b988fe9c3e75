"""A pytest plugin for the checks that run a suite again, under a sanitizer or on an old NumPy.

``pytest -p thinning --one-in 4`` runs every test function, but only about a quarter of its further cases.
"""

import zlib


def pytest_addoption(parser):
    parser.addoption("--one-in", type=int, default=1, help="keep one in this many of each test's cases")


def pytest_collection_modifyitems(config, items):
    """A hash chooses the cases, since a fixed stride could always land on one mode or back end."""
    kept, dropped, seen = [], [], set()
    for item in items:
        function = item.nodeid.partition("[")[0]
        chosen = zlib.crc32(item.nodeid.encode()) % config.getoption("one_in") == 0
        (kept if chosen or function not in seen else dropped).append(item)
        seen.add(function)
    config.hook.pytest_deselected(items=dropped)
    items[:] = kept
