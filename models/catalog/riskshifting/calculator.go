// Package riskshifting declares the calculator risk-shifting: “One loan and risk shifting”.
package riskshifting

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/tie"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/lender"
	"bankrisk/models/riskshifting"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("risk-shifting", declare)

// The inputs of Peleg and Raviv's section 5.2, and of their Figures 1 to 7.
const (
	stressTest = "assets=121&stress=0.396694"
	lessDebt   = "debt_face=60&vol=0.2"
)

func declare() *calc.Calculator {
	assets := field.Amount("assets", "Borrower's assets", "V", "Market value of the borrower's assets today.", "74", 150)
	assets.Slider = calc.Slider{Min: 40, Max: 130, Step: 0.5}
	return &calc.Calculator{
		Title: "One loan and risk shifting", Authors: "Dermine and Lajeri (2001); " + cite.PelegRaviv,
		Question: "When does a bank let its borrower take more risk, and what does that cost the deposit insurer?",
		Words:    "moral hazard asset substitution capped call", Next: []string{"loan-portfolio", "deposit-insurance", "cohort-bank"},
		Sources: []calc.Work{cite.PelegRavivUndated, cite.DermineLajeri2001},
		Inputs: []calc.Input{
			assets,
			field.Amount("loan_face", "Face value of the loan", "F_C", "Owed to the bank at maturity, in one payment.", "80", 160),
			lender.DebtInput(),
			field.Vol("Initial volatility", "The yearly volatility of the borrower's assets, as agreed when the loan was made.", "0.15"),
			field.Rate("0.01"),
			lender.MaturityInput(),
			{
				Key: "max_vol", Label: "Cap on volatility", Help: "The highest yearly volatility that technology or the regulator allows.",
				Unit: calc.Percent, Unset: "no cap", Range: calc.Closed(0, 5), Slider: calc.Slider{Min: 0.01, Max: 0.8, Step: 0.005}, Rare: true,
			},
			{
				Key: "stress", Label: "Stress: fall in assets", Help: "A sudden loss of the borrower's assets. It affects only the stress test.",
				Unit: calc.Percent, Default: "0.1", Range: calc.Closed(0, 0.99), Slider: calc.Slider{Max: 0.6, Step: 0.005}, Rare: true,
			},
			{
				Key: "compared_assets", Label: "Other asset values to draw", Help: "Other values of the borrower's assets, for the first figure.", Unset: "5 % above and below V*",
				Kind: calc.List, MaxLen: 5, Unit: calc.Money, Range: assets.Range, Slider: assets.Slider, Rare: true, When: calc.Never(), InFigures: true,
			},
		},
		Outputs: slices.Concat(
			[]calc.Output{{Key: "equilibrium_vol", Label: "Equilibrium volatility", Symbol: "σ*", Help: "The volatility on which the bank and the borrower agree.", Unit: calc.Percent, Headline: true}},
			lender.Outputs("", "", false, "insurance"),
			lender.Outputs("shifted_", "after shifting", false, "pd", "insurance"),
			[]calc.Output{
				{Key: "best_vol", Label: "Bank's best volatility", Symbol: "σ_max", Help: "The volatility that maximises the bank's equity. It is zero if the borrower's assets are above V*.", Unit: calc.Percent},
				{Key: "hump_threshold", Label: "Asset value below which the bank gains from risk", Symbol: "V*", Help: "If the borrower's assets are below this value, the bank's equity is highest at a volatility above zero.", Unit: calc.Money},
				{Key: "shift_threshold", Label: "Asset value below which risk shifting starts", Symbol: "V**", Help: "If the borrower's assets are below this value, the bank wants more than the initial volatility.", Unit: calc.Money},
				{Key: "borrower_equity", Label: "Borrower's equity", Help: "Market value at the initial volatility.", Unit: calc.Money},
				{Key: "shifted_borrower_equity", Label: "Borrower's equity after shifting", Help: "Market value at the equilibrium volatility.", Unit: calc.Money},
				{Key: "stressed_pd", Label: "Default probability under stress", Help: "After the fall in assets and the shifting that follows.", Unit: calc.Percent, Probability: true, RiskNeutral: true},
				{Key: "stressed_insurance", Label: "Cost of deposit insurance under stress", Help: "After the fall in assets and the shifting that follows.", Unit: calc.Percent},
			},
		),
		Presets: []calc.Preset{
			{Name: "A borrower near default (Table 1)"},
			{Name: "More capital (section 5.1)", Query: "debt_face=68"},
			{Name: "Stress test (section 5.2)", Query: stressTest},
			{Name: "A bank with less debt (Figures 1–7)", Query: "assets=66&" + lessDebt},
		},
		Figures:   figures,
		Own:       []string{"assets", "loan_face", "debt_face", "vol"},
		Explore:   calc.Exploration{Output: "shifted_insurance", X: "assets", Y: "debt_face"},
		Published: declarePublished(),
		Eval:      eval,
	}
}

