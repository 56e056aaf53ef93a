package irb

import (
	"bankrisk/internal/calc"
	"bankrisk/models/irb"
)

// The notes name each floor or cap that was applied, and warn of one that may be missing.

func noteApproach(out *calc.Result, l irb.Loan) {
	switch {
	case !l.Foundation:
	case !l.UsesFoundation():
		out.Warnf("The retail classes have no foundation approach, so the loan comes under the advanced one.")
	case l.Defaulted():
		out.Notef("Under the foundation approach a loan in default has the weight 0, and its expected loss is its LGD.")
	default:
		senior := calc.Percent.Brief(0.45)
		if l.Rules != irb.Basel2 && l.Exposure.Class == irb.Corporate && !l.Financial {
			senior = calc.Percent.Brief(0.40) + " (45 % if the firm is a financial one)"
		}
		out.Notef("Your LGD and maturity are used. Under the foundation approach the supervisor sets them: "+
			"an LGD of %s for a senior unsecured loan or 75 %% for a subordinated one, and usually 2.5 years.", senior)
	}
}

func notePD(out *calc.Result, l irb.Loan) {
	given, counted, percent := l.Exposure.PD, l.Counted().PD, calc.Percent.Brief
	if counted > given {
		out.Notef("The default probability of %s is raised to the floor of %s.", percent(given), percent(counted))
	}
	if l.Rules == irb.Formula && given < irb.Basel3.Floor(l.Exposure.Class) {
		today := l
		today.Rules = irb.Basel3
		out.Warnf("The default probability is below Basel III's floor of %s, which the bare formula does not apply. With %s the weight is %s.",
			percent(today.Counted().PD), calc.InputSetTo("rules", "basel3"), calc.Percent.Show(12.5*today.Capital()))
	}
}

func noteLGD(out *calc.Result, l irb.Loan) {
	given, counted, percent := l.Exposure.LGD, l.Counted().LGD, calc.Percent.Brief
	unsecured := l.Rules.UnsecuredLGDFloor(l.Exposure.Class)
	switch {
	case counted > given:
		out.Notef("The loss given default of %s is raised to the floor of %s.", percent(given), percent(counted))
	case given < unsecured && !l.UsesFoundation():
		out.Warnf("The loss given default is below Basel III's floor for an unsecured loan, which is 25 %% for corporates and 30 %% for other retail. It is used as given, since collateral lowers that floor.")
	}
}

func noteMaturity(in calc.Values, out *calc.Result, l irb.Loan) {
	if !l.Exposure.Class.Wholesale() {
		return
	}
	given, counted, years := l.Exposure.Maturity, l.Counted().Maturity, calc.Years.Brief
	isDated := in.Holds(hasDates)
	if in.Has("maturity_date") && !isDated {
		out.Warnf("The maturity date is not used, since %s is not given. The effective maturity of %s is used.", calc.InputName("reporting_date"), years(given))
	}
	switch {
	case counted < given && isDated:
		out.Notef("The maturity of %s counts as %s, the most that the rules allow.", years(given), years(counted))
	case counted < given: // the cap would hide a maturity in months
		out.Warnf("The maturity of %s counts as %s, the most that the rules allow. Check that it is in years.", years(given), years(counted))
	case isDated && given == 0:
		out.Warnf("The loan is due on or before the reporting date. It counts with the shortest maturity that the rules allow.")
	case counted > given && l.ShortTerm:
		out.Notef("The maturity of %s counts as one day, the least that the rules allow.", years(given))
	case counted > given:
		out.Notef("The maturity of %s counts as %s. Repos and some other short-term exposures are exempt from that floor.%s",
			years(given), years(counted), calc.Advise(" For those, %s.", calc.SetInput("short_term", "true")))
	}
	if l.Counted().MaturityAdjustment() < 0 {
		out.Notef("For so short and safe a loan the formula's maturity adjustment is negative. It counts as 0.")
	}
}

func noteSales(out *calc.Result, l irb.Loan) {
	switch {
	case !l.Small || l.Exposure.Class != irb.Corporate:
	case l.Sales >= 1e6:
		out.Warnf("Sales are in millions of euros, and no firm has sales of %s million. The borrower counts as a large firm.", calc.Plain.Show(l.Sales))
	case l.Sales > irb.MaxSales:
		out.Notef("Sales above %d million euros do not lower the correlation: the firm is not a small one.", irb.MaxSales)
	case l.Sales < irb.MinSales:
		out.Notef("Sales below %d million euros count as %d million.", irb.MinSales, irb.MinSales)
	}
}
