// Package blackcox declares the calculator black-cox: “Default at a barrier”.
package blackcox

import (
	"bankrisk/internal/calc"
	"bankrisk/models/blackcox"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/mertonfirm"
	"bankrisk/models/catalog/internal/simulate"
	"bankrisk/models/merton"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("black-cox", declare)

func declare() *calc.Calculator {
	barrier := field.Amount("barrier", "Barrier", "K", "The barrier's level at maturity. It cannot be above the face value. Zero gives Merton's model.", "60", 100)
	barrier.Range.Min, barrier.Slider.Min = 0, 0
	payout := mertonfirm.PayoutInput()
	payout.Symbol = "q"
	return &calc.Calculator{
		Title: "Default at a barrier", Authors: "Black and Cox (1976)",
		Question: "What changes if creditors may take over as soon as the assets fall too low?",
		Words:    "first passage barrier covenant", Next: []string{"merton", "leland", "coco"},
		Sources: []calc.Work{cite.BlackCox1976, cite.Haug2007, cite.KallandOlsenReiersen2021},
		Inputs: []calc.Input{
			field.Assets(),
			field.Amount("face", "Face value of debt", "F", "Owed at maturity, in one payment.", "80", 200),
			barrier,
			{
				Key: "barrier_growth", Label: "Barrier growth", Symbol: "γ", Help: "The barrier rises at this yearly rate to its level at maturity.",
				Unit: calc.Percent, Default: "0.02", Range: calc.Closed(-0.2, 1), Slider: calc.Slider{Max: 0.15, Step: 0.001}, When: calc.Unless("barrier", "0"),
			},
			field.Vol("Asset volatility", "The yearly volatility of the assets, not of the shares.", "0.25"),
			field.Rate("0.03"),
			field.Maturity("Time until the debt is due.", "5"),
			payout, simulate.SeedInput("1"),
		},
		Outputs: []calc.Output{
			{Key: "pd", Label: "Default probability", Help: "At the barrier or at maturity.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Headline: true},
			{Key: "spread", Label: "Credit spread", Help: "The debt's yield less the riskless rate, per year.", Unit: calc.BP, Headline: true},
			{Key: "equity", Label: "Equity", Symbol: "E", Help: "Market value, payouts included.", Unit: calc.Money, Headline: true},
			{Key: "debt", Label: "Debt", Symbol: "D", Help: "Market value.", Unit: calc.Money, Headline: true},
			{Key: "barrier_pd", Label: "Chance of touching the barrier", Help: "Before maturity.", Unit: calc.Percent, Probability: true, RiskNeutral: true},
			{Key: "barrier_now", Label: "Barrier today", Help: "The barrier, discounted at its rate of growth.", Unit: calc.Money},
			{Key: "call", Label: "Down-and-out call", Help: "The equity without the payouts.", Unit: calc.Money},
			{Key: "merton_pd", Label: "Default probability without a barrier", Help: "In Merton's model.", Unit: calc.Percent, Probability: true, RiskNeutral: true},
			{Key: "merton_spread", Label: "Spread without a barrier", Help: "In Merton's model.", Unit: calc.BP},
		},
		Presets: []calc.Preset{
			{Name: "A loose covenant"},
			{Name: "Riskless debt by covenant", Query: "barrier=80&barrier_growth=0.03"},
			{Name: "Bank-like leverage", Query: "face=95&barrier=88&barrier_growth=0.01&vol=0.04&rate=0.01"},
		},
		Figures: []calc.Figure{
			{
				ID: "paths", Title: "Paths against the barrier", Draw: drawPaths,
				Exempt:  "simulated paths",
				Caption: "Simulated risk-neutral paths. A path that touches the barrier stops there, even if it would have recovered by maturity.",
				After:   cite.After(cite.KallandOlsenReiersen, "", "It is a sketch without numbers, so any inputs will do.", "Figure 9"),
			},
			{
				ID: "term-structure", Title: "Term structures, beside Merton's", Draw: besideMerton("maturity"),
				Caption: "The covenant raises the default probability but lowers the spread, because creditors take the assets before more is lost.",
			},
			{
				ID: "barrier", Title: "The effect of the barrier", Draw: besideMerton("barrier"),
				Caption: "A low barrier changes nothing. A high barrier gives the assets to the creditors early, and the spread falls. The spread is negative where creditors then get more than a riskless bond is worth.",
			},
		},
		Own:     []string{"assets", "face", "barrier", "vol"},
		Explore: calc.Exploration{Output: "spread", X: "vol", Y: "maturity"},
		Eval:    eval,
	}
}

func firm(in calc.Values) (blackcox.Firm, error) {
	f := blackcox.Firm{
		Assets: in.Float("assets"), Face: in.Float("face"), Barrier: in.Float("barrier"), Growth: in.Float("barrier_growth"),
		Vol: in.Float("vol"), Rate: in.Float("rate"), Maturity: in.Float("maturity"),
	}
	if f.Barrier > f.Face {
		return f, in.RefuseAgainst("barrier", calc.BeAtMost, "face", ": creditors cannot claim more than they are owed")
	}
	return f, nil
}

func eval(in calc.Values, out *calc.Result) error {
	f, err := firm(in)
	if err != nil {
		return err
	}
	paying := blackcox.Paying{Firm: f, Payout: in.Float("payout")}
	spread := paying.Spread()
	risky := f.Vol > 0
	alive := risky && !f.Breached()
	out.Tail("pd", paying.DefaultProbability(), risky)
	out.Tail("barrier_pd", paying.BarrierProbability(), risky && f.Barrier > 0)
	out.Tail("equity", paying.Equity(), alive)
	out.Tail("call", paying.Call(), alive)
	out.Set("debt", paying.Debt())
	out.Set("barrier_now", f.BarrierAt(0))
	if f.Barrier == f.Face && f.Growth == f.Rate && !f.Breached() {
		out.Set("spread", 0) // creditors always receive the discounted face value
	} else {
		out.Tail("spread", spread, alive && spread >= 0)
	}
	plain := merton.Firm{Assets: f.Assets, Face: f.Face, Vol: f.Vol, Rate: f.Rate, Maturity: f.Maturity, Payout: paying.Payout}
	out.Tail("merton_pd", plain.DefaultProbability(), risky)
	out.Tail("merton_spread", plain.Spread(), risky)
	switch {
	case f.Breached():
		out.Warnf("The barrier is already crossed: today it stands at %s, and the assets at %s. Creditors take the assets at once.",
			calc.Money.Brief(f.BarrierAt(0)), calc.Money.Brief(f.Assets))
	case f.CanOverpay() && spread < 0:
		out.Warnf("The spread is negative because the barrier starts above the discounted face value: an early default pays creditors more than a riskless bond.")
	}
	return nil
}
