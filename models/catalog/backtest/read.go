package backtest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/scores"
	"bankrisk/internal/data/table"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/tools/study"
)

// uploadOf returns the file of an input, or the example's. It is nil if the input names none.
func uploadOf(in calc.Values, key string) (*calc.Upload, error) {
	upload := in.File(key)
	switch {
	case upload == nil && in.Has(key):
		return nil, calc.Refuse(key, "is not loaded, since a link or a recipe holds only its name; choose the file, or remove it")
	case isExample(in) && upload != nil:
		return nil, calc.Refuse(calc.KeyFile, "must be given with the other files, since your failures and spreads are not those of the simulated banks")
	case isExample(in):
		return example()[key], nil
	}
	return upload, nil
}

// columnChoices holds the entries of the option columns, by their roles.
type columnChoices map[string]string

// The roles in that option. Those without a file's key are the scores'.
var columnRoles = []string{"bank", "date", "events.bank", "events.date", "spreads.bank", "spreads.date", "spreads.spread"}

func choicesOf(in calc.Values) (columnChoices, error) {
	choices, last := columnChoices{}, ""
	if isExample(in) {
		return choices, nil
	}
	for entry := range strings.SplitSeq(in.Text(calc.KeyColumns), ",") {
		name, value, isPair := strings.Cut(entry, "=")
		role := strings.TrimPrefix(strings.ToLower(strings.TrimSpace(name)), "scores.")
		switch {
		case isPair && slices.Contains(columnRoles, role):
			choices[role], last = strings.TrimSpace(value), role
		case isPair:
			return nil, calc.Refuse(calc.KeyColumns, "names %s, which is not read; it can name %s", calc.Quote(name), calc.Enumerate(columnRoles, "and"))
		case role == "":
		case last == "":
			return nil, calc.Refuse(calc.KeyColumns, "must be pairs such as %s, with commas between them", calc.InputValue(calc.KeyColumns, "bank=Cert"))
		default: // a heading with a comma in it
			choices[last] += "," + entry
		}
	}
	return choices, nil
}

// optionsOf returns those for reading the user's files, but for the columns.
func optionsOf(in calc.Values) layout.Options {
	if isExample(in) {
		return layout.Options{}
	}
	stated := func(key string) string { return strings.TrimPrefix(in.Text(key), "auto") }
	return layout.Options{DateOrder: stated(calc.KeyDateOrder), Decimal: stated(calc.KeyDecimal), Encoding: stated(calc.KeyEncoding)}
}

// scoresFile is a table of scores or spreads, as far as it could be read.
type scoresFile struct {
	*scores.Table // nil with a refusal

	key, name          string        // of its input and its file
	prefix             string        // before its roles in the option columns
	rankings, analyses calc.Upload   // they only remember those
	read               observe.Table // without its banks
	notes              []calc.Note
}

// readScores reads the file of an input. It returns what it has read with a refusal too, unless that is about an option.
func readScores(in calc.Values, key string, upload *calc.Upload, choices columnChoices, wanted layout.Scores) (*scoresFile, error) {
	f := &scoresFile{key: key, name: upload.Name}
	if key != calc.KeyFile {
		f.prefix = key + "."
	}
	request := layout.Request{Origin: layout.Origin{File: upload.Name}, Options: optionsOf(in), Wish: layout.Wish{Scores: &wanted}}
	for _, role := range []string{"bank", "date"} {
		if choice, isChosen := choices[f.prefix+role]; isChosen {
			request.Options.Columns = append(request.Options.Columns, layout.Entry{Role: role, Value: choice})
		}
	}
	return calc.Remember(upload, "scores "+key, fmt.Sprintf("%q %q %q", upload.Name, fmt.Sprint(request.Options), wanted), func() (*scoresFile, error) {
		text := study.TablesOf([]study.Text{{Name: upload.Name, Bytes: upload.Bytes}})[0]
		progress := func(bytes int64) { upload.Report(float64(bytes) / float64(max(text.Size, bytes, 1))) }
		read, err := study.ReadScores(context.Background(), &study.Local{In: in}, key, text, request, progress)
		if err != nil {
			return nil, err
		}
		f.read = read
		f.read.Banks = nil
		if err := f.check(); err != nil {
			return f, err
		}
		f.Table = scores.Of(&read)
		f.noteFlaws()
		return f, nil
	})
}

