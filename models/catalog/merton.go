package catalog

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/plausible"
	"bankrisk/models/merton"
)

func init() { register("merton", declareMerton) }

func declareMerton() *calc.Calculator {
	return &calc.Calculator{
		Title: "Merton's firm", Authors: "Merton (1974)", Group: groupFirm, Order: 1,
		Question: "What are a firm's equity and debt worth, and how likely is it to default?",
		Inputs: []calc.Input{
			amountInput("assets", "Assets", "V", "Market value of the firm's assets today.", "140", 300),
			amountInput("face", "Face value of debt", "F", "Owed at maturity, in one payment.", "100", 300),
			volInput("Asset volatility", "Of the assets, not of the shares; per year.", "0.2"),
			rateInput("0.05"),
			maturityInput("Time until the debt is due.", "1"),
			mertonPayoutInput(),
			mertonRecoveryInput(),
			mertonDriftInput(),
		},
		Outputs: mertonOutputs(),
		Presets: []calc.Preset{
			{Name: "Industrial firm"},
			{Name: "Bank-like leverage", Query: "assets=100&face=90&vol=0.04&rate=0.01&maturity=5"},
		},
		Figures: []calc.Figure{
			{
				ID: "payoffs", Title: "Payoffs at maturity", Draw: drawMertonPayoffs,
				Caption: "Creditors are paid first, up to the face value. Shareholders hold a call on the rest.",
			},
			{
				ID: "term-structure", Title: "Term structures", Draw: mertonRiskCurves("maturity"),
				Caption: "The same face value, due at other dates. Assets cannot jump, so a solvent firm's very short debt is almost riskless.",
			},
		},
		Own:     []string{"assets", "face", "vol"},
		Explore: calc.Exploration{Output: "pd", X: "vol", Y: "face"},
		About:   mertonAbout,
		Eval: func(in calc.Values, out *calc.Result) error {
			firm := mertonFirm(in)
			setMertonOutputs(out, firm, in.Or("drift", in.Float("rate")))
			if slices.Contains(out.Partial, "face") {
				plausible.Deposits(out, firm.Equity(), firm.Face)
			}
			return nil
		},
	}
}

func mertonPayoutInput() calc.Input {
	return calc.Input{
		Key: "payout", Label: "Payout rate", Symbol: "γ", Help: "Share of the assets paid to shareholders each year.",
		Unit: calc.Percent, Default: "0", Range: calc.Closed(0, 1), Slider: calc.Slider{Max: 0.1, Step: 0.001}, Rare: true,
	}
}

func mertonRecoveryInput() calc.Input {
	return calc.Input{
		Key: "recovery", Label: "Recovery", Symbol: "α", Help: "Share of the assets that creditors receive in default.",
		Unit: calc.Percent, Default: "1", Range: calc.Closed(0, 1), Slider: calc.Slider{Max: 1, Step: 0.01}, Rare: true,
	}
}

func mertonDriftInput() calc.Input {
	return calc.Input{
		Key: "drift", Label: "Expected asset return", Symbol: "μ", Help: "Per year; affects only the real-world results.",
		Unit: calc.Percent, Unset: "the riskless rate", Range: calc.Closed(-1, 1),
		Slider: calc.Slider{Min: -0.1, Max: 0.2, Step: 0.005}, Rare: true,
	}
}

func mertonOutputs() []calc.Output {
	const realWorld = "Equals the risk-neutral one while “Expected asset return” is empty."
	return []calc.Output{
		{Key: "pd", Label: "Default probability", Help: "Risk-neutral, at maturity.", Unit: calc.Percent, Probability: true, Headline: true},
		{Key: "spread", Label: "Credit spread", Help: "The debt's yield less the riskless rate, per year.", Unit: calc.BP, Headline: true},
		{Key: "equity", Label: "Equity", Symbol: "E", Help: "Market value, payouts included.", Unit: calc.Money, Headline: true},
		{Key: "debt", Label: "Debt", Symbol: "D", Help: "Market value.", Unit: calc.Money, Headline: true},
		{Key: "distance", Label: "Distance to default", Symbol: "d_2", Help: "Risk-neutral, in standard deviations."},
		{Key: "real_pd", Label: "Real-world default probability", Help: realWorld, Unit: calc.Percent, Probability: true},
		{Key: "real_distance", Label: "Real-world distance to default", Help: realWorld},
		{Key: "equity_vol", Label: "Equity volatility", Symbol: "σ_E", Help: "Per year, at today's leverage.", Unit: calc.Percent},
		{Key: "expected_loss", Label: "Expected loss", Help: "Risk-neutral, as a share of the face value.", Unit: calc.Percent, Probability: true},
		{Key: "default_cost", Label: "Cost of default", Help: "Present value of the assets that nobody recovers.", Unit: calc.Money},
	}
}

