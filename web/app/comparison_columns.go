package app

import (
	"errors"
	"slices"
	"strings"

	"bankrisk/components"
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

func (a *app) newColumn(item scenario.Item) *column {
	view, pairs := link.Split(item.Query)
	inputs, unknown := form.New(a.Calc, pairs)
	col := &column{sheet.Column{Name: item.Name, In: inputs.In, Refused: inputs.Errors}, a.subjectOf(inputs.In, view.Data), view.Data}
	if col.Problem = a.explainRefusals(slices.Concat(unknown, inputs.Errors)); col.Problem != "" {
		return col
	}
	for _, key := range a.singleFileKeys() {
		if !col.In.Has(key) || col.In.Idle(key) {
			continue
		}
		table, found := a.findTable(col.In, key, view.Data)
		if !found {
			col.Problem = "The file “" + col.In.Text(key) + "” is not loaded as this scenario had it. Open the scenario, and choose the file."
			return col
		}
		col.Remarks = append(col.Remarks, tableRemark(table))
	}
	return col
}

// presentColumn returns the page's own inputs, with its results once they are final.
func (a *app) presentColumn() sheet.Column {
	col := sheet.Column{Name: "Present inputs", In: a.Form.In, Refused: a.Form.Errors}
	switch {
	case a.Invalid():
		col.Problem = a.explainRefusals(slices.Concat(a.Damage, a.Form.Errors))
	case a.Refusal != nil && !a.Working:
		col.Problem = a.explainRefusal(a.Refusal)
	case a.Final():
		col.In, col.Result = a.Shown, a.Result
		for _, file := range a.subject(col.In).Files {
			col.Remarks = append(col.Remarks, tableRemark(a.files[file.Key]))
		}
	}
	return col
}

func tableRemark(table loaded) calc.Note {
	source := "the loaded file “" + table.Name + "”"
	if sheet := table.state.Sheet; sheet != "" {
		source = "the sheet “" + sheet + "” of " + source
	}
	return calc.Note{Text: "The results come from " + source + "."}
}

func (a *app) explainRefusals(refusals []*calc.FieldError) string {
	sentences := make([]string, len(refusals))
	for i, refusal := range refusals {
		sentences[i] = a.explainRefusal(refusal)
	}
	return strings.Join(sentences, " ")
}

// explainRefusal names an input by its label, as the table's rows do.
func (a *app) explainRefusal(err error) string {
	refusal, ok := errors.AsType[*calc.FieldError](err)
	if !ok || a.Calc.Input(refusal.Key) == nil {
		return components.Sentence(err.Error())
	}
	return components.Sentence("“" + a.Calc.Input(refusal.Key).Label + "” " + refusal.Problem)
}
