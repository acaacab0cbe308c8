# Edits of a list of numbers.
def edit(f):
    return lambda l, i: l[:i] + [f(l[i])] + l[i + 1:] if i < len(l) else None

def swap(l, i):
    return l[:i] + [l[i + 1], l[i]] + l[i + 2:] if i + 1 < len(l) else None

rule("l := id(x)", lambda x: x)
rule("l := double(l, i)", edit(lambda v: 2 * v))
rule("l := negate(l, i)", edit(lambda v: -v))
rule("l := swap(l, i)", swap)
constants("i", range(12))

item = feature("$[{}]", lambda l, j: l[j], at = lambda l: range(len(l)))
transformer("double", [item, equals], lambda p, i: item(p[0], 2 * p[1] if p[0] == i else p[1]))
transformer("negate", [item, equals], lambda p, i: item(p[0], -p[1] if p[0] == i else p[1]))
transformer("swap", [item, equals], lambda p, i: item({i: i + 1, i + 1: i}.get(p[0], p[0]), p[1]))
