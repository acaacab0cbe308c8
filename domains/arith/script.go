package arith

// Script returns the same domain in Starlark.
func (domain) Script() string {
	return `# The language. A function gives each rule's meaning, or None where it has none.
rule("n := id(x)", lambda x: x)
rule("n := n + t", lambda n, t: n + t)
rule("n := n * t", lambda n, t: n * t)
constants("t", [2, 3])
size(10)

# The predicates, the weakest first. Every n = c is one too.
upto = predicate("0 < $ ≤ {}", lambda n, k: 0 < n and n <= k,
                 params = [8, 4], implies = lambda a, b: a <= b)

# What follows from 0 < n ≤ k. For a rule with no transformer, infer() looks for one.
transformer("+", [upto, equals], lambda k, t: upto(k + t))
transformer("*", [upto, equals], lambda k, t: upto(k * t))

# Both operators make a positive number larger. Remove these if you add one that does not.
dead(equals, lambda n, want: n > max(0, want))
dead(upto, lambda k, want: want < 1)
`
}
