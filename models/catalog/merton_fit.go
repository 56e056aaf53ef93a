package catalog

import (
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/models/catalog/internal/plausible"
	"bankrisk/models/merton"
)

func init() { register("merton-fit", declareMertonFit) }

func declareMertonFit() *calc.Calculator {
	return &calc.Calculator{
		Title: "Merton's model from the share price", Authors: "Merton (1974)", Group: groupMarket, Order: 1,
		Question: "What do a firm's market value and share volatility say about its assets and its chance of default?",
		Inputs: []calc.Input{
			amountInput("equity", "Equity", "E", "Market value: share price times the number of shares.", "3", 10),
			{
				Key: "equity_vol", Label: "Equity volatility", Symbol: "σ_E", Help: "Of the share price, per year.",
				Unit: calc.Percent, Default: "0.8", Range: calc.Closed(0, 100), Slider: calc.Slider{Min: 0.05, Max: 1.5, Step: 0.01},
			},
			amountInput("face", "Face value of debt", "F", "In the same unit as equity. For a bank, all liabilities, deposits included.", "10", 100),
			rateInput("0.05"),
			maturityInput("Time until the debt is due; one year is the custom.", "1"),
			mertonPayoutInput(),
			mertonRecoveryInput(),
			mertonDriftInput(),
		},
		Outputs: mertonFitOutputs(),
		Presets: []calc.Preset{
			{Name: "Hull, Example 24.3"},
			{Name: "A bank", Query: "equity=6&equity_vol=0.35&face=94&rate=0.04"},
			{Name: "A bank in distress", Query: "equity=2&equity_vol=1.1&face=94&rate=0.04"},
		},
		Figures: []calc.Figure{
			{
				ID: "risk", Title: "Risk against equity volatility", Draw: mertonRiskCurves("equity_vol"),
				Caption: "The model is fitted afresh at each point. Equity volatility is an estimate: see how much hangs on it.",
			},
			{
				ID: "fit", Title: "The two conditions", Draw: drawMertonFit,
				Caption: "Each asset volatility implies the assets that match the equity's value. Only one also matches its volatility.",
			},
		},
		Own:     []string{"equity", "equity_vol", "face"},
		Explore: calc.Exploration{Output: "pd", X: "equity_vol", Y: "equity"},
		About:   mertonFitAbout,
		Eval:    evalMertonFit,
	}
}

func mertonFitOutputs() []calc.Output {
	outputs := []calc.Output{
		{Key: "assets", Label: "Assets", Symbol: "V", Help: "The market value that the shares imply.", Unit: calc.Money, Headline: true},
		{Key: "vol", Label: "Asset volatility", Symbol: "σ", Help: "Implied, per year.", Unit: calc.Percent, Headline: true},
	}
	for _, o := range mertonOutputs() {
		o.Headline = o.Key == "pd" || o.Key == "spread"
		outputs = append(outputs, o)
	}
	return outputs
}

func mertonFitted(in calc.Values) (merton.Firm, error) {
	firm, err := mertonTerms(in).Fit(in.Float("equity"), in.Float("equity_vol"))
	if err != nil {
		return firm, calc.Refuse("equity", "must be larger against a face value of %s (above about a millionth of its present value), "+
			"or it is lost in rounding; check that both are in the same unit", in.Written("face"))
	}
	return firm, nil
}

func evalMertonFit(in calc.Values, out *calc.Result) error {
	firm, err := mertonFitted(in)
	if err != nil {
		return err
	}
	out.Set("assets", firm.Assets)
	out.Set("vol", firm.Vol)
	setMertonOutputs(out, firm, in.Or("drift", firm.Rate))
	plausible.Bank(in, out, "face")
	plausible.Rate(out, firm.Rate)
	if len(out.Outputs) == 0 {
		linkMertonFit(in, out, firm)
	}
	return nil
}

// linkMertonFit offers the fitted firm to the merton calculator, if its ranges admit it.
func linkMertonFit(in calc.Values, out *calc.Result, firm merton.Firm) {
	c := in.Calculator()
	if !c.Input("face").Range.Contains(firm.Assets) || !volInput("", "", "").Range.Contains(firm.Vol) {
		return
	}
	parts := append(make([]string, 0, len(c.Inputs)), "assets="+number.Exact(firm.Assets), "vol="+number.Exact(firm.Vol))
	for _, key := range []string{"face", "rate", "maturity", "payout", "recovery", "drift"} {
		if in.Has(key) {
			parts = append(parts, key+"="+in.Written(key)) // numbers need no escaping
		}
	}
	out.Links = append(out.Links, calc.Link{Label: "Open the fitted firm in Merton's model", Calculator: "merton", Query: strings.Join(parts, "&")})
}

func drawMertonFit(in calc.Values) ([]calc.Plot, error) {
	fitted, err := mertonFitted(in)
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
	x, observed := calc.Axis{Name: "Asset volatility", Unit: calc.Percent}, in.Float("equity_vol")
	return plots(calc.Plot{
		Title: "Assets that match the equity", X: x, Y: calc.Axis{Name: "Assets", Unit: calc.Money},
		Series: []calc.Series{calc.Trace("Implied assets", calc.Line, vols, func(vol float64) float64 { return at(vol).Assets })},
		Marks:  []calc.Mark{calc.At("Fit", fitted.Vol, fitted.Assets)},
	}, calc.Plot{
		Title: "The equity volatility that follows", X: x, Y: calc.Axis{Name: "Equity volatility", Unit: calc.Percent},
		Series: []calc.Series{calc.Trace("In the model", calc.Line, vols, equityVol)},
		Marks:  []calc.Mark{calc.AtY("Observed", observed), calc.At("Fit", fitted.Vol, observed)},
	})
}

var mertonFitAbout = calc.About{
	Summary: "Nobody sees the market value of a firm's assets, but its shares trade. In Merton's model equity is a call on the assets, " +
		"so its value and its volatility give two equations for the assets and theirs. They have exactly one solution.",
	Assumptions: mertonAbout.Assumptions,
	Formulas: []calc.Formula{
		mertonAbout.Formulas[1], mertonAbout.Formulas[3], mertonAbout.Formulas[0],
		{Caption: "The limits between which the two roots are sought", TeX: `E \le V \le E + F e^{-rT}, \qquad \frac{E}{E + F e^{-rT}}\,\sigma_E \le \sigma \le \sigma_E`},
	},
	Limits: []string{
		mertonAbout.Limits[0], mertonAbout.Limits[1],
		"The model's equity volatility is that of this instant, and moves with leverage. One measured over a past year lags behind it.",
		"All debt is taken to fall due on one date. For a bank it must include deposits.",
	},
	Sources: []string{mertonAbout.Sources[0], sourceHF + ", section 2.1"},
}
