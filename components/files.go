package components

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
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

// ReadingOptions are the keys of the options that say how to read a table.
var ReadingOptions = []string{calc.KeyColumns, calc.KeyUnits, calc.KeyDateOrder, calc.KeyDecimal, calc.KeyEncoding}

// TableTypes are the types of file that a browser offers for a table.
const TableTypes = ".csv,.tsv,.txt,.xlsx,.dta,.json,.jsonl,.ndjson,.gz,.zip,text/csv,text/plain"

// TableFormats names those for the user.
const TableFormats = "CSV, TSV, xlsx, Stata or JSON, also as .gz or .zip"

// FileChooser takes a table by choice, drop or paste.
func (p *Page) FileChooser(key, name string, attributes g.Node) g.Node {
	loading := p.Files[key]
	return h.Div(h.Class("drop"), DropZone(key, "Choose a file", attributes),
		g.If(name != "", h.P(h.Class("line"), h.Span(h.Class("name"), g.Text(name)), widget.Button("Remove", action.RemoveFile.With(key)))),
		SheetChooser(key, loading),
		g.If(loading.Working, widget.Progress("Reading the file", 0)),
		widget.Problem(loading.Problem), widget.Warning(loading.Warning),
		h.P(h.Class("hint"), g.Text(TableFormats+", up to 100 MB. The file stays on your device. "), widget.Help("files/", "Which files can be read")),
	)
}

// DropZone returns the ways to offer a table, within an element of the class drop.
func DropZone(key, label string, attributes g.Node) g.Node {
	return h.Div(h.Class("controls"), widget.FilePicker(label, action.OfferFile.With(key), TableTypes, g.Group{attributes, h.Aria("label", label)}),
		PasteField())
}

// PasteField returns the field that takes pasted cells, within an element of the class drop.
func PasteField() g.Node {
	return h.Textarea(h.Rows("1"), h.Placeholder("or drop, or paste"), h.Aria("label", "Paste cells from a spreadsheet"))
}

// SheetChooser offers the tables of a workbook or an archive, if it has several.
func SheetChooser(key string, file Loading) g.Node {
	var sheets []calc.Option
	for _, sheet := range file.Sheets {
		sheets = append(sheets, calc.Option{Value: sheet, Label: sheet})
	}
	return g.If(len(sheets) > 1, widget.Chooser("Table", action.ChooseSheet.With(key), sheets, file.Sheet))
}
