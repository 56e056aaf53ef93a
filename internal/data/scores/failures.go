package scores

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/table"
	"bankrisk/internal/data/vocabulary"
)

// Failure is a row of a list of failed banks.
type Failure struct {
	Firm     int // its place among the list's firms
	Day      int
	Assisted bool // the FDIC kept the bank open
}

// Firm is a bank of such a list.
type Firm struct {
	Name, Place string // the place may be empty
	IDs         []layout.ID
}

// Failures is a list of failed banks.
type Failures struct {
	Firms []Firm
	Rows  []Failure

	Survivors int // rows that have a date, but say that their bank did not fail

	IDHeadings  []string
	DateHeading string
	Notes       []calc.Note // on how it was read; they do not name the file
}

// The roles of a list's columns, as table.Options has them.
const (
	BankRole = "bank"
	DateRole = "failure_date"
)

var failureRoles = []table.Role{
	{Key: BankRole, Label: "Bank", Quantity: "bank", Kind: table.Text},
	{
		Key: DateRole, Label: "Date of failure", Quantity: "date", Kind: table.Date, Required: true, MayBeEmpty: true,
		Headings: "fail date; failed date; failed on; date failed; closing date; date closed; closure date; default date; date of default; " +
			"bankruptcy date; event date; effective date; delisting date",
	},
}

// Headings of other columns, in the form of vocabulary.Normal.
var (
	placeHeadings = []string{"city", "state", "st", "cityst", "location", "country"}
	rowIDHeadings = []string{"id", "code"}
)

// ReadFailures reads a list with a bank and a date on each row, such as the FDIC's two. With a refusal it returns the table's headings.
func ReadFailures(text []byte, options table.Options) (_ *Failures, headings string, err error) {
	t, err := table.Read(text, failureRoles, options)
	if err != nil {
		return nil, t.Headings(), err
	}
	r := &failureReader{Table: t, dates: t.Column(DateRole), firms: map[string]int{}}
	r.findColumns()
	if r.ids == nil {
		return nil, t.Headings(), calc.Refuse(calc.KeyFile, "has no column of banks beside its dates")
	}
	if err := r.checkDates(); err != nil {
		return nil, t.Headings(), err
	}
	r.list.DateHeading = t.Header[r.dates.Index]
	for _, id := range r.ids {
		r.list.IDHeadings = append(r.list.IDHeadings, t.Header[id.Index])
	}
	r.readRows()
	r.list.Notes = slices.Concat(t.Remarks(), r.list.Notes)
	return &r.list, "", nil
}

type failureReader struct {
	*table.Table
	list Failures

	dates  *table.Column
	ids    []layout.IDColumn // by which a firm finds its bank, the surest first
	strong []layout.IDColumn // by which two firms are told apart
	places []int
	flags  []int // the columns that say yes or no to a failure
	kinds  []int // the columns that may name the kind of a row's event

	firms map[string]int // the places in the list, by what tells the firms apart
}

func (r *failureReader) findColumns() {
	for i, heading := range r.Header {
		id := layout.IDColumn{Index: i, Kind: vocabulary.KindOfID(heading)}
		normal := vocabulary.Normal(heading)
		switch {
		case i == r.dates.Index:
		case vocabulary.BankRank(heading) > 0:
			r.ids = append(r.ids, id)
		case slices.Contains(placeHeadings, normal):
			r.places = append(r.places, i)
		case r.isFlag(i):
			r.flags = append(r.flags, i)
		case r.namesKinds(i):
			r.kinds = append(r.kinds, i)
		}
		if IsStrong(id.Kind) {
			r.strong = append(r.strong, id)
		}
	}
	if r.strong != nil { // BankFind's "ID" numbers its rows
		r.ids = slices.DeleteFunc(r.ids, func(id layout.IDColumn) bool {
			return slices.Contains(rowIDHeadings, vocabulary.Normal(r.Header[id.Index]))
		})
	}
	slices.SortStableFunc(r.ids, func(a, b layout.IDColumn) int { return cmp.Compare(weakness(a.Kind), weakness(b.Kind)) })

	switch chosen := r.Column(BankRole); {
	case chosen != nil && chosen.Chosen():
		r.ids = []layout.IDColumn{{Index: chosen.Index, Kind: vocabulary.KindOfID(r.Header[chosen.Index])}}
	case r.ids == nil && len(r.Others()) > 0:
		r.ids = []layout.IDColumn{{Index: r.Others()[0]}}
	}
}

