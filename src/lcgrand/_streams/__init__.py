"""A stream for each key: `Streams`, its streams and batches, and the interface for compiled code."""

from .family import Streams
from .include import get_include
from .stream import KeyedStream, StreamBatch, is_stream

__all__ = ["KeyedStream", "StreamBatch", "Streams", "get_include", "is_stream"]
