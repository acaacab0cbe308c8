package statemap

import (
	"slices"
	"strings"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/render/internal/words"
	"syngar/synth"
)

// A sheet is all that the inspector knows of a map. Its script describes the same types.
type sheet struct {
	Iteration int    `json:"iteration"`
	From      int    `json:"from"`
	Chosen    string `json:"chosen"`
	// Examples names those that the states speak of, unless the task has only one.
	Examples []string `json:"examples"`
	// Candidate is the candidate's cost, or -1.
	Candidate int      `json:"candidate"`
	Start     int      `json:"start"`
	Symbols   []symbol `json:"symbols"`
	Rules     []rule   `json:"rules"`
	Leaves    []leaf   `json:"leaves"`
	States    []entry  `json:"states"`
	// Each of the Transitions is a rule, a state, what is lost, and the arguments.
	// All are indices; an argument below 0 is the complement of a leaf's.
	Transitions [][]int  `json:"transitions"`
	Losses      []string `json:"losses"`
	// Omitted counts the map's transitions for which there was no room.
	Omitted int     `json:"omitted"`
	Bundles [][]int `json:"bundles"`
}

type symbol struct {
	Name     string `json:"name"`
	Terminal bool   `json:"terminal"`
	Input    bool   `json:"input"`
}

type rule struct {
	Name string `json:"name"`
	Text string `json:"text"`
	// Around is what is written before, between and after the arguments.
	Around []string `json:"around"`
	Bare   bool     `json:"bare"`
	Cost   int      `json:"cost"`
	Result int      `json:"result"`
	Args   []int    `json:"args"`
}

type leaf struct {
	Symbol int    `json:"symbol"`
	Text   string `json:"text"`
	Cost   int    `json:"cost"`
}

type entry struct {
	Name  string `json:"name"`
	Final bool   `json:"final,omitempty"`
	// About says what kind of state it is, and Count how many programs end there.
	About    string     `json:"about"`
	Count    string     `json:"count"`
	Facts    [][]string `json:"facts"`
	Cheapest []program  `json:"cheapest"`
	Parent   *relative  `json:"parent,omitempty"`
	Children []relative `json:"children,omitempty"`
}

type program struct {
	Text    string          `json:"text"`
	Cost    int             `json:"cost"`
	Verdict explore.Verdict `json:"verdict,omitempty"`
}

type relative struct {
	Name  string `json:"name"`
	Facts string `json:"facts"`
}

// A load is the most that a page carries of one map.
type load struct{ transitions, bytes int }

var loads = [...]load{explore.Glance: {2500, 32_000}, explore.Thorough: {30_000, 300_000}}

// tries is how often a sheet that is too large has its transitions halved.
const tries = 2

// sheet packs a map for the inspector. If it is too large, transitions go, and then all but the cheapest programs.
func (p plotter) sheet(bundles [][]*explore.Tile, chosen string) string {
	g, most := p.run.Grammar(), loads[p.Depth]
	symbols := g.Symbols()
	s := sheet{Iteration: p.Number, From: p.From, Chosen: chosen, Candidate: -1, Start: slices.Index(symbols, g.Start), Losses: []string{""}}
	if p.Iteration.Candidate != nil {
		s.Candidate = p.Iteration.Candidate.Cost()
	}
	for _, example := range p.Iteration.Examples {
		if len(p.run.Task.Examples) > 1 {
			s.Examples = append(s.Examples, words.Tag(example))
		}
	}
	for _, one := range symbols {
		s.Symbols = append(s.Symbols, symbol{one.Name, one.Terminal(), one.Input > 0})
	}
	for _, r := range g.Productions {
		s.Rules = append(s.Rules, ruleOf(r, symbols))
	}
	index := make(map[*synth.State]int, len(p.Tiles))
	for i, t := range p.Tiles {
		index[t.State] = i
		s.States = append(s.States, p.entry(t))
	}
	for i, bundle := range bundles {
		s.Bundles = append(s.Bundles, nil)
		for _, t := range bundle {
			s.Bundles[i] = append(s.Bundles[i], index[t.State])
		}
	}
	transitions := p.tellingFirst(chosen)
	for try := 0; ; try++ {
		room := max(most.transitions>>try, len(p.Path))
		p.addTransitions(&s, transitions[:min(len(transitions), room)], index)
		if packed := doc.Pack(s); len(packed) <= most.bytes || try == tries {
			return packed
		}
		for i := 0; try == tries-1 && i < len(s.States); i++ {
			s.States[i].Cheapest = s.States[i].Cheapest[:min(1, len(s.States[i].Cheapest))]
		}
	}
}

