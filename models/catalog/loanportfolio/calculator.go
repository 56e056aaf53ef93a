// Package loanportfolio declares the calculator loan-portfolio: “Loan portfolio”.
package loanportfolio

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/lender"
	"bankrisk/models/loanportfolio"
)

const maxLoans = 50

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("loan-portfolio", declare)

func declare() *calc.Calculator {
	column := func(in calc.Input, slider calc.Slider) calc.Input {
		in.Kind = calc.List
		in.Row = "Loan"
		in.MaxLen = maxLoans
		in.Slider = slider
		return in
	}
	money := calc.Slider{Min: 10, Max: 60, Step: 0.5}
	return &calc.Calculator{
		Title: "Loan portfolio", Authors: cite.PelegRaviv,
		Question: "How do diversification and one borrower's distress change the risk that a bank wants?",
		Words:    "diversification correlation risk shifting", Next: []string{"risk-shifting", "vasicek"},
		Sources: []calc.Work{cite.PelegRavivUndated},
		Inputs: []calc.Input{
			column(field.Amount("assets", "Borrower's assets", "V_i", "Market value of each borrower's assets today.", "37,37", 60), money),
			column(field.Amount("face", "Face value of loan", "F_i", "Owed to the bank at maturity, in one payment.", "40,40", 60), money),
			column(field.Vol("Volatility", "The yearly volatility of each borrower's assets, as agreed when the loan was made.", "0.15,0.15"), calc.Slider{Max: 0.8, Step: 0.005}),
			{
				Key: "correlation", Label: "Asset correlation", Symbol: "ρ", Help: "Between the assets of any two borrowers.",
				Default: "0.6", Range: calc.Closed(-1, 1), Slider: calc.Slider{Min: -0.5, Max: 1, Step: 0.01}, When: calc.AtLeast(2, "assets"),
			},
			lender.DebtInput(),
			field.Rate("0.01"),
			lender.MaturityInput(),
			{
				Key: "seed", Label: "Random seed", Help: "Three or more loans are simulated. A different seed gives different random paths.", When: calc.AtLeast(3, "assets"),
				Unit: calc.Count, Default: "1", Range: calc.Closed(0, 1e9), Rare: true,
			},
		},
		Outputs: slices.Concat(
			lender.Outputs("", "", false, "pd", "insurance", "equity"),
			[]calc.Output{
				{Key: "pooled_vol", Label: "Pooled volatility", Help: "The yearly volatility of the sum of all borrowers' assets, today.", Unit: calc.Percent},
				{Key: "best_vol", Label: "Bank's best volatility, loan", Help: "The volatility that maximises the bank's equity, if the bank can choose freely.", Unit: calc.Percent, Each: "assets", Slow: true},
			},
			lender.Outputs("best_", "at the optimum", true, "equity"),
			[]calc.Output{{Key: "equilibrium_vol", Label: "Equilibrium volatility, loan", Help: "The bank's best choice if no borrower accepts less than the initial risk.", Unit: calc.Percent, Each: "assets", Slow: true}},
			lender.Outputs("shifted_", "after shifting", true),
		),
		Presets: []calc.Preset{
			{Name: "Two loans near default (Table 2)"},
			{Name: "A sound second borrower (Table 3)", Query: "assets=35,40"},
			{Name: "A weak second borrower (Table 3)", Query: "assets=35,20"},
			{Name: "Five loans", Query: "assets=12,14,15,17,20&face=16,16,16,16,16&vol=0.15,0.15,0.2,0.2,0.25&correlation=0.3&debt_face=72"},
		},
		Figures:   figures,
		Own:       []string{"assets", "face", "vol", "debt_face"},
		Explore:   calc.Exploration{Output: "insurance", X: "correlation", Y: "assets_1"},
		Published: published(),
		Eval:      eval,
	}
}

func bankOf(in calc.Values) (loanportfolio.Bank, error) {
	bank := loanportfolio.Bank{Correlation: in.Float("correlation"), DebtFace: in.Float("debt_face"), Rate: in.Float("rate"), Maturity: in.Float("maturity")}
	faces, vols := in.List("face"), in.List("vol")
	for i, assets := range in.List("assets") {
		bank.Loans = append(bank.Loans, loanportfolio.Loan{Assets: assets, Face: faces[i], Vol: vols[i]})
	}
	if bank.Correlation < bank.MinCorrelation() {
		n := len(bank.Loans)
		return bank, calc.Refuse("correlation", "must be at least -1/%d: %d borrowers cannot all move so much against each other", n-1, n)
	}
	return bank, lender.CheckDebt(bank.DebtFace, bank.Owed())
}

func eval(in calc.Values, out *calc.Result) error {
	bank, err := bankOf(in)
	if err != nil {
		return err
	}
	sampling := loanportfolio.Sampling{Seed: uint64(in.Int("seed")), Draft: out.Draft}
	out.Set("pooled_vol", bank.PooledVol())
	if out.Wants(claimKeys("")...) {
		setClaims(out, "", bank.Value(sampling))
	}
	searched := false
	searches := []struct {
		vol, prefix string // the key of its volatilities, and the start of those of its claims
		find        func(loanportfolio.Sampling) (loanportfolio.Optimum, error)
	}{
		{"best_vol", "best_", bank.Best},
		{"equilibrium_vol", "shifted_", bank.Equilibrium},
	}
	for _, o := range searches {
		var vols []string
		for i := range bank.Loans {
			vols = append(vols, calc.Nth(o.vol, i))
		}
		claims := claimKeys(o.prefix)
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
			setClaims(out, o.prefix, optimum.Value())
		}
	}
	if searched && len(bank.Loans) > 2 {
		out.Notef("With more than two loans, an optimum is the best of several local searches. Giving the extra risk to other borrowers may be as good or better for the bank.")
	}
	return nil
}

func claimKeys(prefix string) []string {
	return []string{prefix + "bank_assets", prefix + "equity", prefix + "debt", prefix + "pd", prefix + "insurance"}
}

func setClaims(out *calc.Result, prefix string, c loanportfolio.Claims) {
	keys := claimKeys(prefix)
	for i, e := range []loanportfolio.Estimate{c.Assets, c.Equity, c.Debt, c.PD, c.Insurance} {
		if e.Bound {
			out.AtMost(keys[i], max(e.Value, calc.Tiny))
		} else {
			out.Estimate(keys[i], e.Value, e.SE)
		}
	}
}
