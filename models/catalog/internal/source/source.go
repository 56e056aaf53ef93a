// Package source gives a calculator its table: the user's file, read under the
// user's options, or else a simulated example.
package source

import (
	"fmt"
	"slices"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/table"
	"bankrisk/models/catalog/internal/field"
)

// File is the table that a calculator reads.
type File struct {
	Roles   func(in calc.Values) []table.Role // the columns wanted
	Needs   calc.Message                      // says so in a clause, to one whose file lacks them
	Example func(in calc.Values) *calc.Upload // simulated; each example is always the same Upload: see sync.OnceValue
}

// Inputs declares the File input and the options for reading it.
func (s File) Inputs(label, help, sampleColumns string) []calc.Input {
	file := calc.Input{Key: calc.KeyFile, Label: label, Help: help, Kind: calc.File, Unset: "a simulated example", Preview: s.Preview}
	return append([]calc.Input{file}, field.ReadingOptions(sampleColumns, calc.Given(calc.KeyFile))...)
}

// ErrNotLoaded refuses inputs that name a file which is not loaded.
var ErrNotLoaded = calc.Refuse(calc.KeyFile, "is not loaded, as a link holds no file; choose it again, or clear it to see the example")

// IsExample reports whether the inputs name no file.
func IsExample(in calc.Values) bool {
	return in.Text(calc.KeyFile) == "" && in.File(calc.KeyFile) == nil
}

// Upload returns the file to read. It is nil if the inputs name a file that is not loaded.
func (s File) Upload(in calc.Values) *calc.Upload {
	if IsExample(in) {
		return s.Example(in)
	}
	return in.File(calc.KeyFile)
}

// Read returns the rows that table.KeepComplete keeps, in the file's order. The table
// is shared between calls: do not change it. It is not nil even with a refusal.
func (s File) Read(in calc.Values) (*table.Table, error) {
	upload := s.Upload(in)
	if upload == nil {
		return &table.Table{}, ErrNotLoaded
	}
	var options table.Options // those meant for a user's file do not apply to the example
	if !IsExample(in) {
		options = table.OptionsOf(in)
	}
	roles := s.Roles(in)
	key := fmt.Appendf(nil, "%s %q", in.Calculator().ID, options)
	for _, role := range roles {
		key = append(key, role.Key...)
		key = append(key, mark(role.Required), mark(role.Entered))
	}
	return calc.Remember(upload, "table", string(key), func() (*table.Table, error) {
		t, err := table.Read(upload.Bytes, roles, options)
		if err != nil && t.Lacks() {
			return t, t.Explain(err, s.Needs)
		}
		if err == nil {
			err = t.CheckWhole()
		}
		if err == nil {
			err = t.KeepComplete()
		}
		return t, t.Explain(err, nil)
	})
}

// mark writes a flag into the key of a remembered table.
func mark(set bool) byte {
	if set {
		return '+'
	}
	return '-'
}

// Preview shows how the file is read.
func (s File) Preview(in calc.Values) calc.Preview {
	name := in.Text(calc.KeyFile)
	if IsExample(in) {
		name = s.Example(in).Name
	}
	t, err := s.Read(in)
	return t.Preview(name, err)
}

// Note tells the user what was read and skipped, or that the data is simulated.
func Note(in calc.Values, t interface{ Notes() []calc.Note }, out *calc.Result) {
	if IsExample(in) {
		advice := calc.Advise(" Load a file%s to use your own.", calc.Either("", calc.Messagef(" under %s", calc.InputName(calc.KeyFile))))
		out.Notef("The data is a simulated example.%s", advice)
		return
	}
	out.Notes = slices.Concat(out.Notes, t.Notes())
}

// Period returns the first and last day, since 1970-01-01, of the day, month or year that an input names.
func Period(in calc.Values, key string) (first, last float64, err error) {
	text := in.Text(key)
	for layout, months := range map[string]int{"2006": 12, "2006-01": 1} {
		if start, err := time.Parse(layout, text); err == nil {
			return cells.DaysOf(start), cells.DaysOf(start.AddDate(0, months, -1)), nil
		}
	}
	if date, ok := cells.ParseDate(text); ok {
		return date, date, nil
	}
	return 0, 0, calc.Refuse(key, "must be a date written year first, such as 2023-03-08, 2023-03 or 2023")
}
