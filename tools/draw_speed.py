"""Draws the README's chart from the manual's tables of speeds."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from record_speeds import DOCS, PAGES, passages

COLOURS = {"NumPy": "0.75", "Intel MKL": "0.35", "numpy mode": "C2", "precise mode": "C0", "fast mode": "C1"}
# A label, the job's name in the precise and the fast table, and its name in the numpy mode's.
JOBS = [
    ("uniform", "random", "random"),
    ("exponential", "exponential", "exponential"),
    ("normal", "normal", "normal"),
    ("gamma(2.5)", "standard_gamma(2.5)", "gamma(2.5)"),
    ("t(5)", "standard_t(5)", "standard_t(5)"),
    ("Poisson(100)", "poisson(100)", "poisson(100)"),
]
Table = dict[str, dict[str, str]]


def read_tables(text: str) -> dict[str, Table]:
    """Each Markdown table by its first heading, as cells by row and then column."""
    tables = {}
    for heading, lines in passages(text):
        if heading:
            head, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in lines)
            tables[head[0]] = {row[0]: dict(zip(head, row, strict=True)) for row in rows}
    return tables


def bars(ax: Axes, title: str, labels: list[str], series: dict[str, list[float]]) -> None:
    height = 0.86 / len(series)
    for place, (name, values) in enumerate(series.items()):
        rows = np.arange(len(labels)) + (place - (len(series) - 1) / 2) * height
        drawn = ax.barh(rows, values, height, color=COLOURS[name], label=name)
        ax.bar_label(drawn, fmt=lambda x: f"{x:.1f}" if x < 10 else f"{x:.0f}", padding=2, fontsize=8)
    ax.set_yticks(range(len(labels)), labels)
    ax.set(title=title, xlabel="speed, where NumPy's is 1", ylim=(len(labels) - 0.5, -0.5))
    ax.margins(x=0.08)
    ax.spines[["top", "right"]].set_visible(False)


def kernels(tables: dict[str, Table]) -> dict[str, list[float]]:
    def column(table: str, heading: str, key: int = 1) -> list[float]:
        return [float(tables[table][job[key]][heading]) for job in JOBS]

    fast = column("The fast mode", "Speed-up over NumPy")
    return {
        "NumPy": [1] * len(JOBS),
        "Intel MKL": list(np.divide(fast, column("The fast mode", "Speed-up over MKL"))),
        "numpy mode": column("The numpy mode", "Speed-up", key=2),
        "precise mode": column("The precise mode", "Speed-up over NumPy"),
        "fast mode": fast,
    }


def main() -> None:
    tables = read_tables("\n".join(page.read_text("utf-8") for page in PAGES))
    programs = {name: row for name, row in tables["Whole programs"].items() if name != "geometric mean"}
    figure = Figure(figsize=(10, 6), layout="constrained")
    left, right = figure.subplots(1, 2)
    bars(left, "65,536 values in one call", [job[0] for job in JOBS], kernels(tables))
    modes = [name for name in COLOURS if name.endswith("mode")]
    gains = {mode: [float(row[f"Speed-up in the {mode}"]) for row in programs.values()] for mode in modes}
    bars(right, "Whole programs", list(programs), {"NumPy": [1] * len(programs), **gains})
    figure.legend(*left.get_legend_handles_labels(), loc="outside upper center", ncols=5, frameon=False)
    figure.savefig(DOCS / "images/speed.png", dpi=90)


if __name__ == "__main__":
    main()
