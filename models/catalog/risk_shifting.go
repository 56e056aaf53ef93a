package catalog

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/riskshifting"
)

func init() { register("risk-shifting", declareRiskShifting) }

func declareRiskShifting() *calc.Calculator {
	assets := amountInput("assets", "Borrower's assets", "V", "Market value of the borrower's assets today.", "74", 150)
	assets.Slider = calc.Slider{Min: 40, Max: 130, Step: 0.5}
	return &calc.Calculator{
		Title: "One loan and risk shifting", Authors: "Dermine and Lajeri (2001); " + paperPR,
		Group: groupLenders, Order: 4,
		Question: "When does a bank let its borrower take more risk, and what does that cost the deposit insurer?",
		Inputs: []calc.Input{
			assets,
			amountInput("loan_face", "Face value of the loan", "F_C", "Owed to the bank at maturity, in one payment.", "80", 160),
			lenderDebtInput(),
			volInput("Initial volatility", "Of the borrower's assets, as agreed when the loan was made; per year.", "0.15"),
			rateInput("0.01"),
			lenderMaturityInput(),
			{
				Key: "max_vol", Label: "Cap on volatility", Help: "The most risk that technology or the regulator allows; per year.",
				Unit: calc.Percent, Unset: "no cap", Range: calc.Closed(0, 5), Slider: calc.Slider{Min: 0.01, Max: 0.8, Step: 0.005}, Rare: true,
			},
			{
				Key: "stress", Label: "Stress: fall in assets", Help: "A sudden loss of the borrower's assets; affects only the stress test.",
				Unit: calc.Percent, Default: "0.1", Range: calc.Closed(0, 0.99), Slider: calc.Slider{Max: 0.6, Step: 0.005}, Rare: true,
			},
		},
		Outputs: slices.Concat(
			[]calc.Output{{Key: "equilibrium_vol", Label: "Equilibrium volatility", Symbol: "σ*", Help: "What bank and borrower agree on.", Unit: calc.Percent, Headline: true}},
			lenderOutputs("", "", false, "insurance"),
			lenderOutputs("shifted_", "after shifting", false, "pd", "insurance"),
			[]calc.Output{
				{Key: "best_vol", Label: "Bank's best volatility", Symbol: "σ_max", Help: "Maximises the bank's equity; zero above the hump threshold.", Unit: calc.Percent},
				{Key: "hump_threshold", Label: "Hump threshold", Symbol: "V*", Help: "Below these borrower's assets, the bank wants some risk.", Unit: calc.Money},
				{Key: "shift_threshold", Label: "Shifting threshold", Symbol: "V**", Help: "Below these borrower's assets, the bank wants more than the initial risk.", Unit: calc.Money},
				{Key: "borrower_equity", Label: "Borrower's equity", Help: "Market value at the initial volatility.", Unit: calc.Money},
				{Key: "shifted_borrower_equity", Label: "Borrower's equity after shifting", Help: "Market value at the equilibrium volatility.", Unit: calc.Money},
				{Key: "stressed_pd", Label: "Default probability under stress", Help: "After the fall in assets and the shifting that follows.", Unit: calc.Percent, Probability: true},
				{Key: "stressed_insurance", Label: "Deposit insurance under stress", Help: "After the fall in assets and the shifting that follows.", Unit: calc.Percent},
			},
		),
		Presets: []calc.Preset{
			{Name: "Table 1"},
			{Name: "More capital (section 5.1)", Query: "debt_face=68"},
			{Name: "Stress test (section 5.2)", Query: "assets=121&stress=0.396694"},
			{Name: "Figures 1–7", Query: "assets=66&debt_face=60&vol=0.2"},
		},
		Figures:   shiftingFigures,
		Own:       []string{"assets", "loan_face", "debt_face", "vol"},
		Explore:   calc.Exploration{Output: "shifted_insurance", X: "assets", Y: "debt_face"},
		About:     shiftingAbout,
		Published: shiftingPublished(),
		Eval:      evalShifting,
	}
}

// shiftingCase is a bank and the cap on its borrower's volatility.
type shiftingCase struct {
	riskshifting.Bank
	maxVol float64
}

func newShiftingCase(in calc.Values) (shiftingCase, error) {
	bank := riskshifting.Bank{
		Assets: in.Float("assets"), LoanFace: in.Float("loan_face"), DebtFace: in.Float("debt_face"),
		Vol: in.Float("vol"), Rate: in.Float("rate"), Maturity: in.Float("maturity"),
	}
	return shiftingCase{bank, in.Or("max_vol", math.Inf(1))}, lenderCheckDebt(bank.DebtFace, bank.LoanFace)
}

