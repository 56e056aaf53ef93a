package site

import (
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
	"bankrisk/models/catalog"
	"bankrisk/models/catalog/workings"
)

// lesson is a page of embedded calculators, with questions on each.
type lesson struct {
	folder, title, lede string
	exercises           []exercise
	closing             string // the heading of the remarks
	remarks             []string
	homework            []ready
}

// ready names a calculator's ready exercise.
type ready struct{ calculator, exercise string }

func lessons() []lesson { return []lesson{svbLesson(), optionLesson, distanceLesson, baselLesson} }

// exercise is one part of a lesson.
type exercise struct {
	heading, text      string
	calculator, inputs string
	view               link.View
	fixed              link.Keys   // shown, but not to change; the other inputs are hidden
	preset             calc.Preset // of a real bank, for its sources
	questions          []question
}

type question struct{ ask, answer string }

func (l lesson) page() (page, error) {
	var parts g.Group
	root := rootOf(l.folder)
	for _, e := range l.exercises {
		query, err := e.query()
		if err != nil {
			return page{}, err
		}
		parts = append(parts, h.H2(g.Text(e.heading)), h.P(lessonText(e.text)),
			h.IFrame(h.Src(root+e.calculator+"/?"+query), h.Title(e.view.Title), h.Height("760"), h.Loading("lazy")),
			g.If(e.preset.Filed != "", h.P(h.Class("hint"), lessonText("Source: "+e.preset.Filed+" We assume: "+e.preset.Assumed))),
			h.Ol(g.Map(e.questions, func(q question) g.Node {
				return h.Li(lessonText(q.ask), h.Details(h.Summary(g.Text("Answer")), h.P(lessonText(q.answer))))
			})))
	}
	homework, err := l.homeworkLinks(root)
	if err != nil {
		return page{}, err
	}
	return page{
		folder: l.folder, title: l.title, description: l.lede,
		content: h.Div(h.Class("lesson"), intro(l.title, l.lede), parts,
			g.If(l.remarks != nil, g.Group{h.H2(g.Text(l.closing)), h.Ul(g.Map(l.remarks, func(remark string) g.Node { return h.Li(lessonText(remark)) }))}),
			homework,
			h.H2(g.Text("Other lessons")),
			g.Map(lessons(), func(other lesson) g.Node {
				return g.If(other.folder != l.folder, h.P(h.A(h.Href(root+other.folder+"/"), g.Text(other.title))))
			}),
			h.H2(g.Text("Make your own")),
			h.P(g.Text("Open any calculator, set its inputs, and unfold “Embed in a course page” under Tools. It gives the code for Canvas, Moodle or Quarto.")),
			h.Script(h.Src(root+"embed.js"), h.Async())),
	}, nil
}

// homeworkLinks lead to the tool that makes homework, with each of the lesson's ready exercises in it.
func (l lesson) homeworkLinks(root string) (g.Node, error) {
	var items g.Group
	for _, r := range l.homework {
		working, err := workings.Of(r.calculator)
		if err != nil {
			return nil, err
		}
		e, err := working.Exercise(r.exercise)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", l.folder, err)
		}
		address := root + r.calculator + "/?" + link.Join(link.View{Exercise: e.ID}, link.ExampleOf(e.Query)) + "#" + components.HomeworkID
		items = append(items, h.Li(h.A(h.Href(address), g.Text(e.Title))))
	}
	return g.If(items != nil, g.Group{
		h.H2(g.Text("Homework")),
		h.P(g.Text("These exercises are ready. Each link makes a different version for every student, with worked solutions, for Moodle, Canvas or paper.")),
		h.Ul(h.ID("lesson-homework"), items),
	}), nil
}

// lessonText keeps each number on one line with its per cent sign.
func lessonText(text string) g.Node { return g.Text(strings.ReplaceAll(text, " %", "\u00a0%")) }

// query returns the embed's query, after checking it against the calculator.
func (e exercise) query() (string, error) {
	c, err := catalog.Lookup(e.calculator)
	if err != nil {
		return "", err
	}
	view := e.view
	shown := slices.Concat(e.view.Edit.List(), e.fixed.List())
	view.Embed = "1"
	view.Hide = inputsExcept(c, shown)
	query := link.Join(view, link.ExampleOf(e.inputs))
	_, err = prerender(c, query, false)
	return query, err
}

func inputsExcept(c *calc.Calculator, keys []string) link.Keys {
	var others []string
	for _, in := range c.Inputs {
		if !slices.Contains(keys, in.Key) {
			others = append(others, in.Key)
		}
	}
	return link.KeysOf(others)
}
