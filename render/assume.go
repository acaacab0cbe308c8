package render

import (
	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/internal/syntax/notation"
	"syngar/render/internal/words"
)

func claims(list []notation.Claim) doc.Line {
	return words.Join(list, "and", func(c notation.Claim) doc.Line { return doc.Code(words.Clip(c.Predicate.Format(c.Symbol.Name), 200)) })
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
	p := narrator{e}
	state := p.stateTerm(a.Run.State, len(e.Iterations)+1)
	if a.Run.Accepted {
		return append(blocks, doc.Para("{} the candidate {}: its run ends in {}, which is still final.", doc.Strong("That does not rule out"), words.Term(a.Before), state))
	}
	next := doc.Text("No other program is accepted within the limits.")
	if a.After != nil {
		next = doc.Text("The cheapest accepted program is now {}.", words.Term(a.After))
	}
	return append(blocks, doc.Para("{} the candidate {}: its run now ends in {}, and is not accepted. {}", doc.Strong("That rules out"), words.Term(a.Before), state, next))
}
