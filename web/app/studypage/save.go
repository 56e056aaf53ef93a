package studypage

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"bankrisk/components/sheet"
	"bankrisk/internal/data/csvout"
	"bankrisk/internal/tools/study"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/bookjob"
	"bankrisk/web/app/files"
)

// saveTable saves the outputs that are complete, as "csv" or "xlsx".
func (p *page) saveTable(format string) {
	table := &p.state.Table
	if p.ResultsLane.Busy() || p.Stale() || table.Done == nil || p.state.Saving {
		p.Notify("The table is not ready yet.")
		return
	}
	results, name := table.Results.Only(table.Done), p.Calc.ID+"."+format
	if !p.Shown.Has(p.state.Steps.Main) {
		name = "simulated-" + name
	}
	if format == "csv" {
		p.Browser.Download(name, p.csvParts(results)...)
	} else {
		p.saveWorkbook(name, results)
	}
}

// csvParts returns the pieces of a table's CSV file.
func (p *page) csvParts(results *study.Results) [][]byte {
	recorder := study.NewRecorder(p.Shown, p.state.Table.Data, results.Outputs, p.Version)
	var mark []byte
	parts := [][]byte{csvout.AppendRow(nil, results.Header(study.RecordHeader()...))}
	for group := range results.Parts {
		parts = append(parts, results.AppendCSV(nil, group, recorder))
		// Excel needs the mark to read accents; an old R would take it for a part of the first heading.
		if strings.ContainsFunc(results.Names[group], func(r rune) bool { return r > unicode.MaxASCII }) {
			mark = []byte(sheet.ByteOrderMark)
		}
	}
	return slices.Insert(parts, 0, mark)
}

func (p *page) saveWorkbook(name string, results *study.Results) {
	book := bookjob.Book{Results: results, About: study.About(p.Shown, p.state.Table.Data, p.state.Table.Account, results.Outputs, p.Version)}
	p.state.Saving = true
	p.InBackground(func() func() {
		content, err := files.InWorkbookWorker(p.Browser, func(pool *wasmworker.Pool) ([]byte, error) {
			return bookjob.Write.Do(context.Background(), pool, wasmworker.Subject{}, book)
		})
		return func() {
			p.state.Saving = false
			if err != nil {
				p.Notify("The workbook could not be written: " + err.Error() + ".")
			} else {
				p.Browser.Download(name, content)
			}
		}
	})
}
