package cohortbank

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/models/catalog/internal/cohorts"
	"bankrisk/models/cohort"
)

var figures = []calc.Figure{
	{
		ID: "surfaces", Title: "Bank risk against borrower risk", Draw: drawSurfaces,
		Caption: "Riskier borrowers pay higher yields, yet the bank's own risk still rises steeply. After Haug and Finstad's Figures 5.1 and 5.4.",
	},
	{
		ID: "merton", Title: "What Merton's model misses", Draw: drawShocks,
		Caption: "Debt is held at today's face value, in the paper's convention. In good times the shares are calm, and Merton's model, " +
			"which takes that calm to last, sees almost no risk.",
	},
	{
		ID: "payoffs", Title: "The bank at the horizon", Draw: drawPayoffs,
		Exempt:  "simulated outcomes",
		Caption: "Each dot is one simulated outcome. The bank shares its borrowers' losses but not their gains. After Haug and Finstad's Figures 2.1 to 2.3.",
	},
	{
		ID: "timeline", Title: "The cohorts", Draw: drawTimeline,
		Exempt:  "the dates of the loans",
		Caption: "Each line is a cohort's loan, from the day it is made until it matures. What is repaid before the horizon is lent again. After Haug and Finstad's Figure 4.1.",
	},
	{
		ID: "maturity", Title: "The effect of loan maturity", Draw: drawMaturities,
		Caption: "A longer loan leaves more time for its collateral to fall before it is renewed. After Haug and Finstad's Figure 6.2.",
	},
	{
		ID: "distribution", Title: "The distribution of the bank's assets", Draw: drawDistribution,
		Exempt:  "a histogram of simulated outcomes",
		Caption: "Plain simulation settles slowly as paths are added. The shape is not lognormal: the loans' face values cap it. After Haug and Finstad's Figure 6.1.",
	},
}

func drawSurfaces(calc.Values) ([]calc.Plot, error) {
	return calc.Plots(cohorts.Surface("Default probability", "pd"), cohorts.Surface("Credit spread", "spread"))
}

func drawShocks(in calc.Values) ([]calc.Plot, error) {
	bank := bankOf(in)
	sheet, err := bank.Sheet()
	if err != nil {
		return nil, cohorts.Refusal(bank, err)
	}
	shocks := calc.Span{Key: "shock", N: 33}
	set := calc.JoinQuery([]calc.Pair{{Key: "convention", Value: "paper"}, {Key: "debt_face", Value: number.Exact(sheet.DebtFace)}})
	if _, err := in.WithQuery(set); err != nil {
		return nil, err
	}
	return calc.Plots(
		cohorts.AgainstMerton("Default probability", shocks, "pd", "merton_pd", set),
		cohorts.AgainstMerton("Credit spread", shocks, "spread", "merton_spread", set),
		calc.Plot{Title: "Equity volatility", Series: []calc.Series{calc.Curve("Cohort model", shocks, "equity_vol", set)}},
	)
}

// outcomesOf draws the given number of paths, or fewer for a bank with many loans.
func outcomesOf(in calc.Values, paths int) ([]cohort.Outcome, error) {
	bank := bankOf(in)
	outcomes, err := bank.Outcomes(min(paths, 100*(2000/bank.Loans())), uint64(in.Int("seed")))
	return outcomes, cohorts.Refusal(bank, err)
}

func drawPayoffs(in calc.Values) ([]calc.Plot, error) {
	outcomes, err := outcomesOf(in, 1500)
	if err != nil {
		return nil, err
	}
	scatter := func(name string, claim func(cohort.Outcome) float64) calc.Plot {
		dots := calc.Series{Style: calc.Dots}
		for _, o := range outcomes {
			dots.X, dots.Y = append(dots.X, o.Borrowers), append(dots.Y, claim(o))
		}
		return calc.Plot{
			Title: name, Series: []calc.Series{dots},
			X: calc.Axis{Name: "Borrower assets at the horizon", Unit: calc.Money}, Y: calc.Axis{Name: name, Unit: calc.Money},
		}
	}
	return calc.Plots(
		scatter("Bank assets", func(o cohort.Outcome) float64 { return o.Assets }),
		scatter("Equity, with payouts", func(o cohort.Outcome) float64 { return o.Assets - o.Debt }),
		scatter("Debt", func(o cohort.Outcome) float64 { return o.Debt }),
	)
}

