// Package depositinsurance declares the calculator deposit-insurance: “Fair deposit insurance”.
package depositinsurance

import (
	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/onebank"
	"bankrisk/models/catalog/internal/plausible"
	"bankrisk/models/catalog/internal/svb"
	"bankrisk/models/depositinsurance"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("deposit-insurance", declare)

func declare() *calc.Calculator {
	forbearance := field.Share("forbearance", "Forbearance", "ρ", "The bank stays open while its assets are above this share of its liabilities.", "0.97", 1)
	forbearance.Range = calc.Closed(0.5, 1)
	forbearance.Slider = calc.Slider{Min: 0.9, Max: 1, Step: 0.001}
	dividend := field.Share("dividend", "Dividend", "δ", "The share of the assets that is paid out before the audit.", "0", 0.02)
	dividend.Range = calc.Below(0, 1)
	maturity := field.Maturity("Until the insurer's next audit.", "1")
	maturity.Label = "Time to the audit"
	maturity.Slider.Max = 5
	vol := field.Vol("Asset volatility", "If you give both this and the assets, they are not fitted to the equity.", "")
	vol.Slider = calc.Slider{Min: 0.005, Max: 0.1, Step: 0.001}
	fitted := calc.Empty("assets")
	return onebank.DepositInsurance.Join(&calc.Calculator{
		Title: "Fair deposit insurance", Authors: "Merton (1977); Ronn and Verma (1986)",
		Question: "What should a bank pay for the guarantee of its deposits?",
		Words:    "FDIC premium guarantee put forbearance", Next: []string{"checkup", "risk-shifting", "panel"},
		Sources: []calc.Work{cite.Merton1977, cite.RonnVerma1986},
		Inputs: []calc.Input{
			field.Amount("liabilities", "Liabilities", "B", "All of them, deposits included, at their value today.", "95", 200),
			field.When(fitted, field.Amount("equity", "Equity", "E", "Market value: share price times the number of shares.", "5", 20)),
			field.When(fitted, field.EquityVol("0.3")), field.When(fitted, forbearance), dividend, maturity,
			field.Rare(field.Optional(field.Amount("assets", "Assets", "V", "Market value, if you know it.", "", 200), "fitted to the equity")),
			field.Rare(field.Optional(vol, "fitted to the equity")),
		},
		Outputs: []calc.Output{
			{Key: "premium", Label: "Fair premium", Help: "Per unit insured, until the audit.", Unit: calc.BP, Headline: true},
			{Key: "value", Label: "Value of the guarantee", Help: "If all liabilities are insured.", Unit: calc.Money, Sum: true, Headline: true},
			{Key: "assets", Label: "Assets", Symbol: "V", Help: "Market value, as fitted or given.", Unit: calc.Money, Sum: true, Headline: true},
			{Key: "vol", Label: "Asset volatility", Symbol: "σ", Help: "Per year, as fitted or given.", Unit: calc.Percent, Headline: true},
			{Key: "payout_probability", Label: "Chance of a payout", Help: "The probability that the assets are below the liabilities at the audit.", Unit: calc.Percent, Probability: true, RiskNeutral: true},
		},
		Presets: []calc.Preset{
			{Name: "A thinly capitalised bank"},
			{Name: "Closed without forbearance", Query: "forbearance=1"},
			{Name: "Known assets and volatility", Query: "assets=100&vol=0.05&liabilities=90"},
			{
				Name: "SVB on the eve of its run", Query: svb.Shares, Assumed: "Forbearance of 97 %, no dividend, and a year to the audit.",
				Filed: "Liabilities from SVB Financial Group's 10-K for 31 December 2022, in millions of dollars. " + svb.SharesFiled,
			},
		},
		Figures: []calc.Figure{
			{
				ID: "premium", Title: "Leverage and volatility", Draw: drawPremium,
				Caption: "The premium is almost zero for most banks, and rises steeply with leverage and volatility. A flat rate makes the safe banks pay for the others.",
			},
			{
				ID: "forbearance", Title: "Forbearance", Draw: drawForbearance,
				Caption: "The longer a failing bank may stay open, the more its shares are worth for that reason alone. The same share price then implies lower assets.",
			},
		},
		Own:     []string{"liabilities", "equity|assets", "equity_vol|vol"},
		Explore: calc.Exploration{Output: "premium", X: "equity_vol", Y: "equity"},
		Eval:    eval,
	})
}

// leaveEmpty is the advice to one who gave only one of the assets and their volatility.
func leaveEmpty(given string) calc.Message {
	return calc.Advise("; or leave %s empty, and %s are fitted", calc.InputCalled(given, "both"), calc.Either("they", calc.Say("both")))
}

func bankOf(in calc.Values) (depositinsurance.Bank, error) {
	b := depositinsurance.Bank{Assets: in.Float("assets"), Vol: in.Float("vol"), Liabilities: in.Float("liabilities"), Dividend: in.Float("dividend"), Maturity: in.Float("maturity")}
	switch {
	case in.Has("assets") && in.Has("vol"):
		return b, nil
	case in.Has("assets"):
		return b, calc.Refuse("vol", "must be given with %s%s", calc.InputCalled("assets", "the assets"), leaveEmpty("assets"))
	case in.Has("vol"):
		return b, calc.Refuse("assets", "must be given with %s%s", calc.InputCalled("vol", "their volatility"), leaveEmpty("vol"))
	}
	b, err := b.Fit(in.Float("equity"), in.Float("equity_vol"), in.Float("forbearance"))
	if err != nil {
		return b, calc.Refuse("equity", "must be above about a millionth of %s, or it is lost in rounding; check that both are in the same unit", in.Mention("liabilities", "the liabilities"))
	}
	return b, nil
}

func eval(in calc.Values, out *calc.Result) error {
	b, err := bankOf(in)
	if err != nil {
		return err
	}
	out.Tail("premium", b.Premium(), b.Vol > 0)
	out.Tail("value", b.Premium()*b.Liabilities, b.Vol > 0)
	out.Tail("payout_probability", b.PayoutProbability(), b.Vol > 0)
	out.Set("assets", b.Assets)
	out.Set("vol", b.Vol)
	if in.Has("assets") {
		out.Notef("The assets and their volatility are given, so the equity, its volatility and the forbearance have no effect.")
	} else {
		plausible.Bank(in, out, "liabilities")
	}
	return nil
}