// mertonTerms returns the firm without its assets and their volatility.
func mertonTerms(in calc.Values) merton.Firm {
	return merton.Firm{
		Face: in.Float("face"), Rate: in.Float("rate"), Maturity: in.Float("maturity"),
		Payout: in.Float("payout"), Cost: 1 - in.Float("recovery"),
	}
}

func mertonFirm(in calc.Values) merton.Firm {
	firm := mertonTerms(in)
	firm.Assets, firm.Vol = in.Float("assets"), in.Float("vol")
	return firm
}

func setMertonOutputs(out *calc.Result, firm merton.Firm, drift float64) {
	risky, equity := firm.Vol > 0, firm.Equity()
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
	setMertonDistance(out, "distance", firm.Distance())
	setMertonDistance(out, "real_distance", firm.RealDistance(drift))
	if equity/firm.Assets < 1e-250 { // well before Φ(d₂) loses digits to underflow
		out.Omit("the equity is as good as worthless", "equity_vol")
	} else {
		out.Set("equity_vol", firm.EquityVol())
	}
}

func setMertonDistance(out *calc.Result, key string, distance float64) {
	if math.IsInf(distance, 0) {
		out.Omit("without volatility the outcome is certain, and the distance is infinite", key)
	} else {
		out.Set(key, distance)
	}
}

func drawMertonPayoffs(in calc.Values) ([]calc.Plot, error) {
	firm := mertonFirm(in)
	face, top := firm.Face, 1.25*max(firm.Assets, 1.5*firm.Face)
	return plots(calc.Plot{
		X: calc.Axis{Name: "Assets at maturity", Unit: calc.Money},
		Y: calc.Axis{Name: "Payoff", Unit: calc.Money},
		Series: []calc.Series{
			{Name: "Equity", X: []float64{0, face, top}, Y: []float64{0, 0, top - face}},
			{Name: "Debt", X: []float64{0, face, face, top}, Y: []float64{0, (1 - firm.Cost) * face, face, face}},
		},
		Marks: []calc.Mark{calc.AtX("Assets today", firm.Assets)},
	})
}

// mertonRiskCurves returns a Draw function that plots the spread and the default probability along an input.
func mertonRiskCurves(key string) func(calc.Values) ([]calc.Plot, error) {
	return func(calc.Values) ([]calc.Plot, error) {
		x := calc.Span{Key: key, N: 80}
		return plots(titled("Credit spread", calc.Curves(x, "spread")), titled("Default probability", calc.Curves(x, "pd")))
	}
}

var mertonAbout = calc.About{
	Summary: "The firm owes one payment. If its assets are then worth less, shareholders walk away and creditors take the assets. " +
		"Equity is therefore a call option on the assets, and debt is a riskless bond less a put.",
	Assumptions: []string{
		`Assets follow a geometric Brownian motion with volatility $\sigma$ and pay $\gamma V$ a year to shareholders.`,
		`Default can happen only at maturity $T$. Creditors then receive the share $\alpha$ of the assets.`,
		`The riskless rate $r$ is constant, and claims on the assets can be traded without cost.`,
	},
	Formulas: []calc.Formula{
		{Caption: "Distance to default and default probability", TeX: `d_2 = \frac{\ln(V/F) + (r - \gamma - \sigma^2/2)T}{\sigma\sqrt{T}}, \qquad d_1 = d_2 + \sigma\sqrt{T}, \qquad \mathrm{PD} = \Phi(-d_2)`},
		{Caption: "Equity, with its payouts", TeX: `E = V e^{-\gamma T}\Phi(d_1) - F e^{-rT}\Phi(d_2) + V(1 - e^{-\gamma T})`},
		{Caption: "Debt and its spread", TeX: `D = F e^{-rT}\Phi(d_2) + \alpha V e^{-\gamma T}\Phi(-d_1), \qquad s = \frac{1}{T}\ln\frac{F}{D} - r`},
		{Caption: "Equity volatility", TeX: `\sigma_E = \sigma\,\frac{V}{E}\left(1 - e^{-\gamma T}\Phi(-d_1)\right)`},
	},
	Limits: []string{
		`The default probability is risk-neutral. The real-world one puts $\mu$ in place of $r$.`,
		"A bank's assets are loans, whose upside is capped. They are not lognormal, and this model understates a bank's risk in good times.",
		`Under their equation 2.5, Haug and Finstad call $\sigma$ the equity's volatility. It is the assets'.`,
	},
	Sources: []string{
		"Merton (1974), On the pricing of corporate debt: the risk structure of interest rates, Journal of Finance 29",
		sourceCZ + ", section 1.2",
		sourceHF + ", section 2.1",
	},
}
