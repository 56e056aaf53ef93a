package zspread

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/models/bond"
	"bankrisk/models/catalog/internal/curves"
)

// leg describes the payments to maturity, or those to the call.
type leg struct {
	prefix, mark string // of its steps' keys and symbols
	title        string // of its table
	repayment    string // the formula of what is paid with the last coupon

	times []float64 // of payments that follow from dates; otherwise nil
}

// fill puts the prefix of the leg's keys in place of each # in a formula.
func (l leg) fill(text string) string { return strings.ReplaceAll(text, "#", l.prefix) }

// chooseCoupon sets the condition that the coupon floats.
func (w *writer) chooseCoupon() {
	w.isFloat = "given(margin) && (coupon_type == 'auto' || coupon_type == 'floating')"
	isListsBlank := w.In.Has("margin") && w.In.Holds(mayFloat) && !isFloating(w.In) // a list's margin of 0 for a fixed coupon
	if isListsBlank {
		w.Fixed("margin")
		w.isFloat = "coupon_type == 'floating'"
	}
	w.Require("coupon_type != 'floating' || given(margin)", "A floating-rate note needs its margin.")
}

// writeSchedule adds the number of coupons, the maturity and the accrued interest.
func (w *writer) writeSchedule() leg {
	q := w.quote
	l := leg{title: "Payments", repayment: fmt.Sprint(bond.Face)}
	switch {
	case q.isPerpetual:
		l.repayment = "call_price"
		w.Say("The bond is perpetual. So it is valued to its call, as if it were then repaid at the call price.")
		w.writeDates(&l, q.call, "the call on "+written(q.call))
		w.Gives("maturity", "none")
	case q.isDated():
		w.writeDates(&l, q.maturity, "maturity on "+written(q.maturity))
		w.Gives("maturity", "time[coupons]")
	default:
		w.writeYears()
	}
	w.Gives("accrued", "accrued")
	return l
}

// writeDates adds the schedule of a bond that is repaid on a date, and gives the leg its times.
func (w *writer) writeDates(l *leg, end time.Time, event string) {
	in := w.Fixed("frequency", "day_count")
	// With a coupon of 100 % a period, the accrued interest is the share of the period that has run.
	terms := bond.Dated{Schedule: bond.Schedule{Maturity: end, Frequency: in.Int("frequency")}, Coupon: in.Float("frequency"), DayCount: curves.DayCount(in)}
	stream, err := terms.On(w.quote.settlement)
	if err != nil {
		panic(err) // Eval has accepted these dates
	}
	l.times = stream.Times
	period, _ := terms.Period(w.quote.settlement)
	w.Known(l.fill("#coupons"), "n"+l.mark, calc.Count, "The coupon dates step back from "+event+". Count those after the settlement.", float64(len(l.times)))
	w.Known(l.fill("#run"), "s"+l.mark, calc.Plain,
		"The present coupon period runs from "+written(period.Start)+" to "+written(period.End)+". By the day count, this share of it has run at the settlement.", stream.Accrued/bond.Face)
	w.writeAccrued(*l)
}

// writeYears adds the schedule of a bond whose maturity is in years.
func (w *writer) writeYears() {
	const periods = "maturity_out*frequency"
	w.writeMaturity()
	// A page does not print a condition that starts with "!".
	w.Step("coupons", "n", calc.Count, "Count the coupons that are still to be paid. A part of the present period has already run, so round up.", "ceil("+periods+")").
		Or("!(frequency > 1 || maturity_out > floor(maturity_out))", "The bond pays one coupon a year until it matures.", "maturity_out").
		Or("!("+periods+" > floor("+periods+"))", "Count the coupons that are still to be paid.", periods).
		Or("!(abs("+periods+" - floor("+periods+" + 0.5)) > 1e-9)", "Count the coupons that are still to be paid.", "floor("+periods+" + 0.5)")
	w.Step("run", "s", calc.Plain, "This share of the present coupon period has already run.", "coupons - "+periods).Or("coupons - "+periods+" <= 1e-9*frequency", "", "0")
	w.writeAccrued(leg{})
}