func ruleOf(r *synth.Production, symbols []*synth.Symbol) rule {
	const hole = "a\x00" // starts as a name does
	one := rule{Name: r.Name, Text: ruleText(r), Bare: r.Bare, Cost: r.Cost, Result: slices.Index(symbols, r.Result), Args: []int{}}
	one.Around = strings.Split(r.Format(slices.Repeat([]string{hole}, len(r.Args))...), hole)
	for _, arg := range r.Args {
		one.Args = append(one.Args, slices.Index(symbols, arg))
	}
	return one
}

// tellingFirst returns the transitions, with those first that a reader would miss most.
func (p plotter) tellingFirst(chosen string) []*synth.Transition {
	if len(p.Transitions) <= loads[p.Depth].transitions/16 {
		return p.Transitions
	}
	var ranks [5][]*synth.Transition
	isChosen := func(s *synth.State) bool { return p.Tile(s) != nil && p.Tile(s).Name == chosen }
	for _, t := range p.Transitions {
		rank := 4
		switch to := p.Tile(t.To); {
		case to.OnRun && slices.Contains(p.Path, t):
			rank = 0
		case t == t.To.In[0] || chosen != "" && (isChosen(t.To) || slices.ContainsFunc(t.Args, isChosen)):
			rank = 1
		case len(p.Loses(t)) > 0 && len(ranks[2]) < loads[p.Depth].transitions/4:
			rank = 2
		case to.Useful:
			rank = 3
		}
		ranks[rank] = append(ranks[rank], t)
	}
	return slices.Concat(ranks[:]...)
}

func (p plotter) addTransitions(s *sheet, transitions []*synth.Transition, index map[*synth.State]int) {
	g := p.run.Grammar()
	symbols, leaves := g.Symbols(), map[leaf]int{}
	s.Transitions, s.Leaves, s.Omitted = make([][]int, len(transitions)), []leaf{}, len(p.Transitions)-len(transitions)
	for i, t := range transitions {
		loss := p.loss(t)
		s.Losses = explore.Including(s.Losses, loss)
		row := append(make([]int, 0, 3+len(t.Args)), slices.Index(g.Productions, t.Production), index[t.To], slices.Index(s.Losses, loss))
		for _, arg := range t.Args {
			if !arg.Symbol.Terminal() {
				row = append(row, index[arg])
				continue
			}
			l := leaf{slices.Index(symbols, arg.Symbol), words.Clip(arg.Cheapest.String(), 200), arg.Cheapest.Cost()}
			if _, ok := leaves[l]; !ok {
				leaves[l] = len(s.Leaves)
				s.Leaves = append(s.Leaves, l)
			}
			row = append(row, ^leaves[l])
		}
		s.Transitions[i] = row
	}
}

// loss writes what a transition loses, or "".
func (p plotter) loss(t *synth.Transition) string {
	const most = 3
	var names []string
	for i, lesson := range p.Loses(t) {
		if i == most {
			return strings.Join(names, ", ") + ", …"
		}
		names = append(names, p.lessonName(t.To.Symbol, lesson))
	}
	return strings.Join(names, ", ")
}

func (p plotter) entry(t *explore.Tile) entry {
	e := entry{Name: t.Name, Final: t.Final, About: p.about(t), Count: p.count(t), Facts: make([][]string, len(t.Values))}
	for i, f := range t.Values {
		e.Facts[i] = make([]string, len(f))
		for j, q := range f {
			e.Facts[i][j] = words.Clip(q.Format(t.Symbol.Name), 400)
		}
	}
	for _, j := range t.Cheapest {
		e.Cheapest = append(e.Cheapest, program{words.Clip(j.String(), 400), j.Cost(), j.Verdict})
	}
	relativeOf := func(r explore.Relative) relative { return relative{r.Name, words.Clip(words.StateText(r.State), 80)} }
	if t.Parent != nil {
		parent := relativeOf(*t.Parent)
		e.Parent = &parent
	}
	for _, child := range t.Children {
		e.Children = append(e.Children, relativeOf(child))
	}
	return e
}
