package app

import (
	"slices"
	"strings"

	"bankrisk/components/sheet"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/form"
	"bankrisk/internal/state/link"
	"bankrisk/internal/state/scenario"
	"bankrisk/wasmworker"
)

// column is a scenario in the table, with the job that computes it. Only its outcome ever
// changes: other files make a new column, so a late answer cannot reach the table.
type column struct {
	sheet.Column
	about   wasmworker.Subject
	digests link.Digests
}

func (t *comparison) newColumn(item scenario.Item) *column {
	view, pairs := link.Split(item.Query)
	inputs, unknown := form.New(t.page.Calc, pairs)
	col := &column{sheet.Column{Name: item.Name, In: inputs.In, Refused: inputs.Errors}, t.page.subjectOf(inputs.In, view.Data), view.Data}
	col.Problem = t.explain(slices.Concat(unknown, inputs.Errors))
	if col.Problem != "" {
		return col
	}
	for _, key := range t.page.fileKeys() {
		if !col.In.Has(key) || col.In.Idle(key) {
			continue
		}
		table, found := t.page.Tables.Find(col.In, key, view.Data)
		if !found {
			col.Problem = "The file “" + col.In.Text(key) + "” is not loaded, or differs from the file that this scenario used. Open the scenario, and choose the file."
			return col
		}
		col.Remarks = append(col.Remarks, tableRemark(table))
	}
	return col
}

// presentColumn returns the page's own inputs, with its results once they are final.
func (t *comparison) presentColumn() sheet.Column {
	col := sheet.Column{Name: "Present inputs", In: t.page.Form.In, Refused: t.page.Form.Errors}
	switch {
	case t.page.Invalid():
		col.Problem = t.explain(slices.Concat(t.page.Damage, t.page.Form.Errors))
	case t.page.Refusal != nil && !t.page.Working:
		col.Problem = t.page.Explain(t.page.Refusal)
	case t.page.Final():
		col.In, col.Result = t.page.Shown, t.page.Result
		for _, key := range t.page.fileKeys() {
			if table, found := t.page.Tables.Find(col.In, key, t.page.View.Data); found {
				col.Remarks = append(col.Remarks, tableRemark(table))
			}
		}
	}
	return col
}

func tableRemark(table Table) calc.Note {
	source := "the loaded file “" + table.Name + "”"
	if sheet := table.Sheet; sheet != "" {
		source = "the sheet “" + sheet + "” of " + source
	}
	return calc.Note{Text: "The results come from " + source + "."}
}

func (t *comparison) explain(refusals []*calc.FieldError) string {
	sentences := make([]string, len(refusals))
	for i, refusal := range refusals {
		sentences[i] = t.page.Explain(refusal)
	}
	return strings.Join(sentences, " ")
}
