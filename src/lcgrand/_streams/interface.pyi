from .._runtime.tables import Table

VERSION: int
MAX_PARAMS: int
MAX_WIDTH: int
MOST_AHEAD: int
AHEAD_BYTES: int
PHILOX_MULTIPLIERS: tuple[int, int]
PHILOX_KEYS: list[tuple[int, int]]
FUNCTIONS: dict[str, int]
capsule: object

def last_error() -> str: ...

class StreamTable:
    address: int
    def __init__(self, table: Table) -> None: ...
