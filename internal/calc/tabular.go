package calc

// Tabular makes a calculator one that reads several files, and gives a table:
// a row for each of many groups, such as banks, at each of many dates. Its
// Outputs are the table's columns, and its Eval gives their medians at the last date.
//
// The steps run in workers, and package study leads them. Each file is read
// once, in pieces; a group's rows are then computed from its own numbers alone.
// Days count from 1970-01-01.
type Tabular struct {
	Group   string   // what one is called, and the heading of its column
	Main    string   // the File input whose groups get rows
	Reading []string // the inputs on which Survey and Scan depend
	Names   string   // the Text input that pairs names which differ between files: "BAC=Bank of America,…"

	Example func() []Head                                                `wire:"-"` // whole files, simulated
	Survey  func(in Values, head Head) Layout                            `wire:"-"` // of a file, from its start
	Scan    func(in Values, layout Layout, piece Piece) (Scan, error)    `wire:"-"` // of some of its lines
	Join    func(in Values, files []Scanned) (Joined, error)             `wire:"-"` // the main files' groups have no Rows here
	Rows    func(in Values, shared *Upload, ask RowsAsked) (Part, error) `wire:"-"` // shared holds Joined.Shared
	Links   func(in Values, shared *Upload, g Group, day int) []Link     `wire:"-"` // that open one row in other calculators
}

// Head is the start of a file, up to the end of a line.
type Head struct {
	Key, Name string // of the input, and of the file
	Text      []byte
}

// Layout is how a file is to be read.
type Layout struct {
	Key, Name string
	Preview   Preview // with the refusal, if there is one
	Notes     []Note
	Header    []byte // the lines above the first row, which go before every later piece
	Settings  []byte // for Scan and Join
}

// Piece is some whole lines of a file.
type Piece struct {
	Text []byte
	Line int // the number of lines before it
}

// Scan is what some lines of a file hold.
type Scan struct {
	Groups  []Group
	Days    []int // all that they have, in no order
	Skipped []Skip
}

// Group is one group's numbers.
type Group struct {
	Name, Label        string
	Aliases            []Pair // its other names, by their kind
	Count, First, Last int    // of its rows, and their days
	Rows               []byte // those of two pieces may be put end to end
	Sample             []byte // the first few
	Extra              []byte // what Join found for it in the other files
}

// Scanned is a whole file.
type Scanned struct {
	Layout
	Scan
}

// Joined is how the files fit together.
type Joined struct {
	Groups    []Group // with their Name, Label and Extra, in the table's order
	Shared    []byte  // what all of them need
	Notes     []Note
	Unmatched []Unmatched
	Method    string // a paragraph that states it
}

// Unmatched is a group of the main files that the others lack.
type Unmatched struct {
	Name, Label string
	Near        []string // their names that it may have
}

// RowsAsked asks for a group's rows.
type RowsAsked struct {
	Group
	Outputs  []string
	LastOnly bool   // Slow outputs are wanted only in the last period of all
	Learned  []byte // all that earlier parts have learned, end to end
}

// Part is a group's rows, oldest first.
type Part struct {
	Days    []int
	Periods []int       // the last day of each row's month, or other period, in which groups are compared
	Values  [][]float64 // for each output asked; NaN where there is none
	Notes   []string
	Errors  []string // why a row has no values

	// Notes and Errors are the cells of an exported table. Remarks are the same with
	// their references, for a page. Most rows say the same, so they share their entry.
	Remarks  []RowRemarks
	RemarkOf []int // for each row, its index in Remarks

	Lost       []Skip   // rows of the files that did not count
	Warnings   []string // about the group as a whole
	GroupNotes []Note   // the Warnings with their references
	Learned    []byte   // work that other groups' rows can use; results do not depend on it
}

// RowRemarks is what a row of a Part says beside its values.
type RowRemarks struct {
	Error Message // a clause
	Notes []Note
}

// RemarksAt returns the remarks of a row. A part without Remarks gives its plain cells.
func (p *Part) RemarksAt(row int) RowRemarks {
	if p.RemarkOf != nil {
		return p.Remarks[p.RemarkOf[row]]
	}
	remarks := RowRemarks{Error: Say(p.Errors[row])}
	if p.Notes[row] != "" {
		remarks.Notes = []Note{{Text: p.Notes[row]}}
	}
	return remarks
}

// RowMessage returns the error of a row that has no values, and the notes of any other.
func (p *Part) RowMessage(row int) Message {
	remarks := p.RemarksAt(row)
	if remarks.Error != nil {
		return remarks.Error
	}
	lines := make([]Message, len(remarks.Notes))
	for i, note := range remarks.Notes {
		lines[i] = note.LineMessage()
	}
	return JoinMessages(lines, " ")
}

// RowWarnings returns the warnings among a row's notes, without the word "Warning". It is nil if there are none.
func (p *Part) RowWarnings(row int) Message {
	var warnings []Message
	for _, note := range p.RemarksAt(row).Notes {
		if note.Warning {
			warnings = append(warnings, note.Message())
		}
	}
	return JoinMessages(warnings, " ")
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
