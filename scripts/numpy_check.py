"""Exits with 0 if NumPy code gives the output of the JSON example on the standard input.

Usage: numpy_check.py CODE
"""
import json
import sys

import numpy as np


def read(array: dict[str, list[int]]) -> np.ndarray:
    return np.array(array["data"], dtype=float).reshape(array["shape"], order="F")


def main() -> None:
    example = json.load(sys.stdin)
    given = example["input"]
    inputs = {f"x{i + 1}": read(x) for i, x in enumerate(given)} if isinstance(given, list) else {"x": read(given)}
    got, want = np.squeeze(eval(sys.argv[1], {"np": np, **inputs})), np.squeeze(read(example["output"]))
    sys.exit(got.shape != want.shape or not np.allclose(got, want, equal_nan=True))


if __name__ == "__main__":
    main()
