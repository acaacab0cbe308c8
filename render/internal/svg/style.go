package svg

// ColumnWidth is the widest box that fits a 900 px column with its margins.
const ColumnWidth = 900 - 2*Margin - 30

// LineHeight is that of small text.
const LineHeight = SmallFont + 4

// A state's colour says what it is to the wanted output, in every picture.
const (
	FinalFill = "#ccecdf" // it admits it
	PaleGreen = "#e3f5ed" // what goes on from there
	OtherFill = "#d6ebfa"
	GreyFill  = "#f1f3f5" // a dead end; also what is not a state
)

// The styles of labels. Chosen is for the candidate.
var (
	Small  = Style{Small: true}
	Quiet  = Style{Small: true, Colour: Muted}
	Strong = Style{Small: true, Bold: true}
	Chosen = Style{Small: true, Bold: true, Colour: Blue}
	Good   = Style{Small: true, Bold: true, Colour: Green}
	Bad    = Style{Small: true, Bold: true, Colour: Red}
)

// Tint returns the i-th of some light versions of Okabe and Ito's colours, which
// tell the parts of a value apart.
func Tint(i int) string {
	tints := []string{"#d6ebfa", "#fce8bf", "#ccecdf", "#f5dfec", "#f9f5c2", "#d5def2", "#f8d9c4"}
	return tints[i%len(tints)]
}

// Letters returns how many characters of small text fit in a width.
func Letters(width float64) int { return int(width / 7.3) }
