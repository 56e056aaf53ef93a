package irb

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/irb"
)

// lowestPD keeps clear of the pole of the maturity adjustment, near 0.0003 %.
const lowestPD = 1e-5

func loanOf(in calc.Values) (irb.Loan, error) {
	chosen := func(options []calc.Option, key string) int {
		return slices.IndexFunc(options, func(o calc.Option) bool { return o.Value == in.Text(key) })
	}
	l := irb.Loan{
		Exposure: irb.Exposure{Class: irb.Class(chosen(classes, "exposure")), PD: in.Float("pd"), LGD: in.Float("lgd"), Maturity: in.Float("maturity")},
		Rules:    irb.Rules(chosen(rules, "rules")), Small: in.Has("sales"), Sales: in.Float("sales"), Financial: in.Bool("financial"), BestEstimate: in.Float("best_estimate"),
	}
	if in.Bool("defaulted") {
		l.Exposure.PD = 1
	}
	switch {
	case l.Defaulted() && !in.Has("best_estimate"):
		return l, calc.Refuse("best_estimate", "must be given for a loan in default: its weight is 12.5 times what the LGD exceeds the bank's best estimate of the loss")
	case l.Counted().PD < lowestPD:
		return l, calc.Refuse("pd", "must be at least %s where the rules have no floor, or the maturity adjustment breaks down", calc.Percent.Brief(lowestPD))
	}
	return l, nil
}

func eval(in calc.Values, out *calc.Result) error {
	l, err := loanOf(in)
	if err != nil {
		return err
	}
	capital, amount := l.Capital(), in.Float("amount")
	out.Set("risk_weight", 12.5*capital)
	out.Set("capital", capital)
	out.Set("expected_loss", l.ExpectedLoss())
	out.Set("pd_used", l.Counted().PD)
	out.Set("ead", amount)
	out.Set("rwa", amount*(12.5*capital))
	out.Set("capital_amount", amount*capital)
	if out.Set("expected_loss_amount", amount*l.ExpectedLoss()); l.Defaulted() {
		out.Omit("the loan is in default", "correlation", "stressed_pd", "maturity_adjustment")
		return nil
	}
	out.Set("correlation", l.Correlation())
	out.Set("stressed_pd", l.StressedPD())
	out.Set("maturity_adjustment", l.Counted().MaturityAdjustment())
	noteLimits(out, l)
	return nil
}

// noteLimits names each floor or cap that was applied, and warns of today's floor where it was not.
func noteLimits(out *calc.Result, l irb.Loan) {
	given, counted, percent := l.Exposure, l.Counted(), calc.Percent.Brief
	if counted.PD > given.PD {
		out.Notef("The default probability of %s is raised to the floor of %s.", percent(given.PD), percent(counted.PD))
	}
	if today := l; l.Rules == irb.Formula && given.PD < irb.Basel3.Floor(given.Class) {
		today.Rules = irb.Basel3
		out.Warnf("The default probability is below Basel III's floor of %s, which the bare formula does not apply. With %s the weight is %s.",
			percent(today.Counted().PD), calc.InputSetTo("rules", "basel3"), calc.Percent.Show(12.5*today.Capital()))
	}
	switch {
	case !given.Class.Wholesale():
	case counted.Maturity < given.Maturity: // the cap would hide a maturity in months
		out.Warnf("The maturity of %s counts as %s, the most that the rules allow. Check that it is in years.", calc.Years.Brief(given.Maturity), calc.Years.Brief(counted.Maturity))
	case counted.Maturity > given.Maturity:
		out.Notef("The maturity of %s counts as %s: the rules hold it within 1 and 5.", calc.Years.Brief(given.Maturity), calc.Years.Brief(counted.Maturity))
	}
	switch {
	case !l.Small || given.Class != irb.Corporate:
	case l.Sales >= 1e6:
		out.Warnf("Sales are in millions of euros, and no firm has %s of those. It counts as a large firm.", calc.Plain.Show(l.Sales))
	case l.Sales > irb.MaxSales:
		out.Notef("Sales above %d million euros count as that: it is no small firm.", irb.MaxSales)
	case l.Sales < irb.MinSales:
		out.Notef("Sales below %d million euros count as that.", irb.MinSales)
	}
}
