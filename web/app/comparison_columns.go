package app

import (
	"errors"
	"slices"
	"strings"

	"bankrisk/components"
	"bankrisk/components/sheet"
	"bankrisk/internal/calc"
	"bankrisk/internal/form"
	"bankrisk/internal/link"
	"bankrisk/internal/scenario"
	"bankrisk/wasmworker"
)

// column is a scenario in the table, with the job that computes it. Only its outcome ever
// changes: other files make a new column, so a late answer cannot reach the table.
type column struct {
	sheet.Column
	about wasmworker.Subject
}

func (a *app) newColumn(item scenario.Item) *column {
	_, pairs := link.Split(item.Query)
	inputs, unknown := form.New(a.Calc, pairs)
	col := &column{sheet.Column{Name: item.Name, In: inputs.In, Refused: inputs.Errors}, a.subject(inputs.In)}
	if col.Problem = a.explainRefusals(slices.Concat(unknown, inputs.Errors)); col.Problem != "" {
		return col
	}
	marks := a.markFiles(col.In)
	for _, in := range a.Calc.Inputs {
		if in.Kind != calc.File || !col.In.Has(in.Key) || col.In.Idle(in.Key) {
			continue
		}
		name := col.In.Text(in.Key)
		now, isLoaded := marks[in.Key]
		then, isKnown := a.compared.savedWith[item.ID][in.Key]
		switch {
		case !isLoaded:
			col.Problem = "The file “" + name + "” is not loaded. Open this scenario, and choose the file."
		case isKnown && now != then || !isKnown && name == pastedName:
			col.Problem = "The loaded “" + name + "” may not be the table that this scenario was saved with. To use it, open the scenario and save it again."
		default:
			col.Remarks = append(col.Remarks, a.fileRemark(in.Key))
		}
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
			col.Remarks = append(col.Remarks, a.fileRemark(file.Key))
		}
	}
	return col
}

func (a *app) fileRemark(key string) calc.Note {
	source := "the loaded file “" + a.files[key].Name + "”"
	if sheet := a.Files[key].Sheet; sheet != "" {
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

// pastedName is the name that static/js/events.js gives to every pasted table.
const pastedName = "pasted table"

// fileMarks tells tables of one name apart, since a scenario holds only the name. Its keys are those of File inputs.
type fileMarks map[string]fileMark

// fileMark stays the same when a file is chosen again, but differs for every paste.
type fileMark struct {
	size  int64
	sheet string
	paste int
}

// markFiles returns the marks of the loaded files that the inputs name.
func (a *app) markFiles(in calc.Values) fileMarks {
	marks := fileMarks{}
	for _, file := range a.subject(in).Files {
		mark := fileMark{size: a.files[file.Key].source.Size, sheet: a.Files[file.Key].Sheet}
		if file.Name == pastedName {
			mark.paste = file.ID
		}
		marks[file.Key] = mark
	}
	return marks
}

// rememberFiles notes which tables the page had when its inputs were saved as a scenario.
func (a *app) rememberFiles(item scenario.Item) {
	if a.compared.savedWith == nil {
		a.compared.savedWith = map[string]fileMarks{}
	}
	a.compared.savedWith[item.ID] = a.markFiles(a.Form.In)
	delete(a.compared.columns, item.ID)
}
