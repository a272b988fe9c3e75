"""The manual's examples print what the pages show, its links lead somewhere, and no page is too long.

A page shows output in a `text` block straight after the code, or in a comment after a `print`.
"""

import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/**/*.md"))]
MOST_WORDS = 2500
ENVIRONMENT = os.environ | {
    "MPLBACKEND": "Agg",
    "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
}
BODY = r"((?:(?!```).*\n)*)```\n"
# A comment that starts like a number, container or truth value is output. A remark may follow ", " or ": ".
COMMENTED_VALUE = re.compile(r"^ *print\(.*\)  # ((?:-?\d|[\[({]|True\b|False\b).*)", re.M)


def examples(text, language):
    """Each block's code, and the output under it or ""."""
    return re.findall(rf"^```{language}\n{BODY}(?:\n*```text\n{BODY})?", text, re.M)


def run(command, folder):
    return subprocess.run(command, cwd=folder, env=ENVIRONMENT, capture_output=True, timeout=300)


def lines(text):
    return [line.rstrip() for line in text.splitlines()]


def check_python(text, folder):
    """A page's blocks are one program, with a form feed printed between them."""
    blocks = examples(text, "python")
    (folder / "page.py").write_text('\nprint(end="\\f")\n'.join(code for code, _ in blocks), "utf-8")
    done = run([sys.executable, "page.py"], folder)
    assert done.returncode == 0, done.stderr.decode()
    for (code, shown), printed in zip(blocks, done.stdout.decode().split("\f"), strict=True):
        if shown:
            assert lines(printed) == lines(shown), code
        for comment in COMMENTED_VALUE.findall(code):
            remark = r"(?:[,:] [a-z].*)?"
            assert any(re.fullmatch(re.escape(line) + remark, comment) for line in lines(printed)), printed


def pages_with(language):
    chosen = [page for page in PAGES if examples(page.read_text("utf-8"), language)]
    return pytest.mark.parametrize("page", chosen, ids=lambda page: page.name)


@pages_with("python")
def test_python_examples(page, tmp_path):
    check_python(page.read_text("utf-8"), tmp_path)


@pytest.mark.parametrize("code", ["print(1 + 1)\n```\n\n```text\n{}", "print(1 + 1)  # {}"])
def test_wrong_output_is_noticed(code, tmp_path):
    check_python(f"```python\n{code.format(2)}\n```\n", tmp_path)
    with pytest.raises(AssertionError):
        check_python(f"```python\n{code.format(21)}\n```\n", tmp_path)


@pages_with("sh")
def test_command_examples(page, tmp_path):
    for code, shown in examples(page.read_text("utf-8"), "sh"):
        commands, printed = re.findall(r"^lcgrand .*", code, re.M), b""
        for line in commands:
            done = run(["bash", "-c", line], tmp_path)
            assert done.returncode == line.endswith("# exits 1"), f"{line}\n{done.stderr.decode()}"
            printed += done.stdout
        if commands and shown:
            assert lines(printed.decode()) == lines(shown), code


every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())


def without_code(text):
    return re.sub(r"^ *```.*?^ *```", "", text, flags=re.M | re.S)


def anchors(page):
    """The names that GitHub and Sphinx give to a page's headings."""
    headings = re.findall(r"^#+ (.*)", without_code(page.read_text("utf-8")), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page):
    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", without_code(page.read_text("utf-8")))
    broken = []
    for path, anchor in links:
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(f"{path}#{anchor}")
    return broken


@every_page
def test_links(page):
    assert broken_links(page) == []


def test_a_broken_link_is_noticed(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# NumPy's `values`\n\n[a](#numpys-values) [b](page.md#other) [c](gone.md)\n", "utf-8")
    assert broken_links(page) == ["page.md#other", "gone.md#"]


def is_row_of_figures(line):
    """Whether this is a table's row in which at least half of the filled cells hold only a number."""
    cells = [cell.strip() for cell in line.split("|") if cell.strip()]
    figures = [cell for cell in cells if re.fullmatch(r"[\d.,%]+", cell)]
    return line.startswith("|") and 2 * len(figures) >= len(cells)


def words_of_prose(text):
    """The words to be read, in tables too. Code blocks, rows of figures and links' targets do not count."""
    prose = " ".join(line for line in without_code(text).splitlines() if not is_row_of_figures(line))
    return sum(bool(re.search(r"\w", word)) for word in re.sub(r"\]\(.*?\)", "", prose).split())


@every_page
def test_length(page):
    assert words_of_prose(page.read_text("utf-8")) <= MOST_WORDS


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("## Two words\n\n- [and three more](a.md)", 5),
        ("| A cell of prose | and another | 1 |\n|---|---|---|", 7),
        ("| standard normal | 2.65 | 1,024 | |", 0),
        ("```python\nprint(1)\n```\nafter", 1),
    ],
)
def test_what_counts_as_prose(text, count):
    assert words_of_prose(text) == count


def test_the_table_of_versions_has_this_one():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    assert f"\n| {version} |" in (ROOT / "docs/stability.md").read_text("utf-8")
