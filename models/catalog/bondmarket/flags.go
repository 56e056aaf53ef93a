package bondmarket

import "bankrisk/internal/calc"

// flags say how a row was priced, or why it was not.
type flags uint32

// The flags. Those up to skipped leave a row without a spread.
const (
	impossibleQuote flags = 1 << iota
	otherCurrency
	beforeCurves
	matured
	lacksMaturity
	perpetualToMaturity
	callAfterMaturity
	badCallPrice
	badFrequency
	lacksMargin
	lacksSpread
	lacksSpreadToCall

	toCallAsCapital
	toCallByYield
	callHasPassed
	lacksCallDate
	resetsToMaturity
	floats
	floatsByMargin
	unknownCoupon
	unknownDayCount
	pastCurve

	skipped = toCallAsCapital - 1
)

// skipReasons complete "Skipped 3 of the bonds: ".
var skipReasons = []struct {
	flag flags
	why  string
}{
	{impossibleQuote, "the duration is negative or impossibly large, or the spread is impossibly large"},
	{otherCurrency, "the currency is not that of the curve"}, // see whySkipped
	{beforeCurves, "the date lies before the first curve"},
	{matured, "the maturity is not after the date of the price"},
	{lacksMaturity, "there is no maturity within 100 years, and no call date to come"},
	{perpetualToMaturity, "a perpetual bond cannot be priced to maturity"},
	{callAfterMaturity, "the call date is after the maturity"},
	{badCallPrice, "the call price is not from 10 to 1,000 per 100 of face value"},
	{badFrequency, "the number of coupons a year is not 1, 2, 3, 4, 6 or 12"},
	{lacksMargin, "the coupon floats, and the file gives no margin for it from −200 to 5,000 bp"},
	{lacksSpread, "the coupon is not from 0 to 100 %, or no spread from −50 % to 500 % gives the price"},
	{lacksSpreadToCall, "no spread from −50 % to 500 % gives the price if the bond is called: the call may be only days away"},
}

// doubts complete "For 3 of the bonds, ".
var doubts = []struct {
	flag flags
	what string
}{
	{callHasPassed, "the call date is not after the date of the price. The spread is to maturity"},
	{lacksCallDate, "the file says that there is a call or a reset, but gives no call date. The spread is to maturity"},
	{resetsToMaturity, "the coupon resets at the call. The spread to maturity is unreliable"},
	{floatsByMargin, "the coupon is taken to float only because the row has a margin. If it is fixed until the call, the spread is wrong: add a column “Coupon type” that says reset"},
	{unknownCoupon, "the kind of coupon is not known as fixed, resetting or floating. It is taken as fixed"},
	{unknownDayCount, "the day count is not supported. The day count in the inputs is used instead"},
	{pastCurve, "the last payment lies past the end of the curve. The curve's last rate is used from there on"},
}

// whySkipped completes one of the skipReasons.
func (l *listing) whySkipped(flag flags, why string) calc.Message {
	if flag == otherCurrency {
		return calc.Messagef("%s, which is in %s", calc.Say(why), l.pricing.riskless.currency())
	}
	return calc.Say(why)
}

// count returns the number of entries with a flag, and the first of their lines in the file.
func (l *listing) count(entries []entry, flag flags) (n, firstLine int) {
	firstRow := l.table.Len()
	for _, e := range entries {
		if e.flags&flag != 0 {
			n++
			firstRow = min(firstRow, int(e.row))
		}
	}
	if n == 0 {
		return 0, 0
	}
	return n, l.table.Line(firstRow)
}

// warnOfFlags warns of the entries that were skipped, or priced in a doubtful way.
func (l *listing) warnOfFlags(entries []entry, out *calc.Result) {
	for _, reason := range skipReasons {
		if n, line := l.count(entries, reason.flag); n > 0 {
			out.Warnf("Skipped %d of the %s, the first on line %d: %s.", n, l.rowsAre(), line, l.whySkipped(reason.flag, reason.why))
		}
	}
	for _, doubt := range doubts {
		if n, line := l.count(entries, doubt.flag); n > 0 {
			out.Warnf("For %d of the %s (the first on line %d), %s.", n, l.rowsAre(), line, calc.Say(doubt.what))
		}
	}
}

// firstSkipReason says why the first of some entries that has a class was skipped. It is nil if none was.
func (l *listing) firstSkipReason(entries []entry) (line int, why calc.Message) {
	for _, e := range entries {
		for _, reason := range skipReasons {
			if e.flags&reason.flag != 0 {
				return l.table.Line(int(e.row)), l.whySkipped(reason.flag, reason.why)
			}
		}
	}
	return 0, nil
}
