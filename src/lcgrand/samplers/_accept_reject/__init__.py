"""Sampling by trials under an envelope."""

from .adaptive import AdaptiveRejection
from .sampler import AcceptReject, Stats

__all__ = ["AcceptReject", "AdaptiveRejection", "Stats"]

Stats.__module__ = __name__  # the path that stored pickles name
