package bailin

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/layers"
)

// The thesis's Tables 9 and 15 each repeat its simulation ten times. These claims do the same, with the seeds 1 to 10.

// printedRuns are the spreads of the ten runs of Table 15, in basis points.
var printedRuns = [3][]float64{
	{152.56, 153.81, 152.35, 156.34, 154.28, 151.77, 155.39, 151.62, 154.02, 153.99},
	{77.87, 78.08, 75.98, 78.35, 78.98, 75.76, 78.46, 76.19, 78.03, 77.94},
	{41.92, 42.20, 40.54, 41.98, 42.56, 39.68, 42.06, 40.82, 40.76, 41.30},
}

// meanAndSD returns the mean and the sample standard deviation.
func meanAndSD(runs []float64) (mean, sd float64) {
	n := float64(len(runs))
	for _, x := range runs {
		mean += x / n
	}
	for _, x := range runs {
		sd += (x - mean) * (x - mean)
	}
	return mean, math.Sqrt(sd / (n - 1))
}

// overRuns returns the function that computes a statistic of an output's ten runs.
func overRuns(output string, statistic func(mean, sd float64) float64) func(calc.Values) (float64, error) {
	return func(in calc.Values) (float64, error) {
		grid := in.Grid(tenSeeds, calc.Span{}, calc.Request{Outputs: []string{output}})
		var runs []float64
		for i := range grid.Len() {
			out, err := grid.Evaluate(i)
			if err != nil {
				return 0, err
			}
			runs = append(runs, out.Values[output].Number)
		}
		return statistic(meanAndSD(runs)), nil
	}
}

var tenSeeds = calc.Span{Key: "seed", From: 1, To: 10, N: 10}

func theMean(mean, _ float64) float64 { return mean }
func theSD(_, sd float64) float64     { return sd }

// A standard deviation of ten runs has a standard error of 1/√18 of itself, and the difference of two has √2 times that.
const (
	sdTolerance = 2.0 / 3
	sdAllowance = "A standard deviation of ten runs is itself uncertain by about a quarter. We allow two standard errors of the difference between two of them."
)

func tenRuns(benchmark printedRow) []calc.Claim {
	var claims []calc.Claim
	for l, layer := range layers.All {
		_, sd := meanAndSD(printedRuns[l])
		mean := calc.Claim{
			Paper: cite.KallandOlsenReiersen, Table: "Table 15", Item: layer.Label + " spread, mean of our own ten runs", Query: asThesis, Unit: calc.BP,
			Compute: overRuns(simulated[l], theMean), Published: benchmark.bp[l] / 1e4, Tolerance: benchmark.samplingError(l, 1e6/2),
			Allowance: "Both sides simulate a million paths. We allow two standard errors of their difference, plus the thesis's rounding.",
		}
		if slices.Contains(benchmark.missed, spreads[l]) {
			mean.Differs = reconstructionIsLow
		}
		claims = append(claims, mean, calc.Claim{
			Paper: cite.KallandOlsenReiersen, Table: "Table 15", Item: layer.Label + " spread, standard deviation of the ten runs", Query: asThesis, Unit: calc.BP,
			Compute: overRuns(simulated[l], theSD), Published: math.Round(100*sd) / 1e6, Tolerance: sdTolerance * sd / 1e4, Allowance: sdAllowance,
		})
	}
	return claims
}

func table9() []calc.Claim {
	var claims []calc.Claim
	for _, row := range []struct {
		paths, name    string
		rate, relative float64 // the mean of the runs, and their standard deviation over it
	}{{"10000", "10,000", 0.003074, 0.0885}, {"50000", "50,000", 0.00307, 0.0351}, {"100000", "100,000", 0.0031404, 0.0198}} {
		claims = append(claims, calc.Claim{
			Paper: cite.KallandOlsenReiersen, Table: "Table 9", Item: "Mean default rate of ten runs of " + row.name + " paths", Query: asThesis + "&paths=" + row.paths,
			Compute: overRuns("simulated_pd", theMean), Unit: calc.Percent, Published: row.rate, Tolerance: 2 * row.rate * row.relative / math.Sqrt(10),
			Allowance: "We allow two standard errors of the table's own mean.",
			Differs:   "The table does not state its inputs, and they are not the benchmark's: Table 15's Tier 2 spread alone needs a default rate above 7 %. So its standard deviations cannot be compared either.",
		})
	}
	return claims
}
