package catalog

import (
	"errors"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/cohort"
	"bankrisk/models/perpetual"
)

func init() { register("compare", declareCompare) }

func declareCompare() *calc.Calculator {
	return &calc.Calculator{
		Title: "Two models of one bank", Authors: paperHF, Group: groupLenders, Order: 3,
		Question: "How much do a bank's default probability and credit spread depend on the model that you choose?",
		Inputs:   compareInputs(),
		Outputs: []calc.Output{
			{Key: "cohort_pd", Label: "Default probability, cohort bank", Help: "Risk-neutral, at the horizon.", Unit: calc.Percent, Probability: true, Headline: true},
			{Key: "perpetual_pd", Label: "Default probability, perpetual bank", Help: "Risk-neutral, within the horizon.", Unit: calc.Percent, Probability: true, Headline: true},
			{Key: "cohort_spread", Label: "Spread, cohort bank", Help: "Per year; but as in the thesis, the expected loss over the whole horizon.", Unit: calc.BP, Headline: true},
			{Key: "perpetual_spread", Label: "Spread, perpetual bank", Help: "Per year; as in the thesis, compounded yearly.", Unit: calc.BP, Headline: true},
			{Key: "pd_difference", Label: "Difference in default probability", Help: "The cohort bank's less the perpetual bank's.", Unit: calc.Percent},
			{Key: "spread_difference", Label: "Difference in spread", Help: "The cohort bank's less the perpetual bank's.", Unit: calc.BP},
		},
		Presets: []calc.Preset{
			{Name: "Like for like"},
			{Name: "Frictions, like for like", Query: "frictions=true"},
			{Name: "Thesis row 3, no frictions", Query: "convention=thesis&vol=0.4&ltv=0.6"},
			{Name: "Thesis row 4, frictions", Query: "convention=thesis&frictions=true&vol=0.6&ltv=0.8"},
		},
		Figures: compareFigures,
		Own:     []string{"vol", "ltv", "leverage"},
		Explore: calc.Exploration{Output: "pd_difference", X: "vol", Y: "leverage"},
		About:   compareAbout,
		Eval:    evalCompare,
	}
}

func compareInputs() []calc.Input {
	leverage := cohortLeverageInput("The bank's debt as a share of its value.")
	leverage.Range.Max = 1
	tax, cost := frictionTaxInput(""), frictionCostInput("0.22")
	tax.Unset = "24 %, or the 27 % behind the thesis's tables"
	tax.When, tax.Rare = calc.When("frictions", "true"), true
	cost.When, cost.Rare = tax.When, true
	seed := cohortSeedInput()
	seed.Help = "Picks the cohort bank's simulated paths, and the borrower in the last figure."
	return slices.Concat([]calc.Input{
		cohortVolInput(), cohortLTVInput(), leverage, frictionRateInput("0.01"), cohortHorizonInput(),
		{Key: "frictions", Label: "Frictions", Help: "Give the perpetual bank tax and bankruptcy costs. The cohort bank has none.", Kind: calc.Switch, Default: "false"},
		{
			Key: "convention", Label: "Convention", Kind: calc.Choice, Default: "like",
			Help:    "Like for like, both banks have market-value leverage and yearly spreads. The thesis measures each in its own way.",
			Options: []calc.Option{{Value: "like", Label: "Like for like"}, {Value: "thesis", Label: "As in the thesis"}},
		},
	}, cohortLoanInputs(true), []calc.Input{tax, cost, seed})
}

func compareIsThesis(in calc.Values) bool { return in.Text("convention") == "thesis" }

func evalCompare(in calc.Values, out *calc.Result) error {
	// Each model writes to a result of its own, from which the differences follow.
	side := func(set func(calc.Values, *calc.Result) error, pd, spread string) (values [2]calc.Value, err error) {
		if !out.Wants(pd, spread, "pd_difference", "spread_difference") {
			return values, nil
		}
		own := &calc.Result{Request: calc.Request{Draft: out.Draft}, Values: make(map[string]calc.Value, 2)}
		err = set(in, own)
		if refusal, ok := errors.AsType[*calc.FieldError](err); ok {
			own.Omit("for this model, "+refusal.Key+" "+refusal.Problem, "pd", "spread")
		}
		out.Notes = append(out.Notes, own.Notes...)
		values = [2]calc.Value{own.Values["pd"], own.Values["spread"]}
		for i, key := range [2]string{pd, spread} {
			if out.Wants(key) {
				out.Values[key] = values[i]
			}
		}
		return values, err
	}
	first, firstErr := side(setCompareCohort, "cohort_pd", "cohort_spread")
	second, secondErr := side(setComparePerpetual, "perpetual_pd", "perpetual_spread")
	if firstErr != nil && secondErr != nil {
		return firstErr
	}
	setCompareDifference(out, "pd_difference", first[0], second[0])
	setCompareDifference(out, "spread_difference", first[1], second[1])
	if compareIsThesis(in) && !out.Draft {
		out.Notef("As in the thesis, the cohort bank's spread is its expected loss over the whole horizon, and the perpetual bank's is a rate per year, compounded yearly. They are not comparable.")
	}
	return nil
}

