# Bit tricks on bytes.
unary = {"not": lambda a: ~a, "inc": lambda a: a + 1, "dec": lambda a: a - 1, "shl": lambda a: a << 1}
binary = {"and": lambda a, b: a & b, "or": lambda a, b: a | b, "xor": lambda a, b: a ^ b}

# The low k bits of each result depend only on the low k bits of the arguments.
low = feature("low($, {})", lambda b, k: b % (1 << k), at = range(1, 9))

def declare(name, f, arity):
    rule("b := %s(%s)" % (name, ", ".join(["b"] * arity)), lambda *args: f(*args) % 256)

    def derive(*facts):
        k = min([k for k, _ in facts])
        return low(k, f(*[bits for _, bits in facts]) % (1 << k))

    transformer(name, [low] * arity, derive)

rule("b := id(x)", lambda x: x % 256)
for name, f in unary.items():
    declare(name, f, 1)
for name, f in binary.items():
    declare(name, f, 2)
rule("b := shr(b)", lambda a: a >> 1)
transformer("shr", [low], lambda fact: low(fact[0] - 1, fact[1] >> 1) if fact[0] > 1 else None)
