"""Says what NumPy makes of expressions, and how it prints seeded random arrays."""
import sys
import warnings

import numpy as np


def answer(a):
    return " ".join(map(str, [*a.shape, "|", *map(float, a.ravel(order="F"))]))


def evaluate(path):
    warnings.simplefilter("ignore")
    with open(path) as lines:
        for line in lines:
            try:
                print(answer(np.asarray(eval(line))))
            except (ValueError, IndexError, TypeError, AttributeError, ArithmeticError, np.linalg.LinAlgError):
                print("error")


def prints():
    rng = np.random.default_rng(1)
    for _ in range(400):
        shape = rng.integers(1, 4, size=rng.integers(1, 5))
        shape[-1] = rng.choice([1, 2, 5, 24, 30, 36, 48])
        if shape.prod() > 1000:
            continue
        a = rng.integers(-99, 100, size=shape)
        special = rng.choice([np.nan, np.inf, -np.inf, 1.5], size=shape)
        huge = np.array([float(f"{n}e20") for n in a.flat]).reshape(shape)
        kinds = [a, abs(a), a * 10**9, a > 0, a.astype("int8"), a / 8, huge,
                 (a / 4).astype("float32"), np.where(a > 50, special, a)]
        a = kinds[rng.integers(len(kinds))]
        print(f"@@{answer(a)}\nA = {a!r}")
        for text in str(a), str(a.tolist()):
            # A flat literal on one line is MATLAB's row.
            row = a.reshape(1, -1) if a.ndim == 1 and "\n" not in text else a
            print(f"@@{answer(row)}\nA = {text}")


if __name__ == "__main__":
    {"evaluate": evaluate, "prints": prints}[sys.argv[1]](*sys.argv[2:])
