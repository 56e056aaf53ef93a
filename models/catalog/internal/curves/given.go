package curves

import (
	"errors"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
	"bankrisk/models/bond"
)

// StaleAfter is the age in days from which a curve deserves a warning.
const StaleAfter = 7

// Given is a riskless curve as the user has typed it, or as a table has it for one day.
type Given struct {
	bond.Curve
	IsPar bool    // its rates are par yields, and otherwise zero rates
	Day   float64 // of a table's curve; otherwise NaN
	Age   int     // of that curve, in days

	file   *File // nil for a typed curve
	isThin bool  // see curvetable.Curve
}

// Typed returns the curve of the lists curve and tenors. Without tenors, it has none.
func Typed(in calc.Values) (Given, error) {
	g := Given{Curve: bond.Curve{Rates: in.List("curve")}, IsPar: in.Text("curve_kind") == "par", Day: math.NaN()}
	if !in.Has("tenors") {
		return g, nil
	}
	g.Tenors = in.List("tenors")
	switch {
	case len(g.Tenors) != len(g.Rates):
		return g, calc.Refuse("tenors", "must have as many entries as %s (%d), but has %d", calc.InputName("curve"), len(g.Rates), len(g.Tenors))
	case !slices.IsSorted(g.Tenors) || len(slices.Compact(slices.Clone(g.Tenors))) < len(g.Tenors):
		return g, calc.Refuse("tenors", "must rise from each entry to the next")
	}
	return g, nil
}

// LastTenor returns the longest.
func (g Given) LastTenor() float64 { return g.Tenors[len(g.Tenors)-1] }

// parFrequency returns the coupons a year of the par bonds, for a bond with its own frequency.
func (g Given) parFrequency(in calc.Values, frequency int) int {
	if g.file != nil {
		frequency = 2
	}
	return int(in.Or("curve_frequency", float64(frequency)))
}

// Zero returns the zero curve for a bond with some coupons a year. It compounds as Compounding says.
func (g Given) Zero(in calc.Values, frequency int) (bond.Curve, error) {
	if !g.IsPar {
		return g.Curve, nil
	}
	key := "curve"
	if g.file != nil {
		key = g.file.key
	}
	zero, err := g.Bootstrap(g.parFrequency(in, frequency), Compounding(in, frequency))
	if e, ok := errors.AsType[*bond.NoDiscountError](err); ok {
		return zero, calc.Refuse(key, "must rise less steeply for par yields: they give a discount factor of %s at %s, and it must be above zero",
			calc.Plain.Show(e.Discount), calc.Years.Brief(e.Time))
	}
	if lo, hi := slices.Min(zero.Rates), slices.Max(zero.Rates); lo < -0.4 || hi > 5 {
		return zero, calc.Refuse(key, "must be smoother for par yields: they give zero rates from %s to %s", calc.Percent.Show(lo), calc.Percent.Show(hi))
	}
	return zero, nil
}

// Describe says in whole sentences which curve it is, and what kind of rates it is taken to have.
func (g Given) Describe(in calc.Values) string {
	subject, kind := "The typed rates", "zero rates"
	if g.IsPar {
		kind = "par yields"
	}
	if g.file == nil {
		return subject + " are taken as " + kind + "."
	}
	subject = "The table's rates"
	if !math.IsNaN(g.Day) {
		subject += " of " + cells.FormatDate(g.Day)
	}
	if g.file.Sheet() != "" {
		subject += ", from " + g.file.Sheet() + ","
	}
	if g.file.Kind != vocabulary.UnstatedRate && g.IsPar == (g.file.Kind == vocabulary.ParRate) {
		kind += ", as " + g.file.KindSource + " says"
	}
	text := subject + " are taken as " + kind + ". They run up to " + calc.Years.Brief(number.Round(g.LastTenor(), 3)) + "."
	if g.IsPar {
		text += " The par bonds' coupons per year are taken as " + calc.Count.Brief(float64(g.parFrequency(in, 0))) + "."
	}
	return text
}

// Note says how a table's curve was read, and warns of what may be wrong with that.
func (g Given) Note(in calc.Values, out *calc.Result) {
	if g.file != nil {
		out.Notef("%s", g.Describe(in))
		g.file.warn(in, out)
	}
	if g.isThin {
		out.Warnf("The curve in use has far fewer tenors than the one before it in the table. Check that its day is complete.")
	}
}

// Figure returns the figure that shows a calculator's curve.
func Figure(draw func(calc.Values) ([]calc.Plot, error)) calc.Figure {
	return calc.Figure{
		ID: "curve", Title: "The curve as read", Draw: draw,
		Exempt:  "the curve",
		Caption: "The dots are the rates as they were given. The line is the zero curve on which payments are discounted.",
	}
}

// Plots draws the rates as they were given, and the zero curve that they make for a bond with some coupons a year.
func (g Given) Plots(in calc.Values, frequency int) ([]calc.Plot, error) {
	zero, err := g.Zero(in, frequency)
	if err != nil {
		return nil, err
	}
	name := "Zero rate, as given"
	if g.IsPar {
		name = "Par yield, as given"
	}
	times := slices.Concat([]float64{0}, zero.Tenors, g.Tenors)
	slices.Sort(times)
	tenor := calc.Axis{Name: "Tenor", Unit: calc.Years}
	table := &calc.Table{Columns: []calc.Axis{tenor, {Name: name, Unit: calc.Percent}, {Name: "Zero rate used", Unit: calc.Percent}}}
	for i, time := range g.Tenors {
		table.Rows = append(table.Rows, []calc.Value{calc.Cell(time), calc.Cell(g.Rates[i]), calc.Cell(zero.Rate(time))})
	}
	chart := calc.Plot{
		Title: "The curve", Remark: g.Describe(in), X: tenor, Y: calc.Axis{Name: "Rate", Unit: calc.Percent},
		Series: []calc.Series{calc.Trace("Zero rate used", calc.Line, slices.Compact(times), zero.Rate), {Name: name, Style: calc.Dots, X: g.Tenors, Y: g.Rates}},
	}
	return calc.Plots(chart, calc.Plot{Title: "Points of the curve", Table: table})
}
