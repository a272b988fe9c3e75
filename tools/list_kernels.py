"""Prints the C macros that list the block kernels and the algorithms.

They are the lines of the sources that start with ``..._KERNEL(name`` and with ``...ALGORITHM(name``.

usage: list_kernels.py SOURCE...
"""

import re
import sys
from pathlib import Path

if __name__ == "__main__":
    text = "".join(Path(source).read_text(encoding="utf-8") for source in sys.argv[1:])
    for kind in ("KERNEL", "ALGORITHM"):
        names = re.findall(rf"^[A-Z_]*{kind}\((\w+)", text, re.MULTILINE)
        print(f"#define {kind}S(X)", *(f"X({name})" for name in names))
