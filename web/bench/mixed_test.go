package bench

import (
	"fmt"
	"math"
	"testing"
	"time"

	"bankrisk/internal/calc"
)

// mixedID is the calculator that has targets of its own.
const mixedID = "mixed-bank"

// eightDailyBooks is a bank with the most books and the most audits that a year may have.
const eightDailyBooks = "amount=10,10,10,10,10,10,10,10&vol=0.2&ltv=0.66&correlation=0.5&loan_maturity=5&audits_per_year=365"

func points(x float64) string { return digits(100*x, 2) + " points" }

func mixedBank(b *testing.B) {
	d := withSiteWorker(b)
	result := d.once(newTask(b, Results, mixedID, ""))
	report.add("Mixed bank: one result", atMost(result.Total, 100*time.Millisecond, 0, span).with("first %s", span(result.First)), "")
	pd, scatter := overSeeds(b)
	report.add("Mixed bank: standard error of pd", atMost(pd.SE, 0.002, 0, points).with("%s between seeds", points(scatter)), "")

	surface := d.time(newTask(b, Surface, mixedID, "", "pd").over("business_share", "book_correlation", side))
	report.add("Mixed bank: first view of a surface", atMost(surface.First, 300*time.Millisecond, 0, span), "")
	report.add("Mixed bank: all 49×49 cells", atMost(surface.Total, 5*time.Second, 0, span), "")
	addMemory("mixed bank", peakMemory(d.tab), "")

	large := d.once(newTask(b, Cells, mixedID, eightDailyBooks, "pd", "tier2_spread").over("liquid", "", 2))
	report.add("Mixed bank: eight books with daily audits", figure{measured: span(large.Spent / 2)}, "")
	addMemory("eight books with daily audits", peakMemory(d.tab), "")

	mixedAgainstPlainPaths(b, pd, scatter)
}

// mixedAgainstPlainPaths scales the time of plain simulation to the number of paths at which its error in pd is ours.
func mixedAgainstPlainPaths(b *testing.B, pd calc.Value, scatter float64) {
	d := withBaselines(b)
	plain, ours := d.time(newTask(b, Repeat, Plain+mixedID, "", "pd")), d.once(newTask(b, Results, mixedID, ""))
	counted := plain.Values[0]
	wantAgreement(b, counted.Number, pd.Number, counted.SE)
	scale := math.Pow(counted.SE/max(scatter, pd.SE), 2)
	equal := time.Duration(scale * float64(plain.Total))
	report.add("Mixed bank: gain in speed", atLeast(ratio(equal, ours.Total), 30, 200).with("%s", span(ours.Total)),
		fmt.Sprintf("%s, %.0f,000 plain paths", span(equal), scale*MixedPaths/1000))
}

// overSeeds returns the example's pd at its own seed, and the standard deviation of pd over other seeds. It runs natively.
func overSeeds(b *testing.B) (pd calc.Value, scatter float64) {
	at := func(query string) calc.Value {
		in, err := newTask(b, Repeat, mixedID, "").Calculator.Parse(query)
		if err != nil {
			b.Fatal(err)
		}
		result, err := in.Evaluate(calc.Request{Outputs: []string{"pd"}})
		if err != nil {
			b.Fatal(err)
		}
		return result.Values["pd"]
	}
	const seeds = 100
	var sum, squares float64
	for seed := range seeds {
		x := at(fmt.Sprint("seed=", 100+seed)).Number
		sum, squares = sum+x, squares+x*x
	}
	return at(""), math.Sqrt((squares - sum*sum/seeds) / (seeds - 1))
}
