# The paper's toy language.
rule("n := id(x)", lambda x: x)
rule("n := n + t", lambda n, t: n + t)
rule("n := n * t", lambda n, t: n * t)
constants("t", [2, 3])

upto = predicate("0 < $ ≤ {}", lambda n, k: 0 < n and n <= k,
                 params = [8, 4], implies = lambda a, b: a <= b)
transformer("+", [upto, equals], lambda k, t: upto(k + t))
transformer("*", [upto, equals], lambda k, t: upto(k * t))
