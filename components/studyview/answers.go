package studyview

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/vocabulary"
)

// answer is a button that settles a question.
type answer struct {
	label  string
	choice action.TableChoice
}

// question shows the table's open question, with a button for each answer.
func (v tableView) question() g.Node {
	f := v.t.Question()
	if f == nil {
		return nil
	}
	answers := append(v.answers(f), answer{"Leave this table out", v.choice(action.SetLeftOut, 0, "true")})
	return h.Div(h.Class("asks"), h.P(g.Text(v.Words().Text(f.Sentences()))),
		h.Div(h.Class("answers"), h.Role("group"), h.Aria("label", "Answers for "+v.t.Name()), g.Map(answers, func(a answer) g.Node {
			return widget.Button(a.label, action.Correct.With(a.choice))
		})))
}

func (v tableView) answers(f *finding.Finding) (answers []answer) {
	each := func(choose func(c finding.Choice) action.TableChoice) {
		for _, c := range f.Choices {
			answers = append(answers, answer{c.Label, choose(c)})
		}
	}
	options := func(all []calc.Option, setting action.Setting, position int) {
		for _, o := range all {
			answers = append(answers, answer{widget.Capitalised(o.Label), v.choice(setting, position, o.Value)})
		}
	}
	switch f.Kind {
	case finding.WhichColumn:
		holds := cmp.Or(map[string]string{"bank": action.HoldsBanks, "date": action.HoldsDates}[f.Role], f.Role)
		each(func(c finding.Choice) action.TableChoice { return v.choice(action.SetColumn, c.Column, holds) })
	case finding.WhichDateOrder:
		each(func(c finding.Choice) action.TableChoice { return v.choice(action.SetDateOrder, 0, c.Value) })
	case finding.OrderMisfit:
		others := slices.DeleteFunc(slices.Clone(calc.DateOrders), func(o calc.Option) bool { return o.Value == f.Detail || o.Value == "auto" })
		options(others, action.SetDateOrder, 0)
	case finding.WhichMark:
		each(func(c finding.Choice) action.TableChoice { return v.choice(action.SetDecimal, 0, c.Value) })
	case finding.WhichUnit:
		options(layout.UnitsOf(f.Item), action.SetUnit, int(f.Item))
	case finding.WhichSeries:
		each(func(c finding.Choice) action.TableChoice {
			return action.TableChoice{Table: v.placeOf(c.Table), Setting: action.SetSeries, Value: c.Value}
		})
	case finding.TablesDisagree:
		for _, name := range []string{v.t.Name(), f.Other} {
			answers = append(answers, answer{"Use " + name, action.TableChoice{Table: v.placeOf(name), Setting: action.SetPreferred}})
		}
	case finding.UnlikeItem:
		answers = append(v.withoutColumn(f), answer{"Use it anyway", v.choice(action.SetTrusted, int(f.Item), "")})
	case finding.HoldsReturns, finding.NegativePrices, finding.TooManyBad:
		answers = v.withoutColumn(f)
	}
	return answers
}

// withoutColumn returns the answer that leaves out the column of a question, if the item has that column to itself.
func (v tableView) withoutColumn(f *finding.Finding) []answer {
	if f.Cell.Column == 0 || v.t.Labels.Column >= 0 || v.t.Bank.Row > 0 || v.t.Date.Row > 0 {
		return nil
	}
	return []answer{{"Do not use this column", v.choice(action.SetColumn, f.Cell.Column, vocabulary.NoItem.Key())}}
}

// placeOf returns the place of the table with a name, or else that of this one.
func (v tableView) placeOf(name string) int {
	if i := slices.IndexFunc(v.Reading.Data.Tables, func(t dataset.Table) bool { return t.Name() == name }); i >= 0 {
		return i
	}
	return v.place
}
