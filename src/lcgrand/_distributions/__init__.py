"""A record for each distribution, which the generators, Dask, the command line and the SciPy adapter read."""

from . import records, row_records
from .record import Distribution

#: The record of every method, by its name.
DISTRIBUTIONS = {
    record.name: record
    for module in (records, row_records)
    for record in vars(module).values()
    if isinstance(record, Distribution) and record is not records.INVERTED_EXPONENTIAL
}

__all__ = ["DISTRIBUTIONS", "Distribution"]
