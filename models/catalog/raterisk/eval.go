package raterisk

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/tie"
	"bankrisk/models/catalog/internal/onebank"
	"bankrisk/models/raterisk"
)

// bankOf returns the bank of the lists, or that of a file which has too many terms for them.
func bankOf(in calc.Values) (raterisk.Bank, error) {
	if hasLongTable(in) {
		return longTable(in)
	}
	book := func(amounts, terms string) (b raterisk.Book) {
		years := in.List(terms)
		for i, amount := range in.List(amounts) {
			b = append(b, raterisk.Position{Amount: amount, Term: years[i]})
		}
		return b
	}
	b := raterisk.Bank{Assets: book("assets", "asset_terms"), Liabilities: book("liabilities", "liability_terms")}
	const negligible = 1e-200 // the duration gap divides by the assets
	if b.Assets.Total() <= negligible*(1+b.Liabilities.Total()) {
		return b, calc.Refuse("assets", "must add up to more than zero")
	}
	return b, nil
}

func sizesOf(in calc.Values) raterisk.Sizes {
	return raterisk.Sizes{Parallel: in.Float("parallel"), Short: in.Float("short"), Long: in.Float("long")}
}

func eval(in calc.Values, out *calc.Result) error {
	b, err := bankOf(in)
	if err != nil {
		return err
	}
	shift := raterisk.Parallel(in.Float("shift"))
	out.Set("equity_change", b.EquityChange(shift))
	out.Set("duration_gap", b.DurationGap())
	out.Set("income_change", b.IncomeChange(in.Float("shift")))
	out.Set("linear_change", b.LinearChange(in.Float("shift"), in.Float("yield")))
	out.Set("repricing_gap", b.RepricingGap())
	out.Set("gap_income", b.GapIncome(in.Float("shift")))
	out.Set("asset_loss", -b.Assets.Change(shift))
	out.Set("asset_duration", b.Assets.Duration())
	sizes := sizesOf(in)
	worst := 0.0
	for s := range raterisk.Scenarios {
		change := b.EquityChange(sizes.Shock(s))
		out.Set(scenarios[s].Value, change)
		worst = max(worst, -change)
	}
	out.Set("worst_loss", worst)
	if in.Has("tier1") {
		out.Flag("outlier", tie.Above(worst, raterisk.OutlierShare*in.Float("tier1")))
	} else {
		out.Omit("the test needs the Tier 1 capital", "outlier")
	}
	if tie.Above(b.Liabilities.Total(), b.Assets.Total()) {
		out.Warnf("The liabilities (%s) exceed the assets (%s). Check that both are complete, and in one unit.", calc.ShowAmount(b.Liabilities.Total()), calc.ShowAmount(b.Assets.Total()))
	}
	if in.Float("yield") != 0 && out.Wants("linear_change") {
		out.Notef("The textbook change in equity leaves out convexity, and divides by 1 + yield. The other results do not use the yield.")
	}
	noteOrigins(in, out)
	if len(out.Outputs) == 0 {
		linkRun(in, out)
	}
	return nil
}

// noteOrigins says where the positions come from, if the user has not typed them.
func noteOrigins(in calc.Values, out *calc.Result) {
	if in.Has(calc.KeyFile) {
		noteFile(in, out)
		return
	}
	if out.Draft || !in.Has(onebank.KeyCarried) {
		return
	}
	bank, _ := onebank.RateRisk.HandBack(in) // the page says if the link is damaged
	switch {
	case in.Origin("assets") == calc.Assumed:
		out.Warnf("The bank came without its assets by term, so they are split as in our example. Enter its own amounts and terms.")
	case bank.Positions.AmountsOrigin == calc.Assumed && in.Origin("assets") == calc.Entered:
		out.Warnf("Some of the assets are still as our example splits them. Enter the bank's own amount in every row.")
	case in.Origin("asset_terms") == calc.Assumed || in.Origin("liability_terms") == calc.Assumed:
		out.Notef("Terms that are marked as assumed are ours. The results depend on them, so try others.")
	}
	if bank.FundingIsOutOfDate() {
		out.Warnf("The bank's liabilities have changed since their rows were entered, so the rows are scaled to the new total.")
	}
}

// linkRun offers the run test on this bank and this loss. Its label says what is assumed of a bank that lacks its cash or its deposits.
func linkRun(in calc.Values, out *calc.Result) {
	bank, err := onebank.RateRisk.HandBack(in)
	if err != nil {
		return // the page says that the link is damaged
	}
	if !bank.Loss.Given && bank.Shift.Value == 0 {
		out.Notef("Without a shift there is no loss to take into a run.")
		return
	}
	bank, assumed := bank.ForRun()
	link, err := onebank.BankRun.Link(bank)
	if err != nil {
		out.Notef("The loss cannot be taken into a run: %s.", err.Error())
		return
	}
	link.Label = "Take this loss into a run"
	if assumed != nil {
		link.Label += ", with " + calc.Enumerate(assumed, "and")
	}
	out.Links = append(out.Links, link)
}
