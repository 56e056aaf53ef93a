// Package homeworktool makes homework on the page. It makes the variants again whenever the lecturer's choices or the page's inputs change.
package homeworktool

import (
	"context"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/homeworkview"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/form"
	"bankrisk/internal/tools/homework"
	"bankrisk/internal/tools/steps"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/stepsjob"
	"bankrisk/web/app"
)

type tool struct {
	page  *app.Calculator
	state homeworkview.Homework

	making, showing, saving app.Lane

	basis       string // the inputs and the plan for which the variants were last asked
	shownNumber int    // of the variant that was last asked for
	isListing   bool   // the ready exercises have been asked for
	keptText    string // a question that is not lost with the page: a ready one, or one that has been downloaded

	rows   map[string]int // of each list, when it was last seen
	before *replaced
}

const undo, redo = "Undo", "Redo"

// replaced is what a ready exercise has taken the place of.
type replaced struct {
	choices homeworkview.Choices
	form    *form.Form
}

// New returns the tool.
func New(c *app.Calculator) app.Tool {
	t := &tool{page: c, state: homeworkview.Homework{Format: homework.Formats()[0], Variant: "1"}, rows: map[string]int{}}
	c.OfferSnippet(t.state.Command(), t.hasVariants)
	varies := func(change func(v *homeworkview.Varied, text string)) func(string, action.Input) {
		return func(key string, in action.Input) {
			present, _ := c.Form.In.Variable(key) // it has fields
			t.changeVaried(key, func(v *homeworkview.Varied) {
				change(v, in.Value)
				v.IsSuggested, v.Beside = false, present.Value
			})
		}
	}
	return app.Tool{
		ID: components.HomeworkID, Body: func() g.Node { return t.state.Body(c.Page) }, Toggled: t.listExercises, Refresh: t.refresh, AtRisk: t.risk,
		Actions: []action.Row{
			action.UseExercise.Runs(t.useExercise),
			action.UndoExercise.Runs(t.undoExercise),
			action.VaryInput.Runs(t.tickInput),
			action.VaryHow.Runs(varies(func(v *homeworkview.Varied, how string) { v.IsList = how == "list" })),
			action.VaryFrom.Runs(varies(func(v *homeworkview.Varied, text string) { v.From = text })),
			action.VaryTo.Runs(varies(func(v *homeworkview.Varied, text string) { v.To = text })),
			action.VaryStep.Runs(varies(func(v *homeworkview.Varied, text string) { v.Step = text })),
			action.VaryList.Runs(varies(func(v *homeworkview.Varied, text string) { v.List = text })),
			action.VaryOption.Runs(t.tickOption),
			action.AskFor.Runs(func(key string, in action.Input) { t.state.Ask = ticked(t.state.Ask, key, in.On()) }),
			action.HomeworkField.Runs(t.typeField),
			action.MakeHomework.Runs(func() { t.basis = "" }),
			action.StopHomework.Runs(t.stop),
			action.TypeVariant.Runs(func(in action.Input) { t.state.Variant = in.Value }),
			action.ShowVariant.Runs(func(number int) { t.state.Variant = strconv.Itoa(number) }),
			action.SaveHomework.Runs(t.save),
		},
	}
}

func (t *tool) risk() *app.Risk {
	if t.state.Text == "" || t.state.Text == t.keptText {
		return nil
	}
	return &app.Risk{What: "your question for the homework", Advice: "Download the homework first, or copy its command."}
}

// ticked returns a new list, with a value at its end or without it.
func ticked(list []string, value string, isOn bool) []string {
	if isOn && slices.Contains(list, value) {
		return list
	}
	list = slices.DeleteFunc(slices.Clone(list), func(other string) bool { return other == value })
	if isOn {
		return append(list, value)
	}
	return list
}

func (t *tool) changeVaried(key string, change func(*homeworkview.Varied)) {
	if varied, found := t.state.Vary[key]; found {
		change(&varied)
		t.state.Vary[key] = varied
	}
}

// tickInput keeps the values of an input that was ticked before.
func (t *tool) tickInput(key string, in action.Input) {
	values := t.page.Form.In
	t.state.Notice = ""
	for _, input := range t.state.Candidates(values) {
		if _, found := t.state.Vary[key]; !found && input.Key == key {
			t.state.Vary[key] = homeworkview.Around(values, input)
		}
	}
	t.changeVaried(key, func(v *homeworkview.Varied) { v.On = in.On() })
}

func (t *tool) tickOption(option action.Reading, in action.Input) {
	t.changeVaried(option.Field, func(v *homeworkview.Varied) { v.Options = ticked(v.Options, option.Text, in.On()) })
}

func (t *tool) typeField(name string, in action.Input) {
	if field := t.state.Field(name); field != nil {
		*field = in.Value
		if t.state.Text == "" { // what is typed next is the lecturer's own
			t.state.Ready = nil
		}
	} else if format, err := homework.FormatNamed(in.Value); err == nil {
		t.state.Format = format
	}
}

func (t *tool) listExercises() {
	c := t.page
	if t.isListing {
		return
	}
	t.isListing = true
	about := wasmworker.Subject{In: c.Calc.Defaults()}
	c.InBackground(func() func() {
		exercises, err := stepsjob.Exercises.Do(context.Background(), c.Pool, about, struct{}{})
		return func() {
			t.state.Exercises, t.state.Notice = exercises, ""
			if err != nil {
				t.isListing = false
				t.state.Notice = "The ready exercises could not be loaded. " + c.Explain(err)
			}
		}
	})
}

func (t *tool) exercise(id string) (steps.Exercise, bool) {
	at := slices.IndexFunc(t.state.Exercises, func(e steps.Exercise) bool { return e.ID == id })
	if at < 0 {
		t.state.Notice = "There is no ready exercise “" + calc.Quote(id) + "”. Choose one of those above."
		return steps.Exercise{}, false
	}
	return t.state.Exercises[at], true
}

func (t *tool) useExercise(id string) {
	c := t.page
	if exercise, found := t.exercise(id); found {
		isUnchanged := t.state.Ready != nil && t.state.Text == t.state.Ready.Text
		if t.before == nil || !isUnchanged { // a second ready exercise does not push out the lecturer's own
			t.before = &replaced{t.state.Clone(), c.Form}
		}
		t.state.UndoLabel = undo
		c.Edit(func() { c.Form = c.Form.WithPreset(calc.Preset{Query: exercise.Query}) })
		t.takePlan(exercise)
	}
}

func (t *tool) takePlan(exercise steps.Exercise) {
	choices, err := t.state.WithPlan(t.page.Form.In, homework.PlanOf(exercise))
	if err != nil {
		t.state.Notice = t.page.Explain(err)
		return
	}
	t.state.Choices, t.state.Notice, t.keptText = choices, "", exercise.Text
	clear(t.rows)
}

// followLink takes the exercise that the link names. The link has its inputs, and then names it no more.
func (t *tool) followLink() {
	c := t.page
	if exercise, found := t.exercise(c.View.Exercise); found && t.risk() == nil {
		t.takePlan(exercise)
	}
	c.View.Exercise = ""
	c.AmendStep()
}

// undoExercise swaps the choices with those that were replaced, so that a second press brings back whatever was typed since.
func (t *tool) undoExercise() {
	c, before := t.page, t.before
	if before == nil {
		return
	}
	t.before, t.state.Choices = &replaced{t.state.Choices, c.Form}, before.choices
	if t.state.UndoLabel == undo {
		t.state.UndoLabel = redo
	} else {
		t.state.UndoLabel = undo
	}
	c.Edit(func() { c.Form = before.form })
	clear(t.rows)
}
