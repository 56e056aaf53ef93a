package app

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"bankrisk/components"
	"bankrisk/components/overview"
	"bankrisk/components/sheet"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/csvout"
	"bankrisk/internal/data/table"
	"bankrisk/internal/tools/study"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/bookjob"
	"bankrisk/wasmworker/studyjob"
)

// mostChosen is the number of groups that a figure can tell apart.
const mostChosen = 6

func (a *app) actOnTable(e Event) {
	t := &a.Table
	n, err := strconv.Atoi(cmp.Or(e.Arg, e.Value))
	switch {
	case e.Action == "stop-table":
		a.results.stop()
		t.Stage = ""
	case e.Action == "pair" && e.Final && err == nil && n < len(t.Joined.Unmatched) && e.Value != "":
		key := a.Calc.Tabular.Names
		a.edit(func() { a.Form.Set(key, study.AddPair(a.Form.Text(key), t.Joined.Unmatched[n].Name, e.Value)) })
	}
	v, ok := a.Overview()
	if !ok || !e.Final {
		return
	}
	switch isGroup := err == nil && n < len(v.Names); {
	case e.Action == "period":
		a.View.At = e.Value
	case e.Action == "sort-table":
		t.SortBy, t.Falling, a.Sheets["ranking"] = e.Arg, slices.Index(v.Outputs, e.Arg) == v.SortBy && !t.Falling, 0
	case e.Action == "add-group" && isGroup:
		a.choose(v.Names[n], true)
	case e.Action == "drop-group" && isGroup:
		a.choose(v.Names[n], false)
	case e.Action == "show-group" && isGroup:
		a.showGroup(v, n)
		a.browser.Select("tab-" + a.FigureID())
	case e.Action == "open-row" && isGroup:
		a.openRow(v, n, v.Period)
		return
	case e.Action == "save-table":
		a.saveTable(e.Arg)
		return
	default:
		return
	}
	a.host.due = true
	a.showTable()
}

func (a *app) choose(name string, chosen bool) {
	names := slices.DeleteFunc(a.View.Shown(), func(other string) bool { return other == name })
	if chosen {
		names = append(names[max(len(names)+1-mostChosen, 0):], name)
	}
	a.View.SetShown(names)
}

// showGroup turns to a group's history.
func (a *app) showGroup(v overview.View, group int) {
	a.choose(v.Names[group], true)
	for _, f := range a.Calc.Figures {
		if f.View == calc.History && a.View.Figures.Allows(f.ID) {
			a.View.Figure = f.ID
		}
	}
}

// pickOfTable follows a click on a figure.
func (a *app) pickOfTable(settings []calc.Setting) {
	v, ok := a.Overview()
	if !ok || settings == nil {
		return
	}
	var row *calc.Setting
	onMap := a.Calc.Figure(a.FigureID()).View == calc.Map
	for _, s := range settings {
		switch n := int(s.Value); {
		case s.Key == overview.PickGroup && n < len(v.Names) && onMap:
			a.showGroup(v, v.MapOrder()[n])
		case s.Key == overview.PickGroup && n < len(v.Names):
			a.showGroup(v, n)
		case s.Key == overview.PickRow:
			row = &s
			a.choose(v.Names[v.Shown()], true) // the ranking's first may be another at that date
			fallthrough
		case s.Key == overview.PickPeriod:
			a.View.At = table.FormatDate(s.Value)
		}
	}
	if a.showTable(); row != nil {
		a.openRow(v, v.Shown(), int(row.Value))
	}
}

// findLinks asks for the links of a group's row, and calls found unless the view has changed by then.
func (a *app) findLinks(group, period int, found func([]calc.Link)) {
	row, ok := a.Table.Results.Row(group, period)
	if !ok {
		found(nil)
		return
	}
	about, args := a.crew.Subject, studyjob.LinksArgs{Group: a.Table.Joined.Groups[group], Day: a.Table.Results.Parts[group].Days[row]}
	a.figure.stop()
	a.run(&a.figure, func(ctx context.Context, show func(func())) {
		links, _ := studyjob.Links.Do(ctx, a.pool, about, args) // without them the page says that there is no fit
		show(func() { found(links) })
	})
}

// openRow opens a row in the calculator that explains the output on show.
func (a *app) openRow(v overview.View, group, period int) {
	a.findLinks(group, period, func(links []calc.Link) {
		if links == nil {
			a.notify("There is no fit for " + calc.Quote(v.Labels[group]) + " at this date.")
			return
		}
		if group == v.Shown() {
			a.Table.Links = links
		}
		i := slices.IndexFunc(links, func(l calc.Link) bool { return slices.Contains(l.Outputs, v.Outputs[v.Output]) })
		if !a.browser.OpenTab(components.LinkAddress(links[max(i, 0)])) {
			a.notify("The browser did not open a new tab. Use the links above the " + v.Group + "'s own figure.")
		}
	})
}

// saveTable saves the outputs that are complete, as "csv" or "xlsx".
func (a *app) saveTable(format string) {
	if a.results.busy() || a.Stale() || a.Table.Done == nil || a.Drafts["saving"] != "" {
		a.notify("The table is not ready yet.")
		return
	}
	results, name := a.Table.Results.Only(a.Table.Done), a.Calc.ID+"."+format
	if !a.Shown.Has(a.Calc.Tabular.Main) {
		name = "simulated-" + name
	}
	if format == "csv" {
		recorder := study.NewRecorder(a.Shown, results.Outputs, a.Version)
		parts := [][]byte{nil, csvout.AppendRow(nil, append(results.Header(), study.RecordHeader()...))}
		for group := range results.Parts {
			parts = append(parts, results.AppendCSV(nil, group, recorder))
			// Excel needs the mark to read accents; an old R would take it for a part of the first heading.
			if strings.ContainsFunc(results.Names[group], func(r rune) bool { return r > 127 }) {
				parts[0] = []byte(sheet.ByteOrderMark)
			}
		}
		a.browser.Download(name, parts...)
		return
	}
	args := bookjob.Book{Results: results, About: study.About(a.Shown, a.Table.Joined, a.Version)}
	a.Drafts["saving"] = name
	a.chore(func() func() {
		book, err := inWorkbookWorker(a.browser, func(pool *wasmworker.Pool) ([]byte, error) {
			return bookjob.Write.Do(context.Background(), pool, wasmworker.Subject{}, args)
		})
		return func() {
			if delete(a.Drafts, "saving"); err != nil {
				a.notify("The workbook could not be written: " + err.Error() + ".")
			} else {
				a.browser.Download(name, book)
			}
		}
	})
}
