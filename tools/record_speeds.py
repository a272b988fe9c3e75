"""Puts the tables that `make bench` printed into the manual, each in place of the one with its first heading.

usage: record_speeds.py FILE
"""

import itertools
import re
import sys
from collections.abc import Iterator
from pathlib import Path

DOCS = Path(__file__).resolve().parents[1] / "docs"
PAGES = [DOCS / "performance.md", *sorted(DOCS.glob("performance/*.md"))]


def passages(text: str) -> Iterator[tuple[str | None, list[str]]]:
    """The lines of each table, with its first heading, and the lines between the tables, with None."""
    for is_table, group in itertools.groupby(text.splitlines(), lambda line: line.startswith("|")):
        lines = list(group)
        yield lines[0].split("|")[1].strip() if is_table else None, lines


def main() -> None:
    printed = passages(re.sub(" +", " ", Path(sys.argv[1]).read_text("utf-8")))
    tables = {heading: lines for heading, lines in printed if heading}
    texts = {}
    for page in PAGES:
        parts = [tables.pop(heading or "", lines) for heading, lines in passages(page.read_text("utf-8"))]
        texts[page] = "".join(f"{line}\n" for lines in parts for line in lines)
    if tables:
        sys.exit(f"no page has a place for these tables: {', '.join(tables)}")
    for page, text in texts.items():
        page.write_text(text, "utf-8")


if __name__ == "__main__":
    main()