// at returns the bank at other borrower's assets, before and after shifting.
func (c shiftingCase) at(assets float64) (before, after riskshifting.Bank) {
	c.Assets = assets
	return c.Bank, c.Shifted(c.maxVol)
}

func evalShifting(in calc.Values, out *calc.Result) error {
	c, err := newShiftingCase(in)
	if err != nil {
		return err
	}
	shifted := c.Shifted(c.maxVol)
	setShiftingClaims(out, "", c.Bank)
	setShiftingClaims(out, "shifted_", shifted)
	out.Set("best_vol", c.BestVol())
	out.Set("equilibrium_vol", shifted.Vol)
	out.Set("hump_threshold", c.HumpThreshold())
	out.Tail("shift_threshold", c.ShiftThreshold(), true)
	_, stressed := c.at(c.Assets * (1 - in.Float("stress")))
	setShiftingRisk(out, "stressed_", stressed)
	if c.maxVol < c.Vol {
		out.Notef("The cap is below the initial volatility. It prevents shifting, but does not lower the agreed risk.")
	}
	return nil
}

func setShiftingRisk(out *calc.Result, prefix string, b riskshifting.Bank) {
	out.Tail(prefix+"pd", b.DefaultProbability(), b.Vol > 0)
	out.Tail(prefix+"insurance", b.Insurance(), b.Vol > 0)
}

func setShiftingClaims(out *calc.Result, prefix string, b riskshifting.Bank) {
	setShiftingRisk(out, prefix, b)
	out.Tail(prefix+"bank_assets", b.Loan(), true)
	out.Tail(prefix+"debt", b.Debt(), true)
	out.Tail(prefix+"equity", b.Equity(), b.Vol > 0)
	out.Tail(prefix+"borrower_equity", b.BorrowerEquity(), b.Vol > 0)
}

var shiftingAbout = calc.About{
	Summary: "The bank's only asset is a loan, so its upside is capped and its equity is a bull spread on the borrower's assets: the model of Dermine and Lajeri. " +
		"Peleg and Raviv ask when its shareholders gain from more risk. The borrower always does; the bank only once the borrower is in distress.",
	Assumptions: []string{
		`The borrower's assets $V$ follow a geometric Brownian motion with volatility $\sigma$.`,
		`The loan $F_C$ and the deposits $F_B < F_C$ fall due together at $T$. Default happens only then, and costs nothing.`,
		"Volatility changes only if the shareholders of both bank and borrower gain. Depositors have no say.",
	},
	Formulas: []calc.Formula{
		{Caption: "Bank equity, from Black–Scholes calls", TeX: `E = \mathrm{Call}(V, F_B) - \mathrm{Call}(V, F_C)`},
		{Caption: "Default probability and deposit insurance", TeX: `\mathrm{PD} = \Phi\left(-\frac{\ln(V/F_B) + (r - \sigma^2/2)T}{\sigma\sqrt{T}}\right), \qquad I = \frac{\mathrm{Put}(V, F_B)}{F_B}`},
		{Caption: "The two thresholds", TeX: `V^{*} = \sqrt{F_B F_C}\,e^{-rT}, \qquad V^{**} = V^{*} e^{-\sigma^2 T/2}`},
		{Caption: "The bank's best volatility, and the equilibrium", TeX: `\sigma_{\max} = \sqrt{\frac{2}{T}\max\left(0, \ln\frac{V^{*}}{V}\right)}, \qquad \sigma^{*} = \max\left(\sigma, \min(\sigma_{\max}, \mathrm{cap})\right)`},
	},
	Limits: []string{
		"Probabilities are risk-neutral. A single loan overstates the risk of a diversified bank: see the loan portfolio.",
		"Peleg and Raviv's Proposition 3 swaps its two volatilities: risk moves from the initial level up to the cap.",
		`The 67.2 that their Figures 5 and 6 call $V^{*}$ is $V^{**}$; $V^{*}$ is 68.6. The debt of 65.5 in their section 5.1 is 65.63.`,
		"Their equation 16 does not follow from equation 14, which is the one used here.",
	},
	Sources: []string{
		sourcePR + ", sections 2, 3, 5.1 and 5.2",
		"Dermine and Lajeri (2001), Credit risk and the deposit insurance premium: a note, Journal of Economics and Business 53, as reported in " + paperHF + ", section 2.2",
	},
}
