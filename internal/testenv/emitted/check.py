"""Checks emitted code. It has einops's rearrange, repeat and reduce as its documentation describes them, for tests without einops."""
import importlib

import math
import re

import numpy as np


def axes(side: str) -> list[list[str]]:
    """Return the names in each axis of one side of a pattern; 1 has none."""
    if not re.fullmatch(r"(\s*(\((\s*[a-z]\w*)+\)|[a-z]\w*|1))*\s*", side):
        raise ValueError(f"bad pattern: {side}")
    return [re.findall(r"[a-z]\w*", axis) for axis in re.findall(r"\([^)]*\)|\w+", side)]


def weave(x: np.ndarray, pattern: str, given: dict[str, int], fold: str = "", copies: bool = False) -> np.ndarray:
    """Split, reorder and merge axes. In a group, the last name runs fastest. A name on one side only is folded, or copied along."""
    left, right = map(axes, pattern.split("->"))
    before, after = sum(left, []), sum(right, [])
    lost, new = [name for name in before if name not in after], [name for name in after if name not in before]
    if len(set(before)) != len(before) or len(set(after)) != len(after) or lost and not fold or new and not copies or set(given) - set(before + after):
        raise ValueError(f"each name must stand once on each side: {pattern}")
    sizes = dict(given)
    for group, length in zip(left, x.shape, strict=True):
        unknown = [name for name in group if name not in given]
        known = math.prod(given.get(name, 1) for name in group)
        if len(unknown) > 1 or length % known or not unknown and length != known:
            raise ValueError(f"{group} does not fit an axis of length {length}")
        sizes.update((name, length // known) for name in unknown)
    names = new + before
    x = np.broadcast_to(x.reshape([sizes[name] for name in before]), [sizes[name] for name in names])
    x = x.transpose([names.index(name) for name in lost + after])
    if fold:
        x = getattr(x, fold)(axis=tuple(range(len(lost))))
    return x.reshape([math.prod(sizes[name] for name in group) for group in right])


EINOPS = {
    "rearrange": lambda x, pattern, **given: weave(x, pattern, given),
    "repeat": lambda x, pattern, **given: weave(x, pattern, given, copies=True),
    "reduce": lambda x, pattern, fold, **given: weave(x, pattern, given, fold=fold),
}


def read(data: str, shape: list[int]) -> np.ndarray:
    """Return a column-major array, of integers if it can be: those hold no NaN, and have no mean in torch."""
    x = np.fromstring(data[1:-1], sep=",").reshape(shape, order="F")
    return x.astype(int) if np.all(x == np.round(x)) else x


def check(module: str, sources: list[str], want: np.ndarray, **inputs: np.ndarray) -> None:
    """Print whether each source gives the wanted array."""
    library = importlib.import_module(module)
    names = {"np": np, module: library, **EINOPS}
    for name, x in inputs.items():
        if module == "torch":
            x = library.tensor(x)
        elif any("nan" in source for source in sources[1:]):
            x = x.astype(float)  # a reference may take that for granted
        names[name] = x
    try:
        got = [np.asarray(eval(source, dict(names))) for source in sources]
        fits = all(y.shape == want.shape and np.allclose(y, want, rtol=0, atol=1e-6, equal_nan=True) for y in got)
        print("ok" if fits else "wrong")
    except Exception as e:
        print(repr(e))
