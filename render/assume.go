package render

import (
	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/internal/syntax/notation"
)

func claims(list []notation.Claim) doc.Line {
	var lines []doc.Line
	for _, c := range list {
		lines = append(lines, doc.Code(clip(c.Predicate.Format(c.Symbol.Name), 200)))
	}
	return doc.Join(lines, "and")
}

// Assumption returns what refining by hand did to the next candidate.
func Assumption(e *explore.Explorer, a *explore.Assumption) (blocks []doc.Block) {
	if a.Added != nil {
		blocks = append(blocks, doc.Para("Assumed {}.", claims(a.Added)))
	}
	if a.Known != nil {
		blocks = append(blocks, doc.Para("The abstraction already has {}.", claims(a.Known)))
	}
	if a.Before == nil {
		return append(blocks, doc.Para("There is no candidate to rule out: no program is accepted within the limits."))
	}
	p := painter{e}
	state := p.stateTerm(a.Reading.State, len(e.Iterations)+1)
	if a.Reading.Accepted {
		return append(blocks, doc.Para("{} the candidate {}: its run ends in {}, which is still final.", doc.Strong("That does not rule out"), term(a.Before), state))
	}
	next := doc.Text("No other program is accepted within the limits.")
	if a.After != nil {
		next = doc.Text("The cheapest accepted program is now {}.", term(a.After))
	}
	return append(blocks, doc.Para("{} the candidate {}: its run now ends in {}, and is not accepted. {}", doc.Strong("That rules out"), term(a.Before), state, next))
}
