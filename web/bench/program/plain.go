//go:build js

package main

import (
	"math"
	"math/rand/v2"
	"strings"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/models/bailin"
	"bankrisk/models/catalog"
	"bankrisk/models/cohort"
	"bankrisk/models/loanportfolio"
	"bankrisk/wasmworker"
	"bankrisk/web/bench"
)

// baselines stand in for calculators' Eval. They read only the inputs that have
// defaults; the benchmarks check that each agrees with its calculator.
var baselines = map[string]func(calc.Values, *calc.Result) error{
	"cohort-bank": plainCohort, "mixed-bank": plainMixed, "bail-in": plainBailIn, "loan-portfolio": plainPortfolio,
}

// lookup finds a calculator, or its plain simulation.
func lookup(id string) (*calc.Calculator, error) {
	id, isPlain := strings.CutPrefix(id, bench.Plain)
	c, err := catalog.Lookup(id)
	if err != nil || !isPlain {
		return c, err
	}
	plain := *c
	plain.Eval = baselines[id]
	return &plain, nil
}

func plainCohort(in calc.Values, out *calc.Result) error {
	bank := cohort.Bank{
		Vol: in.Float("vol"), LTV: in.Float("ltv"), LoanSize: in.Float("ltv"), Leverage: in.Float("leverage"),
		Correlation: in.Float("correlation"), Rate: in.Float("rate"), Depreciation: in.Float("depreciation"), Payout: in.Float("payout"),
		Cohorts: in.Int("cohorts"), LoanMaturity: in.Float("loan_maturity"), Horizon: in.Float("horizon"), Shock: in.Float("shock"),
	}
	if in.Text("convention") == "thesis" {
		bank.Convention = cohort.Thesis
	}
	// Each cell has paths of its own, so that a sample of cells shows the typical error.
	v, err := bank.Simulate(bench.CohortPaths, math.Float64bits(bank.Vol+math.Pi*bank.LTV))
	out.Estimate("pd", v.PD.Value, v.PD.SE())
	out.Estimate("spread", v.Spread.Value, v.Spread.SE())
	return err
}

func plainMixed(in calc.Values, out *calc.Result) error {
	bank := cohort.Mixed{
		Liquid: in.Float("liquid"), Other: in.Float("other_business"), OtherVol: in.Float("other_vol"), BookCorrelation: in.Float("book_correlation"),
		AuditsPerYear: in.Int("audits_per_year"), Trigger: in.Float("trigger"), Cost: in.Float("resolution_cost"),
		Rate: in.Float("rate"), Depreciation: in.Float("depreciation"), Payout: in.Float("payout"), Horizon: in.Float("horizon"), Cohorts: in.Int("cohorts"),
		Debts: []float64{in.Float("covered"), in.Float("deposits"), in.Float("senior"), in.Float("snp"), in.Float("tier2")},
	}
	for i, amount := range in.Column("amount") {
		bank.Books = append(bank.Books, cohort.Book{
			Amount: amount, Vol: in.Column("vol")[i], LTV: in.Column("ltv")[i], Correlation: in.Column("correlation")[i],
			LoanMaturity: in.Column("loan_maturity")[i], Shock: in.Column("shock")[i],
		})
	}
	v, err := bank.Simulate(bench.MixedPaths, 1)
	out.Estimate("pd", v.PD.Value, v.PD.SE())
	return err
}

func plainBailIn(in calc.Values, out *calc.Result) error {
	bank := bailin.Bank{
		Vol: in.Float("vol"), Rate: in.Float("rate"), Maturity: in.Float("maturity"), AuditsPerYear: in.Int("audits_per_year"),
		Cost: in.Float("resolution_cost"), Trigger: in.Float("trigger"), Equity: in.Float("equity"),
		Bonds: [...]float64{in.Float("tier2"), in.Float("snp"), in.Float("senior")},
	}
	s := bank.Simulate(rand.New(rand.NewPCG(1, 2)), bench.BailInPaths)
	out.Estimate("snp_spread", s.Bonds[bailin.SNP].Spread, s.SpreadError[bailin.SNP])
	return nil
}

func plainPortfolio(in calc.Values, out *calc.Result) error {
	bank := loanportfolio.Bank{Correlation: in.Float("correlation"), DebtFace: in.Float("debt_face"), Rate: in.Float("rate"), Maturity: in.Float("maturity")}
	for i, assets := range in.List("assets") {
		bank.Loans = append(bank.Loans, loanportfolio.Loan{Assets: assets, Face: in.List("face")[i], Vol: in.List("vol")[i]})
	}
	equity := bank.Simulate(bench.PortfolioPaths, rand.New(rand.NewPCG(1, 2))).Equity
	out.Estimate("equity", equity.Value, equity.SE)
	return nil
}

var repeatCall = wasmworker.Call[calc.Request, bench.Timing]{Name: "repeat"}

// repeat times an evaluation that may be shorter than a tick of the browser's clock.
func repeat(in wasmworker.Inputs, request calc.Request) (bench.Timing, error) {
	result, err := in.Evaluate(request)
	if err != nil {
		return bench.Timing{}, err
	}
	start, n := time.Now(), 0
	for ; err == nil && time.Since(start) < 150*time.Millisecond; n++ {
		_, err = in.Evaluate(request)
	}
	return bench.Timing{Total: time.Since(start) / time.Duration(n), Values: []calc.Value{result.Values[request.Outputs[0]]}}, err
}
