package study

import (
	"fmt"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/tools/record"
	"bankrisk/internal/tools/thesis"
)

// Account adds up what became of the groups' rows.
type Account struct {
	Rows, Failed int
	lost         []calc.Skip
	Findings     []finding.Finding // in the order of the groups
	empty        []emptyGroup

	// Of the groups that have a result:
	sampled                    int
	first, last                int // the days of their results
	sampleLost, sampleUnfitted []calc.Skip
}

// emptyGroup is one without a result.
type emptyGroup struct{ label, reason string }

// Add takes a group's part.
func (a *Account) Add(label string, part Part) {
	a.lost = calc.AddSkips(a.lost, part.Lost...)
	a.Findings = append(a.Findings, part.Findings...)
	for row, problem := range part.Errors {
		a.Rows++
		switch day := part.Days[row]; {
		case problem != "":
			a.Failed++
		case a.Rows-a.Failed == 1:
			a.first, a.last = day, day
		default:
			a.first, a.last = min(a.first, day), max(a.last, day)
		}
	}
	if !slices.Contains(part.Errors, "") {
		a.empty = append(a.empty, emptyGroup{label, part.Lack})
		return
	}
	a.sampled++
	a.sampleLost = calc.AddSkips(a.sampleLost, part.Lost...)
	a.sampleUnfitted = calc.AddSkips(a.sampleUnfitted, part.Unfitted...)
}

// Notes says which rows were lost and why.
func (a *Account) Notes(group string) (notes []calc.Note) {
	if a.lost != nil {
		notes = append(notes, calc.Note{Text: skips("Rows that do not count", a.lost)})
	}
	notes = append(notes, calc.Note{Text: fmt.Sprintf("The table has %d rows. Of these, %d have no results and give the reason.", a.Rows, a.Failed)})
	if len(a.empty) > 1 {
		group += "s"
	}
	var labels []string
	for _, e := range a.empty {
		labels = append(labels, e.label)
	}
	if labels != nil {
		notes = append(notes, calc.NewWarning("No result for the %s %s.", group, calc.Quoted(labels, 8)))
	}
	return notes
}

// About returns the texts that go with a saved table.
func About(in calc.Values, data *Data, account *Account, outputs []string, version string) []calc.Pair {
	method, works := Method(data, account, outputs)
	about := []calc.Pair{{Key: "Program", Value: "Bank Risk Lab " + version}, {Key: "Method", Value: method}}
	for _, reference := range thesis.References(works) {
		about = append(about, calc.Pair{Key: "Reference", Value: reference})
	}
	if data.RecipeName != "" {
		about = append(about, calc.Pair{Key: "Recipe", Value: data.RecipeName})
	}
	for i := range data.Tables {
		if t := &data.Tables[i]; !t.LeftOut() {
			about = append(about, calc.Pair{Key: "Table", Value: Describe(t).String()})
		}
	}
	for _, note := range slices.Concat(data.Set.Notes(), data.Plan.Notes) {
		about = append(about, calc.Pair{Key: "Merge", Value: note.Line()})
	}
	for _, f := range account.Findings {
		about = append(about, calc.Pair{Key: "Finding", Value: f.Note().Line()})
	}
	about = append(about, cellPairs(in)...)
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

// FileNames returns the text of a File input that holds some files.
func FileNames(names []string) string { return calc.Quoted(names, 5) }

// skips says in a sentence how many rows were left out and why.
func skips(lead string, all []calc.Skip) string {
	var reasons []string
	for _, s := range all {
		reasons = append(reasons, fmt.Sprint(s.Count, " ", s.Reason))
	}
	return lead + ": " + strings.Join(reasons, "; ") + "."
}
