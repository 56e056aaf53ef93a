package panel

import (
	"math"
	"slices"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
	"bankrisk/models/catalog/internal/calctest"
	"bankrisk/models/catalog/pricehistory"
)

// suspended reports whether a date is in the half year in which ALD has no price: 26 weeks, from a Monday to a Friday.
func suspended(f figure) bool { return f.date >= "2006-03-06" && f.date <= "2006-09-01" }

// volOf returns the volatility of some market values whose steps last 1/252 years, but for the one across the suspension.
func volOf(rows []figure, gap float64) float64 {
	steps, total := make([]float64, len(rows)-1), 0.0
	for i := range steps {
		steps[i] = 1.0 / 252
		if rows[i].date == "2006-03-03" {
			steps[i] = gap
		}
		total += steps[i]
	}
	growth, sum := math.Log(rows[len(steps)].value/rows[0].value)/total, 0.0
	for i, step := range steps {
		surprise := math.Log(rows[i+1].value/rows[i].value) - growth*step
		sum += surprise * surprise / step
	}
	return math.Sqrt(sum / float64(len(steps)))
}

func TestABankWithAGapOfSixMonths(t *testing.T) {
	const last = "ALD 2006-12-29"
	own := only(ofBank(values, "ALD"), func(f figure) bool { return !suspended(f) })
	window := only(own, func(f figure) bool { return f.date >= "2006" })
	others := only(values, func(f figure) bool { return f.bank != "ALD" })
	weekly := only(others, func(f figure) bool { return f.fill("{Mon}") == "Fri" && !suspended(f) })
	accounts := data("a.csv", "bank,liabilities\nALD,20000\nBEE,20000\nCED,20000\n")
	rowWith := func(others []figure) map[string]string {
		return run(t, fixedRate, plainValues(slices.Concat(own, others)), accounts).rows[last]
	}
	for name, tc := range map[string]struct {
		others []figure
		gap    float64
	}{
		"alone, it lasts 131 weekdays":           {nil, 131.0 / 261},
		"so it does if no other bank has prices": {weekly, 131.0 / 261},
		"else it has the other banks' 131 dates": {others, 131.0 / 252},
	} {
		if got, want := parse(rowWith(tc.others)["equity_vol"]), volOf(window, tc.gap); !near.Within(got, want, 1e-12) {
			t.Errorf("%s: the volatility is %v, want %v", name, got, want)
		}
	}

	in := calctest.Inputs(t, pricehistory.Calculator, fixedRate+"&liabilities=20000")
	in = in.WithFile(calc.KeyFile, &calc.Upload{Name: "ALD.csv", Bytes: []byte(long(window, "date,equity", "{date},{x}"))})
	result, err := in.Evaluate(calc.Request{Outputs: []string{"distance"}})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := calctest.OutputsOf(t, result).Number("distance"), parse(rowWith(nil)["distance"]); !near.Within(got, want, 1e-7) {
		t.Errorf("price-history gives the distance %v, and the panel %v", got, want)
	}
}

func TestADailyBankChangesNothingForAWeeklyOne(t *testing.T) {
	weekly := only(ofBank(values, "ALD"), func(f figure) bool { return f.fill("{Mon}") == "Wed" })
	const query = fixedRate + "&min_rows=20"
	alone := run(t, query, plainValues(weekly), plainDebts(debts))
	wantRows(t, run(t, query, plainValues(slices.Concat(weekly, ofBank(values, "BEE"))), plainDebts(debts)).rows, alone.rows, 0, 1)
}
