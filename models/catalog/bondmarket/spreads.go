package bondmarket

import (
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
)

// takeSpreads gives the entries the days, durations and spreads that the table has.
func (l *listing) takeSpreads() error {
	const impossible = 1e5
	t := l.table
	days := t.Column("date").Values
	durations := t.Column("duration").Values
	spreads := t.Column("spread").Values
	for row := range l.entries {
		e := &l.entries[row]
		e.Day, e.Duration, e.Spread = math.Floor(days[row]), durations[row], spreads[row]
		if e.Duration < 0 || e.Duration > impossible || math.Abs(e.Spread) > impossible {
			e.flags |= impossibleQuote
		}
	}
	return l.checkUnits()
}

// checkUnits refuses bare spreads that may be in % or bp, and says how it read the others.
func (l *listing) checkUnits() error {
	const (
		mostAsDecimal     = 0.05 // a larger median of bare numbers may be in per cent
		leastUsualSpread  = 2e-4
		mostUsualSpread   = 0.2
		mostUsualDuration = 25 // years
	)
	t := l.table
	spread, duration := t.Column("spread"), t.Column("duration")
	var bare []float64
	largest := 0
	for row, x := range spread.Values {
		if x == 0 || strings.ContainsAny(t.Cell(row, spread.Index), "%％pP") { // %, pct, percent, bp
			continue
		}
		bare = append(bare, x)
		if len(bare) == 1 || math.Abs(x) > math.Abs(spread.Values[largest]) {
			largest = row
		}
	}
	stated := len(bare) == 0 || spread.Scale.By != ""
	example := calc.Quote(t.Cell(largest, spread.Index))
	switch typical := medianSize(spread.Values); {
	case !stated && (medianSize(bare) > mostAsDecimal || math.Abs(spread.Values[largest]) >= 1):
		return calc.NewRefusal(calc.KeyUnits, "", "must be spread=bp, spread=%% or spread=decimal for this file: it does not say in what unit %s on line %d is", example, t.Line(largest)).
			OnPage(t.UnitSubject(spread), "is not clear: %s on line %d could be in bp, in per cent or a decimal. Choose the unit beside %s in the file's preview",
				example, t.Line(largest), spread.Name())
	case !stated:
		remedy := calc.Either("set the units to spread=% or spread=bp", calc.Messagef("choose their unit beside %s in the file's preview", spread.Name()))
		l.remarks.Notef("Spreads that name no unit are read as decimals, so that %s is %s. If they are not, %s.", example, calc.BP.Brief(spread.Values[largest]), remedy)
	case typical > mostUsualSpread || typical < leastUsualSpread:
		l.remarks.Warnf("The typical spread is %s, which is unusual for a bank's bonds. Check the unit of the spreads.", calc.BP.Brief(typical))
	}
	if typical := medianSize(duration.Values); typical > mostUsualDuration {
		l.remarks.Warnf("The typical duration is %s. Check that durations are not in months or days.", calc.Years.Brief(typical))
	}
	return nil
}

func medianSize(values []float64) float64 {
	sizes := make([]float64, len(values))
	for i, x := range values {
		sizes[i] = math.Abs(x)
	}
	slices.Sort(sizes)
	return sizes[len(sizes)/2]
}
