package dataset

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/data/series"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
	"bankrisk/internal/numeric/leverage"
)

// scales is what the tables state of the units of their amounts.
type scales struct {
	powers   []int // that are stated
	unstated []vocabulary.Item
	byUser   bool
}

func (s *Set) eachAmount(visit func(b *Bank, p *Part, unit layout.Unit)) {
	for i := range s.Banks {
		b := &s.Banks[i]
		for k := range b.Parts {
			if p := &b.Parts[k]; p.Item.TakesScale() {
				visit(b, p, s.tally(p).StatedUnit())
			}
		}
	}
}

// isNeeded reports whether a bank's amount goes into its results.
func (b *Bank) isNeeded(item vocabulary.Item) bool {
	switch item {
	case vocabulary.BookEquity:
		return b.count(item) > b.count(vocabulary.Liabilities)
	case vocabulary.Debt:
		return !b.Has(is(vocabulary.Liabilities))
	default:
		return true
	}
}

// count returns the number of the bank's observations of an item.
func (b *Bank) count(item vocabulary.Item) (n int) {
	for i := range b.Parts {
		if b.Parts[i].Item == item {
			n += b.Parts[i].Count
		}
	}
	return n
}

func (s *Set) scales() (found scales) {
	s.eachAmount(func(b *Bank, p *Part, unit layout.Unit) {
		switch {
		case !b.isNeeded(p.Item):
		case unit.By == layout.ByNobody && !slices.Contains(found.unstated, p.Item):
			found.unstated = append(found.unstated, p.Item)
		case unit.By != layout.ByNobody && !slices.Contains(found.powers, unit.Power):
			found.powers = append(found.powers, unit.Power)
		}
		found.byUser = found.byUser || unit.By == layout.ByUser
	})
	slices.Sort(found.unstated)
	return found
}

// settleUnits puts equity and accounts in one unit, and checks that by the banks' leverage. The tables were read with
// all stated scales converted to ones. Amounts stay in a scale if it is the only one, and those that state none fit it.
func (s *Set) settleUnits() error {
	found, f := s.scales(), finding.Finding{Kind: finding.AmountsAsWritten}
	isOneScale := len(found.powers) == 1 && found.powers[0] != 0 && !found.byUser
	switch {
	case isOneScale && found.unstated == nil:
		f.Kind = finding.AmountsInScale
	case isOneScale && !isGoing(s.typicalRatio()):
		f.Kind, f.Items = finding.ScaleAssumed, found.unstated
	case slices.ContainsFunc(found.powers, func(power int) bool { return power != 0 }):
		f.Kind = finding.AmountsInOnes
	}
	if f.Kind == finding.AmountsInScale || f.Kind == finding.ScaleAssumed {
		f.Detail = vocabulary.ScaleName(found.powers[0])
		s.eachAmount(func(_ *Bank, p *Part, unit layout.Unit) {
			if unit.By != layout.ByNobody {
				p.Power = found.powers[0]
			}
		})
	}
	s.compareSiblings()
	s.compareWithinAccounts()
	switch ratio := s.typicalRatio(); {
	case math.IsNaN(ratio):
	case isGoing(ratio):
		f.Ratio = ratio
	case !found.byUser && !slices.ContainsFunc(s.Banks, keepsPence):
		return s.refuseScales(ratio)
	default:
		s.find(f)
		f = finding.Finding{Kind: finding.OddLeverage, Ratio: ratio}
	}
	if s.Banks != nil {
		s.find(f)
	}
	return nil
}

// keepsPence reports whether the user has chosen not to divide a bank's prices that are stated in pence.
func keepsPence(b Bank) bool {
	return slices.ContainsFunc(b.Parts, func(p Part) bool { return p.Hundredths != "" && !p.IsDivided })
}

func isGoing(ratio float64) bool { return leverage.OneUnit(ratio, 1) }

