package catalog

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/loanportfolio"
)

const portfolioMaxLoans = 50

func init() { register("loan-portfolio", declareLoanPortfolio) }

func declareLoanPortfolio() *calc.Calculator {
	column := func(in calc.Input, slider calc.Slider) calc.Input {
		in.Kind, in.Row, in.MaxLen, in.Slider = calc.List, "Loan", portfolioMaxLoans, slider
		return in
	}
	money := calc.Slider{Min: 10, Max: 60, Step: 0.5}
	return &calc.Calculator{
		Title: "Loan portfolio", Authors: paperPR, Group: groupLenders, Order: 5,
		Question: "How do diversification and one borrower's distress change the risk that a bank wants?",
		Inputs: []calc.Input{
			column(amountInput("assets", "Borrower's assets", "V_i", "Market value of each borrower's assets today.", "37,37", 60), money),
			column(amountInput("face", "Face value of loan", "F_i", "Owed to the bank at maturity, in one payment.", "40,40", 60), money),
			column(volInput("Volatility", "Of each borrower's assets, as agreed when the loan was made; per year.", "0.15,0.15"), calc.Slider{Max: 0.8, Step: 0.005}),
			{
				Key: "correlation", Label: "Asset correlation", Symbol: "ρ", Help: "Between the assets of any two borrowers.",
				Default: "0.6", Range: calc.Closed(-1, 1), Slider: calc.Slider{Min: -0.5, Max: 1, Step: 0.01},
			},
			lenderDebtInput(),
			rateInput("0.01"),
			lenderMaturityInput(),
			{
				Key: "seed", Label: "Random seed", Help: "Picks the simulated paths; has no effect on one or two loans.",
				Unit: calc.Count, Default: "1", Range: calc.Closed(0, 1e9), Rare: true,
			},
		},
		Outputs: slices.Concat(
			lenderOutputs("", "", false, "pd", "insurance", "equity"),
			[]calc.Output{
				{Key: "pooled_vol", Label: "Pooled volatility", Help: "Of the borrowers' summed assets today; per year.", Unit: calc.Percent},
				{Key: "best_vol", Label: "Best volatility, loan", Help: "Maximises the bank's equity, were the bank free to choose.", Unit: calc.Percent, Each: "assets", Slow: true},
			},
			lenderOutputs("best_", "at the optimum", true, "equity"),
			[]calc.Output{{Key: "equilibrium_vol", Label: "Equilibrium volatility, loan", Help: "The bank's best choice if no borrower accepts less than the initial risk.", Unit: calc.Percent, Each: "assets", Slow: true}},
			lenderOutputs("shifted_", "after shifting", true),
		),
		Presets: []calc.Preset{
			{Name: "Table 2"},
			{Name: "Sound borrower 2, Table 3", Query: "assets=35,40"},
			{Name: "Weak borrower 2, Table 3", Query: "assets=35,20"},
			{Name: "Five loans", Query: "assets=12,14,15,17,20&face=16,16,16,16,16&vol=0.15,0.15,0.2,0.2,0.25&correlation=0.3&debt_face=72"},
		},
		Figures:   portfolioFigures,
		Own:       []string{"assets", "face", "vol", "debt_face"},
		Explore:   calc.Exploration{Output: "insurance", X: "correlation", Y: "assets_1"},
		About:     portfolioAbout,
		Published: portfolioPublished(),
		Eval:      evalPortfolio,
	}
}

func newPortfolioBank(in calc.Values) (loanportfolio.Bank, error) {
	bank := loanportfolio.Bank{Correlation: in.Float("correlation"), DebtFace: in.Float("debt_face"), Rate: in.Float("rate"), Maturity: in.Float("maturity")}
	faces, vols := in.List("face"), in.List("vol")
	for i, assets := range in.List("assets") {
		bank.Loans = append(bank.Loans, loanportfolio.Loan{Assets: assets, Face: faces[i], Vol: vols[i]})
	}
	if n := len(bank.Loans); bank.Correlation < bank.MinCorrelation() {
		return bank, calc.Refuse("correlation", "must be at least -1/%d: %d borrowers cannot all move so much against each other", n-1, n)
	}
	return bank, lenderCheckDebt(bank.DebtFace, bank.Owed())
}

