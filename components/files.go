package components

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
)

// Loading is the state of a file that the user has chosen.
type Loading struct {
	Warning string // about the file that is loaded
	Name    string
	Working bool
	Awaited int // the number of the load that is under way
	Problem string
	Sheet   string   // of a workbook
	Sheets  []string // all of its sheets
}

const tableTypes = ".csv,.tsv,.txt,.xlsx,.gz,.zip,text/csv,text/plain"

func filePicker(label, action, arg, accept string, attributes g.Node) g.Node {
	return h.Label(h.Class("button"), g.Text(label), h.Input(h.Type("file"), h.Class("unseen"), h.Accept(accept), does(action, arg), attributes))
}

// fileChooser takes a table by choice, drop or paste.
func (p *Page) fileChooser(key, name string, attributes g.Node) g.Node {
	loading := p.Files[key]
	return h.Div(h.Class("drop"), dropZone(key, "Choose a file", attributes),
		g.If(name != "", h.P(h.Class("line"), h.Span(h.Class("name"), g.Text(name)), button("Remove", "remove-file", key))),
		sheetChooser(key, loading),
		g.If(loading.Working, progress("Reading the file", 0)),
		problem(loading.Problem), g.If(loading.Warning != "", noteList([]calc.Note{{Warning: true, Text: loading.Warning}})),
		h.P(h.Class("hint"), g.Text("CSV, TSV or xlsx, also as .gz or .zip, up to 100 MB. The file stays on your device. "), help("files/", "What can be read")),
	)
}

func dropZone(key, label string, attributes g.Node) g.Node {
	return h.Div(h.Class("controls"), filePicker(label, "file", key, tableTypes, g.Group{attributes, h.Aria("label", label)}),
		h.Textarea(h.Rows("1"), h.Placeholder("or drop, or paste"), h.Aria("label", "Paste cells from a spreadsheet")))
}

func sheetChooser(key string, file Loading) g.Node {
	var sheets []calc.Option
	for _, sheet := range file.Sheets {
		sheets = append(sheets, calc.Option{Value: sheet, Label: sheet})
	}
	return g.If(len(sheets) > 1, chooser("Table", "choose-sheet", key, sheets, file.Sheet))
}

func (p *Page) filePreview() g.Node {
	if p.Preview == nil || p.Preview.Header == nil || !p.Editable(calc.KeyFile) {
		return nil
	}
	in := p.Form.In
	return preview(calc.KeyFile, "", *p.Preview, table.OptionsOf(in), in.Has(calc.KeyFile))
}

// preview shows what was read of a file and, if it is the user's own, lets them correct it.
// Among several files, the options name a role with the prefix.
func preview(key, prefix string, read calc.Preview, options table.Options, own bool) g.Node {
	summary := fmt.Sprintf("%s: %d rows read", read.Name, read.Read)
	var skipped []string
	total := 0
	for _, s := range read.Skipped {
		skipped, total = append(skipped, fmt.Sprintf("%d %s (from line %d)", s.Count, s.Reason, s.Line)), total+s.Count
	}
	if read.Refusal != nil {
		summary = read.Name + ": not read yet"
	} else if total > 0 {
		summary += fmt.Sprintf(", %d skipped", total)
	}
	return h.Details(h.ID("preview-of-"+key), h.Class("reading"), g.If(read.Refusal != nil, g.Group{h.Open(), h.Data("reveal", "")}),
		h.Summary(g.Text(summary+". See the columns")),
		g.Iff(read.Refusal != nil, func() g.Node {
			return g.Group{problem(Sentence(read.Refusal.Error())), h.P(h.Class("hint"), help("files/#when-a-file-is-ambiguous", "How to settle this"))}
		}),
		hint(Sentence(read.Format)), g.If(skipped != nil, hint("Rows skipped: "+strings.Join(skipped, "; ")+".")),
		g.If(own, readingControls(key, prefix, read, options)),
		previewTable(read),
	)
}

func readingControls(key, prefix string, read calc.Preview, options table.Options) g.Node {
	columns := []calc.Option{{Value: "none", Label: "No column"}}
	for i, heading := range read.Header[:min(len(read.Header), mostColumns)] {
		columns = append(columns, calc.Option{Value: strconv.Itoa(i + 1), Label: strconv.Itoa(i+1) + ": " + calc.Quote(heading)})
	}
	return h.Div(h.Class("controls"),
		g.Map(read.Roles, func(role calc.Assignment) g.Node {
			chosen := "none"
			role.Key = prefix + role.Key
			if role.Column > 0 {
				chosen = strconv.Itoa(role.Column)
			}
			return h.Div(h.Class("together"), chooser(role.Label, "reading", key+" "+calc.KeyColumns+" "+role.Key, columns, chosen),
				g.Iff(role.Scale != "", func() g.Node { return unitChooser(key, role, entryOf(options.Units, role.Key)) }))
		}),
		chooser("Order of dates", "reading", key+" "+calc.KeyDateOrder, calc.DateOrders, cmp.Or(options.DateOrder, "auto")),
		chooser("Decimal mark", "reading", key+" "+calc.KeyDecimal, calc.DecimalMarks, cmp.Or(options.Decimal, "auto")),
		chooser("Encoding", "reading", key+" "+calc.KeyEncoding, withOption(calc.Encodings, options.Encoding), options.Encoding),
	)
}

// unitChooser shows the unit in which a column was read, and offers the others.
func unitChooser(key string, role calc.Assignment, chosen string) g.Node {
	asRead := calc.Option{Label: "as the file says"}
	if chosen == "" {
		asRead.Label = scaleText(role)
	}
	units := withOption(append([]calc.Option{asRead}, role.Scales...), chosen)
	return labelled("in", h.Select(does("reading", key+" "+calc.KeyUnits+" "+role.Key), h.Aria("label", role.Label+", in the unit"), options(units, chosen)))
}

// scaleText says in which unit a column was read, and on whose word.
func scaleText(role calc.Assignment) string {
	unit := strings.Replace(role.Scale, "decimal", "decimals", 1)
	if role.ScaleBy == "" {
		return unit + ", unless a cell says"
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

// mostColumns limits the columns that a table on the page shows.
const mostColumns = 200

func previewTable(read calc.Preview) g.Node {
	roles := map[int]calc.Assignment{}
	for _, role := range read.Roles {
		roles[role.Column-1] = role
	}
	var head, body g.Group
	width := min(len(read.Header), mostColumns)
	for i, heading := range read.Header[:width] {
		head = append(head, h.Th(h.Scope("col"), g.Text(calc.Quote(heading)), h.Small(g.Text(cmp.Or(roles[i].Label, "not used"))),
			g.Iff(roles[i].ScaleBy != "", func() g.Node { return h.Small(g.Text("in " + scaleText(roles[i]))) })))
	}
	for r, row := range read.Rows {
		var cells g.Group
		for i, cell := range row[:min(len(row), width)] {
			understood := ""
			if values := roles[i].Values; r < len(values) && values[r] != "" && values[r] != cell {
				understood = "read as " + values[r]
			}
			cells = append(cells, h.Td(g.Text(shortened(cell)), g.If(understood != "", h.Small(g.Text(understood)))))
		}
		body = append(body, h.Tr(cells))
	}
	return scroller("First rows of "+read.Name, h.Table(h.Class("data"), h.THead(h.Tr(head)), h.TBody(body)))
}

func shortened(cell string) string {
	if runes := []rune(cell); len(runes) > 300 {
		return string(runes[:300]) + "…"
	}
	return cell
}
