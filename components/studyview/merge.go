package studyview

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/fileview"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/study"
)

// ReadFile is what one of a study's files was found to hold.
type ReadFile struct {
	calc.Layout
	Rows, Groups int
	First, Last  string
	Skipped      []calc.Skip
}

// merge shows how the files were read, and how they fit together.
func (p *Study) merge() g.Node {
	t, own := &p.Table, p.Form.In.Has(p.Steps.Main)
	if t.Files == nil || p.Bare() {
		return nil
	}
	notes, shown := []calc.Note(nil), map[string]bool{}
	var rows, previews g.Group
	for _, f := range t.Files {
		groups := ""
		if f.Groups > 0 {
			groups = strconv.Itoa(f.Groups)
		}
		rows = append(rows, h.Tr(h.Th(h.Scope("row"), g.Text(calc.Quote(f.Name))), h.Td(h.Class("number"), g.Text(strconv.Itoa(f.Rows))), h.Td(h.Class("number"), g.Text(groups)),
			h.Td(h.Class("unbroken"), g.Text(f.First)), h.Td(h.Class("unbroken"), g.Text(f.Last)), h.Td(h.Class("prose"), g.Text(p.Words().Text(study.Columns(f.Preview))))))
		for _, note := range append(slices.Clip(f.Notes), calc.Note{Warning: true, Text: study.Skips("Rows not read in full", f.Skipped)}) {
			if note.Text != "" && len(notes) < 20 {
				named := calc.NewNote("%s: %s", calc.Quote(f.Name), note.Message())
				named.Warning = note.Warning
				notes = append(notes, named)
			}
		}
		// An input's files are read alike, so one preview serves: a refused file's, or else the first.
		refused := func(other ReadFile) bool { return other.Key == f.Key && other.Preview.Refusal != nil }
		if !shown[f.Key] && f.Preview.Header != nil && (refused(f) || !slices.ContainsFunc(t.Files, refused)) {
			f.Preview.Read, f.Preview.Skipped = f.Rows, nil
			shown[f.Key], previews = true, append(previews, fileview.Preview{Key: f.Key, Prefix: f.Key + ".", Read: f.Preview, Option: p.Form.In.Text, Own: own, Words: p.Words()}.Node())
		}
	}
	column := func(name string, more ...g.Node) g.Node { return h.Th(h.Scope("col"), g.Group(more), g.Text(name)) }
	notes = slices.Concat(notes, t.Joined.Notes, t.Account)
	summary := "How the files were read and merged"
	if slices.ContainsFunc(notes, func(n calc.Note) bool { return n.Warning }) {
		summary += ", with warnings"
	}
	// A new id opens it for the user's own files, after which they may fold it.
	id := "example-merge"
	if own {
		id = "merge"
	}
	return h.Details(h.ID(id), h.Class("reading merge"), g.If(own, h.Open()), g.If(p.Refusal != nil, h.Data("reveal", "")),
		h.Summary(g.Text(summary)),
		widget.Scroller("The files", h.Table(h.Class("data"),
			h.THead(h.Tr(column("File"), column("Rows", h.Class("number")), column(widget.Capitalised(p.Steps.Group+"s"), h.Class("number")),
				column("From"), column("To"), column("Columns read, and their units"))),
			h.TBody(rows[:min(len(rows), widget.PageRows)]))),
		g.If(len(rows) > widget.PageRows, widget.Hint("And "+strconv.Itoa(len(rows)-widget.PageRows)+" more files.")),
		widget.Notes(p.Words(), notes), p.nearMatches(), previews)
}

// nearMatches offers the names that an unmatched group may have in the other files.
func (p *Study) nearMatches() g.Node {
	var choosers g.Group
	for i, u := range p.Table.Joined.Unmatched {
		names := []calc.Option{{Label: "Not matched"}}
		for _, name := range u.Near {
			names = append(names, calc.Option{Value: name, Label: calc.Quote(name)})
		}
		if u.Near != nil && len(choosers) < widget.PageRows {
			choosers = append(choosers, widget.Chooser(calc.Quote(u.Label)+" is", action.PairNames.With(i), names, ""))
		}
	}
	return g.If(p.Table.Joined.Unmatched != nil, g.Group{
		h.Div(h.ID("near-matches"), h.Class("controls"), choosers),
		widget.Hint("If the files share a column of ids, choose it as each one's " + p.Steps.Group + " below. Or pair the names under “More inputs”."),
	})
}
