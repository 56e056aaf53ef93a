// Package mertonfit declares the calculator merton-fit: “Merton's model from the share price”.
package mertonfit

import (
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/mertonfirm"
	"bankrisk/models/catalog/internal/onebank"
	"bankrisk/models/catalog/internal/plausible"
	"bankrisk/models/merton"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("merton-fit", declare)

func declare() *calc.Calculator {
	return onebank.MertonFit.Join(&calc.Calculator{
		Title: "Merton's model from the share price", Authors: "Merton (1974)",
		Question: "What do a firm's market value and share volatility say about its assets and its chance of default?",
		Words:    "KMV distance to default DD EDF implied assets", Next: []string{"price-history", "cohort-fit", "checkup"},
		Sources: []calc.Work{cite.Merton1974, cite.HaugFinstad2019},
		Inputs: []calc.Input{
			field.Amount("equity", "Equity", "E", "Market value: share price times the number of shares.", "3", 10),
			field.EquityVol("0.8"),
			field.Amount("face", "Face value of debt", "F", "In the same unit as equity. For a bank, all liabilities, deposits included.", "10", 100),
			field.Rate("0.05"),
			field.Maturity("Time until the debt is due. One year is the usual choice.", "1"),
			field.Rare(mertonfirm.JuniorInput()),
			mertonfirm.PayoutInput(),
			mertonfirm.RecoveryInput(),
			mertonfirm.DriftInput(),
		},
		Outputs: declareOutputs(),
		Presets: []calc.Preset{
			{Name: "A risky firm (from Hull's textbook)"},
			{Name: "A bank", Query: "equity=6&equity_vol=0.35&face=94&rate=0.04"},
			{Name: "A bank in distress", Query: "equity=2&equity_vol=1.1&face=94&rate=0.04"},
		},
		Figures: []calc.Figure{
			{
				ID: "risk", Title: "Risk against equity volatility", Draw: mertonfirm.RiskCurves("equity_vol"),
				Caption: "The model is fitted afresh at each point. Equity volatility is an estimate, and the curves show how much the results depend on it.",
			},
			{
				ID: "fit", Title: "The two conditions", Draw: drawConditions,
				Exempt:  "each condition at volatilities that do not fit",
				Caption: "For each asset volatility, one asset value matches the value of equity. Only one such pair also matches the volatility of equity.",
			},
		},
		Own:     []string{"equity", "equity_vol", "face"},
		Explore: calc.Exploration{Output: "pd", X: "equity_vol", Y: "equity"},
		Eval:    eval,
	})
}

func declareOutputs() []calc.Output {
	outputs := []calc.Output{
		{Key: "assets", Label: "Assets", Symbol: "V", Help: "The market value that the shares imply.", Unit: calc.Money, Headline: true},
		{Key: "vol", Label: "Asset volatility", Symbol: "σ", Help: "Implied, per year.", Unit: calc.Percent, Headline: true},
	}
	for _, o := range mertonfirm.Outputs() {
		o.Headline = o.Key == "pd" || o.Key == "spread"
		outputs = append(outputs, o)
	}
	return outputs
}

func fit(in calc.Values) (merton.Firm, error) {
	firm, err := mertonfirm.Terms(in).Fit(in.Float("equity"), in.Float("equity_vol"))
	if err != nil {
		return firm, calc.Refuse("equity", "must be larger against %s (above about a millionth of its present value), "+
			"or it is lost in rounding; check that both are in the same unit", calc.InputCalled("face", "a face value of "+in.Written("face")))
	}
	return firm, nil
}

func eval(in calc.Values, out *calc.Result) error {
	firm, err := fit(in)
	if err != nil {
		return err
	}
	out.Set("assets", firm.Assets)
	out.Set("vol", firm.Vol)
	plausible.Bank(in, out, "face")
	plausible.Rate(out, firm.Rate)
	if len(out.Outputs) == 0 {
		linkMerton(in, out, firm)
	}
	return mertonfirm.SetOutputs(in, out, firm)
}

// linkMerton offers the fitted firm to the merton calculator, if its ranges admit it.
func linkMerton(in calc.Values, out *calc.Result, firm merton.Firm) {
	c := in.Calculator()
	if !c.Input("face").Range.Contains(firm.Assets) || !field.Vol("", "", "").Range.Contains(firm.Vol) {
		return
	}
	parts := append(make([]string, 0, len(c.Inputs)), "assets="+number.Exact(firm.Assets), "vol="+number.Exact(firm.Vol))
	for _, key := range []string{"face", "rate", "maturity", "payout", "recovery", "drift", "junior_face"} {
		if in.Has(key) {
			parts = append(parts, key+"="+in.Written(key)) // numbers need no escaping
		}
	}
	out.Links = append(out.Links, calc.Link{Label: "Open the fitted firm in Merton's model", Calculator: "merton", Query: strings.Join(parts, "&")})
}
