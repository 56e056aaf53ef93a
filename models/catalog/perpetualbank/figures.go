package perpetualbank

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/simulate"
	"bankrisk/models/perpetual"
)

func figures() []calc.Figure {
	return []calc.Figure{
		{
			ID: "surfaces", Title: "Bank risk against borrower risk", Draw: drawRisk,
			Caption: "The steps are not numerical errors. At each step, the bank survives one more borrower default. In the thesis's convention the spread is compounded yearly.",
			After:   cite.After(cite.HaugFinstad, thesisFrictions, "They need a tax rate of 27 %, not the 24 % that the thesis states.", "Figure 5.3", "Figure 5.6"),
		},
		{
			ID: "no-frictions", Title: "The same without frictions", Draw: drawWithoutFrictions,
			Caption: "No tax, no bankruptcy cost, and debt at par at the given leverage.",
			After:   cite.After(cite.HaugFinstad, noFrictions, "The spread is compounded yearly, as in the thesis.", "Figure 5.2", "Figure 5.5"),
		},
		{
			ID: "optimal-leverage", Title: "Optimal leverage", Draw: drawOptimum,
			Caption: "The best leverage is 100 % if the borrowers' volatility is very low. At a low loan-to-value ratio, it is 100 % even at a very high volatility. The interest then takes all the bank's income, and the bank fails at its first borrower's default. " +
				"Elsewhere the best leverage is lower, because the bank keeps enough equity to survive one default or more.",
			After: cite.After(cite.HaugFinstad, figure24, "", "Figure 2.4"),
		},
		{
			ID: "life", Title: "A simulated history of the bank", Draw: drawLife,
			Exempt:  "a simulated path",
			Caption: "One risk-neutral path. After each default the bank lends what is left to a new borrower, until its income no longer covers its interest. Change the seed for another path.",
			Unfolds: []string{"seed"},
		},
		{
			ID: "leverage", Title: "Value and risk against leverage", Draw: drawLeverage,
			Caption: "The debt sells at par. Debt saves tax, if the bank pays any. But at each step the bank fails one borrower default sooner.",
		},
	}
}

func surface(title, output, set string) calc.Plot {
	p := calc.Titled(title, calc.Surface(calc.Over("vol"), calc.Over("ltv"), output))
	p.Field.Sweep.Set = set
	return p
}

func riskSurfaces(set string, annual bool) ([]calc.Plot, error) {
	spread := surface("Credit spread", "spread", set)
	if annual {
		spread = surface("Credit spread, compounded yearly", "annual_spread", set)
	}
	return calc.Plots(surface("Default probability", "pd", set), spread)
}

func drawRisk(in calc.Values) ([]calc.Plot, error) { return riskSurfaces("", isThesis(in)) }

// drawWithoutFrictions has the thesis's spread under its convention. It has it too if the
// inputs have no frictions, as the first figure then shows the same surfaces with the other spread.
func drawWithoutFrictions(in calc.Values) ([]calc.Plot, error) {
	frictionless := in.Float("tax") == 0 && in.Float("bankruptcy_cost") == 0
	return riskSurfaces(noFrictions+"&optimize=false&convention=par", isThesis(in) || frictionless)
}

func drawOptimum(in calc.Values) ([]calc.Plot, error) {
	if in.Float("tax") == 0 {
		return nil, calc.Refuse("tax", "must be above zero for this figure: %v", perpetual.ErrNoOptimum)
	}
	leverage := surface("Optimal leverage", "leverage", "optimize=true")
	if bank, err := bankOf(in); err == nil {
		best, _ := bank.Optimal() // there is tax
		leverage.Remark = "For your borrower, with a volatility of " + calc.Percent.Brief(in.Float("vol")) + " and a loan-to-value ratio of " +
			calc.Percent.Brief(in.Float("ltv")) + ", the optimal leverage is " + calc.Percent.Show(best.Leverage()) + "."
	}
	return calc.Plots(leverage, surface("Firm value at the optimum", "firm_value", "optimize=true"))
}

func drawLeverage(calc.Values) ([]calc.Plot, error) {
	along := func(title, output string) calc.Plot {
		curve := calc.Curve("", calc.Span{Key: "leverage", N: 193}, output, "optimize=false&convention=par")
		return calc.Plot{Title: title, Series: []calc.Series{curve}}
	}
	return calc.Plots(along("Firm value", "firm_value"), along("Default probability", "pd"))
}

func drawLife(in calc.Values) ([]calc.Plot, error) {
	bank, err := bankOf(in)
	if err != nil {
		return nil, err
	}
	funding, err := fundingOf(in, bank)
	if err != nil {
		return nil, err
	}
	size, horizon := in.Float("loan_size"), in.Float("horizon")
	times := calc.Linspace(0, max(40, horizon), 1001)
	states := bank.Loan.Follow(simulate.LogPath(in, 0, times))
	failure := slices.IndexFunc(states, func(s perpetual.State) bool { return s.Defaults >= funding.Defaults })
	atFailure := bank.Loan.Principal(funding.Defaults)
	if failure >= 0 {
		states = states[:failure+1]
		states[failure] = perpetual.State{Defaults: funding.Defaults, Collateral: atFailure, Threshold: atFailure, Value: atFailure}
	}

	collateral, value := calc.Series{Name: "Borrower's assets"}, calc.Series{Name: "Bank's assets"}
	threshold := calc.Series{Name: "Default threshold", Style: calc.Step}
	defaults := calc.Series{Name: "A borrower defaults", Style: calc.Dots}
	for i, s := range states {
		add := func(series *calc.Series, y float64) {
			series.X = append(series.X, times[i])
			series.Y = append(series.Y, size*y)
		}
		if i > 0 && s.Defaults > states[i-1].Defaults {
			add(&collateral, states[i-1].Threshold)
			add(&defaults, states[i-1].Threshold)
		}
		add(&collateral, s.Collateral)
		add(&threshold, s.Threshold)
		add(&value, s.Value)
	}

	x, y := calc.Axis{Name: "Time", Unit: calc.Years}, calc.Axis{Name: "Value", Unit: calc.Money}
	var marks []calc.Mark
	if !math.IsInf(funding.Defaults, 0) {
		marks = append(marks, calc.AtY("Level at failure", size*atFailure))
	}
	if failure >= 0 {
		marks = append(marks, calc.At("The bank fails", times[failure], size*atFailure))
	}
	return calc.Plots(
		calc.Plot{Title: "The borrowers", X: x, Y: y, Series: []calc.Series{collateral, threshold, defaults}},
		calc.Plot{Title: "The bank", X: x, Y: y, Series: []calc.Series{value, defaults}, Marks: marks},
	)
}
