package catalog

import (
	"fmt"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/table"
)

// fileSource is the table that a calculator reads: the user's file, or else an example.
type fileSource struct {
	roles   func(in calc.Values) []table.Role // the columns wanted
	example func() *calc.Upload               // simulated, and always the same Upload: see sync.OnceValue
}

// inputs declares the File input and the options for reading it.
func (s fileSource) inputs(label, help, sampleColumns string) []calc.Input {
	return []calc.Input{
		{Key: calc.KeyFile, Label: label, Help: help, Kind: calc.File, Unset: "a simulated example", Preview: s.preview},
		{
			Key: calc.KeyColumns, Label: "Columns", Kind: calc.Text, Unset: "found by name or content", Rare: true,
			Help: "Which column is which, by heading or position, as in " + sampleColumns + ".",
		},
		{
			Key: calc.KeyUnits, Label: "Units of columns", Kind: calc.Text, Unset: "as the cells or headings say", Rare: true,
			Help: "For columns of bare numbers that are not decimals: a column's role, then =% or =bp.",
		},
		{
			Key: calc.KeyDateOrder, Label: "Order of dates", Help: "Settles dates such as 03/04/2021.", Kind: calc.Choice, Default: "auto", Rare: true,
			Options: calc.DateOrders,
		},
		{
			Key: calc.KeyDecimal, Label: "Decimal mark", Help: "Settles numbers such as 1,234.", Kind: calc.Choice, Default: "auto", Rare: true,
			Options: calc.DecimalMarks,
		},
	}
}

// isExample reports whether the inputs name no file.
func (fileSource) isExample(in calc.Values) bool {
	return in.Text(calc.KeyFile) == "" && in.File(calc.KeyFile) == nil
}

// upload returns the file to read. It is nil if the inputs name a file that is not loaded.
func (s fileSource) upload(in calc.Values) *calc.Upload {
	if s.isExample(in) {
		return s.example()
	}
	return in.File(calc.KeyFile)
}

// read returns the rows that are complete, in the file's order. The table is
// shared between calls: do not change it. It is not nil even with a refusal.
func (s fileSource) read(in calc.Values) (*table.Table, error) {
	upload := s.upload(in)
	if upload == nil {
		return &table.Table{}, calc.Refuse(calc.KeyFile, "is not loaded, as a link holds no file; choose it again, or clear it to see the example")
	}
	var options table.Options // those meant for a user's file do not apply to the example
	if !s.isExample(in) {
		options = table.Options{
			Columns: in.Text(calc.KeyColumns), Units: in.Text(calc.KeyUnits),
			DateOrder: in.Text(calc.KeyDateOrder), Decimal: in.Text(calc.KeyDecimal),
		}
	}
	roles := s.roles(in)
	key := []string{in.Calculator().ID, fmt.Sprintf("%q", options)}
	for _, role := range roles {
		key = append(key, role.Key)
	}
	return calc.Remember(upload, "table", strings.Join(key, " "), func() (*table.Table, error) {
		t, err := table.Read(upload.Bytes, roles, options)
		if err == nil {
			err = t.KeepComplete()
		}
		return t, err
	})
}

func (s fileSource) preview(in calc.Values) calc.Preview {
	name := in.Text(calc.KeyFile)
	if s.isExample(in) {
		name = s.example().Name
	}
	t, err := s.read(in)
	return t.Preview(name, err)
}

// note tells the user what was read and skipped, or that the data is simulated.
func (s fileSource) note(in calc.Values, t *table.Table, out *calc.Result) {
	if s.isExample(in) {
		out.Notef("The data is a simulated example. Load a file to use your own.")
		return
	}
	out.Notes = slices.Concat(out.Notes, t.Notes())
}
