"""All that leans on NumPy's private names, exported symbols, memory layout and locks."""
