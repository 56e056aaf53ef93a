package panel

import (
	"math"

	"bankrisk/internal/data/dataset"
	"bankrisk/models/depositinsurance"
	"bankrisk/models/measures"
)

// fewestMarketReturns is the number that a beta needs.
const fewestMarketReturns = 10

const noLiabilities = "the accounts do not give all liabilities"

// setMarket sets the measures that take all liabilities and market values, and not the default point.
func (f *fitter) setMarket(w window, equityVol float64) {
	last := &f.rows[w.end-1].Values
	f.set("leverage", last[liabilities]/(last[equity]+last[liabilities]))
	if !last.Has(liabilities) {
		f.omit(noLiabilities, "leverage")
	}
	if last[liabilities] > 0 {
		f.setPremium(last, equityVol)
	} else {
		f.omit(noLiabilities, "premium", "srisk")
	}
	if f.logMarket != nil {
		f.setBeta(w, last)
	}
}

func (f *fitter) setPremium(last *dataset.Values, equityVol float64) {
	if !f.wants("premium") {
		return
	}
	insured := depositinsurance.Bank{Liabilities: last[liabilities], Maturity: 1}
	insured, err := insured.Fit(last[equity], equityVol, depositinsurance.UsualForbearance)
	if err != nil {
		f.omit(err.Error(), "premium")
		return
	}
	f.setPositive("premium", insured.Premium())
}

// setBeta sets the beta, and SRISK, which depends on it.
func (f *fitter) setBeta(w window, last *dataset.Values) {
	if f.quotes == dataset.OnUnknownDays {
		f.omit("the dates of the index's quotes are unclear", "beta", "srisk")
		return
	}
	beta, returns := f.rolling.Beta(w.start, w.end, f.logMarket)
	if returns < fewestMarketReturns || !has(beta) || math.IsInf(beta, 0) {
		f.omit("the window has too few moves of a market index", "beta", "srisk")
		return
	}
	f.set("beta", beta)
	if last[liabilities] > 0 {
		f.set("srisk", measures.SRISK(last[equity], last[liabilities], beta, f.in.Float("capital_ratio"), f.in.Float("market_fall")))
	}
}
