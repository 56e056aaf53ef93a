package study

import (
	"fmt"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
	"bankrisk/internal/tools/record"
)

// Account adds up what became of the groups' rows.
type Account struct {
	Rows, Failed int
	lost         []calc.Skip
	warnings     []calc.Note
	empty        []string // groups without a result
}

// Add takes a group's part.
func (a *Account) Add(label string, part calc.Part) {
	a.Rows, a.lost = a.Rows+len(part.Days), AddSkips(a.lost, part.Lost...)
	for _, problem := range part.Errors {
		if problem != "" {
			a.Failed++
		}
	}
	if !slices.Contains(part.Errors, "") {
		a.empty = append(a.empty, label)
	}
	for i, text := range part.Warnings {
		warning := calc.Say(text)
		if i < len(part.GroupNotes) {
			warning = part.GroupNotes[i].Message()
		}
		a.warnings = append(a.warnings, calc.NewWarning("%s: %s", calc.Quote(label), warning))
	}
}

// Notes says which rows were lost and why, and repeats the first warnings.
func (a *Account) Notes(group string) (notes []calc.Note) {
	const most = 20
	if a.lost != nil {
		notes = append(notes, calc.Note{Text: Skips("Rows that do not count", a.lost)})
	}
	notes = append(notes, calc.Note{Text: fmt.Sprintf("The table has %d rows. Of them %d have no numbers, and say why.", a.Rows, a.Failed)})
	if len(a.empty) > 1 {
		group += "s"
	}
	if a.empty != nil {
		notes = append(notes, calc.NewWarning("No result for the %s %s.", group, calc.Quoted(a.empty, 8)))
	}
	notes = append(notes, a.warnings[:min(len(a.warnings), most)]...)
	if len(a.warnings) > most {
		notes = append(notes, calc.Note{Warning: true, Text: fmt.Sprintf("There are %d more such warnings: see the table's notes.", len(a.warnings)-most)})
	}
	return notes
}

// Columns says which columns of a file were read, and in which units.
func Columns(p calc.Preview) calc.Message {
	var sources []calc.Message
	for _, role := range p.Roles {
		if role.Column == 0 {
			continue
		}
		source := table.Source(role.Key, role.Label, p.Header[role.Column-1])
		if role.ScaleBy != "" {
			source = calc.Messagef("%s in %s (by %s)", source, role.Scale, role.ScaleBy)
		}
		sources = append(sources, source)
	}
	return calc.JoinMessages(sources, ", ")
}

// About returns the texts that go with a saved table.
func About(in calc.Values, joined calc.Joined, version string) []calc.Pair {
	about := []calc.Pair{{Key: "Program", Value: "Bank Risk Lab " + version}, {Key: "Method", Value: joined.Method}}
	for _, note := range joined.Notes {
		about = append(about, calc.Pair{Key: "Merge", Value: note.Line()})
	}
	about = append(about, in.Pairs()...)
	if idle := record.Idle(in); idle != "" {
		about = append(about, calc.Pair{Key: "Inputs without effect", Value: idle})
	}
	for _, o := range in.Outputs() {
		about = append(about, calc.Pair{Key: "Column " + o.Key, Value: o.FullLabel() + ". " + o.Help + " Unit: " + o.Unit.InFiles() + "."})
	}
	return about
}

// Simulated labels the results of a calculator's example.
const Simulated = "The data is a simulated sector. Load files to use your own."

// CountGroups returns the number of groups in a file, or 0 if it is about none.
func CountGroups(t *calc.Tabular, file calc.Scanned) int {
	if file.Key == t.Main || slices.ContainsFunc(file.Preview.Roles, func(r calc.Assignment) bool { return r.Key == t.Group }) {
		return len(file.Groups)
	}
	return 0
}

// AddPair adds to the text of Tabular.Names. Names match whatever their punctuation, so its own marks become spaces.
func AddPair(pairs, name, other string) string {
	plain := strings.NewReplacer(",", " ", "=", " ")
	return strings.TrimPrefix(pairs+","+plain.Replace(name)+"="+plain.Replace(other), ",")
}

// FileNames returns the text of a File input that holds some files.
func FileNames(names []string) string { return calc.Quoted(names, 5) }

// ExampleFiles returns a calculator's example as files.
func ExampleFiles(heads []calc.Head) []File {
	files := make([]File, len(heads))
	for i, head := range heads {
		files[i] = FileOf(head)
	}
	return files
}

// ReadingKey differs between inputs under which the same files are read differently.
func ReadingKey(in calc.Values) string {
	var pairs []calc.Pair
	for _, key := range in.Calculator().Tabular.Reading {
		pairs = append(pairs, calc.Pair{Key: key, Value: in.Written(key)})
	}
	// Which file a column of those options belongs to depends on the files that there are.
	for _, input := range in.Calculator().Inputs {
		if input.Many && in.Has(calc.KeyColumns) && in.Has(input.Key) {
			pairs = append(pairs, calc.Pair{Key: input.Key})
		}
	}
	return calc.JoinQuery(pairs)
}