func (w *writer) writeMaturity() {
	q, symbol := w.quote, "T_used"
	if !w.In.Has("maturity") {
		symbol = "T"
		w.Symbol("maturity", "T_given")
	}
	const oneEach = "The bond has one coupon left for each rate of the curve. That gives its maturity."
	switch count := strconv.Itoa(w.points.count); {
	case w.In.Has(calc.KeyFile) || w.In.Has("settlement") || w.In.Has("call_date"):
		w.Require("given(maturity)", "The maturity must be given.")
		w.Result("maturity", symbol, "", "maturity")
	case w.In.Has("tenors"):
		w.Result("maturity", symbol, "No maturity is given, so the bond ends at the last tenor of the curve.", "tenors["+count+"]").Or("given(maturity)", "", "maturity")
	default:
		w.Result("maturity", symbol, oneEach, count+"/frequency").Or("given(maturity)", "", "maturity").Or("frequency == 1", oneEach, count)
	}
	w.Require(fmt.Sprint("maturity_out >= 0.001 && maturity_out <= ", curves.MaxYears), "The maturity must be from 0.001 to 100 years.")
	if !q.call.IsZero() {
		w.Require(fmt.Sprintf("%g <= maturity + %g", q.yearsToCall(), callLeeway), "The call date must not be after the maturity.")
	}
}

func (w *writer) writeAccrued(l leg) {
	w.Step(l.fill("#accrued"), "a"+l.mark, calc.Plain, "The seller has earned that share of the next coupon. The buyer pays this accrued interest on top of the price.",
		l.fill("100*coupon/frequency*#run"))
}

func (w *writer) writePayments(l leg) {
	count, room := "coupons", paymentRoom
	dates := "The payments are one period apart, and the last is at maturity."
	if l.times != nil {
		count, room = strconv.Itoa(len(l.times)), 0
		dates = "The first payment comes after the rest of the present period, and the others are one period apart."
	}
	t := w.Table(l.title, "List every payment, per 100 of face value. "+dates, count, room)
	if l.times != nil {
		t.Known(l.fill("#time"), "t"+l.mark, "Time", calc.Years, l.times)
	} else {
		t.Column("time", "t", "Time", calc.Years, "", "maturity_out - (coupons - i)/frequency")
	}

	const interpolated = "Read the zero rate at each payment from the curve, which is linear between its points and flat beyond them. Point k is the first at or after the payment, or else the last."
	at, point := l.fill("#time"), l.fill("#point")
	t.Column(point, "k"+l.mark, "Point of the curve", calc.Count, "", w.points.indexOf(at)).Or(w.isPar, "", zeroPoints.indexOf(at))
	rate := t.Column(l.fill("#rate"), "r"+l.mark, "Zero rate", calc.Percent, interpolated, w.points.rateAt(at, point)).Or(w.isPar, interpolated, zeroPoints.rateAt(at, point))
	if w.points.count == 1 {
		rate.Or("!("+w.isPar+")", "The zero rate is the same for every payment.", w.points.rates+"[1]")
	} else if l.times == nil && w.points.areImplied {
		rate.Or(w.hasRateForEachCoupon(), "Each payment has its own zero rate on the curve.", "curve[i]")
	}
	t.Column(l.fill("#discount"), "d"+l.mark, "Discount factor", calc.Plain, "The riskless discount factor is the value today of 1 that is paid at that time.", discountAt(l.fill("#rate"), at))

	const floating = "The next coupon is already fixed. Each later one is the curve's forward rate for its period, plus the margin."
	t.Column(l.fill("#coupon_rate"), "c"+l.mark, "Coupon rate", calc.Percent, "", "coupon").
		Or(w.isFloat, floating, l.fill("if(i == 1, coupon, frequency*(#discount[i - 1]/#discount - 1) + margin)"))
	t.Column(l.fill("#payment"), "C"+l.mark, "Payment", calc.Plain, "Each payment is the coupon for one period. The last one also repays the bond.",
		l.fill("if(i < #coupons, 100*#coupon_rate/frequency, 100*#coupon_rate/frequency + "+l.repayment+")"))
	if l.prefix == "" {
		w.Require("sum(coupon_rate < -0.05) + sum(coupon_rate > 2) == 0", "The floating coupons must be from −5 % to 200 %.")
	}
}

// discountAt returns the formula of a discount factor, compounded as the curve is.
func discountAt(rate, time string) string {
	return fmt.Sprintf("if(%s, exp(-(%s)*%s), 1/(1 + (%[2]s)/frequency)^(frequency*%[3]s))", isContinuous, rate, time)
}
