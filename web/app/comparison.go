package app

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"unicode"

	"bankrisk/components"
	"bankrisk/components/sheet"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/scenario"
	"bankrisk/wasmworker"
)

// comparison computes the table of scenarios side by side.
type comparison struct {
	lane       lane
	columns    map[string]*column // by the ID of their scenario
	copyFormat string             // in which the table is shown as text, for want of a clipboard
}

func (a *app) actOnComparison(e Event) {
	c := &a.Shelf.Comparison
	switch e.Action {
	case "tick-scenario":
		c.Ticked = slices.DeleteFunc(c.Ticked, func(id string) bool { return id == e.Arg })
		if e.Value == "true" {
			c.Ticked, c.Cancelled = append(c.Ticked, e.Arg), false
		}
	case "tick-present":
		c.Present = e.Value == "true"
	case "untick-scenarios":
		c.Ticked, c.Present, c.Cancelled = nil, false, false
	case "stop-comparison":
		c.Cancelled = true
		a.compared.lane.stop()
	case "resume-comparison":
		c.Cancelled = false
	case "save-comparison":
		if a.mayExportComparison() {
			a.browser.Download(a.Calc.ID+"-"+fileWords(c.Table.Name)+".csv", sheet.CSV(c.Table.Rows(a.Version)))
		}
	case "copy-comparison":
		if a.mayExportComparison() {
			a.copyComparison(e.Arg)
		}
	}
}

// followComparison builds the table from what is ticked, loaded and entered now, and
// has the missing columns computed. It runs before every render and every export,
// so no action has to remember the table. While the tool is folded it does no work.
func (a *app) followComparison() {
	c := &a.Shelf.Comparison
	c.Table, c.ToCopy = sheet.Comparison{}, ""
	if !a.Open["scenarios"] || a.View.Embedded() || a.Calc.Tabular != nil {
		a.compared.lane.stop()
		return
	}
	c.Table = sheet.Comparison{Name: cmp.Or(strings.TrimSpace(a.Drafts[components.DraftTableName]), components.UnnamedTable), Calc: a.Calc}
	var missing []*column
	for _, col := range a.tickedColumns() {
		c.Table.Columns = append(c.Table.Columns, col.Column)
		if !col.Done() {
			missing = append(missing, col)
		}
	}
	if c.Present {
		c.Table.Columns = append(c.Table.Columns, a.presentColumn())
	}
	if a.compared.copyFormat != "" && c.Table.Complete() {
		c.ToCopy = a.comparisonText(a.compared.copyFormat)
	}
	c.Cancelled = c.Cancelled && missing != nil
	c.Working = missing != nil && !c.Cancelled
	if c.Working && !a.compared.lane.busy() {
		a.computeColumns(missing)
	}
}

// tickedColumns returns the columns of the ticked scenarios that are still saved, and drops all others.
func (a *app) tickedColumns() []*column {
	var columns []*column
	kept := map[string]*column{}
	for _, id := range a.Shelf.Comparison.Ticked {
		i := a.findScenario(id)
		if i < 0 || a.Shelf.Items[i].State == scenario.Deleted || a.Shelf.Items[i].Calculator != a.Calc.ID {
			continue
		}
		col := a.compared.columns[id]
		if col == nil || !slices.Equal(col.about.Files, a.subjectOf(col.In, col.digests).Files) {
			col = a.newColumn(a.Shelf.Items[i])
		}
		columns, kept[id] = append(columns, col), col
	}
	for id, old := range a.compared.columns {
		if kept[id] != old && !old.Done() {
			a.compared.lane.stop()
		}
	}
	a.compared.columns = kept
	return columns
}

func (a *app) computeColumns(columns []*column) {
	evaluate := wasmworker.Evaluate
	evaluate.Urgent = false // the page's own results come first
	a.run(&a.compared.lane, func(ctx context.Context, show func(func())) {
		// No step fails, since a column keeps its own refusal.
		_ = a.pool.Each(ctx, len(columns), func(ctx context.Context, i int) error {
			result, err := evaluate.Do(ctx, a.pool, columns[i].about, calc.Request{})
			show(func() {
				if err != nil {
					columns[i].Problem = a.explainRefusal(err)
				} else {
					columns[i].In, columns[i].Result = columns[i].In.After(result), result
				}
			})
			return nil
		})
	})
}

// mayExportComparison brings the table up to date. It reports whether that is complete, and tells the user if it is not.
func (a *app) mayExportComparison() bool {
	a.noteWork()
	a.followComparison()
	complete := a.Shelf.Comparison.Table.Complete()
	if !complete {
		a.notify("The table is not complete yet. Export it once all its columns are computed.")
	}
	return complete
}

func (a *app) comparisonText(format string) string {
	table := a.Shelf.Comparison.Table
	if format == "latex" {
		return table.LaTeX(a.Version)
	}
	return sheet.TSV(table.Rows(a.Version))
}

func (a *app) copyComparison(format string) {
	text := a.comparisonText(format)
	a.chore(func() func() {
		if a.browser.Copy(text) {
			return func() { a.notify("Copied.") }
		}
		return func() {
			a.compared.copyFormat = format
			a.render() // the text must be on the page before it can be selected
			a.browser.Select(components.ComparisonTextID)
			a.notify("This page may not use the clipboard. The text is selected: copy it with your keyboard or menu.")
		}
	})
}

// fileWords returns the start of a name as a part of a file's name: "Stress 2024!" gives "stress-2024".
func fileWords(name string) string {
	const longest = 50
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	letters := []rune(strings.Join(words, "-"))
	return cmp.Or(string(letters[:min(len(letters), longest)]), "scenarios")
}
