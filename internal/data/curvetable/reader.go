package curvetable

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/table"
	"bankrisk/internal/data/vocabulary"
)

// reader fills a History from a table whose layout is known.
type reader struct {
	*History
	layout
	options Options

	texts         []int // see textColumns
	headsCurrency map[int]bool
	namesKinds    map[int]bool     // see mostlyNamesKinds
	labels        map[string]label // of the cells seen so far
}

// point is one filled cell among the rates.
type point struct {
	day, tenor float64 // the day is NaN in a table without dates
	row        int
	column     *table.Column
	label      *label
}

func (p point) rate() float64 { return p.column.Values[p.row] }

func comparePoints(a, b point) int {
	return cmp.Or(cmp.Compare(a.day, b.day), cmp.Compare(a.tenor, b.tenor))
}

func (r *reader) read() error {
	r.IsWide = r.tenorColumn < 0
	r.texts, r.headsCurrency = r.textColumns(), map[int]bool{}
	for _, index := range r.table.Headed("currency") {
		r.headsCurrency[index] = true
	}
	r.namesKinds = map[int]bool{}
	for _, index := range r.texts {
		r.namesKinds[index] = r.mostlyNamesKinds(index)
	}
	r.Notes = r.warnings
	all, err := r.points()
	if err != nil {
		return err
	}
	points, err := r.keepSeries(all)
	if err != nil {
		return err
	}
	points, err = r.keepKind(points)
	if err != nil {
		return err
	}
	points, err = r.keepFamily(points)
	if err != nil {
		return err
	}
	r.showColumns(points)
	for _, check := range []func([]point) error{r.checkCells, r.checkCurrency, r.collect, r.checkSizes} {
		if err := check(points); err != nil {
			return err
		}
	}
	if seemInMonths(r.Curves[len(r.Curves)-1].Tenors) {
		r.Notes = append(r.Notes, calc.NewWarning("The curve's tenors are read as years, but look like months. If they are, say so in their heading, as in “Tenor (months)”."))
	}
	r.IsContinuous = points[0].label.isContinuous || r.discountsAreContinuous(points)
	return nil
}

// points returns the filled cells that have a tenor, and a day if the table has dates. They are sorted by those.
func (r *reader) points() ([]point, error) {
	t := r.table
	columns, headings := make([]*table.Column, len(r.columns)), make([]label, len(r.columns))
	for i, c := range r.columns {
		var err error
		columns[i], err = r.readMidRates(c)
		if err != nil {
			return nil, err
		}
		headings[i] = labelOf(c.words)
		if r.IsWide {
			headings[i].family = vocabulary.SeriesWords(c.words)
		}
		headings[i].source = "the heading " + calc.Quote(t.Header[c.index])
	}
	var points []point
	shared := map[label]*label{}
	unplaced := calc.Skip{}
	for row := range t.Len() {
		ofRow, isUnplaced := r.rowLabel(row), false
		for i, c := range r.columns {
			p, isPlaced := r.place(row, c)
			p.column = columns[i]
			cell := t.Cell(row, c.index)
			switch {
			case cells.IsBlank(cell) || cell == "ND": // the Federal Reserve's "no data"
			case !isPlaced:
				isUnplaced = isUnplaced || !math.IsNaN(p.rate())
			default:
				l := headings[i].or(ofRow)
				if shared[l] == nil {
					shared[l] = new(l)
				}
				p.label = shared[l]
				points = append(points, p)
			}
		}
		if isUnplaced && !vocabulary.HeadsTenors(t.Cell(row, 0)) {
			unplaced.Count, unplaced.Line = unplaced.Count+1, cmp.Or(unplaced.Line, t.Line(row))
		}
	}
	if unplaced.Count > 0 {
		r.Notes = append(r.Notes, calc.NewWarning("Skipped %s of the curve's table, whose date or tenor is not understood. The first is on line %d.", calc.CountRows(unplaced.Count), unplaced.Line))
	}
	if points == nil {
		return nil, calc.Refuse(calc.KeyFile, "has no row with a date and a rate")
	}
	applyTitle(shared, titleLabel(t))
	slices.SortStableFunc(points, comparePoints)
	return points, nil
}

// readMidRates reads a column of rates, or the means of the bids and asks.
func (r *reader) readMidRates(column rateColumn) (*table.Column, error) {
	rates, err := r.readRates(column.index)
	if err != nil || column.ask == 0 {
		return rates, err
	}
	// A vendor may write 0 for a side that it lacks. Beside a rate that is almost 0, it is a quote.
	const widest = 0.001
	isQuoted := func(rate float64) bool { return rate != 0 && !math.IsNaN(rate) }
	asks, err := r.readRates(column.ask)
	for row, ask := range asks.Values {
		bid := rates.Values[row]
		if isQuoted(bid) != isQuoted(ask) && !(math.Abs(ask-bid) <= widest) {
			return nil, calc.Refuse(calc.KeyFile, "has a bid without an ask, or an ask without a bid, on line %d. Fill in both, or remove the row", r.table.Line(row))
		}
		rates.Values[row] = (bid + ask) / 2
	}
	r.uses[column.index], r.uses[column.ask] = "Bid, for the mid rate", "Ask, for the mid rate"
	return rates, err
}

