package bondmarket

import (
	"fmt"
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/table"
	"bankrisk/internal/data/vocabulary"
)

// note says how some entries were priced.
func (p *pricer) note(entries []entry, out *calc.Result) {
	const lead = "Z-spreads and modified durations are computed from the prices"
	capital, _ := p.count(entries, toCallAsCapital)
	byYield, _ := p.count(entries, toCallByYield)
	switch {
	case p.table.Column("call_date") == nil:
		out.Notef("%s, to maturity, as no column of call dates was found. The market quotes callable bank capital to the call, so its spreads will differ.", lead)
		p.warnOfUnusedCalls(out)
	case !p.toCall:
		out.Notef("%s, to maturity. The market quotes callable bank capital to the call, so its spreads will differ.", lead)
	case capital+byYield == 0:
		out.Notef("%s. None of the %s is priced to a call.", lead, p.rowsAre())
	default:
		out.Notef("%s. Priced to the call: %d of the %s.%s", lead, capital+byYield, p.rowsAre(), whyToCall(capital, byYield))
	}
	if n, _ := p.count(entries, floats); n > 0 {
		out.Notef("For %d of the %s the coupon floats. It is projected from the curve, and the spread is a discount margin.", n, p.rowsAre())
	}
	if p.dayOfCurve {
		out.Warnf("The list has no date, so its prices are taken to be of %s, the date of the curve. A wrong date moves every spread.%s", cells.FormatDate(p.day),
			calc.Advise(" Give %s to confirm or correct it.", calc.InputName("settlement")))
	}
	p.riskless.note(entries, out)
}

// whyToCall gives the reasons for the numbers of bonds that are priced to their call.
func whyToCall(capital, byYield int) (text string) {
	if capital > 0 {
		text += fmt.Sprintf(" The market does so for Tier 2, SNP, perpetual bonds and coupons that reset (%d).", capital)
	}
	if byYield > 0 {
		text += fmt.Sprintf(" For other bonds the call is used if it gives the lower yield (%d).", byYield)
	}
	return text
}

// warnOfUnusedCalls warns of a column that may hold the call dates.
func (p *pricer) warnOfUnusedCalls(out *calc.Result) {
	for index, heading := range p.table.Header {
		suggests := p.table.Resembles(index, "call_date") || vocabulary.HintsAt(heading, "call_date")
		if suggests && p.table.MayGive(index, "call_date") && p.table.Holds(index, table.Date) {
			out.Warnf("The column %s is not used, but its heading suggests call dates. If it has them, %s.", calc.Quote(heading),
				calc.Either("set columns to call_date="+strconv.Itoa(index+1), calc.Say("choose it in the file's preview")))
			return
		}
	}
}
