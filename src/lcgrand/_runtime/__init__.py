"""Binds a call's arguments, and runs the C core on a bit generator's stream. It names no method."""