func setCompareCohort(in calc.Values, out *calc.Result) error {
	bank := cohortTerms(in)
	bank.LoanSize, bank.Leverage = 1, in.Float("leverage")
	if compareIsThesis(in) {
		bank.Convention = cohort.Thesis
	}
	v, err := bank.Claims(cohortSampling(in, out))
	if err != nil {
		return cohortRefusal(bank, err)
	}
	if compareIsThesis(in) {
		v.Spread = v.ExpectedLoss
	}
	setCohortRisk(out, "pd", "spread", v)
	return nil
}

func setComparePerpetual(in calc.Values, out *calc.Result) error {
	if err := frictionCheck(in); err != nil {
		return err
	}
	bank := perpetual.Bank{Loan: perpetual.NewLoan(in.Float("vol"), in.Float("ltv"), in.Float("rate"))}
	thesis, leverage := compareIsThesis(in), in.Float("leverage")
	if in.Bool("frictions") {
		bank.Tax, bank.Cost = in.Or("tax", 0.24), in.Float("bankruptcy_cost")
		if thesis {
			bank.Tax = in.Or("tax", 0.27)
		}
	}
	var funding perpetual.Funding
	var err error
	if thesis && in.Bool("frictions") {
		funding.Terms, err = bank.Thesis(leverage)
	} else {
		funding, err = bank.Par(leverage)
	}
	if err != nil {
		out.Omit(err.Error(), "pd", "spread")
		return nil //nolint:nilerr // the reason is given with the outputs
	}
	setPerpetualTerms(out, bank.Loan, funding.Terms, in.Float("horizon"))
	if thesis {
		out.Values["spread"] = out.Values["annual_spread"]
	}
	return nil
}

func setCompareDifference(out *calc.Result, key string, first, second calc.Value) {
	switch {
	case first.Missing != "":
		out.Omit("the cohort bank has no value: "+first.Missing, key)
	case second.Missing != "":
		out.Omit("the perpetual bank has no value: "+second.Missing, key)
	case first.Bound: // it lies between zero and the bound
		out.Estimate(key, first.Number/2-second.Number, first.Number/2)
	default:
		out.Estimate(key, first.Number-second.Number, first.SE)
	}
}

var compareAbout = calc.About{
	Summary: "Both models start from the same borrowers and treat the bank as their lender. The cohort bank holds many zero-coupon loans and can default only when its debt is due. " +
		"The perpetual bank holds one coupon loan at a time and fails when its income no longer covers its interest. Measured alike, their spreads are close where risk is high; their default probabilities are not.",
	Assumptions: []string{
		`Both banks lend at the loan-to-value ratio $\ell$ to borrowers whose assets have volatility $\sigma$, at the same riskless rate and leverage.`,
		"Like for like: the cohort bank's past is known, leverage is at market value, debt is priced fairly, and both spreads are yearly rates.",
		"As in the thesis: the cohort bank's past is random, its leverage is at book value, and its spread is the expected loss over the horizon. " +
			"With frictions, the perpetual bank's debt is priced by the thesis's single pass.",
	},
	Formulas: []calc.Formula{
		{Caption: "The cohort bank's spread, from its expected loss", TeX: `s = -\frac{\ln(1 - \mathrm{EL})}{H}, \qquad s_{\text{thesis}} = \mathrm{EL}`},
		{Caption: "The perpetual bank's spread, from the interest i on its debt", TeX: `s = i - r, \qquad s_{\text{thesis}} = e^{i - r} - 1`},
	},
	Limits: []string{
		"Even like for like, one bank's debt is due at the horizon and the other's never, so their spreads are for different terms.",
		"The thesis's large gap in spreads comes mostly from its conventions: book leverage, a random past, and a five-year loss set against a yearly rate.",
		"The cohort bank's default probability is the chance of default itself. The thesis prints a lognormal approximation, which differs by up to 0.05 in its five rows.",
		"The steps in the perpetual bank's surfaces are real. Where one model has no solution, the other keeps its value.",
	},
	Sources: []string{sourceHF + ", sections 5 and 6", sourceNP},
}
