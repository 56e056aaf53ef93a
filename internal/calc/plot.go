package calc

// Figure is a titled group of plots that follow the inputs.
type Figure struct {
	ID      string // in links
	Title   string
	Caption string // what to see in it; it must be true at any inputs, or say at which it is

	When    Condition  // under which the page offers it
	After   []Original // the published figures and tables that it redraws
	Unfolds []string   // Rare inputs that the form does not fold away while it is on show

	// Draw runs in a worker and cannot be interrupted, so it should take less
	// than 30 ms in WebAssembly. Heavier work is left to a Sweep, which is
	// spread over the workers. An error's text is shown in place of the figure.
	Draw func(in Values) ([]Plot, error) `wire:"-"`

	// Exempt says what the figure shows that is no output, such as "simulated paths".
	// Without it, each series, field and table must name its output in a Source.
	Exempt string

	View    View      // in place of Draw, for a Tabular
	Outputs [2]string // of Versus: x and y
}

// Plot is one chart or one table. It is a table if Table is set; a surface or
// heat map if Field is set; and otherwise a chart of its Series.
type Plot struct {
	Title  string   // needed if a figure has several plots
	Remark string   // what it shows at these very inputs, in whole sentences
	X, Y   Axis     // filled in from the declaration where a Sweep gives the data
	Series []Series // also drawn over a heat map
	Marks  []Mark
	Absent string // why the inputs give it nothing to draw, in whole sentences; it then has no data
	Field  *Field
	Table  *Table

	Footnote string // stands under its saved picture, in whole sentences: "Simulated data."
}

// Plots returns a figure's plots from a Draw function that cannot fail.
func Plots(all ...Plot) ([]Plot, error) { return all, nil }

// Titled returns the plot with a title.
func Titled(title string, p Plot) Plot {
	p.Title = title
	return p
}

// Axis describes what is measured along one direction, in decimals as everywhere.
type Axis struct {
	Name       string // without the unit
	Unit       Unit
	Min, Max   *float64 // nil fits the data
	Log        bool
	Categories []string // names for the values 0, 1, 2…
	Key        string   // the variable along it
}

// Style is the way in which a series is drawn.
type Style int

// The styles.
const (
	Line   Style = iota
	Dashed       // a line to compare with
	Thin         // one of many paths
	Step         // holds its value until the next point
	Area         // a line, filled down to zero
	Dots         // large if few, small if many
	Bars         // along the axis with Categories, or upright for a histogram
	Floor        // not drawn itself: the lower edge of the Band that follows it
	Band         // filled down to the Floor before it; the two have one entry in the legend
)

// Series is one set of points. Series of the same Name share a colour and a
// legend entry. One with no Name and no Legend is explained by its axis alone.
type Series struct {
	Name    string
	Legend  string // its text in the legend, in place of Name. A Band without one has "<Floor's Name> to <its Name>".
	Like    string // the Name of a series whose colour it takes, with a legend entry of its own
	Style   Style
	Stacked bool     // Bars or Area: on top of the stacked series before it
	Muted   bool     // grey
	Labels  []string // written at the points
	Sweep   *Sweep   // gives X, Y and the Source
	Source  Source

	X, Y []float64 // a NaN in Y is a gap
	Details
}

// Field is a value at each point of a grid.
type Field struct {
	Z         Axis   // with Categories, a map of zones
	Flat      bool   // a heat map, not a surface
	Diverging bool   // colours part at zero
	Shared    bool   // one scale with the figure's other Shared fields
	Sweep     *Sweep // gives X, Y, Values and the Source
	Source    Source

	X, Y   []float64
	Values []float64 // X runs fastest; NaN is a gap
	Details
}

// Details are what a sweep knows of its points beside their values. Each slice
// is empty or has one entry for each point.
type Details struct {
	SE     []float64
	Bounds []bool   // the value is an upper bound
	Notes  []string // why a point is a gap, or a warning about its value

	References map[int]Message // those Notes that have any, by their point
}

// AddNote appends the note of the next point, which may be nil.
func (d *Details) AddNote(note Message) {
	if note.HasReferences() {
		if d.References == nil {
			d.References = map[int]Message{}
		}
		d.References[len(d.Notes)] = note
	}
	d.Notes = append(d.Notes, note.String())
}

// Note returns that of a point, with its references.
func (d *Details) Note(point int) Message {
	if note, ok := d.References[point]; ok {
		return note
	}
	return Say(d.Notes[point])
}

// Mark is a labelled point, or a line across the plot if only X or only Y is set.
type Mark struct {
	Label   string
	X, Y, Z *float64 // Z on a surface; nil puts the mark on it
	Current bool     // shows the current inputs: it is the screen's cursor, which a saved picture leaves out
	InPrint bool     // the figure needs this Current mark, so a saved picture keeps it as a plain one
}

// AtX returns a vertical line.
func AtX(label string, x float64) Mark { return Mark{Label: label, X: &x} }

// AtY returns a horizontal line.
func AtY(label string, y float64) Mark { return Mark{Label: label, Y: &y} }

// At returns a point.
func At(label string, x, y float64) Mark { return Mark{Label: label, X: &x, Y: &y} }

// Table is a small table of results.
type Table struct {
	Columns []Axis // Name and Unit
	Rows    [][]Value
	Sources []Source // none, or one for each column; zero for a column that describes its row
}

// Cell returns a table cell that holds a number. For text use Value{Text: …}.
func Cell(x float64) Value { return finite(Value{Number: x}) }

// Linspace returns n evenly spaced numbers from lo to hi.
func Linspace(lo, hi float64, n int) []float64 {
	points := make([]float64, n)
	for i := range points {
		points[i] = lo + (hi-lo)*float64(i)/float64(max(n-1, 1))
	}
	if n > 1 {
		points[n-1] = hi // which the sum may miss
	}
	return points
}

// Trace returns the series of f at the points x.
func Trace(name string, style Style, x []float64, f func(float64) float64) Series {
	y := make([]float64, len(x))
	for i := range x {
		y[i] = f(x[i])
	}
	return Series{Name: name, Style: style, X: x, Y: y}
}
