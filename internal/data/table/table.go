// Package table reads tables as people really save them, and finds the
// columns that a calculator wants.
//
// What is ambiguous is refused, as a *calc.FieldError of the option that
// settles it. Time and memory are linear in the size of the file.
package table

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/vocabulary"
)

// sampleRows is the number of rows that decide the header and a column's kind.
const sampleRows = 200

// Kind is the type of a column's cells.
type Kind int

// The kinds.
const (
	Number Kind = iota
	Date        // read as days since 1970-01-01
	Text
)

// Role is a column that a caller wants.
type Role struct {
	Key      string
	Label    string
	Quantity string // in package vocabulary, whose headings it answers to beside Key and Label
	Headings string // further ones, best first and with semicolons between them, that only this caller knows
	Kind     Kind
	Unit     calc.Unit // of a Number: Money admits 1.5bn, Years 5y and 18M, and neither admits %

	Magnitude int // as for a calc.Input

	Entries int    // of a list: the most that it may have. Each that has a numbered column gets a role: see Entry.
	List    string // of such an entry: the list's key
	Place   int    // and its index there

	Range calc.Range // if given, the valid values of a rate, a ratio or a time, by which its column's unit is checked
	Usual float64    // if given, a column of such values that are mostly higher is doubted

	Required  bool   // the table is refused without it
	Sought    bool   // like a required role, it takes the only column whose content fits, if no heading does
	InsteadOf string // an earlier role that it stands in for: only one of the two gets a column
	Positive  bool   // a cell that is not above zero cannot be used
	Entered   bool   // the user gave a value, which only a column of the whole quantity replaces

	// MayBeEmpty keeps a row whose cell is blank. Unless it is Required, such a role takes the first of several columns with its heading.
	MayBeEmpty bool

	// Beside names a role without whose column this one's is of no use. The column is then left unread, and listed by Unpaired.
	Beside string

	// ByCaller leaves the role without a column unless the user chooses one. The caller finds it, and calls Give.
	ByCaller bool

	AmongTenors bool // the other columns are headed as "3M" and "10Y" are
}

// Options settle what a file leaves open. They are written as the inputs
// calc.KeyColumns and its neighbours are; the zero value detects everything.
type Options struct{ Columns, Units, DateOrder, Decimal, Encoding string }

// Fields returns the options by their keys.
func (o *Options) Fields() map[string]*string {
	return map[string]*string{
		calc.KeyColumns: &o.Columns, calc.KeyUnits: &o.Units, calc.KeyDateOrder: &o.DateOrder, calc.KeyDecimal: &o.Decimal, calc.KeyEncoding: &o.Encoding,
	}
}

// OptionsOf returns the options among the inputs of a calculator that reads a file.
func OptionsOf(in calc.Values) (o Options) {
	for key, field := range o.Fields() {
		*field = in.Text(key)
	}
	return o
}

// Table is a file's rows below its header, and the columns that got a role.
// It is safe for concurrent use.
type Table struct {
	Header []string

	cells.Grid
	encoding    string
	names       []string   // Header in the form in which it is matched
	suffixes    []string   // likewise, what follows a firm's name in each heading
	timeNames   [][]string // likewise, of each heading that has a unit of time
	units       []string   // a row of units below the header
	titles      []string   // the rows above it
	roles       []Role
	roleNames   [][]name
	columns     []*Column    // for each role, or nil
	fileMark    numeral.Mark // the decimal mark, if the file shows one
	amountScale string       // see AmountScale
	skipped     []calc.Skip
	remarks     []calc.Note
	doubts      []calc.Note
	garbled     calc.Message // a warning about the encoding
	unpaired    []*Column
	leftOut     []int             // the columns that LeaveOut has taken a role from
	choices     map[string]string // the option columns, by role
	mistyped    bool              // the option columns cannot be read, which is no fault of the file
}

// Column is a column that has a role.
type Column struct {
	Role
	Index    int
	Values   []float64 // of a Number or Date, for each row; NaN where the cell cannot be used
	Scale    Scale
	Unsigned int // cells whose minus is a vendor's mark, and was dropped

	outliers map[int]bool // the rows whose bare rate is far above the others
	by       string
	order    string           // of its dates, as they proved it
	heading  vocabulary.Names // what is known of its heading
	mark     numeral.Mark     // the decimal mark that the user chose
	settled  numeral.Mark     // that of its ambiguous cells, from the others
	power    int              // of ten, for cells that name no unit
}

// Chosen reports whether the user chose the column.
func (c *Column) Chosen() bool { return c.by == byChoice }

// Partial reports whether its heading may mean only a part of the quantity, as "Total debt" does of a bank's liabilities.
func (c *Column) Partial() bool { return c.heading.Trait == vocabulary.Partial }

// Read reads a text table, or a workbook's canonical text. With a refusal it
// still returns what it has read, for the Preview.
func Read(data []byte, roles []Role, options Options) (*Table, error) {
	t := &Table{}
	for _, r := range roles {
		t.addRole(r)
	}
	t.addEntryRoles(keysOf(options.Columns))
	text, err := cells.Decode(data, options.Encoding)
	t.encoding, t.garbled = text.Encoding, text.Garbled
	if err != nil {
		return t, err
	}
	choices, choiceErr := t.settings(calc.KeyColumns, options.Columns)
	t.choices = choices
	known := t.knownNames(choices)
	t.Grid, err = cells.Split(text.Content, func(heading string) bool { return known[vocabulary.Normal(heading)] })
	if err != nil {
		return t, err
	}
	if t.Empty.Count > 0 {
		t.skipped = append(t.skipped, t.Empty)
	}
	if err := t.findHeader(known); err != nil {
		return t, err
	}
	t.addEntryRoles(slices.Concat(t.names, slices.Concat(t.timeNames...)))
	if choiceErr != nil {
		t.mistyped = true
		return t, choiceErr
	}
	if err := t.assign(choices); err != nil {
		return t, err
	}
	return t, t.parse(options)
}

// Column returns the column with the role key, or nil.
func (t *Table) Column(key string) *Column {
	if i := t.roleIndex(key); i >= 0 {
		return t.columns[i]
	}
	return nil
}

// Columns returns the columns that have a role, in the order of the roles.
func (t *Table) Columns() []*Column {
	return slices.DeleteFunc(slices.Clone(t.columns), func(c *Column) bool { return c == nil })
}

// Heading returns a column's heading for a message.
func (t *Table) Heading(c *Column) string { return calc.Quote(t.Header[c.Index]) }

// LeaveOut takes a role's column from it. Call it before the table is shared.
func (t *Table) LeaveOut(c *Column) {
	t.columns[t.roleIndex(c.Key)] = nil
	t.leftOut = append(t.leftOut, c.Index)
}

// Titles returns the rows above the header.
func (t *Table) Titles() []string { return t.titles }

// Unpaired returns the columns that were not read because the role that they need (Role.Beside) has no column.
func (t *Table) Unpaired() []*Column { return t.unpaired }

// Lacks reports whether a required role has no column.
func (t *Table) Lacks() bool {
	return slices.ContainsFunc(t.roles, func(r Role) bool { return r.Required && !t.filled(&r) })
}

func (t *Table) roleIndex(key string) int {
	return slices.IndexFunc(t.roles, func(r Role) bool { return r.Key == key })
}

// Overflows reports whether a row has more cells than the header, so that
// none of them can be trusted to stand in its column.
func (t *Table) Overflows(row int) bool { return t.Width(row) > len(t.Header) }
