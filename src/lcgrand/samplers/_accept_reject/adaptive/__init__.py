"""Adaptive rejection: an envelope for each value, refined in passes over arrays."""

from .sampler import AdaptiveRejection

__all__ = ["AdaptiveRejection"]
