from .._runtime.tables import Table

VERSION: int
FUNCTIONS: dict[str, int]
capsule: object

def last_error() -> str: ...

class StreamTable:
    address: int
    def __init__(self, table: Table) -> None: ...