// refuseScales asks for the units of files in which the median bank has an impossible ratio of equity to debt.
func (s *Set) refuseScales(ratio float64) error {
	facts := "the median bank's equity is " + number.Display(ratio, 2) + " times its debt, which is implausible for a working bank"
	if ratio < 1 {
		facts = "the median bank's debt is " + number.Display(1/ratio, 2) + " times its equity, which is implausible for a working bank"
	}
	var open []string
	isOpen := map[int]bool{}
	s.eachAmount(func(_ *Bank, p *Part, unit layout.Unit) {
		if unit.By == layout.ByNobody && !isOpen[p.table] {
			isOpen[p.table], open = true, append(open, p.Table)
		}
	})
	if ratio > 1 && ratio < 100*leverage.MaxEquityRatio && slices.ContainsFunc(s.Banks, func(b Bank) bool { return b.Has(is(vocabulary.Close)) }) {
		facts += ". If the closing prices are in pence, give that as their unit"
	}
	if open != nil {
		facts += ". No unit is stated in " + calc.Quoted(open, 3)
	}
	return calc.NewRefusal(calc.KeyUnits, "", "must give the scales of equity and accounts, as in equity=millions,liabilities=thousands (or shares=thousands): "+
		"as the files are now read, %s. If the numbers are right, set equity=ones", facts).
		OnPage(calc.Say("the files' amounts"), "seem to be in different units: %s. Choose the units below each table. "+
			"If the numbers are right as they are, choose “ones”", facts)
}

// nearest returns the number of an item, in a class of shares, that is nearest to a day; or NaN. Of two that are as near it takes the earlier.
func (b *Bank) nearest(item vocabulary.Item, day, class int) float64 {
	best, bestDistance := math.NaN(), math.MaxInt
	for _, p := range b.partsWhere(item, func(p *Part) bool { return p.Class == class }) {
		for o := range p.All() {
			if distance := max(2*(o.Day-day)+1, 2*(day-o.Day)); distance < bestDistance && (o.Value > 0 || !item.IsPrice()) {
				best, bestDistance = o.Value/p.divisor(), distance
			}
			if o.Day == day && bestDistance == 1 {
				return best
			}
		}
	}
	return best
}

// opening returns the bank's numbers that are nearest to the first day on which it has both prices and accounts.
// A bank whose currencies differ has none.
func (b *Bank) opening() Values {
	if repair.Barred(b.Findings) != nil {
		return None
	}
	firstPrice, firstAccounts := math.MaxInt, math.MaxInt
	for _, p := range b.Parts {
		if p.Item.IsPrice() {
			firstPrice = min(firstPrice, p.First)
		} else if p.Item.IsBalance() && p.Holds != Throughout {
			firstAccounts = min(firstAccounts, p.First)
		}
	}
	day, v := firstPrice, None
	if firstAccounts != math.MaxInt {
		day = max(firstPrice, firstAccounts)
	}
	for item := vocabulary.Equity; item < vocabulary.Rate && day != math.MaxInt; item++ {
		v[item] = b.nearest(item, day, 0)
	}
	v[b.priceItem()] *= b.restated(day)
	for class := 1; class < len(b.Classes); class++ {
		v.Complete()
		if more := b.nearest(vocabulary.Close, day, class) * b.nearest(vocabulary.Shares, day, class); more > 0 {
			v[vocabulary.Equity] += more
		} else if more = b.nearest(vocabulary.Equity, day, class); more > 0 {
			v[vocabulary.Equity] += more
		}
	}
	return v
}

// medianOver returns the median of what some of the banks give at their opening, but for NaN and infinities.
func (s *Set) medianOver(of func(v *Values) float64) float64 {
	const most = 500
	var all []float64
	for i := 0; i < len(s.Banks); i += 1 + len(s.Banks)/most {
		v := s.Banks[i].opening()
		if x := of(&v); !math.IsNaN(x) && !math.IsInf(x, 0) {
			all = append(all, x)
		}
	}
	return series.Median(all)
}

