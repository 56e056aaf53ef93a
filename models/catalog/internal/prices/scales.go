package prices

import (
	"fmt"
	"math"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
	"bankrisk/internal/numeric/leverage"
)

// settleScale lets amounts that all have one scale stay in it, like those that the user enters. Otherwise each is in ones.
func (t *Table) settleScale() {
	var stated, scaled, bare *observe.Tally
	convert := false
	for _, tally := range t.tallies() {
		unit := tally.StatedUnit()
		switch {
		case !tally.Item.TakesScale():
			continue
		case unit.By == layout.ByNobody && bare == nil:
			bare = tally
		case unit.By != layout.ByNobody && stated == nil:
			stated = tally
		}
		if unit.Power != 0 && scaled == nil {
			scaled = tally
		}
		// A cell such as 1.5bn is in ones. So is a vendor's count of shares, or no price would fit it.
		isInOnes := tally.Marked.Count > 0 || unit.By == layout.ByUser || tally.Item == vocabulary.Shares && unit.By == layout.ByVendor
		convert = convert || isInOnes || unit.By != layout.ByNobody && unit.Power != stated.Unit.Power
	}
	if scaled == nil {
		return
	}
	name := scaled.Unit.Name(scaled.Item)
	switch {
	case convert:
		t.scaleNotes = []calc.Note{calc.NewNote("Amounts are converted to ones, which are single units of the currency. Enter your own amounts in ones too. The results are in ones.")}
	case bare != nil:
		role := roleOf(bare.Item)
		remedy := calc.Either("give its own, as in units "+role.Key()+"=ones", calc.Messagef("choose its unit beside %s in the file's preview", finding.ItemName(role)))
		t.kept = scaled.Unit.Power
		t.scaleNotes = []calc.Note{calc.NewWarning("%s is in %s, but %s names no scale, and is taken to be in %[2]s too. If it is not, %[4]s.",
			calc.Quote(scaled.Label), name, calc.Quote(bare.Label), remedy)}
	default:
		t.kept = scaled.Unit.Power
		t.scaleNotes = []calc.Note{calc.NewNote("The file's amounts are in %s, and so are the results. Enter your own amounts in %[1]s too.", name)}
	}
}

// divisor returns what a tally's observations, which are in ones, are divided by.
func (t *Table) divisor(tally *observe.Tally) float64 {
	if tally.Item.TakesScale() && tally.Unit.Power == t.kept {
		return math.Pow10(t.kept)
	}
	return 1
}

// checkScales asks about a scale that a heading names and that was not applied,
// if the leverage is possible only with it.
func (d *Data) checkScales() error {
	last := d.Books.Rows[len(d.Books.Rows)-1]
	equity, liabilities := last.Equity, last.Liabilities
	var settings []string
	var named *observe.Tally
	var choices []calc.Message
	for _, tally := range d.Table.tallies() {
		switch factor := d.Table.divisor(tally); {
		case factor == 1:
			continue
		case tally.Item == d.Table.debtItem():
			liabilities *= factor
		case tally.Item == vocabulary.Equity || tally.Item == vocabulary.Shares && d.Shares != nil:
			equity *= factor
		default:
			continue
		}
		role, unit := roleOf(tally.Item), tally.Unit.Name(tally.Item)
		named = tally
		settings = append(settings, role.Key()+"="+unit)
		choices = append(choices, calc.Messagef("“%s” beside %s", unit, finding.ItemName(role)))
	}
	if leverage.OneUnit(last.Equity, last.Liabilities) || !leverage.OneUnit(equity, liabilities) {
		return nil
	}
	facts := fmt.Sprintf("%s is in %s, and as they stand equity is %s and the liabilities are %s",
		calc.Quote(named.Label), named.Unit.Name(named.Item), number.Display(last.Equity, 3), number.Display(last.Liabilities, 3))
	return calc.NewRefusal(calc.KeyUnits, "", "must be %s if the other amounts are in ones: %s", strings.Join(settings, ","), facts).
		OnPage(calc.Say("the amounts"), "seem to be in different units: %s. If the other amounts are in ones, choose %s in the file's preview",
			facts, calc.JoinMessages(choices, " and "))
}
