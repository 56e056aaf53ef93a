// Package merton declares the calculator merton: “Merton's firm”.
package merton

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/mertonfirm"
	"bankrisk/models/catalog/internal/plausible"
	"bankrisk/models/merton"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("merton", declare)

func declare() *calc.Calculator {
	return &calc.Calculator{
		Title: "Merton's firm", Authors: "Merton (1974)",
		Question: "What are a firm's equity and debt worth, and how likely is it to default?",
		Words:    "distance to default structural credit spread option senior junior recovery", Next: []string{"merton-fit", "black-cox", "risk-shifting"},
		Sources: []calc.Work{cite.Merton1974, cite.CapinskiZastawniak2016, cite.HaugFinstad2019},
		Inputs: []calc.Input{
			field.Amount("assets", "Assets", "V", "Market value of the firm's assets today.", "140", 300),
			field.Amount("face", "Face value of debt", "F", "Owed at maturity, in one payment.", "100", 300),
			field.Vol("Asset volatility", "The yearly volatility of the assets, not of the shares.", "0.2"),
			field.Rate("0.05"),
			field.Maturity("Time until the debt is due.", "1"),
			field.Rare(mertonfirm.JuniorInput()),
			mertonfirm.PayoutInput(),
			mertonfirm.RecoveryInput(),
			mertonfirm.DriftInput(),
		},
		Outputs: mertonfirm.Outputs(),
		Presets: []calc.Preset{
			{Name: "Industrial firm"},
			{Name: "Bank-like leverage", Query: "assets=100&face=90&vol=0.04&rate=0.01&maturity=5"},
			{Name: "Senior and junior debt", Query: "assets=120&junior_face=30&maturity=3"},
		},
		Figures: []calc.Figure{
			{
				ID: "payoffs", Title: "Payoffs at maturity", Draw: drawPayoffs,
				Exempt:  "payoffs",
				Caption: "Creditors are paid first, up to the face value. Shareholders hold a call on the rest.",
			},
			{
				ID: "term-structure", Title: "Term structures", Draw: mertonfirm.RiskCurves("maturity"),
				Caption: "The face value stays the same, and only the maturity changes. Assets cannot jump, so a solvent firm's very short debt is almost riskless.",
			},
		},
		Own:     []string{"assets", "face", "vol"},
		Explore: calc.Exploration{Output: "pd", X: "vol", Y: "face"},
		Eval: func(in calc.Values, out *calc.Result) error {
			firm := firmOf(in)
			if slices.Contains(out.Partial, "face") {
				plausible.Deposits(out, firm.Equity(), firm.Face)
			}
			return mertonfirm.SetOutputs(in, out, firm)
		},
	}
}

func firmOf(in calc.Values) merton.Firm {
	firm := mertonfirm.Terms(in)
	firm.Assets, firm.Vol = in.Float("assets"), in.Float("vol")
	return firm
}

func drawPayoffs(in calc.Values) ([]calc.Plot, error) {
	firm := firmOf(in)
	face, top := firm.Face, 1.25*max(firm.Assets, 1.5*firm.Face)
	p := calc.Plot{
		X: calc.Axis{Name: "Assets at maturity", Unit: calc.Money},
		Y: calc.Axis{Name: "Payoff", Unit: calc.Money},
		Series: []calc.Series{
			{Name: "Equity", X: []float64{0, face, top}, Y: []float64{0, 0, top - face}},
			{Name: "Debt", X: []float64{0, face, face, top}, Y: []float64{0, (1 - firm.Cost) * face, face, face}},
		},
		Marks: []calc.Mark{calc.AtX("Assets today", firm.Assets)},
	}
	senior := face - in.Float("junior_face")
	if in.Has("junior_face") && senior > 0 {
		kept := 1 - firm.Cost
		whole := min(face, senior/kept) // the assets from which the senior debt is paid in full
		first := min(senior, kept*face) // the most that it gets in default
		x := []float64{0, whole, face, face, top}
		p.Series = append(p.Series[:1],
			calc.Series{Name: "Senior debt", X: x, Y: []float64{0, first, first, senior, senior}},
			calc.Series{Name: "Junior debt", X: x, Y: []float64{0, 0, kept*face - first, face - senior, face - senior}})
	}
	return calc.Plots(p)
}
