package pricehistory

import (
	"fmt"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/models/catalog/internal/prices"
	"bankrisk/models/history"
)

// withSteps returns the books under the rule that the input steps names.
func (fit *fitted) withSteps(in calc.Values, b history.Books) history.Books {
	b.Steps = prices.Steps(in, b, fit.Dated())
	return b
}

// rule names a value of the input steps, which the user may have left to the calculator.
func rule(value string) calc.Message {
	return calc.Either("steps="+value, calc.Messagef("the rule %s", calc.InputValue("steps", value)))
}

// noteSteps says which rule was used, if the choice matters.
func (fit *fitted) noteSteps(out *calc.Result, shares []float64) {
	rows, changes := fit.books.Rows, fit.books.Changes()
	lead := fmt.Sprintf("The liabilities change on %d of %d rows.", changes, len(rows))
	switch {
	case fit.books.Steps == history.Scale:
		out.Notef("%s Returns are those of the assets over their book value (%s), so the expected return is net of the growth of the books.", lead, rule("scale"))
	case changes == 0:
	case fit.books.Steps == history.Hold:
		out.Notef("%s The return across each change is taken at the liabilities before it (%s). That is our own remedy, for files without total assets.", lead, rule("hold"))
	default:
		atSteps := 0.0
		for i := 1; i < len(rows); i++ {
			if rows[i].Liabilities != rows[i-1].Liabilities {
				atSteps += shares[i]
			}
		}
		// Rare steps distort the fit if they make far more of the variance than their share of the rows.
		areRare := 5*changes <= len(rows)
		weighTooMuch := atSteps > 0.1+2*float64(changes)/float64(len(rows))
		if areRare && weighTooMuch {
			out.Warnf("%s Each step counts as a return on the assets (%s), and those rows make %.0f %% of their variance.", lead, rule("keep"), 100*atSteps)
		} else {
			out.Notef("%s Each change counts as a return on the assets (%s).", lead, rule("keep"))
		}
	}
}

// weighLargestReturn warns of a return that makes a quarter of the variance
// and lies four standard deviations of the other returns from their mean.
func (fit *fitted) weighLargestReturn(out *calc.Result, shares []float64) {
	const largeShare, deviations = 0.25, 4
	share := slices.Max(shares)
	out.Set("largest_share", share)
	row, rows := slices.Index(shares, share), len(shares)
	// Each of the other returns makes (1 − share)/otherReturns of the variance, on average.
	otherReturns := float64(rows - 2)
	if share < largeShare || share*otherReturns < deviations*deviations*(1-share) {
		return
	}
	// The advice cuts off the shorter side of the jump.
	limit, at := calc.InputCalled("until", "“Until”"), fit.first+row-1
	if 2*row < rows {
		limit, at = calc.InputCalled("from", "“From”"), fit.first+row
	}
	moved, advice := fit.cause(row)
	out.Warnf("One return dominates the fit. %s on %s. That makes %.0f %% of the assets' variance. "+
		"The model reads such a jump as lasting volatility.%s%s", moved, fit.When(fit.first+row), 100*share, advice,
		calc.Advise(" To leave the jump out, set %s to %s.", limit, fit.When(at)))
}

// cause says what made most of the return that ends at a row of the fit, and what to do about it.
// The advice starts with a space.
func (fit *fitted) cause(row int) (moved string, advice calc.Message) {
	before, now := fit.books.Rows[row-1], fit.books.Rows[row]
	percent := func(ratio float64) string { return number.Display(100*(ratio-1), 3) + " %" }
	// Each of these three is the ratio of the new value to the old one.
	equity := now.Equity / before.Equity
	debt := now.Liabilities / before.Liabilities
	count := 1.0 // of the shares
	if fit.Shares != nil {
		count = fit.Shares[fit.first+row] / fit.Shares[fit.first+row-1]
	}
	// Roughly, the assets are the equity plus the discounted liabilities.
	weight := before.Equity / (before.Equity + before.Liabilities)
	byEquity := weight * math.Log(equity)
	byAccounts := (1 - weight) * math.Log(debt)
	byRate := (1 - weight) * (now.Rate - before.Rate) * fit.books.Maturity
	books := ""
	switch fit.books.Steps {
	case history.Scale:
		growth := fit.books.TotalAssets[row] / fit.books.TotalAssets[row-1]
		byAccounts -= math.Log(growth)
		books = " and total assets by " + percent(growth)
	case history.Hold:
		byAccounts = 0
	case history.Keep:
	}
	switch {
	case math.Abs(byRate) > max(math.Abs(byEquity), math.Abs(byAccounts)):
		return "The rate jumped, not the price: from " + calc.Percent.Brief(before.Rate) + " to " + calc.Percent.Brief(now.Rate), calc.Say(" Check the rate and its unit.")
	case math.Abs(byAccounts) > math.Abs(byEquity):
		steps, hold := calc.InputName("steps"), calc.InputValue("steps", "hold")
		advice = calc.Advise(" Set %s to %s or %s, which take such a step out.", steps, hold, calc.InputValue("steps", "scale"))
		if books != "" {
			advice = calc.Messagef(" Check that both are of one date and unit%s.", calc.Advise(", or set %s to %s", steps, hold))
		}
		return "The accounts jumped, not the price: the liabilities stepped by " + percent(debt) + books, advice
	case math.Abs(math.Log(count)) > math.Abs(math.Log(equity/count)):
		return "The number of shares jumped, not the price: by " + percent(count), calc.Say(" Check for an issue of shares, or a split that the prices show on another day.")
	case fit.Shares != nil:
		return "The price jumped, not the accounts: equity moved by " + percent(equity), calc.Say(" Check the file for a share split or a wrong price.")
	}
	return "The market value jumped, not the accounts: equity moved by " + percent(equity), calc.Say(" Check the file for a share split or a wrong price.")
}
