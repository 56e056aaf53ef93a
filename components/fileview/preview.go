// Package fileview shows how a file was read. Only the full program has it.
package fileview

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/checkview"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/wording"
)

// Preview shows what was read of a file and, if it is the user's own, lets them correct it.
type Preview struct {
	Key    string // under which the page holds the file
	Prefix string // before a role's key in the options, if they serve several files
	Read   calc.Preview
	Option func(key string) string // returns one of components.ReadingOptions
	Own    bool
	Words  wording.Page

	Sets action.ControlOn[action.FileOption] // is sent by a choice
}

// OfInput shows how the file of a calculator's input was read, or else its example.
func OfInput(p *components.Calculator) g.Node {
	if p.Preview == nil || p.Preview.Header == nil || !p.Editable(calc.KeyFile) {
		return nil
	}
	in := p.Form.In
	return g.Group{
		Preview{Key: calc.KeyFile, Read: *p.Preview, Option: in.Text, Own: in.Has(calc.KeyFile), Words: p.Words(), Sets: action.SetReading}.Node(),
		checkview.List{Page: p.Page, Checks: p.Preview.Checks}.Node(),
	}
}

// Node returns the preview as a folded section.
func (f Preview) Node() g.Node {
	read := f.Read
	summary := read.Name + ": " + calc.CountRows(read.Read) + " read"
	var skipped []string
	total := 0
	for _, s := range read.Skipped {
		skipped = append(skipped, fmt.Sprintf("%d %s (from line %d)", s.Count, s.Reason, s.Line))
		total += s.Count
	}
	if read.Refusal != nil || read.Read+total == 0 {
		summary = read.Name + ": not read yet"
	} else if total > 0 {
		summary += fmt.Sprintf(", %d skipped", total)
	}
	return h.Details(h.ID("preview-of-"+f.Key), h.Class("reading"), g.If(read.Refusal != nil, g.Group{h.Open(), h.Data("reveal", "")}),
		h.Summary(g.Text(summary+". See the columns")),
		g.Iff(read.Refusal != nil, func() g.Node {
			return g.Group{widget.Problem(widget.Sentence(f.Words.Error(read.Refusal))), h.P(h.Class("hint"), widget.Help("files/#when-a-file-is-ambiguous", "How to correct this"))}
		}),
		widget.Hint(widget.Sentence(read.Format)), g.If(skipped != nil, widget.Hint("Rows skipped: "+strings.Join(skipped, "; ")+".")),
		g.Iff(f.Own, f.controls),
		previewTable(read),
	)
}

func (f Preview) sets(option, role string) action.Source {
	return f.Sets.With(action.FileOption{File: f.Key, Option: option, Role: role})
}

func (f Preview) controls() g.Node {
	read := f.Read
	columns := []calc.Option{{Value: "none", Label: "No column"}}
	for i, heading := range read.Header[:min(len(read.Header), widget.MostColumns)] {
		columns = append(columns, calc.Option{Value: strconv.Itoa(i + 1), Label: strconv.Itoa(i+1) + ": " + calc.Quote(heading)})
	}
	return h.Div(h.Class("controls"),
		g.Map(read.Roles, func(role calc.Assignment) g.Node {
			role.Key = f.Prefix + role.Key
			offered, chosen := columns, "none"
			if role.Column > 0 {
				chosen = strconv.Itoa(role.Column)
			}
			// The refusal may doubt a column that the reader has found. The user confirms it by choosing it.
			if read.Refusal != nil && role.Column > 0 && role.Column < len(columns) && role.By != "choice" {
				offered = slices.Concat([]calc.Option{{Label: columns[role.Column].Label + " (as found)"}}, columns)
				chosen = ""
			}
			return h.Div(h.Class("together"), widget.Chooser(role.Label, f.sets(calc.KeyColumns, role.Key), offered, chosen),
				g.Iff(role.Scale != "", func() g.Node { return f.unitChooser(role) }))
		}),
		widget.Chooser("Order of dates", f.sets(calc.KeyDateOrder, ""), calc.DateOrders, cmp.Or(f.Option(calc.KeyDateOrder), "auto")),
		widget.Chooser("Decimal mark", f.sets(calc.KeyDecimal, ""), calc.DecimalMarks, cmp.Or(f.Option(calc.KeyDecimal), "auto")),
		widget.Chooser("Encoding", f.sets(calc.KeyEncoding, ""), withOption(calc.Encodings, f.Option(calc.KeyEncoding)), f.Option(calc.KeyEncoding)),
	)
}

// unitChooser shows the unit in which a column was read, and offers the others.
func (f Preview) unitChooser(role calc.Assignment) g.Node {
	chosen := entryOf(f.Option(calc.KeyUnits), role.Key)
	asRead := calc.Option{Label: "as the file says"}
	if chosen == "" {
		asRead.Label = scaleText(role)
	}
	units := withOption(append([]calc.Option{asRead}, role.Scales...), chosen)
	return widget.Labelled("in", h.Select(widget.Sends(f.sets(calc.KeyUnits, role.Key)), h.Aria("label", role.Label+", in the unit"), widget.Options(units, chosen)))
}

// scaleText says in which unit a column was read, and on whose word.
func scaleText(role calc.Assignment) string {
	unit := strings.Replace(role.Scale, "decimal", "decimals", 1)
	if role.ScaleBy == "" {
		return unit + ", unless a cell gives its own unit"
	}
	return unit + ", by " + role.ScaleBy
}

// withOption adds a value that the user has typed elsewhere, if it is not among the options.
func withOption(all []calc.Option, value string) []calc.Option {
	if slices.ContainsFunc(all, func(o calc.Option) bool { return o.Value == value }) {
		return all
	}
	return append(slices.Clip(all), calc.Option{Value: value, Label: calc.Quote(value)})
}

// entryOf returns a role's value in an option such as "rate=%,spread=bp".
func entryOf(option, role string) (value string) {
	for entry := range strings.SplitSeq(option, ",") {
		if v, ok := strings.CutPrefix(strings.TrimSpace(entry), role+"="); ok {
			value = v
		}
	}
	return value
}

func previewTable(read calc.Preview) g.Node {
	roles := map[int]calc.Assignment{}
	for _, role := range read.Roles {
		roles[role.Column-1] = role
	}
	var head, body g.Group
	width := min(len(read.Header), widget.MostColumns)
	for i, heading := range read.Header[:width] {
		head = append(head, h.Th(h.Scope("col"), g.Text(calc.Quote(heading)), h.Small(g.Text(cmp.Or(roles[i].Label, read.Uses[i], "not used"))),
			g.Iff(roles[i].ScaleBy != "", func() g.Node { return h.Small(g.Text("in " + scaleText(roles[i]))) })))
	}
	for r, row := range read.Rows {
		var cells g.Group
		for i, cell := range row[:min(len(row), width)] {
			understood := ""
			if values := roles[i].Values; r < len(values) && values[r] != "" && values[r] != cell {
				understood = "read as " + values[r]
			}
			cells = append(cells, h.Td(g.Text(widget.Shortened(cell)), g.If(understood != "", h.Small(g.Text(understood)))))
		}
		body = append(body, h.Tr(cells))
	}
	return widget.Scroller("First rows of "+read.Name, h.Table(h.Class("data"), h.THead(h.Tr(head)), h.TBody(body)))
}
