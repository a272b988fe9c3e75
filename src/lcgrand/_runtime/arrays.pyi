from typing import Any

from numpy.typing import NDArray

def output_rows(size: Any, length: int, dtype: Any, out: Any) -> NDArray[Any]: ...
