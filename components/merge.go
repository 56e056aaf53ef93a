package components

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
	"bankrisk/internal/tools/study"
)

// ReadFile is what one of a Tabular's files was found to hold.
type ReadFile struct {
	calc.Layout
	Rows, Groups int
	First, Last  string
	Skipped      []calc.Skip
}

// FileKey returns the key under which a page holds one of an input's several files.
func FileKey(input, name string) string { return input + ":" + name }

// FilesOf returns the keys of an input's several files, in the order of their names.
func (p *Page) FilesOf(input string) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(p.Files)), func(key string) bool { return !strings.HasPrefix(key, FileKey(input, "")) })
}

// FileNames returns the names of those that are loaded.
func (p *Page) FileNames(input string) (names []string) {
	for _, key := range p.FilesOf(input) {
		if name := p.Files[key].Name; name != "" {
			names = append(names, name)
		}
	}
	return names
}

// manyFiles takes several tables by choice, drop or paste.
func (p *Page) manyFiles(in calc.Input, attributes g.Node) g.Node {
	const most = 8
	var list g.Group
	keys := p.FilesOf(in.Key)
	for i, key := range keys {
		file := p.Files[key]
		list = append(list,
			g.If(file.Name != "" && i < most, h.P(h.Class("line"), h.Span(h.Class("name"), g.Text(file.Name)), button("Remove", "remove-file", key, h.Aria("label", "Remove "+file.Name)))),
			sheetChooser(key, file), g.If(file.Working && i < most, progress("Reading the file", 0)), problem(file.Problem))
	}
	return h.Div(h.Class("drop"), dropZone(in.Key, "Choose files", g.Group{attributes, h.Multiple()}), list,
		g.If(len(keys) > most, h.P(h.Class("line"), g.Textf("and %d more", len(keys)-most), button("Remove all", "remove-files", in.Key))),
		g.If(keys == nil && p.Form.Text(in.Key) != "", h.P(h.Class("line"), h.Span(h.Class("name"), g.Text(p.Form.Text(in.Key))), button("Remove", "remove-files", in.Key))),
		g.If(in.Key == p.Calc.Tabular.Main, h.P(h.Class("hint"), g.Textf("CSV, TSV or xlsx, also as .gz or .zip; %d MB in all. The files stay on your device. ", study.InBrowser.Bytes>>20),
			h.A(h.Href("#files"), g.Text("What they need")))))
}

// merge shows how the files were read, and how they fit together.
func (p *Page) merge() g.Node {
	t, own := &p.Table, p.Form.In.Has(p.Calc.Tabular.Main)
	if t.Files == nil || p.bare() {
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
			h.Td(h.Class("unbroken"), g.Text(f.First)), h.Td(h.Class("unbroken"), g.Text(f.Last)), h.Td(h.Class("prose"), g.Text(study.Columns(f.Preview)))))
		for _, note := range append(slices.Clip(f.Notes), calc.Note{Warning: true, Text: study.Skips("Rows not read in full", f.Skipped)}) {
			if note.Text != "" && len(notes) < 20 {
				notes = append(notes, calc.Note{Warning: note.Warning, Text: calc.Quote(f.Name) + ": " + note.Text})
			}
		}
		// An input's files are read alike, so one preview serves: a refused file's, or else the first.
		refused := func(other ReadFile) bool { return other.Key == f.Key && other.Preview.Refusal != nil }
		if !shown[f.Key] && f.Preview.Header != nil && (refused(f) || !slices.ContainsFunc(t.Files, refused)) {
			f.Preview.Read, f.Preview.Skipped = f.Rows, nil
			shown[f.Key], previews = true, append(previews, preview(f.Key, f.Key+".", f.Preview, table.OptionsOf(p.Form.In), own))
		}
	}
	column := func(name string, more ...g.Node) g.Node { return h.Th(h.Scope("col"), g.Group(more), g.Text(name)) }
	notes = slices.Concat(notes, t.Joined.Notes, t.Account)
	summary := "How the files were read and merged"
	if slices.ContainsFunc(notes, func(n calc.Note) bool { return n.Warning }) {
		summary += ", with warnings"
	}
	// A new id opens it for the user's own files, after which they may fold it.
	return h.Details(h.ID(map[bool]string{false: "example-merge", true: "merge"}[own]), h.Class("reading merge"), g.If(own, h.Open()), g.If(p.Refusal != nil, h.Data("reveal", "")),
		h.Summary(g.Text(summary)),
		scroller("The files", h.Table(h.Class("data"),
			h.THead(h.Tr(column("File"), column("Rows", h.Class("number")), column(strings.TrimSuffix(Sentence(p.Calc.Tabular.Group+"s"), "."), h.Class("number")),
				column("From"), column("To"), column("Columns read, and their units"))),
			h.TBody(rows[:min(len(rows), SheetRows)]))),
		g.If(len(rows) > SheetRows, hint("And "+strconv.Itoa(len(rows)-SheetRows)+" more files.")),
		noteList(notes), p.nearMatches(), previews)
}

// nearMatches offers the names that an unmatched group may have in the other files.
func (p *Page) nearMatches() g.Node {
	var choosers g.Group
	for i, u := range p.Table.Joined.Unmatched {
		names := []calc.Option{{Label: "Not matched"}}
		for _, name := range u.Near {
			names = append(names, calc.Option{Value: name, Label: calc.Quote(name)})
		}
		if u.Near != nil && len(choosers) < SheetRows {
			choosers = append(choosers, chooser(calc.Quote(u.Label)+" is", "pair", strconv.Itoa(i), names, ""))
		}
	}
	return g.If(p.Table.Joined.Unmatched != nil, g.Group{
		h.Div(h.ID("near-matches"), h.Class("controls"), choosers),
		hint("If the files share a column of ids, choose it as each one's " + p.Calc.Tabular.Group + " below. Or pair the names under “More inputs”."),
	})
}