// readRates reads a column in the user's unit, or in that of its heading, or else in per cent.
func (r *reader) readRates(index int) (*table.Column, error) {
	role := table.Role{Key: "rate", Label: "Rate", Unit: calc.Percent}
	c, err := r.table.ReadColumn(role, index, r.options.Unit)
	if c == nil || c.Scale.By != "" {
		return c, err
	}
	c, err = r.table.ReadColumn(role, index, "%")
	c.Scale.By = ""
	return c, err
}

// place returns the point of a cell, and whether it has all that the table's other points have.
func (r *reader) place(row int, c rateColumn) (p point, isPlaced bool) {
	p = point{day: c.day, tenor: c.tenor, row: row}
	switch {
	case r.layout.ends != nil:
		p.tenor = r.layout.ends[row]
	case r.tenors != nil:
		p.tenor = r.tenors[row]
	}
	if r.days != nil {
		p.day = r.days[row]
	}
	return p, p.tenor >= 0 && (r.days == nil || !math.IsNaN(p.day))
}

// applyTitle completes the labels from the table's title. Its kind goes to the unlabelled rates only if no other rates are of that kind.
func applyTitle(labels map[label]*label, title label) {
	for l := range labels {
		if l.kind == title.kind {
			title.kind, title.source = vocabulary.UnstatedRate, ""
			break
		}
	}
	for _, l := range labels {
		*l = l.or(title)
	}
}

// showColumns tells the preview which columns hold the rates.
func (r *reader) showColumns(points []point) {
	for _, p := range points {
		switch _, isShown := r.uses[p.column.Index]; {
		case isShown:
		case r.IsWide:
			r.uses[p.column.Index] = "Rate for " + calc.Years.Brief(p.tenor)
		default:
			r.uses[p.column.Index] = "Rate"
		}
	}
	if len(r.uses) == 1 && !r.IsWide {
		_, _ = r.table.Give("rate", points[0].column.Index, "") // only dates can be refused
	}
}

// collect makes a curve of each day's points.
func (r *reader) collect(points []point) error {
	for i, p := range points {
		if i > 0 && comparePoints(points[i-1], p) == 0 {
			if p.rate() != points[i-1].rate() {
				return r.refuseRivals(points[i-1], p)
			}
			continue
		}
		if i == 0 || cmp.Compare(points[i-1].day, p.day) != 0 {
			r.Curves = append(r.Curves, Curve{Day: p.day})
		}
		c := &r.Curves[len(r.Curves)-1]
		c.Tenors, c.Rates = append(c.Tenors, p.tenor), append(c.Rates, p.rate())
	}
	for i := 1; i < len(r.Curves); i++ {
		r.Curves[i].IsThin = 3*len(r.Curves[i].Tenors) < 2*len(r.Curves[i-1].Tenors)
	}
	if r.layout.ends != nil {
		r.History.ends = r.Curves[0].Tenors
	}
	return nil
}

// refuseRivals refuses two different rates for one day and tenor. If the table tells their series apart, it offers the choice.
func (r *reader) refuseRivals(a, b point) error {
	t, when := r.table, ""
	if !math.IsNaN(a.day) {
		when = " on " + cells.FormatDate(a.day)
	}
	problem := calc.Messagef("has two different rates for one tenor%s: %s and %s", when, t.Place(a.row, a.column), t.Place(b.row, b.column))
	one, other := t.Header[a.column.Index], t.Header[b.column.Index]
	if a.column == b.column {
		i := slices.IndexFunc(r.texts, func(index int) bool { return t.Cell(a.row, index) != t.Cell(b.row, index) })
		if i < 0 {
			return calc.Refuse(calc.KeyFile, "%s", problem)
		}
		one, other = t.Cell(a.row, r.texts[i]), t.Cell(b.row, r.texts[i])
	}
	return calc.Refuse(calc.KeyFile, "%s. They belong to the series %s and %s%s", problem, calc.Quote(one), calc.Quote(other), adviseSeries(one))
}

// adviseSeries says how to choose the series of a heading or a cell, which may include a tenor.
func adviseSeries(example string) calc.Message {
	if _, rest, hasTenor := vocabulary.CutTenor(example); hasTenor && (rest == "" || !strings.Contains(example, rest)) {
		return calc.Advise(". Under %s, give a text that only the wanted series has", calc.InputName(KeySeries))
	} else if hasTenor {
		example = rest
	}
	return calc.Advise(". To choose the first, %s", calc.SetInput(KeySeries, example))
}
