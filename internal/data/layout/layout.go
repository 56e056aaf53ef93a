// Package layout says where bank, date and item stand in a table. It guesses whatever the user has not said.
//
// A layout is settled from the start of a file, and every piece of the file is read with it.
package layout

import (
	"path"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/vocabulary"
)

// Origin says where a table comes from.
type Origin struct {
	File   string // with slashes between its folders
	Member string // of a zip archive
	Sheet  string
	Sheets int  // that its workbook has
	Hidden bool // the sheet is
	Role   Role

	// Order is the place of its file among those given. The files of one folder or archive share theirs.
	Order int
}

// Role says for what a file was given.
type Role int

// The roles.
const (
	AnyRole      Role = iota
	AccountsRole      // only its accounts are read
	RatesRole         // only its rates and its market index are
	EventsRole        // of a backtest: it lists failures
	SpreadsRole       // of a backtest
)

// Path returns the table's file, and its path within that if it is an archive.
func (o Origin) Path() string { return path.Join(o.File, o.Member) }

// Name names the table for the user.
func (o Origin) Name() string {
	if o.Sheets > 1 {
		return o.Path() + " [" + o.Sheet + "]"
	}
	return o.Path()
}

// NameOf returns the name of the table's sheet, of its file without the ending, or of its folder.
func (o Origin) NameOf(name Name) string {
	switch folder := path.Dir(o.Path()); {
	case name == SheetName:
		return o.Sheet
	case name == FileName:
		return cells.BareName(path.Base(o.Path()))
	case name == FolderName && folder != "." && path.Base(folder) != "..":
		return cells.BareName(path.Base(folder))
	}
	return ""
}

// Name is one of the names that a table has.
type Name int

// The names.
const (
	NoName Name = iota
	SheetName
	FileName
	FolderName
)

// Place is where a table has its banks, its dates or its items. It has one of its fields, or none if it is not known.
type Place struct {
	Column, Row int // from 1, as in a spreadsheet
	Name        Name
	Is          string // what holds for the whole table: a bank, a date or the key of an item
}

// Known reports whether the place has one of its fields.
func (p Place) Known() bool { return p != Place{} }

// NoDates is the place of the dates of a table that has none.
var NoDates = Place{Is: "none"}

// Clock says what stands for a row's date.
type Clock int

// The clocks.
const (
	Dates   Clock = iota
	OneDate       // Layout.Day holds for the whole table
	Undated       // the table holds on all dates
	Times         // a column has times in years
	Rows          // the rows are in the order of time
)

// Layout is how a table is read. Its own columns count from 0, and are -1 where the table has none.
type Layout struct {
	Origin
	Source Source // what the user has said of it, with the options that concern it

	Encoding string // the label under which its pieces are decoded
	Dialect  cells.Dialect
	ReadAs   string // the name of the encoding
	Format   string // says that and the dialect in words
	First    int    // the line of its first row of numbers
	Whole    bool   // a row depends on those above it, so the table cannot be read in pieces
	Width    int    // the number of cells that a row should have
	Numeric  []bool // for each of those, whether it holds numbers
	Headings string // a digest of them

	Bank, Date, Item Place

	Clock       Clock
	Day         int    // of the clock OneDate
	DateOrder   string // that the user has given, as a value of calc.KeyDateOrder
	OrderIsOwn  bool   // it is given for this table alone
	ReadOrder   string // under which the dates are read
	DateParts   DateParts
	DateHeading string   // of their column or row
	MonthEnds   bool     // a date stands for the last day of its month
	HasYears    bool     // a year alone is a date; among other dates it heads a summary
	NextDay     []string // the banks whose late times belong to the next day

	IDs      []IDColumn // the first names the bank
	FillDown bool       // an empty cell of theirs stands for the one above
	Title    string     // a bank that the headings name for the whole table

	Sections    Sections
	SectionLine int // of the first section's headings

	Columns []Column // of the numbers that are read
	Labels  Labels
	Link    *LinkColumns // set if the table links ids

	IsCommon bool // it is about no bank
	IsBook   bool // "Equity" is the book value

	Marks        numeral.Mark            // that the numbers at its start show
	LearnedMarks map[string]numeral.Mark // as in Learned

	Findings []finding.Finding
	Applied  []string // the roles of the option columns that have found their column here
	Numbers  []string // the labels of all its numbers, if Scores are wanted
	Texts    []string // the headings of its columns of text, but for the banks' ids
	Seems    string   // what the table seems to hold
	Preview  Preview
}

// DateParts are the columns that complete one of years.
type DateParts struct{ Quarter, Month, Day int }

