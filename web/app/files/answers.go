package files

import (
	"strings"

	"bankrisk/components/action"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/repair"
	"bankrisk/web/app"
)

// AnswerActions returns what the actions of a list of findings run.
func AnswerActions(a *app.App) []action.Row {
	answer := func(subject, value string) {
		a.Edit(func() {
			if text := repair.WithAnswer(a.Form.Text(calc.KeyAnswers), subject, value); text == "" {
				a.Form.Reset(calc.KeyAnswers)
			} else {
				a.Form.Set(calc.KeyAnswers, text)
			}
		})
	}
	return []action.Row{
		action.FoldCheck.Runs(func(id string) { a.Open[id] = !a.Open[id] }),
		action.AnswerCheck.Runs(func(r action.Reading) { answer(r.Field, r.Text) }),
		action.AnswerFactor.Runs(func(subject string, in action.Input) {
			factor := strings.ReplaceAll(strings.TrimSpace(in.Value), ",", ".")
			switch {
			case !in.Final:
			case repair.IsFactor(factor):
				answer(subject, factor)
			default:
				a.Notify("“" + calc.Quote(in.Value) + "” cannot be the factor of a split. Give the number of new shares for each old share: " + repair.FactorRule + ".")
			}
		}),
	}
}
