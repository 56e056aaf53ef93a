// Package mertonfirm declares the terms and the outputs of Merton's firm, for the calculators that end in one.
package mertonfirm

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/tie"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/merton"
)

// PayoutInput returns the input of the yearly payout.
func PayoutInput() calc.Input {
	return calc.Input{
		Key: "payout", Label: "Payout rate", Symbol: "γ", Help: "Share of the assets paid to shareholders each year.",
		Unit: calc.Percent, Default: "0", Range: calc.Closed(0, 1), Slider: calc.Slider{Max: 0.1, Step: 0.001}, Rare: true,
	}
}

// RecoveryInput returns the input of the share recovered in default.
func RecoveryInput() calc.Input {
	return calc.Input{
		Key: "recovery", Label: "Recovery", Symbol: "α", Help: "Share of the assets that creditors receive in default.",
		Unit: calc.Percent, Default: "1", Range: calc.Closed(0, 1), Slider: calc.Slider{Max: 1, Step: 0.01}, Rare: true,
	}
}

// JuniorInput returns the input of the debt that ranks last.
func JuniorInput() calc.Input {
	return field.Optional(field.Amount("junior_face", "Of which junior", "F_J", "The face value of the junior debt. It is the part of the whole face value that ranks last.", "", 50), "one class of debt")
}

// DriftInput returns the input of the real-world drift.
func DriftInput() calc.Input {
	return calc.Input{
		Key: "drift", Label: "Expected asset return", Symbol: "μ", Help: "Per year. It affects only the real-world results.",
		Unit: calc.Percent, Unset: "the riskless rate", Range: calc.Closed(-1, 1),
		Slider: calc.Slider{Min: -0.1, Max: 0.2, Step: 0.005}, Rare: true,
	}
}

// Outputs returns those of a firm in Merton's model.
func Outputs() []calc.Output {
	const realWorld = "It equals the risk-neutral result if “Expected asset return” is empty."
	return []calc.Output{
		{Key: "pd", Label: "Default probability", Help: "At maturity.", Unit: calc.Percent, MeanBy: "debt", Probability: true, RiskNeutral: true, Headline: true},
		{Key: "spread", Label: "Credit spread", Help: "The debt's yield less the riskless rate, per year.", Unit: calc.BP, MeanBy: "debt", Headline: true},
		{Key: "equity", Label: "Equity", Symbol: "E", Help: "Market value, payouts included.", Unit: calc.Money, Sum: true, Headline: true},
		{Key: "debt", Label: "Debt", Symbol: "D", Help: "Market value.", Unit: calc.Money, Sum: true, Headline: true},
		{Key: "distance", Label: "Distance to default", Symbol: "d_2", Help: "Risk-neutral, in standard deviations."},
		{Key: "linear_distance", Label: "Linear distance to default", Help: "(V − F)/(Vσ√T), as KMV writes it. Unlike d₂, it uses no logarithm and no drift."},
		{Key: "real_pd", Label: "Real-world default probability", Help: realWorld, Unit: calc.Percent, Probability: true},
		{Key: "real_distance", Label: "Real-world distance to default", Help: realWorld},
		{Key: "equity_vol", Label: "Equity volatility", Symbol: "σ_E", Help: "Per year, at today's leverage.", Unit: calc.Percent},
		{Key: "expected_loss", Label: "Expected loss", Help: "As a share of the face value.", Unit: calc.Percent, Probability: true, RiskNeutral: true},
		{Key: "default_cost", Label: "Cost of default", Help: "Present value of the assets that nobody recovers.", Unit: calc.Money},
		{Key: "expected_recovery", Label: "Expected recovery", Help: "What creditors expect to receive in a default, as a share of the face value.", Unit: calc.Percent, Probability: true, RiskNeutral: true},
		{Key: "senior_debt", Label: "Senior debt", Help: "Market value.", Unit: calc.Money, Needs: "junior_face"},
		{Key: "junior_debt", Label: "Junior debt", Help: "Market value.", Unit: calc.Money, Needs: "junior_face"},
		{Key: "senior_spread", Label: "Senior spread", Help: "The senior debt's yield less the riskless rate.", Unit: calc.BP, Needs: "junior_face"},
		{Key: "junior_spread", Label: "Junior spread", Help: "The junior debt's yield less the riskless rate.", Unit: calc.BP, Needs: "junior_face"},
	}
}

