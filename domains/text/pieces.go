package text

import (
	"syngar/synth"
	"syngar/synth/ability"
)

// pieces returns the f of each Str and Concat, from the left.
func pieces(p *synth.Program) (list []*synth.Program) {
	for ; p.Production.Name == opConcat; p = p.Args[1] {
		list = append(list, p.Args[0])
	}
	return append(list, p.Args[0])
}

// taken returns the branch that a program takes on some inputs, and the
// conditions that lead there.
func taken(p *synth.Program, inputs []synth.Value) (branch *synth.Program, because []string) {
	for p.Production.Name == opIf {
		holds, _ := p.Args[0].Eval(inputs...)
		if because = append(because, p.Args[0].String()+" is "+holds.String()); holds.(synth.Bool) {
			p = p.Args[1]
		} else {
			p = p.Args[2]
		}
	}
	return p, because
}

func (d *domain) Conditions(p *synth.Program, inputs []synth.Value) []string {
	_, because := taken(p, inputs)
	return because
}

func (d *domain) Pieces(p *synth.Program, inputs []synth.Value) (list []ability.Piece) {
	p, _ = taken(p, inputs)
	for _, f := range pieces(p) {
		v, _ := f.Eval(inputs...)
		text, ok := v.(synth.Text)
		if !ok {
			return nil
		}
		piece := ability.Piece{Text: string(text)}
		if f.Production.Name != opConstStr {
			trace(&piece, f, inputs)
		}
		list = append(list, piece)
	}
	return list
}

// trace fills in where a piece was cut, and the edits that it went through.
func trace(piece *ability.Piece, f *synth.Program, inputs []synth.Value) {
	switch {
	case f.Production == nil:
		piece.Input = f.Symbol.Input
		piece.To = length(inputs[piece.Input-1].(synth.Text))
	case f.Production.Name == opSubStr:
		piece.Input = f.Args[0].Symbol.Input
		p1, _ := f.Args[1].Eval(inputs...)
		p2, _ := f.Args[2].Eval(inputs...)
		piece.From, piece.To, _ = span(length(inputs[piece.Input-1].(synth.Text)), p1, p2)
	default:
		trace(piece, f.Args[0], inputs)
		args := []string{"·"}
		for _, arg := range f.Args[1:] {
			args = append(args, arg.String())
		}
		edit := f.Production.Name
		if len(args) > 1 {
			edit = f.Production.Format(args...)
		}
		if piece.Edits != "" {
			piece.Edits += ", then "
		}
		piece.Edits += edit
	}
}
