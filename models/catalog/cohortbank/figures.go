package cohortbank

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/cohorts"
	"bankrisk/models/cohort"
)

// theory gives the bank of Haug and Finstad's section 2.3.1.
const theory = "convention=thesis&" + table1

var figures = []calc.Figure{
	{
		ID: "surfaces", Title: "Bank risk against borrower risk", Draw: drawSurfaces,
		Caption: "Riskier borrowers pay higher yields. The bank's own risk still rises with their volatility, unless the bank is likely to fail already. " +
			"In the thesis's convention the second surface is the thesis's “credit spread”, which is the expected loss over the whole horizon.",
		After: cite.After(cite.HaugFinstad, "convention=thesis",
			"The thesis takes its default probability from a lognormal formula. We count the defaults instead. In its Table 5.1 the two methods differ by up to 5 percentage points.", "Figure 5.1", "Figure 5.4"),
	},
	{
		ID: "merton", Title: "What Merton's model misses", Draw: drawShocks,
		Caption: "The face value of the debt is fixed, and the convention is the paper's. After a good shock the shares are less volatile. " +
			"Merton's model assumes that the low volatility will last, so it then finds less risk than the cohort model.",
	},
	{
		ID: "payoffs", Title: "The bank at the horizon", Draw: drawPayoffs,
		Exempt:  "simulated outcomes",
		Caption: "Each dot is one simulated outcome. The bank shares its borrowers' losses but not their gains.",
		After:   cite.After(cite.HaugFinstad, theory, "The thesis draws 10,000 outcomes, and we draw 1,500.", "Figure 2.1", "Figure 2.2", "Figure 2.3"),
	},
	{
		ID: "timeline", Title: "The cohorts", Draw: drawTimeline,
		Exempt:  "the dates of the loans",
		Caption: "Each line is a cohort's loan, from the day it is made until it matures. What is repaid before the horizon is lent again.",
		After:   cite.After(cite.HaugFinstad, "convention=thesis", "", "Figure 4.1"),
	},
	{
		ID: "maturity", Title: "The effect of loan maturity", Draw: drawMaturities,
		Caption: "A longer loan leaves more time for its collateral to fall before it is renewed, so at the same leverage the bank is riskier. " +
			"If the debt is fixed instead, longer loans have also earned more interest by today, and the curve can fall.",
		After: cite.After(cite.HaugFinstad, theory, "The thesis takes its inputs from its section 2.3.1, which fixes the debt. At a fixed leverage the effect is much larger.", "Figure 6.2"),
	},
	{
		ID: "distribution", Title: "The distribution of the bank's assets", Draw: drawDistribution, Unfolds: []string{"paths"},
		Exempt:  "a histogram of simulated outcomes",
		Caption: "Plain simulation converges slowly as paths are added. “Paths in the histogram” sets the largest number of paths. The distribution is not lognormal, because no loan pays more than its face value.",
		After: cite.After(cite.HaugFinstad, theory+"&paths=100000",
			"The thesis does not say which quantity it plots, and finds that its distribution is symmetrical. The bank's assets are not symmetrical.", "Figure 6.1"),
	},
}

func drawSurfaces(in calc.Values) ([]calc.Plot, error) {
	second := cohorts.Surface("Credit spread", "spread")
	if in.Text("convention") == "thesis" {
		second = cohorts.Surface("Expected loss over the horizon", "expected_loss")
	}
	return calc.Plots(cohorts.Surface("Default probability", "pd"), second)
}

