"""einops.rearrange, as its documentation describes it, for tests without einops."""

import math
import re

import numpy as np


def axes(side: str) -> list[list[str]]:
    """Return the names in each axis of one side of a pattern; 1 has none."""
    if not re.fullmatch(r"(\s*(\((\s*[a-z]\w*)+\)|[a-z]\w*|1))*\s*", side):
        raise ValueError(f"bad pattern: {side}")
    return [re.findall(r"[a-z]\w*", axis) for axis in re.findall(r"\([^)]*\)|\w+", side)]


def rearrange(x: np.ndarray, pattern: str, **given: int) -> np.ndarray:
    """Split, reorder and merge axes. In a group, the last name runs fastest."""
    left, right = map(axes, pattern.split("->"))
    before, after = sum(left, []), sum(right, [])
    if len(set(before)) != len(before) or sorted(before) != sorted(after) or set(given) - set(before):
        raise ValueError(f"each name must stand once on each side: {pattern}")
    sizes = dict(given)
    for group, length in zip(left, x.shape, strict=True):
        unknown = [name for name in group if name not in given]
        known = math.prod(given.get(name, 1) for name in group)
        if len(unknown) > 1 or length % known or not unknown and length != known:
            raise ValueError(f"{group} does not fit an axis of length {length}")
        sizes.update((name, length // known) for name in unknown)
    moved = x.reshape([sizes[name] for name in before]).transpose([before.index(name) for name in after])
    return moved.reshape([math.prod(sizes[name] for name in group) for group in right])