func evalPortfolio(in calc.Values, out *calc.Result) error {
	bank, err := newPortfolioBank(in)
	if err != nil {
		return err
	}
	sampling := loanportfolio.Sampling{Seed: uint64(in.Int("seed")), Draft: out.Draft}
	out.Set("pooled_vol", bank.PooledVol())
	if out.Wants(portfolioClaimKeys("")...) {
		setPortfolioClaims(out, "", bank.Value(sampling))
	}
	searched := false
	for _, o := range []struct {
		vol, prefix string
		find        func(loanportfolio.Sampling) (loanportfolio.Optimum, error)
	}{{"best_vol", "best_", bank.Best}, {"equilibrium_vol", "shifted_", bank.Equilibrium}} {
		var vols []string
		for i := range bank.Loans {
			vols = append(vols, calc.Nth(o.vol, i))
		}
		claims := portfolioClaimKeys(o.prefix)
		if !out.Wants(vols...) && !out.Wants(claims...) {
			continue
		}
		optimum, err := o.find(sampling)
		if err != nil {
			out.Omit(err.Error(), append(vols, claims...)...)
			continue
		}
		searched = true
		for i, vol := range optimum.Vols {
			out.Estimate(vols[i], vol.Value, vol.SE)
		}
		if out.Wants(claims...) {
			setPortfolioClaims(out, o.prefix, optimum.Value())
		}
	}
	if searched && len(bank.Loans) > 2 {
		out.Notef("With more than two loans, an optimum is the best of several local searches. Another choice of borrowers to gamble may do as well or better.")
	}
	return nil
}

func portfolioClaimKeys(prefix string) []string {
	return []string{prefix + "bank_assets", prefix + "equity", prefix + "debt", prefix + "pd", prefix + "insurance"}
}

func setPortfolioClaims(out *calc.Result, prefix string, c loanportfolio.Claims) {
	keys := portfolioClaimKeys(prefix)
	for i, e := range []loanportfolio.Estimate{c.Assets, c.Equity, c.Debt, c.PD, c.Insurance} {
		if e.Bound {
			out.AtMost(keys[i], max(e.Value, calc.Tiny))
		} else {
			out.Estimate(keys[i], e.Value, e.SE)
		}
	}
}

var portfolioAbout = calc.About{
	Summary: "The bank lends to several firms whose fortunes are correlated. Its shareholders choose how much risk to let each take. " +
		"Diversification lowers the risk that they want; but when one borrower is deep in distress, they also want more risk from the other.",
	Assumptions: []string{
		`Each borrower's assets $V_i$ follow a geometric Brownian motion with volatility $\sigma_i$. Any two have correlation $\rho$.`,
		`The loans $F_i$ and the deposits $F_B$ fall due together at $T$. Default happens only then, and costs nothing.`,
		"A borrower accepts any rise in volatility and no fall. The optimum ignores this; the equilibrium respects it.",
	},
	Formulas: []calc.Formula{
		{Caption: "What the bank is repaid, and its equity", TeX: `A = \sum_i \min(V_{i,T}, F_i), \qquad E = e^{-rT}\,\mathbb{E}\left[\max(A - F_B, 0)\right]`},
		{Caption: "Default probability and deposit insurance", TeX: `\mathrm{PD} = \mathbb{Q}(A < F_B), \qquad I = \frac{e^{-rT}}{F_B}\,\mathbb{E}\left[\max(F_B - A, 0)\right]`},
		{Caption: "Pooled volatility", TeX: `\sigma_{\text{pool}}^2 = \rho\left(\sum_i w_i\sigma_i\right)^2 + (1-\rho)\sum_i w_i^2\sigma_i^2, \qquad w_i = \frac{V_i}{\sum_j V_j}`},
		{Caption: "The range in which a best volatility lies", TeX: `0 \le \sigma_i^2\,T \le 2\max\left(0, \ln\frac{F_i e^{-rT}}{V_i}\right)`},
	},
	Limits: []string{
		"One or two loans need no simulation. More are simulated, and show a standard error; an outcome too rare to sample shows an upper bound.",
		"Equity can have several peaks, so the best volatilities can jump. With more than two loans the search may miss the highest, which the standard errors do not reflect.",
		"The 13.4 % that Peleg and Raviv's text calls the best volatility is the pooled volatility. Their Table 2 has the best one, 13.13 %.",
		"Their Table 3 was simulated. Its insurance, unlike that of Table 1, is not discounted, and its first row has one entry too many.",
	},
	Sources: []string{sourcePR + ", sections 4 and 5.3"},
}
