// Package bankrun declares the calculator bank-run: “A run on a bank”.
package bankrun

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/tie"
	"bankrisk/models/bankrun"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/onebank"
	"bankrisk/models/catalog/internal/runs"
	"bankrisk/models/catalog/internal/svb"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("bank-run", declare)

const paper = "Jiang, Matvos, Piskorski and Seru (2023)"

func declare() *calc.Calculator {
	const (
		example = "assets=100&loss=22.5&cash=10&insured=10&uninsured=80&other_debt=0&franchise=0.25&fire_sale=0"
		atSVB   = svb.Books + "&other_debt=22389&franchise=0.05&running=0.277"
		assumed = svb.BooksAssumed + " The franchise, the discount and the share that runs are ours."
	)
	return onebank.BankRun.Join(&calc.Calculator{
		Title: "A run on a bank", Authors: "After " + paper,
		Question: "With its losses marked to market, how large a run of uninsured depositors can a bank survive?",
		Words:    "SVB Silicon Valley unrealised losses uninsured deposits liquidity held to maturity HTM franchise fire sale", Next: []string{"rate-risk", "deposit-insurance", "checkup"},
		Sources: []calc.Work{cite.Jiang2023},
		Inputs: []calc.Input{
			field.Amount("assets", "Assets", "", "At book value, cash included.", "100", 200), runs.Loss("12"), runs.Cash("8"), runs.Insured("30"), runs.Uninsured("52"),
			field.Balance("other_debt", "Other debt", "", "All other liabilities.", "10", 50),
			runs.Franchise("0.1"), runs.FireSale(), field.Share("running", "Share that runs", "s", "The share of the uninsured deposits that is withdrawn.", "0.5", 1),
		},
		Outputs: declareOutputs(),
		Presets: []calc.Preset{
			{Name: "A fragile bank"},
			{Name: "Half may run (section 3.3)", Query: example},
			{Name: "SVB 2022, no fire sale", Query: atSVB + "&fire_sale=0", Filed: svb.BooksFiled, Assumed: assumed},
			{Name: "SVB 2022, sales at 2 % off", Query: atSVB + "&fire_sale=0.02", Filed: svb.BooksFiled, Assumed: assumed},
		},
		Figures: figures,
		Own:     []string{"assets", "loss", "cash", "insured", "uninsured", "other_debt"},
		GroupBy: "state",
		Explore: calc.Exploration{Output: "equity", X: "loss", Y: "running"},
		Published: []calc.Claim{
			{Paper: paper, Table: "Section 3.3", Item: "Equity marked to market", Query: example, Output: "marked_equity", Published: -12.5, Tolerance: 0.05},
			{Paper: paper, Table: "Section 3.3", Item: "Largest run survived", Query: example, Output: "run_threshold", Published: 0.5, Tolerance: 0.005},
		},
		Eval: eval,
	})
}

func declareOutputs() []calc.Output {
	threshold := runs.Threshold()
	threshold.Headline = true
	return slices.Concat([]calc.Output{
		runs.State(), threshold,
		{Key: "calm_equity", Label: "Equity without a run", Symbol: "E(0)", Help: "Marked to market, with the franchise.", Unit: calc.Money, Sum: true, Headline: true},
		{Key: "equity", Label: "Equity after this run", Symbol: "E(s)", Help: "With the franchise that is left, and the loss on sales.", Unit: calc.Money, Sum: true, Headline: true},
	}, runs.Margins(), []calc.Output{
		{Key: "book_equity", Label: "Book equity", Help: "Assets less all liabilities.", Unit: calc.Money, Sum: true},
		{Key: "marked_assets", Label: "Assets at market value", Symbol: "A", Help: "Assets less the loss.", Unit: calc.Money, Sum: true},
		{Key: "marked_equity", Label: "Equity marked to market", Help: "Book equity less the loss, without the franchise.", Unit: calc.Money, Sum: true},
		{Key: "coverage", Label: "Surplus over insured deposits", Help: "The assets left after the run minus the insured deposits, as a share of those deposits. If it is negative, the insurer pays.", Unit: calc.Percent},
	})
}

func bankOf(in calc.Values) (bankrun.Bank, error) {
	b := bankrun.Bank{
		Assets: in.Float("assets"), Loss: in.Float("loss"), Cash: in.Float("cash"), Insured: in.Float("insured"), Uninsured: in.Float("uninsured"),
		OtherDebt: in.Float("other_debt"), Franchise: in.Float("franchise"), FireSale: in.Float("fire_sale"),
	}
	switch {
	case tie.Above(b.Cash, b.Assets):
		return b, in.RefuseAgainst("cash", calc.BeAtMost, "assets", ": the cash is a part of the assets")
	case tie.Sum(b.Assets, -b.Cash, -b.Loss) < 0:
		return b, calc.Refuse("loss", "must be at most the assets that are not cash (%s): they cannot lose more than their value", calc.Plain.Brief(tie.Difference(b.Assets, b.Cash)))
	}
	return b, nil
}

func eval(in calc.Values, out *calc.Result) error {
	b, err := bankOf(in)
	if err != nil {
		return err
	}
	running := in.Float("running")
	book := b.BookEquity()
	out.Choose("state", runs.States[b.State()].Value)
	out.Set("calm_equity", b.Equity(0))
	out.Set("equity", b.Equity(running))
	out.Set("book_equity", book)
	out.Set("marked_assets", b.MarkedAssets())
	out.Set("marked_equity", b.MarkedEquity())
	runs.SetMargins(out, b)
	if out.ForPage {
		out.Report = &calc.Report{Finding: runs.Finding(b)}
	}
	const negligible = 1e-200 // the coverage divides by the insured deposits
	if b.Insured > negligible*b.Assets {
		out.Set("coverage", b.Coverage(running))
	} else {
		out.Omit("there are no insured deposits", "coverage")
	}
	switch {
	case b.State() == bankrun.Fragile:
		out.Set("run_threshold", b.Threshold())
	case b.State() == bankrun.Insolvent:
		out.Omit("the bank is insolvent without any run", "run_threshold")
	case b.Uninsured == 0:
		out.Omit("there are no uninsured deposits to run", "run_threshold")
	default:
		out.Omit("the bank survives even if all uninsured depositors run", "run_threshold")
	}
	if book < 0 {
		out.Warnf("Deposits and other debt exceed the assets even at book value, by %s. Check that all are in one unit.", calc.ShowAmount(-book))
	}
	if !b.CanPay(running) {
		out.Warnf("This run needs assets of %s, and the bank has only %s: it cannot pay all who run. The equity and the surplus are computed as if it could go on selling.",
			calc.ShowAmount(b.Used(running)), calc.ShowAmount(b.MarkedAssets()))
	}
	return nil
}
