package pricehistory

import (
	"errors"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/prices"
	"bankrisk/models/history"
)

// fitted is the fit to the chosen rows, or to the last window of them.
type fitted struct {
	*prices.Data
	first  int           // the row of the data at which the fit starts
	window prices.Window // from there
	books  history.Books // the window's books, under the rule for steps
	history.Estimate
}

// fitOf returns the fit, which the results and all figures share.
func fitOf(in calc.Values) (*fitted, error) {
	if _, err := priceFile.Read(in); err != nil {
		return nil, err
	}
	return calc.Remember(priceFile.Upload(in), "fit", in.Query(), func() (*fitted, error) { return newFit(in) })
}

func newFit(in calc.Values) (*fitted, error) {
	data, err := prices.Read(priceFile, in, exampleInputs)
	if err != nil {
		return nil, err
	}
	fit := &fitted{Data: data}
	rows := len(data.Stamps)
	if in.Has("window") {
		fit.first = rows - 1 - in.Int("window")
		if fit.first < 0 {
			return nil, calc.Refuse("window", "must be at most %d, the number of returns in the dates chosen", rows-1)
		}
	}
	fit.window = data.Window(fit.first, rows)
	fit.books = fit.withSteps(in, fit.window.Books)
	fit.Estimate, err = estimate(in, fit.books)
	if errors.Is(err, history.ErrNoFit) {
		return nil, explainNoFit(fit.books)
	}
	return fit, err
}

// explainNoFit returns the refusal of books that no volatility fits.
func explainNoFit(books history.Books) error {
	const leastVol = 1e-9 // a smaller one is only rounding
	if books.EquityVol() < leastVol {
		return calc.Refuse(calc.KeyFile, "has prices that never move from their trend in the rows chosen, so there is no volatility to fit")
	}
	return calc.Refuse("method", "finds no volatility of the assets that fits these rows; check the liabilities%s, or try the other method",
		calc.Advise(" and %s", calc.InputCalled("maturity", "the maturity")))
}

func estimate(in calc.Values, s history.Books) (history.Estimate, error) {
	if in.Text("method") == "mle" {
		return s.MaximumLikelihood()
	}
	return s.Iterative()
}
