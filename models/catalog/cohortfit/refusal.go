package cohortfit

import (
	"errors"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/models/catalog/internal/cohorts"
	"bankrisk/models/cohort"
)

// refusal says why there is no fit. A refusal replaces the result, so it repeats any warning.
func refusal(in calc.Values, out *calc.Result, market cohort.Market, err error) error {
	terms := cohorts.Terms(in)
	var warnings calc.Message
	for _, note := range out.Notes {
		warnings = append(warnings, calc.Messagef(". %s", note.Message().WithoutStop())...)
	}
	noFit, isNoFit := errors.AsType[*cohort.NoFitError](err)
	switch {
	case !isNoFit && !errors.Is(err, cohort.ErrKnifeEdge):
		return cohorts.Refusal(terms, err)
	case terms.Vol == 0:
		return calc.Refuse("vol", "must be above 0 for a fit: riskless borrowers give riskless shares")
	case terms.Correlation == 0:
		return calc.Refuse("correlation", "must be above 0 for a fit: independent borrowers give riskless shares")
	case !isNoFit || math.IsNaN(noFit.Nearest):
		return calc.NewRefusal("equity", "", "has no fit with these liabilities and loan terms: its value depends on outcomes that are too rare to simulate").Adding(warnings)
	}
	nearest := calc.Percent.Brief(number.Round(noFit.Nearest, 3))
	if noFit.Nearest > market.EquityVol {
		return calc.NewRefusal("equity_vol", "", "must be at least about %s for a fit to exist at this leverage%s", nearest, lowerRisk).Adding(warnings)
	}
	remedy := raiseRisk
	if in.Bool("raise_vol") {
		remedy = raiseCorrelation
	}
	return calc.NewRefusal("equity_vol", "", "must be at most about %s for a fit to exist at this leverage%s", nearest, remedy).Adding(warnings)
}

// The other ways to a fit. On a page each stands alone, since an embed may fix any of the inputs.
var (
	lowerRisk = moveRisk("lower")
	raiseRisk = slices.Concat(moveRisk("raise"),
		calc.Advise("%s", calc.Either(", or set raise_vol", calc.Messagef("; or switch on %s", calc.InputName("raise_vol")))))
	raiseCorrelation = calc.Advise("; or raise %s", calc.Either("the borrowers' correlation, as their volatility can go no higher",
		calc.Messagef("%s, as the borrowers' volatility can go no higher", calc.InputName("correlation"))))
)

// moveRisk advises to raise or to lower the borrowers' risk.
func moveRisk(verb string) calc.Message {
	move := func(key string) calc.Message { return calc.Advise("; or %s %s", verb, calc.InputName(key)) }
	return calc.Either("; or "+verb+" the borrowers' volatility or correlation", slices.Concat(move("vol"), move("correlation")))
}
