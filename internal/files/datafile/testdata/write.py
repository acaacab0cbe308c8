"""Writes seeded random arrays into a folder, and prints what each file holds."""
import itertools
import json
import os
import sys

import numpy as np
import scipy.io


def report(name, variable, a):
    data = ["NaN" if np.isnan(v) else float(v) for v in a.ravel(order="F")]
    print(name, variable, json.dumps({"shape": a.shape, "data": data}))


os.chdir(sys.argv[1])
rng = np.random.default_rng(1)
types = "? i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8".split()
for i, (code, endian, order) in enumerate(itertools.product(types, "<>", "CF")):
    shape = rng.integers(1, 5, size=rng.integers(1, 5))
    a = rng.integers(-99, 99, size=shape)
    if code[0] == "f":
        a = np.where(a > 80, np.nan, a / 7)
    a = (abs(a) if code[0] == "u" else a).astype(endian + code, order=order)
    with open(f"{i}.npy", "wb") as file:
        np.lib.format.write_array(file, a, version=(1 + i % 3, 0))
    report(f"{i}.npy", "-", a)

    [np.savez, np.savez_compressed][i % 2](f"{i}.npz", before=np.arange(3), wanted=a)
    report(f"{i}.npz", "wanted", a)

    others = {"before": "text", "after": {"field": 1}}
    scipy.io.savemat(f"{i}.mat", {**others, "wanted": a}, do_compression=i % 2 == 0)
    report(f"{i}.mat", "wanted", np.atleast_2d(a))

    table = a.reshape(len(a), -1)
    np.savetxt(f"{i}.csv", table, delimiter=",;\t "[i % 4], header="made up" if i % 3 else "")
    report(f"{i}.csv", "-", table)

halves = np.arange(1 << 16, dtype="u2").view("f2")
halves = halves[~np.isinf(halves)]
np.save("halves.npy", halves)
report("halves.npy", "-", halves)