func drawTimeline(in calc.Values) ([]calc.Plot, error) {
	bank := bankOf(in)
	timeline, err := bank.Timeline()
	if err != nil {
		return nil, cohorts.Refusal(bank, err)
	}
	series := []calc.Series{{Name: "Loans made by today"}, {Name: "Lent again"}, {Name: "Maturity", Style: calc.Dots, Muted: true}}
	for j, dates := range timeline {
		row := float64(j + 1)
		for i, due := range dates[1:] {
			line := &series[min(i, 1)]
			line.X, line.Y = append(line.X, dates[i], due, due), append(line.Y, row, row, math.NaN())
			series[2].X, series[2].Y = append(series[2].X, due), append(series[2].Y, row)
		}
	}
	return calc.Plots(calc.Plot{
		X:      calc.Axis{Name: "Time from today", Unit: calc.Years},
		Y:      calc.Axis{Name: "Cohort", Unit: calc.Count, Min: new(0.0), Max: new(float64(bank.Cohorts + 1))},
		Series: slices.DeleteFunc(series, func(s calc.Series) bool { return len(s.X) == 0 }),
		Marks:  []calc.Mark{calc.AtX("Today", 0), calc.AtX("Horizon", bank.Horizon)},
	})
}

func drawMaturities(calc.Values) ([]calc.Plot, error) {
	byVol := calc.Plot{Title: "By borrower volatility"}
	for _, years := range []int{5, 10, 15, 20} {
		byVol.Series = append(byVol.Series, calc.Curve(fmt.Sprintf("%d-year loans", years), calc.Over("vol"), "pd", "loan_maturity="+strconv.Itoa(years)))
	}
	return calc.Plots(calc.Titled("By loan maturity", calc.Curves(calc.Span{Key: "loan_maturity", N: 37}, "pd")), byVol)
}

func drawDistribution(in calc.Values) ([]calc.Plot, error) {
	const bins = 40
	bank := bankOf(in)
	sheet, err := bank.Sheet()
	if err != nil {
		return nil, cohorts.Refusal(bank, err)
	}
	outcomes, err := outcomesOf(in, 10000)
	if err != nil {
		return nil, err
	}
	assets := make([]float64, len(outcomes))
	for i, o := range outcomes {
		assets[i] = o.Assets
	}
	sorted := slices.Sorted(slices.Values(assets[:min(len(assets), 2000)]))
	low, high := sorted[0], sorted[len(sorted)*995/1000]
	width := max(high-low, 1e-3*high, calc.Tiny) / (bins - 2)
	low = max(0, low-width)
	plot := calc.Plot{
		X: calc.Axis{Name: "Bank assets at the horizon", Unit: calc.Money}, Y: calc.Axis{Name: "Share of paths", Unit: calc.Percent},
		Marks: []calc.Mark{calc.AtX("Default below", sheet.DebtFace*math.Exp(bank.Payout*bank.Horizon))},
	}
	for _, paths := range slices.Compact([]int{100, min(1000, len(assets)), len(assets)}) {
		shares := make([]float64, bins+1)
		for _, x := range assets[:paths] {
			if bin := (x - low) / width; bin >= 0 && bin < bins {
				shares[int(bin)] += 1 / float64(paths)
			}
		}
		plot.Series = append(plot.Series, calc.Series{
			Name: strconv.Itoa(paths) + " paths", Style: calc.Step, Muted: paths == 100, X: calc.Linspace(low, low+bins*width, bins+1), Y: shares,
		})
	}
	return calc.Plots(plot)
}