// scenario is a bank and the cap on its borrower's volatility.
type scenario struct {
	riskshifting.Bank
	maxVol      float64
	otherAssets []float64 // that the first figure draws beside the borrower's own
}

func newScenario(in calc.Values) (scenario, error) {
	bank := riskshifting.Bank{
		Assets: in.Float("assets"), LoanFace: in.Float("loan_face"), DebtFace: in.Float("debt_face"),
		Vol: in.Float("vol"), Rate: in.Float("rate"), Maturity: in.Float("maturity"),
	}
	s := scenario{bank, in.Or("max_vol", math.Inf(1)), in.List("compared_assets")}
	if !tie.Below(bank.DebtFace, bank.LoanFace) {
		return s, in.RefuseAgainst("debt_face", calc.BeBelow, "loan_face", ": otherwise the bank's shareholders can never be paid")
	}
	return s, nil
}

// unshiftedAt returns the bank at another value of the borrower's assets, with the initial volatility.
func (c scenario) unshiftedAt(assets float64) riskshifting.Bank {
	c.Assets = assets
	return c.Bank
}

// shiftedAt returns the same bank with the equilibrium volatility.
func (c scenario) shiftedAt(assets float64) riskshifting.Bank {
	return c.unshiftedAt(assets).Shifted(c.maxVol)
}

func eval(in calc.Values, out *calc.Result) error {
	c, err := newScenario(in)
	if err != nil {
		return err
	}
	shifted := c.Shifted(c.maxVol)
	setClaims(out, "", c.Bank)
	setClaims(out, "shifted_", shifted)
	out.Set("best_vol", c.BestVol())
	out.Set("equilibrium_vol", shifted.Vol)
	out.Set("hump_threshold", c.HumpThreshold())
	out.Tail("shift_threshold", c.ShiftThreshold(), true)
	stressed := c.shiftedAt(c.Assets * (1 - in.Float("stress")))
	setRisk(out, "stressed_", stressed)
	if c.maxVol < c.Vol {
		out.Notef("The cap is below the initial volatility. It prevents shifting, but does not lower the agreed risk.")
	}
	return nil
}

func setRisk(out *calc.Result, prefix string, b riskshifting.Bank) {
	out.Tail(prefix+"pd", b.DefaultProbability(), b.Vol > 0)
	out.Tail(prefix+"insurance", b.Insurance(), b.Vol > 0)
}

func setClaims(out *calc.Result, prefix string, b riskshifting.Bank) {
	setRisk(out, prefix, b)
	out.Tail(prefix+"bank_assets", b.Loan(), true)
	out.Tail(prefix+"debt", b.Debt(), true)
	out.Tail(prefix+"equity", b.Equity(), b.Vol > 0)
	out.Tail(prefix+"borrower_equity", b.BorrowerEquity(), b.Vol > 0)
}
