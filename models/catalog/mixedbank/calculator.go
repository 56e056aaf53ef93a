// Package mixedbank declares the calculator mixed-bank: “A bank with several loan books”.
package mixedbank

import (
	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("mixed-bank", declare)

// cohortBank is the default bank of the calculator cohort-bank.
const cohortBank = "amount=100&vol=0.2&ltv=0.66&correlation=0.5&loan_maturity=10&liquid=0&other_business=0" +
	"&covered=0&deposits=90&senior=0&snp=0&tier2=0&audits_per_year=0&resolution_cost=0"

func declare() *calc.Calculator {
	return &calc.Calculator{
		Title: "A bank with several loan books", Authors: "Our own extension of " + cite.NagelPurnanandam,
		Question: "How risky is a bank with several kinds of loan and of debt, if a supervisor can close it early?",
		Words:    "mixed mortgages business loans covered bonds SNP Tier 2 bail-in audits diversification",
		Next:     []string{"cohort-bank", "bail-in", "compare"},
		Sources:  []calc.Work{cite.HaugFinstad2019, cite.NagelPurnanandam2019, cite.KallandOlsenReiersen2021},
		Inputs:   inputs(),
		Outputs:  outputs(),
		Presets: []calc.Preset{
			{Name: "Mortgages and business loans"},
			{Name: "A mortgage bank", Query: "amount=78,4&liquid=16&other_business=2&covered=45&deposits=38&senior=6&snp=3&tier2=1.5"},
			{
				Name: "Regional: the books move together",
				Query: "amount=48,20,14&vol=0.12,0.2,0.16&ltv=0.7,0.66,0.65&correlation=0.7,0.6,0.7&loan_maturity=10,5,7&book_correlation=0.95" +
					"&liquid=15&other_business=3&covered=15&deposits=62&senior=8&snp=3&tier2=2",
			},
			{Name: "The cohort bank itself", Query: cohortBank},
		},
		Figures: figures,
		Own: []string{
			"amount", "vol", "ltv", "correlation", "loan_maturity",
			"liquid", "other_business", "covered", "deposits|capital_ratio", "senior", "snp", "tier2",
		},
		Explore: calc.Exploration{Output: "pd", X: "ltv_1", Y: "vol_1"},
		Eval:    eval,
	}
}

// classes are those of the debt, in order of rank.
var classes = []struct{ key, label, help, example string }{
	{"covered", "Covered bonds", "The amount owed today. Covered bonds simply rank first: the model has no cover pool.", "25"},
	{"deposits", "Deposits", "The amount owed today. Deposits rank after covered bonds.", "47"},
	{"senior", "Senior bonds", "The amount owed today. Senior bonds rank after deposits.", "12"},
	{"snp", "SNP bonds", "The amount owed today on senior non-preferred bonds. They rank after senior bonds.", "6"},
	{"tier2", "Tier 2 bonds", "The amount owed today. Tier 2 bonds rank last, so they are the first debt to take losses.", "2"},
}

func outputs() []calc.Output {
	chance := func(key, label, help string) calc.Output {
		return calc.Output{Key: key, Label: label, Help: help, Unit: calc.Percent, Probability: true, RiskNeutral: true}
	}
	all := []calc.Output{
		chance("pd", "Default probability", "The chance that an audit closes the bank by the horizon."),
		{Key: "debt_spread", Label: "Spread of all debt", Help: "The yearly spread of all classes of debt, taken as one class.", Unit: calc.BP, Headline: true},
	}
	all[0].Headline = true
	var losses []calc.Output
	for _, class := range classes {
		own := []calc.Output{
			{Key: class.key + "_spread", Label: class.label + ": spread", Help: "The yearly yield minus the riskless rate.", Unit: calc.BP},
			chance(class.key+"_loss", class.label+": expected loss", "The expected share of this class that is not paid, over the whole horizon."),
			chance(class.key+"_loss_chance", class.label+": chance of loss", "The chance that this class is not paid in full."),
		}
		for i := range own {
			own[i].When = calc.Unless(class.key, "0")
		}
		all = append(all, own[0]) // the spreads come first
		losses = append(losses, own[1:]...)
	}
	all = append(all, calc.Output{Key: "junior_spread", Label: "Spread of the lowest class", Help: "The yearly spread of the most junior debt, which is the first to take losses.", Unit: calc.BP, Headline: true})
	return append(append(all, losses...),
		chance("last_year_pd", "Chance of closure in the last year", "The chance that the bank is closed in the year up to the horizon, and not before."),
		calc.Output{Key: "assets", Label: "Assets", Symbol: "P_0", Help: "The market value today of the loans, the liquid assets and the other business.", Unit: calc.Money},
		calc.Output{Key: "debt", Label: "Market value of debt", Help: "The value today of all classes of debt.", Unit: calc.Money},
		calc.Output{Key: "equity", Label: "Equity", Help: "The market value of the shares, including the payouts until the horizon.", Unit: calc.Money},
		calc.Output{Key: "default_cost", Label: "Cost of default", Help: "The present value of the assets that are lost when the bank is closed.", Unit: calc.Money},
		calc.Output{Key: "capital_ratio", Label: "Capital ratio", Help: "The assets less what is owed, as a share of the assets.", Unit: calc.Percent, Headline: true},
		calc.Output{Key: "asset_vol", Label: "Asset volatility", Help: "The yearly volatility of the bank's assets today. It needs no simulation.", Unit: calc.Percent},
		calc.Output{Key: "loan_yield", Label: "Loan yield, book", Help: "The yearly yield that borrowers promise, continuously compounded.", Unit: calc.Percent, Each: "amount"},
	)
}
