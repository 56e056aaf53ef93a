package runs

import (
	"fmt"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/models/bankrun"
)

// Finding says in whole sentences what the model has found, and by what margin.
func Finding(b bankrun.Bank) string {
	money := calc.ShowAmount
	text := fmt.Sprintf("With a deposit franchise of %s and a fire-sale discount of %s, ", share(b.Franchise), share(b.FireSale))
	switch b.State() {
	case bankrun.Safe:
		text += fmt.Sprintf("the bank is still solvent after all uninsured depositors have left. Its equity is then %s, or %s of its assets.",
			money(b.Equity(1)), share(b.Equity(1)/b.Assets))
	case bankrun.Fragile:
		text += fmt.Sprintf("the bank becomes insolvent once %s of the uninsured deposits have left. After a full run its equity would be %s.", share(b.Threshold()), money(b.Equity(1)))
	default:
		text += fmt.Sprintf("the bank is insolvent even if nobody runs. It lacks %s.", money(-b.Equity(0)))
	}
	switch deposits := b.Insured + b.Uninsured; {
	case b.MarkedEquity() >= 0:
		text += " Without a run it is solvent even with no franchise."
	case deposits >= -b.MarkedEquity():
		text += fmt.Sprintf(" To be solvent without a run, it needs a franchise of %s.", share(b.FranchiseNeeded()))
	}
	switch {
	case b.Uninsured == 0:
	case b.Cash >= b.Uninsured:
		text += " Its cash covers all the uninsured deposits."
	default:
		text += fmt.Sprintf(" Its cash covers %s of the uninsured deposits. The model assumes that the bank can sell assets fast enough to pay the rest.", share(b.CashCover()))
	}
	return text
}

// share writes one with three digits. It never rounds up to 100 %.
func share(x float64) string {
	if rounded := number.Round(x, 3); rounded != 1 || x == 1 {
		return strings.Replace(calc.Percent.Brief(rounded), " ", "\u00a0", 1)
	}
	return calc.Percent.Show(x)
}

// Assumptions returns the table of the verdict at some franchises and discounts, the bank's own among them.
func Assumptions(b bankrun.Bank) *calc.Plot {
	with := func(own float64, usual ...float64) []float64 {
		return slices.Compact(slices.Sorted(slices.Values(append(usual, own))))
	}
	franchises, discounts := with(b.Franchise, 0, 0.05, 0.1), with(b.FireSale, 0, 0.02, 0.05)
	table := &calc.Table{Columns: []calc.Axis{{Name: "Franchise"}}}
	for _, discount := range discounts {
		table.Columns = append(table.Columns, calc.Axis{Name: "Discount of " + share(discount)})
	}
	for _, franchise := range franchises {
		row := []calc.Value{{Text: share(franchise)}}
		for _, discount := range discounts {
			other := b
			other.Franchise, other.FireSale = franchise, discount
			row = append(row, calc.Value{Text: outcome(other)})
		}
		table.Rows = append(table.Rows, row)
	}
	return &calc.Plot{Title: "The run test under other assumptions", Remark: "Neither the franchise nor the discount is filed anywhere. Both are assumptions.", Table: table}
}

func outcome(b bankrun.Bank) string {
	switch b.State() {
	case bankrun.Safe:
		return "Survives, with " + calc.ShowAmount(b.Equity(1))
	case bankrun.Fragile:
		return "Fails at a run of " + share(b.Threshold())
	default:
		return "Insolvent"
	}
}

// AssumptionsFigure declares the figure of the verdict over the franchise and the discount.
func AssumptionsFigure() calc.Figure {
	return calc.Figure{
		ID: "assumptions", Title: "Franchise and discount", Draw: drawAssumptions,
		Caption: "The franchise and the discount are assumptions. The nearer the bank lies to a border, the less certain the verdict is.",
	}
}

func drawAssumptions(in calc.Values) ([]calc.Plot, error) {
	franchise := calc.Span{Key: "franchise", To: max(0.2, in.Float("franchise"))}
	discount := calc.Span{Key: "fire_sale", To: max(0.1, in.Float("fire_sale"))}
	margin := calc.Plot{Title: "The margin", Marks: []calc.Mark{calc.AtY("Insolvent below", 0)}}
	for _, f := range slices.Compact(slices.Sorted(slices.Values([]float64{0, in.Float("franchise"), 0.1}))) {
		margin.Series = append(margin.Series, calc.Curve("Franchise of "+share(f), discount, "run_equity", calc.Assign("franchise", f)))
	}
	return calc.Plots(calc.Titled("The verdict", calc.Surface(discount, franchise, "state")), margin)
}
