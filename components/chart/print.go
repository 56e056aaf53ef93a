package chart

import (
	"slices"

	"bankrisk/internal/calc"
)

// page is what stands around a saved chart. static/js/charts/save.js sets it.
type page struct {
	Title  string
	Legend []entry
	Notes  []string // each starts a new line; an empty one is left out
}

// dashes are the patterns of a saved picture's lines. None is dotted, as pinned curves are.
var dashes = [][]float64{nil, {8, 4}, {11, 3, 2.5, 3}, {18, 5}, {4, 3}, {11, 3, 2.5, 3, 2.5, 3}}

const (
	symbolCount     = 7 // that static/js/charts/looks.js has; with the dashes they tell 42 lines apart
	mostPlainCurves = 3 // more curves than this get symbols as well as dashes
)

// The series of a field that hold its gaps and its warnings. The first holds its values.
const gapSeries, warningSeries = 1, 2

// DrawForPrint returns the drawing of a saved picture. It has no cursor, a legend of all
// that is drawn, and series that differ in black and white. The note stands under it.
func (c Chart) DrawForPrint(title, note string) *Drawing {
	var marks []calc.Mark
	for _, m := range c.Marks {
		if !m.Current || m.InPrint {
			m.Current = false
			marks = append(marks, m)
		}
	}
	c.Marks = marks
	d, option := c.layOut(Light)
	d.nameTheUnnamed()
	d.chooseLooks()
	if c.Field != nil {
		d.explainCells()
	}
	delete(option, "legend")
	option["page"] = &page{Title: title, Legend: d.legend, Notes: []string{note, c.Footnote}}
	d.encode(option)
	return d
}

// nameTheUnnamed calls a series without a name by what its axis measures.
// A chart's only series needs no text if the axis says the same.
func (d *Drawing) nameTheUnnamed() {
	measure, _ := d.chart.Measure()
	isAlone := len(d.legend) == 1 && d.chart.Field == nil
	for i := range d.legend {
		e := &d.legend[i]
		switch {
		case isAlone && (e.Text == "" || e.Text == measure.Name):
			e.Text = ""
		case e.Text == "":
			e.Text = measure.Name
		case e.Text == pinnedName(""):
			e.Text = pinnedName(measure.Name)
		}
	}
}

// count returns how many entries of a kind the legend has.
func (d *Drawing) count(of kind) (n int) {
	for i := range d.legend {
		if d.legend[i].Kind == of {
			n++
		}
	}
	return n
}

// chooseLooks gives each entry its dashes, its symbol or its pattern.
func (d *Drawing) chooseLooks() {
	// A pinned curve has the symbol of its present curve, but hollow. Among dots, symbols on a line would look like data.
	lineCount := d.count(kindLine)
	marksPinned := d.count(kindPinned) > 1
	marksLines := (marksPinned || lineCount > mostPlainCurves) && d.count(kindDots) == 0 || lineCount >= len(dashes)
	var names []string // in the order of their symbols
	hasSolidLine := false
	var dashed, paths, dots, filled int // how many have their look
	for i := range d.legend {
		e := &d.legend[i]
		if e.Kind == kindLine && marksLines || e.Kind == kindPinned && marksPinned {
			if !slices.Contains(names, e.name) {
				names = append(names, e.name)
			}
			e.Symbol = 1 + (d.count(kindDots)+slices.Index(names, e.name))%symbolCount
		}
		switch e.Kind {
		case kindLine:
			if hasSolidLine || e.isReference {
				dashed++
				e.Dash = dashes[dashed%len(dashes)]
			} else {
				hasSolidLine = true
			}
		case kindPinned:
			round := max(slices.Index(names, e.name), 0) / symbolCount // of the symbols
			e.Dash = []float64{1.5, float64(3 + 3*round)}
		case kindPaths:
			e.Dash = dashes[paths%len(dashes)]
			paths++
		case kindDots:
			e.Symbol = 1 + dots%symbolCount
			dots++
		case kindBars, kindArea:
			e.Pattern = filled
			filled++
		case kindBand:
			e.Pattern = d.equalBandsBefore(i)
		}
	}
}

// equalBandsBefore returns how many bands before an entry are as dark as its own.
func (d *Drawing) equalBandsBefore(index int) (n int) {
	for i := range index {
		if d.legend[i].Opacity == d.legend[index].Opacity {
			n++
		}
	}
	return n
}

// explainCells adds the entries for a field's zones, gaps and warnings.
func (d *Drawing) explainCells() {
	f := d.chart.Field
	add := func(text string, is kind, colour string, series int) {
		d.legend = append(d.legend, entry{Text: text, Kind: is, Colour: colour, Series: []int{series}})
	}
	for i, zone := range f.Z.Categories {
		add(zone, kindZone, zones[i%len(zones)], 0)
		d.legend[len(d.legend)-1].Pattern = i
	}
	if f.Diverging && d.chart.Flat {
		add("Below zero", kindBelow, diverging[1], 0)
	}
	if d.chart.HasGaps() {
		add("No value", kindGap, d.theme.Muted, gapSeries)
	}
	if d.chart.HasWarnings() {
		add("Value with a warning", kindWarning, d.theme.Series[1], warningSeries)
	}
}