// typicalRatio returns the median bank's first equity over its debt, or NaN if none has both.
func (s *Set) typicalRatio() float64 {
	return s.medianOver(func(v *Values) float64 {
		v.Complete()
		for _, debt := range []float64{v[vocabulary.Liabilities], v[vocabulary.ShortDebt] + v[vocabulary.LongDebt], v[vocabulary.Debt]} {
			if debt > 0 {
				return v[vocabulary.Equity] / debt
			}
		}
		return math.NaN()
	})
}

// size returns the first of a part's numbers that is not zero, without its sign.
func (p *Part) size() float64 {
	for o := range p.All() {
		if o.Value != 0 {
			return math.Abs(o.Value) / math.Pow10(p.Power)
		}
	}
	return 0
}

// compareSiblings asks for the unit of a table that states none, if converting another of the same item has set the two more than 100-fold apart.
func (s *Set) compareSiblings() {
	type column struct {
		table int
		item  vocabulary.Item
	}
	var converted [vocabulary.ItemCount][]float64
	var example [vocabulary.ItemCount]*Part
	var open []*Part
	bare := map[column][]float64{}
	s.eachAmount(func(b *Bank, p *Part, unit layout.Unit) {
		switch c := (column{p.table, p.Item}); {
		case !b.isNeeded(p.Item):
		case unit.Power != p.Power:
			converted[p.Item], example[p.Item] = append(converted[p.Item], p.size()), p
		case unit.By == layout.ByNobody:
			if bare[c] == nil {
				open = append(open, p)
			}
			bare[c] = append(bare[c], p.size())
		}
	})
	var usual [vocabulary.ItemCount]float64
	for item := range usual {
		usual[item] = series.Median(converted[item])
	}
	for _, p := range open {
		if factor := usual[p.Item] / series.Median(bare[column{p.table, p.Item}]); factor > 100 && !math.IsInf(factor, 0) {
			other := example[p.Item]
			s.askUnit(p, "it names no unit, but "+calc.Quote(other.Table)+" is in "+s.tally(other).Unit.Name(p.Item)+
				"; read as ones, its numbers would be "+number.Display(factor, 2)+" times smaller than those")
		}
	}
}

func (s *Set) askUnit(p *Part, why string) {
	t, tally := &s.Tables[p.table], s.tally(p)
	if t.Question() == nil {
		cell := tally.Bare.First
		cell.Heading = tally.Label
		t.Find(finding.Finding{Kind: finding.WhichUnit, Item: p.Item, Role: t.Scope(), Cell: cell, Detail: why})
	}
}

// compareWithinAccounts asks for the unit of a part of the balance sheet that cannot be in the same unit as the whole.
func (s *Set) compareWithinAccounts() {
	check := func(part, whole vocabulary.Item, least float64, share func(v *Values) float64) {
		var open *Part
		s.eachAmount(func(b *Bank, p *Part, unit layout.Unit) {
			if (p.Item == part || p.Item == whole && open == nil) && unit.By == layout.ByNobody && b.Has(is(part)) && b.isNeeded(part) {
				open = p
			}
		})
		if open == nil {
			return
		}
		if x := s.medianOver(share); x > 0 && x < least || x > 2 {
			s.askUnit(open, "as the tables are now read, the median bank's “"+part.Label()+"” is "+number.Display(x, 2)+" times its “"+whole.Label()+"”")
		}
	}
	check(vocabulary.BookEquity, vocabulary.TotalAssets, 0.002, func(v *Values) float64 { return v[vocabulary.BookEquity] / v[vocabulary.TotalAssets] })
	check(vocabulary.ShortDebt, vocabulary.Liabilities, 0.001, func(v *Values) float64 {
		return (v[vocabulary.ShortDebt] + v[vocabulary.LongDebt]) / v[vocabulary.Liabilities]
	})
}