// weakness orders the kinds of id, from the surest.
func weakness(kind string) int {
	if IsStrong(kind) {
		return -1
	}
	return slices.Index([]string{"", "ticker", "name"}, kind)
}

// checkDates refuses a list with a date that cannot be read. Without that row, a failed bank would count as a survivor.
func (r *failureReader) checkDates() error {
	for row, day := range r.dates.Values {
		isRemark := r.Width(row) == 1 && row > 0
		switch {
		case r.Overflows(row):
			return calc.Refuse(calc.KeyFile, "has more cells than headings on line %d; put quotes around cells that hold the separator", r.Line(row))
		case math.IsNaN(day) && !r.IsBlank(row, r.dates) && !isRemark:
			return calc.Refuse(calc.KeyFile, "has %s, which is not a date; write it as in 2009-03-31, or leave it empty if the bank did not fail", r.Place(row, r.dates))
		}
	}
	return nil
}

func (r *failureReader) readRows() {
	var undated, nameless, dayless int
	for row, day := range r.dates.Values {
		ids := r.idsAt(row, r.ids)
		switch {
		case math.IsNaN(day):
			undated++
		case ids == nil:
			nameless++
		case r.saysNo(row):
			r.list.Survivors++
		default:
			r.list.Rows = append(r.list.Rows, Failure{Firm: r.firmAt(row, ids), Day: int(day), Assisted: r.isAssisted(row)})
			if cells.LacksDay(r.Cell(row, r.dates.Index)) {
				dayless++
			}
		}
	}
	r.noteCount(calc.NewNote, undated, "Rows without a date are not failures: %d.")
	if r.list.Survivors > 0 {
		r.list.Notes = append(r.list.Notes, calc.NewNote("Rows that say no under %s are not failures: %d.", calc.Quote(r.Header[r.flags[0]]), r.list.Survivors))
	}
	r.noteCount(calc.NewWarning, nameless, "Rows without a bank are left out: %d.")
	r.noteCount(calc.NewNote, dayless, "Dates without a day: %d. A month stands for its first day, and a quarter for its last.")
	for _, column := range r.kinds {
		r.warnOfKinds(column)
	}
}

func (r *failureReader) noteCount(write func(string, ...any) calc.Note, count int, format string) {
	if count > 0 {
		r.list.Notes = append(r.list.Notes, write(format, count))
	}
}

func (r *failureReader) idsAt(row int, columns []layout.IDColumn) (ids []layout.ID) {
	for _, column := range columns {
		cell := r.Cell(row, column.Index)
		isNone := cell == "" || IsStrong(column.Kind) && (cells.IsBlank(cell) || cell == "0")
		if !isNone {
			ids = append(ids, layout.ID{Kind: column.Kind, Value: cell})
		}
	}
	return ids
}

// firmAt returns the place of a row's firm in the list, to which it adds a new one.
// Rows are one firm's if they have one strong id. Without such an id they must have the same names and place.
func (r *failureReader) firmAt(row int, ids []layout.ID) int {
	var place []string
	for _, column := range r.places {
		place = append(place, r.Cell(row, column))
	}
	firm := Firm{Name: ids[len(ids)-1].Value, Place: strings.Trim(strings.Join(place, ", "), ", "), IDs: ids}

	key, telling := dataset.Folded("", firm.Place), ids
	if strong := r.idsAt(row, r.strong); strong != nil {
		key, telling = "", strong[:1]
	}
	for _, id := range telling {
		key += " " + id.Kind + ":" + cmp.Or(dataset.Folded(id.Kind, id.Value), id.Value)
	}
	at, isKnown := r.firms[key]
	if !isKnown {
		at = len(r.list.Firms)
		r.firms[key] = at
		r.list.Firms = append(r.list.Firms, firm)
	}
	return at
}
