package calc

// Tabular makes a calculator one that reads several files, and gives a table:
// a row for each of many groups, such as banks, at each of many dates. Its
// Outputs are the table's columns, and its Eval gives their medians at the last date.
type Tabular struct {
	Group string // what one is called, and the heading of its column
	Main  string // the File input that takes any table
	Names string // the Text input that pairs names which differ between files: "BAC=Bank of America,…"

	Summarised []string // the outputs that the tables for a thesis show, unless the user chooses
	JudgedBy   string   // the id of the calculator that tests the table's measures

	Model any `wire:"-"` // a *study.Model; that package imports this one
}

// View is the kind of a Tabular's figure, which the page draws from the table.
type View int

// The views.
const (
	_       View = iota
	Bands        // the groups' median and spread through time, and some of them on top
	Map          // groups by date
	Versus       // one output against another, as Figure.Outputs names them
	History      // one group
)