// Terms returns the firm without its assets and their volatility.
func Terms(in calc.Values) merton.Firm {
	return merton.Firm{
		Face: in.Float("face"), Rate: in.Float("rate"), Maturity: in.Float("maturity"),
		Payout: in.Float("payout"), Cost: 1 - in.Float("recovery"),
	}
}

// SetOutputs sets the Outputs.
func SetOutputs(in calc.Values, out *calc.Result, firm merton.Firm) error {
	risky := firm.Vol > 0
	equity := firm.Equity()
	drift := in.Or("drift", firm.Rate)
	out.Tail("pd", firm.DefaultProbability(), risky)
	out.Tail("real_pd", firm.RealDefaultProbability(drift), risky)
	out.Tail("expected_loss", firm.ExpectedLoss(), risky)
	out.Tail("equity", equity, risky)
	out.Tail("debt", firm.Debt(), risky)
	out.Tail("default_cost", firm.BankruptcyCost(), risky && firm.Cost > 0)
	if spread := firm.Spread(); math.IsInf(spread, 0) {
		out.Omit("the debt is worthless, so its yield has no limit", "spread")
	} else {
		out.Tail("spread", spread, risky)
	}
	setDistance(out, "distance", firm.Distance())
	setDistance(out, "real_distance", firm.RealDistance(drift))
	if equity/firm.Assets < 1e-250 { // well before Φ(d₂) loses digits to underflow
		out.Omit("the equity is almost worthless", "equity_vol")
	} else {
		out.Set("equity_vol", firm.EquityVol())
	}
	setDistance(out, "linear_distance", firm.LinearDistance())
	if recovery := firm.ExpectedRecovery(); math.IsNaN(recovery) {
		out.Omit("there can be no default", "expected_recovery")
	} else {
		out.Set("expected_recovery", recovery)
	}
	return setRanks(in, out, firm)
}

func setRanks(in calc.Values, out *calc.Result, firm merton.Firm) error {
	if !in.Has("junior_face") {
		if len(out.Outputs) > 0 {
			out.Omit("no junior debt is given", "senior_debt", "junior_debt", "senior_spread", "junior_spread")
		}
		return nil
	}
	face := in.Float("junior_face")
	if face >= firm.Face {
		return in.RefuseAgainst("junior_face", calc.BeBelow, "face", ": the junior debt is a part of all the debt")
	}
	if share := face / firm.Face; tie.Below(share, 1e-6) || tie.Above(share, 1-1e-6) {
		return calc.Refuse("junior_face", "must be a part of %s, and leave each class at least a millionth of it", in.Mention("face", "the face value"))
	}
	senior, junior := firm.Ranks(face)
	setRank(out, "senior", senior, firm.Vol > 0)
	setRank(out, "junior", junior, firm.Vol > 0)
	return nil
}

func setRank(out *calc.Result, name string, rank merton.Rank, risky bool) {
	out.Tail(name+"_debt", rank.Value, risky)
	if math.IsInf(rank.Spread, 0) {
		out.Omit("this debt is almost worthless, so its yield has no limit", name+"_spread")
	} else {
		out.Tail(name+"_spread", rank.Spread, risky)
	}
}

func setDistance(out *calc.Result, key string, distance float64) {
	if math.IsInf(distance, 0) || math.IsNaN(distance) {
		out.Omit("without volatility the outcome is certain, and the distance is infinite", key)
	} else {
		out.Set(key, distance)
	}
}

// RiskCurves returns a Draw function that plots the spread and the default probability along an input.
func RiskCurves(key string) func(calc.Values) ([]calc.Plot, error) {
	return func(calc.Values) ([]calc.Plot, error) {
		x := calc.Span{Key: key, N: 80}
		return calc.Plots(calc.Titled("Credit spread", calc.Curves(x, "spread")), calc.Titled("Default probability", calc.Curves(x, "pd")))
	}
}
