// Package filltool fills a calculator's inputs from the user's files. Only the full program has it.
//
// One worker of its own reads the files and keeps what it has read, so that choosing another bank reads nothing again.
package filltool

import (
	"bytes"
	"context"
	"slices"

	g "maragu.dev/gomponents"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/fillview"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
	"bankrisk/internal/tools/fill"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/filljob"
	"bankrisk/web/app"
	"bankrisk/web/app/files"
)

type tool struct {
	*app.Calculator
	state  fillview.Fill
	key    string // of the File input
	reader *wasmworker.Pool

	sets    []*set // that the user has had, oldest first
	settled *set   // the last that was read to its end
	drops   int    // that are being opened
	stopped int    // counts the cancellations, so that a drop knows of one

	answered   question // to which state.Answer belongs
	isFilling  bool
	searchLane app.Lane

	extract      wasmworker.File // its ID is 0 if there is none
	extractBytes []byte
}

// question is all that an answer depends on.
type question struct {
	options string // with the files' digest
	entered string // which targets the user holds, and the values that others follow
}

// Add gives a page the tool.
func Add(c *app.Calculator) {
	t := &tool{Calculator: c, key: c.Calc.Fill.Key}
	c.Filler = t
	for _, s := range fillview.Snippets(c.Calc) {
		c.OfferSnippet(s, nil)
	}
	c.Add(app.Tool{ID: components.FillID, Body: func() g.Node { return t.state.Body(c.Page) }, Refresh: t.refresh, Actions: []action.Row{
		action.AddFillFiles.Runs(func(in action.Input) { t.open(app.ReadAllOffered(in)) }),
		action.AddFillExample.Runs(t.addExample),
		action.RemoveFillFile.Runs(t.remove),
		action.StopFilling.Runs(t.stop),
		action.SetFillOption.Runs(t.setOption),
		action.SearchBank.Runs(t.search),
		action.ChooseBank.Runs(t.chooseBank),
		action.ChooseFiling.Runs(t.chooseFiling),
		action.UseFiled.Runs(func(key string) { t.Edit(func() { t.Form.Clear(key) }) }),
	}})
}

func (t *tool) refresh() (busy bool) {
	t.state.Files = t.current().names()
	t.isFilling = t.isFilling && t.ResultsLane.Busy()
	t.state.Working = t.drops > 0 || t.isFilling && t.current() != t.settled
	t.state.Progress = 0
	if t.reader != nil {
		t.state.Progress = t.reader.Progress()
	}
	return t.searchLane.Busy()
}

func (t *tool) pool() *wasmworker.Pool {
	if t.reader == nil {
		t.reader = wasmworker.NewPool(1, t.Browser.SpawnModel)
		t.reader.OnProgress(func() { t.Update(func() {}) })
	}
	return t.reader
}

func (t *tool) questionOf(in calc.Values, digests link.Digests) question {
	options := []calc.Pair{{Value: digests.Of(t.key)}}
	entered := []calc.Pair{}
	for _, input := range t.Calc.Inputs {
		switch {
		case input.Use == calc.ForFilling:
			options = append(options, calc.Pair{Key: input.Key, Value: in.Written(input.Key)})
		case t.Calc.Fill.Replaces || in.Origin(input.Key) != calc.Entered:
		case slices.Contains(t.Calc.Fill.Follows, input.Key):
			entered = append(entered, calc.Pair{Key: input.Key, Value: in.Written(input.Key)})
		case slices.Contains(t.Calc.Fill.Targets, input.Key) && in.Has(input.Key):
			entered = append(entered, calc.Pair{Key: input.Key})
		}
	}
	return question{calc.JoinQuery(options), calc.JoinQuery(entered)}
}

// Fill asks the reader unless it has answered for these inputs, and gives the form the answer.
func (t *tool) Fill() (isDone bool) {
	current := t.current()
	t.isFilling = false
	if current == nil {
		return true
	}
	if asked := t.questionOf(t.Form.In, t.View.Data); asked != t.answered {
		t.ask(current, asked)
		return false
	}
	for _, change := range fill.Changes(t.Form.In, t.state.Answer) {
		if t.Form.In.Written(change.Key) != change.Value || t.Form.In.Origin(change.Key) != change.Origin {
			t.Form.SetFrom(change.Origin, change.Key, change.Value)
		}
	}
	if refusal := t.state.Answer.Refusal; refusal != nil {
		t.refuse(refusal)
		return false
	}
	t.recordFiling()
	return !t.Invalid()
}

// refuse takes the results off the page, since they are of another bank.
func (t *tool) refuse(refusal error) {
	t.ResultsLane.Stop()
	t.Result = nil
	t.Answered(refusal)
	t.DropFigure(refusal)
}

func (t *tool) ask(current *set, asked question) {
	about := current.subject(t.Form.In)
	tables := current.tables()
	pool := t.pool()
	t.ResultsLane.Stop()
	t.FigureLane.Stop()
	t.isFilling = true
	t.ExpectAnswer()
	t.Run(&t.ResultsLane, func(ctx context.Context, show func(func())) {
		answer, err := filljob.Read.Do(ctx, pool, about, tables)
		show(func() {
			t.ResultsLane.Stop()
			if err != nil {
				t.refuse(err)
				return
			}
			t.take(current, asked, answer)
			t.Recompute()
			t.AmendStep()
		})
	})
}

func (t *tool) take(current *set, asked question, answer fill.Answer) {
	isNewSet := t.settled != current
	t.settled, t.answered, t.state.Answer = current, asked, answer
	if !bytes.Equal(answer.Extract, t.extractBytes) {
		t.TableChanged()
		t.Browser.ForgetFile(t.extract.ID)
		t.extract, t.extractBytes = wasmworker.File{Key: t.key}, answer.Extract
		if len(answer.Extract) > 0 {
			t.extract.ID = t.Browser.KeepFile(answer.Extract)
		}
	}
	if answer.Choice != nil && (isNewSet || answer.Choice.Chosen.Key == "") {
		t.find(false)
	}
}

// Extract returns that of the last answer, for inputs that have the same files and options.
func (t *tool) Extract(in calc.Values, digests link.Digests) (wasmworker.File, bool) {
	extract := t.extract
	extract.Name = in.Text(t.key)
	return extract, extract.ID != 0 && t.questionOf(in, digests).options == t.answered.options
}

func (t *tool) setOption(o action.FileOption, in action.Input) {
	if in.Final {
		t.Edit(func() { t.Form.Set(o.Option, files.WithEntry(t.Form.Text(o.Option), o.Role, in.Value)) })
	}
}

// stop cancels the reading, and goes back to the files as they were.
func (t *tool) stop() {
	t.stopped++
	t.drops = 0
	if t.isFilling && t.current() != t.settled {
		t.ResultsLane.Stop()
		t.searchLane.Stop()
		t.reader.Close()
		t.reader = nil
		t.use(t.beforeCurrent())
	}
	t.Notify("Cancelled. The new files are not loaded.")
}
