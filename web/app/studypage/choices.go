package studypage

import (
	"context"
	"slices"
	"strconv"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/chart"
	"bankrisk/components/studyview"
	"bankrisk/components/studyview/overview"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/wasmworker/studyjob"
)

// mostChosen is the number of groups that a figure can tell apart.
const mostChosen = 6

// viewChanged follows a change to what the page shows of the table.
func (p *page) viewChanged() {
	p.TellHost()
	p.showTable()
}

// onGroup returns a function of a group's place that acts on that group, if the table has it.
func (p *page) onGroup(act func(v overview.View, group int)) func(int) {
	return func(group int) {
		if v, ok := p.state.Overview(); ok && group < len(v.Names) {
			act(v, group)
		}
	}
}

// fromList is onGroup for a list of the groups.
func (p *page) fromList(act func(v overview.View, group int)) func(action.Input) {
	return func(in action.Input) {
		if group, err := strconv.Atoi(in.Value); err == nil && group >= 0 && in.Final {
			p.onGroup(act)(group)
		}
	}
}

func (p *page) chooseOutput(in action.Input) {
	if in.Value != p.ChosenOutput() {
		p.View.Output, p.state.SortBy = in.Value, ""
		p.RecomputeFigure()
	}
}

func (p *page) choosePeriod(in action.Input) {
	if in.Final {
		p.View.At = in.Value
		p.viewChanged()
	}
}

// sortBy sorts the ranking by an output's key or the groups' heading. If it rises by that one already, it falls.
func (p *page) sortBy(key string) {
	if v, ok := p.state.Overview(); ok {
		risesAlready := slices.Index(v.Outputs, key) == v.SortBy && !v.Falling
		p.state.SortBy, p.state.Falling = key, risesAlready
		p.Pages[studyview.RankingID] = 0
		p.viewChanged()
	}
}

func (p *page) addGroup(v overview.View, group int) {
	p.choose(v.Names[group])
	p.viewChanged()
}

func (p *page) dropGroup(v overview.View, group int) {
	p.View.SetShown(p.shownBut(v.Names[group]))
	p.viewChanged()
}

func (p *page) showGroup(v overview.View, group int) {
	p.turnToHistory(v.Names[group])
	p.viewChanged()
	p.Browser.Select(components.TabID(p.FigureID()))
}

func (p *page) shownBut(name string) []string {
	return slices.DeleteFunc(p.View.Shown(), func(other string) bool { return other == name })
}

// choose makes a group the last of those on show. The first ones make room for it.
func (p *page) choose(name string) {
	names := append(p.shownBut(name), name)
	p.View.SetShown(names[max(len(names)-mostChosen, 0):])
}

func (p *page) turnToHistory(name string) {
	p.choose(name)
	for _, f := range p.Calc.Figures {
		if f.View == calc.History && p.View.Figures.Allows(f.ID) {
			p.View.Figure = f.ID
		}
	}
}

// Pick follows a click on a figure.
func (p *page) Pick(point chart.Point, _ chart.Inputs) {
	v, ok := p.state.Overview()
	if !ok || point.Settings == nil {
		return
	}
	var row *calc.Setting
	onMap := p.Calc.Figure(p.FigureID()).View == calc.Map
	for _, s := range point.Settings {
		switch n := int(s.Value); {
		case s.Key == overview.PickGroup && n < len(v.Names) && onMap:
			p.turnToHistory(v.Names[v.MapOrder()[n]])
		case s.Key == overview.PickGroup && n < len(v.Names):
			p.turnToHistory(v.Names[n])
		case s.Key == overview.PickRow:
			row = &s
			p.choose(v.Names[v.Shown()]) // the ranking's first may be another at that date
			p.View.At = cells.FormatDate(s.Value)
		case s.Key == overview.PickPeriod:
			p.View.At = cells.FormatDate(s.Value)
		}
	}
	p.showTable()
	if row != nil && !p.View.HidesLinks() {
		group := v.Shown()
		v.Period = int(row.Value)
		p.openRow(v, group)
	}
}

// findLinks asks for the links of a group's row, and calls found unless the view has changed by then.
func (p *page) findLinks(group, period int, found func([]calc.Link)) {
	row, ok := p.state.Table.Results.Row(group, period)
	if !ok {
		found(nil)
		return
	}
	about, args := p.crew.Subject, studyjob.LinksArgs{Bank: p.state.Table.Data.Banks[group], Day: p.state.Table.Results.Parts[group].Days[row]}
	p.FigureLane.Stop()
	p.Run(&p.FigureLane, func(ctx context.Context, show func(func())) {
		links, _ := studyjob.Links.Do(ctx, p.Pool, about, args) // without them the page says that there is no fit
		show(func() { found(links) })
	})
}

// openRow opens a group's row in the view's period, in the calculator that explains the output on show.
func (p *page) openRow(v overview.View, group int) {
	p.findLinks(group, v.Period, func(links []calc.Link) {
		if links == nil {
			p.Notify("There is no fit for " + calc.Quote(v.Labels[group]) + " at this date.")
			return
		}
		if now, _ := p.state.Overview(); now.Results != nil && group == now.Shown() {
			p.state.Links = links
		}
		i := slices.IndexFunc(links, func(l calc.Link) bool { return slices.Contains(l.Outputs, v.Outputs[v.Output]) })
		if !p.Browser.OpenTab(components.LinkAddress(links[max(i, 0)])) {
			p.Notify("The browser did not open a new tab. Use the links above the " + v.Group + "'s own figure.")
		}
	})
}
