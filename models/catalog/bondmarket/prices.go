package bondmarket

import (
	"math"
	"math/bits"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/models/bailin"
	"bankrisk/models/bond"
	"bankrisk/models/catalog/internal/curves"
)

// pricer turns the rows of a list of prices into durations and Z-spreads.
type pricer struct {
	*listing
	riskless *riskless

	toCall         bool    // bonds may be priced to their call
	asCoupon       bool    // the curve and the spread compound as the coupon is paid
	day            float64 // of all prices; NaN if a column has their dates
	dayOfCurve     bool    // that day was taken from the curve
	usualFrequency float64 // for a row without one; 0 if none is given
	usualDayCount  bond.DayCount

	callable, coupons, currencies, dayCounts *attribute // each may be nil

	isForeign  []bool          // for each of the currencies: it is not the curve's
	dayCountOf []bond.DayCount // for each of the dayCounts; negative if it is not known
}

// priceAll gives the entries their days, and those with a class their durations and spreads.
func (l *listing) priceAll(in calc.Values) error {
	p, err := l.newPricer(in)
	if err != nil {
		return err
	}
	l.pricing = p
	const reportEvery = 2048
	for row := range l.entries {
		if row%reportEvery == 0 {
			l.upload.Report(shareAfterTable + (shareAfterPrices-shareAfterTable)*float64(row)/float64(len(l.entries)))
		}
		e := &l.entries[row]
		e.Day = l.dayOf(row)
		if e.Class < 0 {
			continue
		}
		if err := p.price(e); err != nil {
			return err
		}
	}
	return p.riskless.refuseIfUnused()
}

func (l *listing) newPricer(in calc.Values) (p *pricer, err error) {
	t := l.table
	switch {
	case t.Column("price") == nil && (t.Column("bid") == nil || t.Column("ask") == nil):
		return nil, calc.NewRefusal(calc.KeyColumns, "", "must say which column is the clean price, as price=heading; the file has %s", t.Headings()).
			OnPage(t.Role("price").Subject(), "was not found. If the file has it, choose it in the file's preview. The columns are %s", t.Headings())
	case t.Column("frequency") == nil && !in.Has("frequency"):
		return nil, calc.Refuse("frequency", "must be given for a file of prices: usually 2 for dollar and sterling bonds, and 1 for euro bonds")
	}
	p = &pricer{
		listing: l, toCall: in.Text("horizon") == "call", asCoupon: curves.CompoundsAsCoupon(in), usualFrequency: in.Or("frequency", 0), usualDayCount: curves.DayCount(in),
		callable: l.attribute("callable"), coupons: l.attribute("coupon_type"), currencies: l.attribute("currency"), dayCounts: l.attribute("day_count"),
	}
	p.riskless, err = newRiskless(in)
	if err != nil {
		return nil, err
	}
	if err := p.findDay(in); err != nil {
		return nil, err
	}
	if p.currencies != nil {
		for _, name := range p.currencies.levels {
			own, ofCurve := vocabulary.CellCurrency(name).Code, p.riskless.currency()
			p.isForeign = append(p.isForeign, own != "" && ofCurve != "" && own != ofCurve)
		}
	}
	p.readDayCounts()
	return p, nil
}

// findDay takes the day of all prices from the input, or else from a table that has the curve of one day.
func (p *pricer) findDay(in calc.Values) error {
	switch {
	case p.table.Column("date") != nil:
		p.day = math.NaN()
	case in.Has("settlement"):
		date, err := curves.Date(in, "settlement")
		p.day = cells.DaysOf(date)
		return err
	case math.IsNaN(p.riskless.onlyDay()):
		return calc.Refuse("settlement", "must be given, as the file has no column of the prices' dates")
	default:
		p.day, p.dayOfCurve = p.riskless.onlyDay(), true
	}
	return nil
}

func (p *pricer) readDayCounts() {
	if p.dayCounts == nil {
		return
	}
	for _, name := range p.dayCounts.levels {
		count, _ := curves.ParseDayCount(name) // negative if it is not known
		if name == emptyLevel {
			count = p.usualDayCount
		}
		p.dayCountOf = append(p.dayCountOf, count)
	}
}

// valuation is a bond's figures to one horizon.
type valuation struct {
	spread, yield, duration float64
	years                   float64 // to the horizon
	ok                      bool
}

// value prices a bond as one that is repaid on a day, at a price.
func (p *pricer) value(b terms, e *entry, zero bond.Curve, end, repayment float64) (v valuation) {
	s, err := b.ToCall(cells.DateOf(e.Day), cells.DateOf(math.Floor(end)), repayment)
	if err != nil {
		return v
	}
	s.Compounding = bond.Continuous
	if p.asCoupon {
		s.Compounding = bond.Compounding(b.Frequency)
	}
	if b.kind == floatCoupon {
		s = s.Floating(zero, b.margin)
	}
	v.spread, v.ok = s.ZSpread(zero, b.price, curves.SpreadRange.Min, curves.SpreadRange.Max)
	if !v.ok {
		return v
	}
	v.yield, v.years = s.Yield(zero, v.spread), s.Maturity()
	v.duration = s.ModifiedDuration(v.yield)
	v.ok = v.duration >= 0
	return v
}

// price gives an entry its spread and duration, or the flag that says why it has none.
func (p *pricer) price(e *entry) error {
	b, f := p.termsOf(e)
	if reasons := f & skipped; reasons != 0 {
		e.flags = 1 << bits.TrailingZeros32(uint32(reasons)) // the first reason is enough
		return nil
	}
	curve, err := p.riskless.on(e.Day, b.Frequency)
	if err != nil {
		return err
	}
	if curve == nil {
		e.flags = beforeCurves
		return nil
	}
	v, horizon := p.valueToHorizon(b, e, curve.zero)
	if !v.ok {
		e.flags = lacksSpread
		if horizon&(toCallAsCapital|toCallByYield) != 0 {
			e.flags = lacksSpreadToCall
		}
		return nil
	}
	e.Spread, e.Duration, e.flags = v.spread, v.duration, f|horizon
	if v.years > curve.end {
		e.flags |= pastCurve
	}
	return nil
}

// valueToHorizon prices a bond to its call or to its maturity, and flags which.
func (p *pricer) valueToHorizon(b terms, e *entry, zero bond.Curve) (valuation, flags) {
	hasCall := !math.IsNaN(b.call)
	isCapital := e.Class != bailin.Senior || b.kind == resetCoupon || math.IsNaN(b.maturity)
	if hasCall && p.toCall && isCapital {
		return p.value(b, e, zero, b.call, b.callPrice), toCallAsCapital
	}
	toMaturity := p.value(b, e, zero, b.maturity, bond.Face)
	switch {
	case hasCall && !p.toCall && b.kind == resetCoupon:
		return toMaturity, resetsToMaturity
	case !hasCall || !p.toCall:
		return toMaturity, 0
	}
	toCall := p.value(b, e, zero, b.call, b.callPrice)
	// Without a spread to the call, a price above the call price has a yield to the call that is far below zero.
	if toCall.ok && toCall.yield < toMaturity.yield || !toCall.ok && b.price > b.callPrice {
		return toCall, toCallByYield
	}
	return toMaturity, 0
}
