package catalog

import (
	"testing"

	"bankrisk/internal/calc"
)

// cohortSweep computes a draft sweep of outputs along x, or over x and y.
func cohortSweep(b *testing.B, id, query string, x, y calc.Span, outputs ...string) {
	in := inputs(b, id, query)
	x, _ = in.Complete(x)
	y, _ = in.Complete(y)
	grid := in.Grid(x, y, calc.Request{Outputs: outputs, Draft: true})
	for b.Loop() {
		for cell := range grid.Len() {
			if _, err := grid.Evaluate(cell); err != nil && id != "cohort-fit" {
				b.Fatal(err)
			}
		}
	}
}

// BenchmarkCohortSurface sets the 49×49 surface against plain simulation of one of its 2401 cells.
func BenchmarkCohortSurface(b *testing.B) {
	for _, convention := range []string{"paper", "thesis"} {
		query := "convention=" + convention
		b.Run(convention+"/tuned", func(b *testing.B) {
			cohortSweep(b, "cohort-bank", query, calc.Over("vol"), calc.Over("ltv"), "pd", "spread")
		})
		b.Run(convention+"/plain-cell", func(b *testing.B) {
			bank := cohortBank(inputs(b, "cohort-bank", query+"&vol=0.44&ltv=0.54"))
			for b.Loop() {
				if _, err := bank.Simulate(10000, 1); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkCohortShockTable(b *testing.B) {
	cohortSweep(b, "cohort-bank", "debt_face=0.7", calc.Span{Key: "shock", N: 33}, calc.Span{}, "pd", "spread", "equity_vol", "merton_pd")
}

func BenchmarkCohortFitSurface(b *testing.B) {
	cohortSweep(b, "cohort-fit", "", calc.Over("equity_vol"), calc.Over("equity"), "pd")
}

func BenchmarkCohortAllOutputs(b *testing.B) {
	for _, c := range [][2]string{{"cohort-bank", ""}, {"cohort-bank", "convention=thesis"}, {"cohort-fit", ""}, {"compare", ""}} {
		b.Run(c[0]+"?"+c[1], func(b *testing.B) {
			for b.Loop() {
				evaluate(b, c[0], c[1])
			}
		})
	}
}
