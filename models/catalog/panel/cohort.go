package panel

import (
	"errors"
	"math"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/tools/study"
	"bankrisk/models/cohort"
	"bankrisk/models/merton"
)

// cohortOutputs are the slow outputs.
var cohortOutputs = []string{"cohort_pd", "cohort_merton_pd"}

// cohortBasis is all that the slow outputs need of a window. It is empty for a window without results.
type cohortBasis struct{ equity, equityVol, liabilities, rate float64 }

// basisSize is the count of its numbers in a study.Part's Basis.
const basisSize = 4

func (b cohortBasis) isEmpty() bool { return b == cohortBasis{} }

func (b cohortBasis) appendTo(numbers []float64) []float64 {
	return append(numbers, b.equity, b.equityVol, b.liabilities, b.rate)
}

// basisAt returns the basis of a row, from numbers that appendTo has written.
func basisAt(numbers []float64, row int) cohortBasis {
	own := numbers[row*basisSize:]
	return cohortBasis{equity: own[0], equityVol: own[1], liabilities: own[2], rate: own[3]}
}

// laterRows computes the slow outputs from the Basis of a bank's first part.
func laterRows(ask study.RowsAsked) study.Part {
	var part study.Part
	count := len(ask.Basis) / basisSize
	t := newTable(&part, ask.Outputs, count)
	atlas().Learn(ask.Learned)
	for t.row = range count {
		if basis := basisAt(ask.Basis, t.row); !basis.isEmpty() {
			t.setCohort(basis)
		}
		t.finish(t.row)
	}
	part.Learned = atlas().Learned()
	return part
}

// setCohort sets the default probability of the cohort model, and Merton's on the same terms.
func (t *table) setCohort(b cohortBasis) {
	if hasLiabilities := b.liabilities > 0; !hasLiabilities {
		t.omit(noLiabilities, cohortOutputs...)
		return
	}
	terms := &atlas().Terms
	firm := merton.Firm{Face: b.liabilities * math.Exp(b.rate*terms.Horizon), Rate: b.rate, Maturity: terms.Horizon, Payout: terms.Payout}
	firm, err := firm.Fit(b.equity, b.equityVol)
	if err != nil {
		t.omit(err.Error(), cohortOutputs...)
		return
	}
	t.setPositive("cohort_merton_pd", firm.DefaultProbability())
	if !t.wants("cohort_pd") {
		return
	}

	pd, vol, err := atlas().DefaultProbability(cohort.Market{Equity: b.equity, EquityVol: b.equityVol, Liabilities: b.liabilities}, b.rate)
	if _, noFit := errors.AsType[*cohort.NoFitError](err); noFit {
		t.omit("no borrower volatility up to "+calc.Percent.Brief(atlas().MaxVol)+" gives this equity volatility", "cohort_pd")
		return
	}
	if err != nil {
		t.omit(err.Error(), "cohort_pd")
		return
	}
	t.set("cohort_pd", pd)
	if vol > terms.Vol {
		t.add(calc.NewNote("The cohort fit's borrower volatility is raised to %s.", calc.Percent.Brief(number.Round(vol, 2))))
	}
}