// headings lists the table's for a message.
func (f *scoresFile) headings() string { return calc.Quoted(f.read.Preview.Headings, 25) }

// hasOneKind reports whether the table has a column for each bank or for each date, and so only one kind of number.
func (f *scoresFile) hasOneKind() bool {
	return f.read.Labels.Column < 0 && (f.read.Bank.Row > 0 || f.read.Date.Row > 0)
}

// check refuses a table that cannot be read. One that only lacks the numbers asked for passes.
func (f *scoresFile) check() error {
	l := &f.read.Layout
	for _, found := range l.Findings {
		switch {
		case found.Kind == finding.NoSuchColumn:
			return calc.Refuse(calc.KeyColumns, "names the column %s, which %s does not have; its columns are %s", calc.Quote(found.Detail), calc.Quote(f.name), f.headings())
		case found.Asks():
			if found.Kind == finding.WhichColumn {
				return f.askColumn(found.Role, "has several columns that could hold its "+found.Role+"s")
			}
			return found.Refusal()
		case found.LeavesOut() && found.Kind != finding.HoldsNothing:
			return found.Refusal().Of(f.key, "")
		}
	}
	if !l.Bank.Known() {
		return f.askColumn("bank", "has no column that is headed as a bank's name or id is")
	}
	for _, tally := range f.read.Tallies {
		bad, filled := tally.Bad.Count, tally.Bad.Count+tally.Bare.Count+tally.Marked.Count
		isMost := 4*bad >= filled && (bad >= 4 || bad == filled)
		if bad > 0 && (isMost || tally.Item == vocabulary.Flag) {
			return calc.Refuse(f.key, "has cells that cannot be used under %s: %d of %d. The first, %s, %s", calc.Quote(tally.Label), bad, filled, tally.Bad.First, tally.Fault)
		}
	}
	return nil
}

// askColumn refuses a table in which the column of a role is in doubt.
func (f *scoresFile) askColumn(role, problem string) error {
	return calc.Refuse(f.key, "%s; its columns are %s. Name the right one under %s, as in %s", problem, f.headings(),
		calc.InputName(calc.KeyColumns), calc.InputValue(calc.KeyColumns, f.prefix+role+"=2"))
}

// columnsOf returns the headings of the columns from which a score is read.
func (f *scoresFile) columnsOf(label string) (headings []string) {
	for _, c := range f.read.Columns {
		if c.Label == label && c.Item == vocabulary.Score && f.read.Labels.Column < 0 && !f.hasOneKind() {
			headings = append(headings, c.Heading)
		}
	}
	return headings
}

func (f *scoresFile) noteFlaws() {
	for _, found := range f.read.Findings {
		if !found.LeavesOut() {
			f.notes = append(f.notes, found.Note())
		}
	}
	warn := func(format string, args ...any) {
		f.notes = append(f.notes, calc.NewWarning("%s: %s", calc.Quote(f.name), calc.Messagef(format, args...)))
	}
	for _, tally := range f.read.Tallies {
		if tally.Bad.Count > 0 {
			warn("Cells under %s that count as empty: %d. The first, %s, %s.", calc.Quote(tally.Label), tally.Bad.Count, tally.Bad.First, tally.Fault)
		}
		if tally.Bare.Size > 0 && tally.Marked.Count > 0 {
			warn("Some cells under %s name a unit, as %s does, and others do not, such as %s. They are compared as they stand, so 5 %% is less than 1.",
				calc.Quote(tally.Label), tally.Marked.First, tally.Bare.First)
		}
	}
	for _, column := range f.Columns {
		if code, cells := missingCode(column.Values); cells > 0 {
			warn("Cells under %s that hold %.0f: %d. They count as numbers. If that is a code for a missing value, empty them.", calc.Quote(column.Label), code, cells)
		}
	}
	if f.Repeats > 0 {
		warn("Dates on which a bank has several rows that differ: %d, first %s of %s. The later row counts. If several banks have one name, add a column of their ids.",
			f.Repeats, calendar.Format(f.FirstRepeat.Day), calc.Quote(f.Banks[f.FirstRepeat.Bank].Label))
	}
}

