package catalog

import (
	"testing"

	"bankrisk/internal/calc"
)

// BenchmarkMertonFitRow times one row of a batch: the fit, every output, the warnings and the link.
func BenchmarkMertonFitRow(b *testing.B) {
	in := inputs(b, "merton-fit", "equity=6&equity_vol=0.35&face=94&rate=0.04")
	for b.Loop() {
		if _, err := in.Evaluate(calc.Request{}); err != nil {
			b.Fatal(err)
		}
	}
}
