package mertonfit

import (
	"bankrisk/internal/calc"
	"bankrisk/models/merton"
)

func drawConditions(in calc.Values) ([]calc.Plot, error) {
	fitted, err := fit(in)
	if err != nil {
		return nil, err
	}
	at := func(vol float64) merton.Firm {
		firm := fitted
		firm.Vol = vol
		firm.Assets = firm.ImpliedAssets(in.Float("equity"))
		return firm
	}
	equityVol := func(vol float64) float64 {
		firm := at(vol)
		return vol * firm.Delta() * firm.Assets / in.Float("equity")
	}
	vols := calc.Linspace(0, max(2.5*fitted.Vol, 0.01), 81)
	x := calc.Axis{Name: "Asset volatility", Unit: calc.Percent}
	observed := in.Float("equity_vol")
	return calc.Plots(calc.Plot{
		Title: "Assets that match the equity", X: x, Y: calc.Axis{Name: "Assets", Unit: calc.Money},
		Series: []calc.Series{calc.Trace("Implied assets", calc.Line, vols, func(vol float64) float64 { return at(vol).Assets })},
		Marks:  []calc.Mark{calc.At("Fit", fitted.Vol, fitted.Assets)},
	}, calc.Plot{
		Title: "Equity volatility at those assets", X: x, Y: calc.Axis{Name: "Equity volatility", Unit: calc.Percent},
		Series: []calc.Series{calc.Trace("In the model", calc.Line, vols, equityVol)},
		Marks:  []calc.Mark{calc.AtY("Observed", observed), calc.At("Fit", fitted.Vol, observed)},
	})
}
