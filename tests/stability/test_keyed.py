"""Keyed streams stay as they were released, and their pickles keep loading."""

import json

import numpy as np
from stability import keyed
from stability.stored import each_row, load


def test_digests(backend):
    assert keyed.digests() == json.loads(keyed.RECORD.read_text())


@each_row("pickled_streams", "families")
def test_a_stored_family(row):
    assert load(row["pickle"])[7].random(3).tolist() == row["next"]


@each_row("pickled_streams", "streams")
def test_a_stored_stream(row):
    assert np.array_equal(load(row["pickle"]).random(3), row["next"])
