"""Prints _native/kernels/numpy/last_bit_tables.h. last_bit.h says how the tables are used."""

import struct

import mpmath

mpmath.mp.prec = 200
CELLS = 128
LEAST_Z = 0x3FE6A00000000000  # the bits of a number near sqrt(1/2), at the start of a cell


def from_bits(bits: int) -> mpmath.mpf:
    return mpmath.mpf(struct.unpack("<d", struct.pack("<Q", bits))[0])


def on_grid(x: mpmath.mpf, bits: int) -> mpmath.mpf:
    return mpmath.nint(x * 2**bits) / 2**bits


def log_row(cell: int) -> list[mpmath.mpf]:
    low, high = (from_bits(LEAST_Z + (edge << 45)) for edge in (cell, cell + 1))
    # So few bits in the inverse make r = z * inverse - 1 exact, as long as |r| <= 2**-7.
    inverse = 1 if 1 in (low, high) else on_grid(2 / (low + high), 7 if low < 1 else 8)
    reach = max(abs(edge * inverse - 1) for edge in (low, high))
    logarithm = -mpmath.log(inverse)
    assert reach <= 2**-7 and (inverse == 1 or reach <= abs(logarithm))
    return [inverse, on_grid(logarithm, 42), logarithm - on_grid(logarithm, 42), 0]


def exp_row(cell: int) -> list[mpmath.mpf]:
    power = mpmath.mpf(2) ** (mpmath.mpf(cell) / CELLS)
    return [power, power / float(power) - 1]


def table(name: str, rows: list[list[mpmath.mpf]]) -> str:
    lines = "".join("    " + " ".join(f"{float(x).hex()}," for x in row) + "\n" for row in rows)
    return f"static const double {name}[] __attribute__((aligned(64))) = {{\n{lines}}};\n"


def main() -> None:
    ln2 = mpmath.log(2)
    print("/* Made by tools/last_bit_tables.py: do not edit. */\n#pragma once\n\n/* clang-format off */")
    print(f"#define LOG_CELLS_START {LEAST_Z:#x}")
    print(f"#define LN2_HIGH {float(on_grid(ln2, 42)).hex()}")
    print(f"#define LN2_LOW {float(ln2 - on_grid(ln2, 42)).hex()}\n")
    print("/* A row is 1 / c, log c to a multiple of 2^-42, the rest of log c, and padding. */")
    print(table("LOG_ROWS", [log_row(cell) for cell in range(CELLS)]))
    print("/* Row j is 2^(j / 128) rounded, and the relative error of that rounding. */")
    print(table("EXP_ROWS", [exp_row(cell) for cell in range(CELLS)]), end="")


if __name__ == "__main__":
    main()