func drawShocks(in calc.Values) ([]calc.Plot, error) {
	bank := bankOf(in)
	sheet, err := bank.Sheet()
	if err != nil {
		return nil, cohorts.Refusal(bank, err)
	}
	shocks := calc.Span{Key: "shock", N: 33}
	set := "convention=paper&" + calc.Assign("debt_face", sheet.DebtFace) + "&" + calc.Assign("loan_size", bank.LoanSize)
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
	const mostLoans = 200_000 // summed over the paths
	bank := bankOf(in)
	mostPaths := mostLoans / bank.Loans() / 100 * 100 // a round number
	outcomes, err := bank.Outcomes(min(paths, mostPaths), uint64(in.Int("seed")))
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
			dots.X = append(dots.X, o.Borrowers)
			dots.Y = append(dots.Y, claim(o))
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
	current := calc.Series{Name: "Loans made by today"}
	renewed := calc.Series{Name: "Lent again"}
	maturities := calc.Series{Name: "Maturity", Style: calc.Dots, Muted: true}
	for j, dates := range timeline {
		row := float64(j + 1)
		for i, due := range dates[1:] {
			line := &renewed
			if i == 0 {
				line = &current
			}
			line.X = append(line.X, dates[i], due, due)
			line.Y = append(line.Y, row, row, math.NaN()) // NaN breaks the line
			maturities.X = append(maturities.X, due)
			maturities.Y = append(maturities.Y, row)
		}
	}
	series := []calc.Series{current, renewed, maturities}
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
		name := fmt.Sprintf("%d-year loans", years)
		curve := calc.Curve(name, calc.Over("vol"), "pd", "loan_maturity="+strconv.Itoa(years))
		byVol.Series = append(byVol.Series, curve)
	}
	return calc.Plots(calc.Titled("By loan maturity", calc.Curves(calc.Span{Key: "loan_maturity", N: 37}, "pd")), byVol)
}

// histogramOutcomes draws as many paths as the user asks for.
func histogramOutcomes(in calc.Values) ([]cohort.Outcome, error) {
	const usualPaths, mostLoans = 10_000, 8_000_000 // summed over the paths
	if !in.Has("paths") {
		return outcomesOf(in, usualPaths)
	}
	bank := bankOf(in)
	if in.Int("paths")*bank.Loans() > mostLoans {
		return nil, calc.Refuse("paths", "must be at most %d for a bank with %d loans", mostLoans/bank.Loans(), bank.Loans())
	}
	outcomes, err := bank.Outcomes(in.Int("paths"), uint64(in.Int("seed")))
	return outcomes, cohorts.Refusal(bank, err)
}

// tenfold returns 100, 1,000 and so on below a number, and last that number.
func tenfold(most int) []int {
	var counts []int
	for n := 100; n < most; n *= 10 {
		counts = append(counts, n)
	}
	return append(counts, most)
}

// withCommas writes a number below a million.
func withCommas(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%d,%03d", n/1000, n%1000)
}

func drawDistribution(in calc.Values) ([]calc.Plot, error) {
	const bins = 40
	bank := bankOf(in)
	sheet, err := bank.Sheet()
	if err != nil {
		return nil, cohorts.Refusal(bank, err)
	}
	outcomes, err := histogramOutcomes(in)
	if err != nil {
		return nil, err
	}
	assets := make([]float64, len(outcomes))
	for i, o := range outcomes {
		assets[i] = o.Assets
	}
	// The first 2,000 outcomes set the range, which leaves out their highest 0.5 % and has a spare bin at each end.
	sorted := slices.Sorted(slices.Values(assets[:min(len(assets), 2000)]))
	low, high := sorted[0], sorted[len(sorted)*995/1000]
	width := max(high-low, 1e-3*high, calc.Tiny) / (bins - 2)
	low = max(0, low-width)
	plot := calc.Plot{
		X: calc.Axis{Name: "Bank assets at the horizon", Unit: calc.Money}, Y: calc.Axis{Name: "Share of paths", Unit: calc.Percent},
		Marks: []calc.Mark{calc.AtX("Default below", sheet.DebtFace*math.Exp(bank.Payout*bank.Horizon))},
	}
	for _, paths := range tenfold(len(assets)) {
		shares := make([]float64, bins+1)
		for _, x := range assets[:paths] {
			if bin := (x - low) / width; bin >= 0 && bin < bins {
				shares[int(bin)] += 1 / float64(paths)
			}
		}
		plot.Series = append(plot.Series, calc.Series{
			Name: withCommas(paths) + " paths", Style: calc.Step, Muted: paths == 100 && len(assets) > 100, X: calc.Linspace(low, low+bins*width, bins+1), Y: shares,
		})
	}
	return calc.Plots(plot)
}
