package loanportfolio

import (
	"math"
	"slices"
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
)

// Working gives the outline of the method, the workbook and the homework.
var Working = steps.Working{
	Write: write,
	Exercises: []steps.Exercise{{
		ID: "pair", Title: "A bank with two borrowers",
		Vary: []string{"correlation=0:0.9:0.1", "assets_2=35:45:1", "rate=1%,1.5%"}, Ask: []string{"bank_assets", "pd", "equity", "insurance"},
		Text: "A bank has lent to two firms, whose assets are worth {assets_1} and {assets_2}. Those assets have volatilities of {vol_1} and {vol_2} a year, and a correlation of {correlation}. " +
			"The firms owe {face_1} and {face_2} in {maturity}, when the bank owes its depositors {debt_face}. The riskless rate is {rate}, compounded continuously. " +
			"Use the calculator “Loan portfolio”, and give the deposit insurance as a share of the deposits' face value.",
	}},
}

// leastVol is the lowest volatility by which the steps divide.
const leastVol = 1e-6

func write(s *steps.Sheet) {
	loans := len(s.Outline().List("assets"))
	s.Symbol("assets", "V")
	s.Symbol("face", "F")
	s.Symbol("repaid", "A")
	s.Symbol("end_assets", "V_T,i")
	writeLoans(s, loans)
	writeClaims(s, loans)
	writeOptimum(s, loans)
}

func writeLoans(s *steps.Sheet, loans int) {
	s.Heading("The loans")
	if slices.Min(s.In.List("vol")) < leastVol {
		s.FromModel("bank_assets", "A_0", "Value each loan as the debt of Merton's firm, and add those values up.")
		return
	}
	t := s.Table("Loans", "Do the same for every loan.", strconv.Itoa(loans), 0)
	t.Column("d1", "d_1", "d₁", calc.Plain, "Each loan is the debt of Merton's firm. Find its d₁.", "(ln(assets[i]/face[i]) + (rate + vol[i]^2/2)*maturity)/(vol[i]*sqrt(maturity))")
	t.Column("d2", "d_2", "d₂", calc.Plain, "d₂ is the borrower's distance to default.", "d1 - vol[i]*sqrt(maturity)")
	t.Column("loan_value", "L", "Value of the loan", calc.Money, "The bank gets the face value if the borrower can pay, and otherwise the borrower's assets.",
		"face[i]*exp(-rate*maturity)*Phi(d2) + assets[i]*Phi(-d1)")
	s.Derived("bank_assets", "A_0", "The bank's assets are the sum of those values. The correlation does not change them.", "sum(loan_value)")
}

func writeClaims(s *steps.Sheet, loans int) {
	s.Heading("The claims on the bank")
	s.Equation("At maturity, each borrower pays the face value or its assets, whichever is less.", "repaid == Sum(min(end_assets, face))")
	switch loans {
	case 1:
		s.Say("With one loan, the next two results have closed forms.")
	case 2:
		s.Say("Given the first borrower's shock, the next two results have closed forms. One numerical integral over that shock does the rest.")
	default:
		s.Say("Simulate how the borrowers' shocks differ from their mean. On each path, integrate over that mean in closed form. The average over the paths gives the next two results.")
	}
	s.FromModel("pd", "PD", "The bank defaults if it is repaid less than it owes its depositors. Find the risk-neutral chance of that.").DefinedAs("Prob(repaid < debt_face)")
	s.FromModel("insurance", "I", "The insurer pays the shortfall. Find its value today, per unit of deposits.").DefinedAs("exp(-rate*maturity)*Mean(max(debt_face - repaid, 0))/debt_face")
	discount := math.Exp(-s.In.Float("rate") * s.In.Float("maturity"))
	keepsValue := s.Results["insurance"].Number < 0.999*discount
	s.DerivedIf(keepsValue, "debt", "D", "Without insurance, the deposits are worth their discounted face value less that shortfall.", "debt_face*(exp(-rate*maturity) - insurance)")
	hasEquity := s.Results["equity"].Number > 1e-3*s.Results["bank_assets"].Number
	s.DerivedIf(hasEquity, "equity", "E", "Shareholders own the rest of the assets.", "bank_assets - debt")
}

func writeOptimum(s *steps.Sheet, loans int) {
	s.Heading("The risk that shareholders want")
	best, hasBest := volatilities(s, "best_vol", loans)
	shifted, hasShifted := volatilities(s, "equilibrium_vol", loans)
	s.Say("Search for the volatilities that give the highest equity, from several starting points. In the equilibrium, search again with no volatility below the one that was agreed.")
	if hasBest || hasShifted {
		sentence := "The searches end at these volatilities."
		if loans > 2 {
			sentence += " They rest on simulated paths, and the results give their standard errors."
		}
		t := s.Table("Volatilities", sentence, strconv.Itoa(loans), 0)
		if hasBest {
			t.Values("best_vols", "σ*", "Best volatility", calc.Percent, best)
		}
		if hasShifted {
			t.Values("equilibrium_vols", "σ′", "Equilibrium volatility", calc.Percent, shifted)
		}
	}
	s.FromModel("best_equity", "E*", "Value the equity again at the best volatilities.")
	s.FromModel("shifted_equity", "E′", "Do the same at the equilibrium volatilities.")
	s.FromModel("shifted_pd", "PD′", "In the equilibrium, the bank has this default probability.")
	s.FromModel("shifted_insurance", "I′", "The insurance is then worth this, per unit of deposits.")
}

// volatilities returns an output's value for each loan, if the model has found them all.
func volatilities(s *steps.Sheet, output string, loans int) (vols []float64, found bool) {
	for i := range loans {
		key := calc.Nth(output, i)
		if !s.HasNumbers(key) {
			return nil, false
		}
		vols = append(vols, s.Results[key].Number)
	}
	return vols, true
}