// IDColumn is a column of banks' names or ids.
type IDColumn struct {
	Index int
	Kind  string // as in ID
}

// ID is one of the names of a bank.
type ID struct {
	Kind  string // such as "cusip"; empty if it could be any
	Value string
}

// StrongKinds are those of the ids that no two firms share, the surest first.
var StrongKinds = []string{"permno", "gvkey", "permco", "stkcd", "isin", "cusip", "cert"}

// LinkColumns are those that say when the ids of a row of a link table belong together.
type LinkColumns struct{ From, Until, Type int }

// Column is a column of numbers, with what its headings say of them.
type Column struct {
	Index   int
	Heading string
	Dates   int // the column of its dates
	Day     int // its date, if the dates run across the top
	HasDay  bool
	Bank    []ID // if the banks run across the top; the first is its name
	Reading      // unless the items stand in a column

	Mark      numeral.Mark // of numbers such as 1,234
	MarkGiven bool         // by the user, so that no cell may have the other one
}

// Reading is what some numbers are.
type Reading struct {
	Item  vocabulary.Item
	Label string // the heading or the name that says so
	Grade vocabulary.Grade
	Rank  int // among the table's readings of the item; the lowest is the best

	Unit       Unit
	OwnUnit    Unit // what the table states, if the user's unit replaces it
	Currency   vocabulary.Currency
	CurrencyBy CurrencyPlace
	InPence    bool // by the user's choice of unit
	Trap       vocabulary.Trap

	Chosen    bool // by the user
	FromName  bool // of the table, or from its title
	Signed    bool // a minus marks the mean of bid and ask
	MayBeBook bool // it is called "Equity"
	PerPeriod bool // a rate is not for a year, but for the time between two rows
	Lesser    bool // it is of a statement that counts only where there is no other, such as the parent company's

	Tenor  float64 // of a rate, in years; 0 if it is not known
	Series string  // tells apart the rates, or the indexes, of one column
}

// Unit is that of numbers which name none themselves.
type Unit struct {
	Power  int // of ten
	By     Authority
	Vendor string // of ByVendor
}

// Authority is who says what a unit is.
type Authority int

// The authorities.
const (
	ByNobody Authority = iota
	ByUser
	ByHeading
	ByTitle
	ByVendor
	ByCells // each names its own
)

// Name returns the unit of an item as the option units writes it.
func (u Unit) Name(item vocabulary.Item) string {
	if item == vocabulary.Rate {
		return vocabulary.RateUnitName(u.Power)
	}
	return vocabulary.ScaleName(u.Power)
}

// Who names the unit's authority: "its heading", "CRSP". It is "" for ByNobody.
func (u Unit) Who() string {
	return [...]string{ByUser: "your choice", ByHeading: "its heading", ByTitle: "its title", ByVendor: u.Vendor, ByCells: "its cells"}[u.By]
}

// LeftOut reports whether the table is not read.
func (l *Layout) LeftOut() bool { return slices.ContainsFunc(l.Findings, finding.Finding.LeavesOut) }

// Question returns the first that the user must answer, or nil.
func (l *Layout) Question() *finding.Finding {
	if i := slices.IndexFunc(l.Findings, finding.Finding.Asks); i >= 0 && !l.LeftOut() {
		return &l.Findings[i]
	}
	return nil
}

// Found reports whether the table has a finding of a kind.
func (l *Layout) Found(kind finding.Kind) bool {
	return slices.ContainsFunc(l.Findings, func(f finding.Finding) bool { return f.Kind == kind })
}

// Find adds a finding about the table.
func (l *Layout) Find(f finding.Finding) {
	f.Table, f.EmptyAtLeft = l.Name(), l.Preview.EmptyAtLeft
	l.Findings = append(slices.Clip(l.Findings), f)
}

// Wish is what a calculator wants of a table.
type Wish struct {
	Alone bool // it is the only table, and must hold prices

	// Of a table that is alone:
	PricePerShare bool // a closing price is preferred to a market value
	Liabilities   bool // the user has entered them, so that only a column of all liabilities replaces them
	RowsInOrder   bool // it needs no dates

	Rates calc.Range // those that a rate can have

	Scores *Scores // in place of the items
}

// Learned is what a whole table has shown, against the guess from its start.
type Learned struct {
	Order   string
	Marks   map[string]numeral.Mark // by a Reading's Label
	Prices  bool                    // the numbers move as prices do, whatever the table is called
	Book    bool                    // "Equity" is the book value
	Whole   bool                    // its dates repeat, so its start may not show what tells its rows apart
	NextDay []string                // as in Layout
}