// missingCode returns a value such as −999 that lies far beyond all others, and the number of cells that have it.
func missingCode(values []float64) (code float64, cells int) {
	codes := []float64{99, 999, 9999, 99999, 999999}
	var largest float64 // size of the other values
	for _, x := range values {
		switch size := math.Abs(x); {
		case size < codes[0] || !slices.Contains(codes, size):
			if size > largest { // NaN is not
				largest = size
			}
		case size > math.Abs(code):
			code, cells = x, 1
		case x == code:
			cells++
		}
	}
	if 2*largest > math.Abs(code) {
		return 0, 0
	}
	return code, cells
}

// describe says how the table was read.
func (f *scoresFile) describe(what string) calc.Note {
	l := &f.read.Layout
	banks := "its headings"
	if l.IDs != nil {
		var headings []string
		for _, id := range l.IDs {
			headings = append(headings, f.headingAt(id.Index))
		}
		banks = calc.Quoted(headings, 4)
	}
	from := ""
	if l.Dialect.Sheet != "" {
		from = ", " + l.Dialect.Sheet
	}
	dates := "It has no dates."
	if l.Clock != layout.Undated {
		dates = "Its dates run from " + calendar.Format(int(slices.Min(f.Days))) + " to " + calendar.Format(int(slices.Max(f.Days))) + "."
	}
	return calc.NewNote("The %s in %s%s: %s, banks: %d, named by %s. %s", what, calc.Quote(f.name), from, calc.CountRows(len(f.Days)), len(f.Banks), banks, dates)
}

func (f *scoresFile) headingAt(column int) string {
	if headings := f.read.Preview.Headings; column < len(headings) {
		return headings[column]
	}
	return fmt.Sprintf("column %d", column+1)
}

// readFailures reads the list. The options for all files apply to it only where it is in doubt, since the FDIC's lists have ways of their own.
func readFailures(in calc.Values, upload *calc.Upload, choices columnChoices) (*scores.Failures, error) {
	var columns []string
	for role, key := range map[string]string{"events.bank": scores.BankRole, "events.date": scores.DateRole} {
		if choice, isChosen := choices[role]; isChosen {
			columns = append(columns, key+"="+choice)
		}
	}
	slices.Sort(columns)
	stated := optionsOf(in)
	options := table.Options{Columns: strings.Join(columns, ","), DateOrder: stated.DateOrder, Encoding: stated.Encoding}

	return calc.Remember(upload, "failures", fmt.Sprintf("%q", options), func() (*scores.Failures, error) {
		list, headings, err := scores.ReadFailures(upload.Bytes, options)
		if err != nil && options.DateOrder != "" {
			options.DateOrder = ""
			if asShown, _, errAsShown := scores.ReadFailures(upload.Bytes, options); errAsShown == nil {
				return asShown, nil
			}
		}
		refusal, isRefusal := errors.AsType[*calc.FieldError](err)
		switch {
		case !isRefusal:
			return list, err
		case refusal.Key == calc.KeyFile:
			return nil, refusal.Of(scores.KeyEvents, "")
		case refusal.Key == calc.KeyColumns:
			problem := cmp.Or(namedProblem(columns), "has no single column that is headed as the date of a failure is")
			return nil, calc.Refuse(scores.KeyEvents, "%s; its columns are %s. Name the right one under %s, as in %s", problem, headings,
				calc.InputName(calc.KeyColumns), calc.InputValue(calc.KeyColumns, "events.date=2"))
		}
		return nil, refusal.Adding(calc.Messagef(". The file is %s", calc.Quote(upload.Name)))
	})
}

func namedProblem(columns []string) string {
	if columns == nil {
		return ""
	}
	return "does not have the columns that you have named, or no column of dates"
}
