package studypage

import (
	"slices"
	"strings"

	"bankrisk/components/action"
	"bankrisk/components/studyview"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/recipe"
	"bankrisk/internal/tools/study"
)

// statedSources returns what the inputs say of single tables. If that cannot be read, the computation says so.
func (p *page) statedSources() []layout.Source {
	sources, _ := study.SourcesOf(p.Form.In)
	return sources
}

// setText gives an input a text, or its default if that is the same.
func (p *page) setText(key, text string) {
	if text == p.Calc.Input(key).Default {
		p.Form.Reset(key)
	} else {
		p.Form.Set(key, text)
	}
}

// about returns a source as that of one table alone.
func about(s layout.Source, table layout.Origin) layout.Source {
	s.File, s.Member, s.Sheet = table.File, table.Member, ""
	if table.Sheets > 1 || table.Hidden {
		s.Sheet = table.Sheet
	}
	return s
}

type tableKey struct{ file, member, sheet string }

func keyOf(s layout.Source) tableKey { return tableKey{s.File, s.Member, strings.ToLower(s.Sheet)} }

// restate takes back all that was said of some tables, and adds some sources.
func (p *page) restate(tables []*dataset.Table, added []layout.Source) {
	isRestated := map[tableKey]bool{}
	for _, t := range tables {
		isRestated[keyOf(about(layout.Source{}, t.Origin))] = true
	}
	sources := slices.DeleteFunc(p.statedSources(), func(s layout.Source) bool { return isRestated[keyOf(s)] })
	p.Edit(func() { p.setText(study.KeySources, recipe.WriteSources(append(sources, added...))) })
}

// ownTable returns the user's table at a place, or nil.
func (p *page) ownTable(place int) *dataset.Table {
	if p.state.Reading.IsExample {
		return nil
	}
	return p.state.Reading.Table(place)
}

func (p *page) pickInGrid(c action.TableChoice) {
	reading := &p.state.Reading
	if reading.Picked == c {
		reading.Picked = action.TableChoice{}
		p.Focus(studyview.HeadID(c))
	} else {
		reading.Picked = c
		p.Focus(studyview.PickedID)
	}
}

func (p *page) correctTo(c action.TableChoice, in action.Input) {
	if in.Final {
		c.Value = strings.TrimSpace(in.Value)
		p.correct(c)
	}
}

// correct adds a choice to those for its table.
func (p *page) correct(c action.TableChoice) {
	t := p.ownTable(c.Table)
	if t == nil {
		return
	}
	if picked := p.state.Reading.Picked; picked.Position > 0 && picked.Table == c.Table && picked.Setting == c.Setting {
		p.pickInGrid(picked)
	}
	s := correction{Source: about(studyview.Said(p.state.Sources, t), t.Origin), t: t}
	s.Headings = t.Headings
	s.apply(c)
	if c.Setting == action.SetPreferred {
		for _, other := range p.statedSources() {
			s.Priority = max(s.Priority, other.Priority)
		}
		s.Priority++
	}
	var added []layout.Source
	if !s.IsEmpty() || t.Hidden { // a hidden sheet is read once a source names it
		added = append(added, s.Source)
	}
	p.restate([]*dataset.Table{t}, added)
}

func (p *page) undoChoices(place int) {
	if t := p.ownTable(place); t != nil {
		p.restate([]*dataset.Table{t}, nil)
	}
}

// applyToLike gives a table's choices to the others with the same headings. Each keeps its other choices, and what is its alone.
func (p *page) applyToLike(place int) {
	model := p.ownTable(place)
	if model == nil {
		return
	}
	said := studyview.Said(p.state.Sources, model)
	var tables []*dataset.Table
	var added []layout.Source
	for i := range p.state.Reading.Data.Tables {
		t := p.ownTable(i)
		if t == model || layout.WithoutDates(t.Headings) != layout.WithoutDates(model.Headings) || !studyview.TakesChoicesOfOthers(t) {
			continue
		}
		s := about(studyview.Said(p.state.Sources, t), t.Origin)
		s.Add(sharedWith(said, s, t))
		s.Headings = t.Headings
		tables, added = append(tables, t), append(added, s)
	}
	p.restate(tables, added)
}

// sharedWith returns those of one table's choices that can be meant for another, which has its own.
func sharedWith(said, own layout.Source, t *dataset.Table) layout.Source {
	said, _ = said.Under(t.Headings)
	said.Priority = 0
	if said.Bank.Is != "" || own.Bank.Is != "" {
		said.Bank = layout.Place{}
	}
	if said.Date.Is != "" && said.Date != layout.NoDates || own.Date.Is != "" {
		said.Date = layout.Place{}
	}
	hasOwnItem := own.Item.Is != "" || !t.LeftOut() && t.Item.Name != layout.NoName
	if said.Item.Is != "" && hasOwnItem {
		said.Item = layout.Place{}
	}
	return said
}

// carryChoices returns the sources with those of replaced files moved to the new ones. They hold there only under the same headings.
func (p *page) carryChoices(replacements []studyview.Replacement) (sources []layout.Source) {
	successors, headings := map[string]string{}, map[tableKey]string{}
	for _, r := range replacements {
		successors[r.Old] = r.New
	}
	for i := 0; replacements != nil && p.ownTable(i) != nil; i++ {
		t := p.ownTable(i)
		headings[keyOf(about(layout.Source{}, t.Origin))] = t.Headings
	}
	for _, s := range p.statedSources() {
		successor, isReplaced := successors[s.File]
		if isReplaced && s.Headings == "" {
			s.Headings = headings[keyOf(s)]
		}
		if isReplaced {
			s.File = successor
		}
		if !isReplaced || s.Headings != "" {
			sources = append(sources, s)
		}
	}
	return sources
}
