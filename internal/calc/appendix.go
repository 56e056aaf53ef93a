package calc

// Appendix is what a thesis takes from a run. Package thesis writes its parts.
type Appendix struct {
	Conclusions []string // in whole sentences
	Warnings    []string // of the run, which its exports must not lose
	Tables      []Exhibit
	Method      string // a paragraph
	Works       []Work // that it cites

	// Of a calculator:
	CSV     [][]string // the table that its own command prints, with its header
	Subject string     // the one of several measures that its outputs are about
}

// Exhibit is a table as it is printed.
type Exhibit struct {
	ID, Title string
	Headings  []string
	Rows      [][]Entry
	Notes     []string // whole sentences, which stand below it

	HasTotal  bool // its last row is of all the others
	IsListing bool // it says how the files were matched, which the user should check before any result
}

// Entry is a cell of an Exhibit.
type Entry struct {
	Text string // as it is printed

	IsNumber bool
	Number   float64 // in the unit of its heading, at full precision
	Decimals int     // of the Text
}
