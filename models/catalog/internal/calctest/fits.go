package calctest

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
)

// Fit says that a calculator inverts a model. The model takes the calculator's
// inputs of the same keys. Terms are as in Laws.Sums.
type Fit struct {
	Model    calc.Declaration
	Fitted   map[string]string // the model's input, and the term that sets it
	Observed map[string]string // the model's output, and the term that it must give back
	Leverage [2]string         // terms for debt and equity: a small equity magnifies rounding in the assets
}

func (f Fit) name() string { return fmt.Sprint("the fit of ", f.Model.ID, " by ", f.Fitted) }

// SameKeys maps each key to itself.
func SameKeys(keys ...string) map[string]string {
	same := map[string]string{}
	for _, key := range keys {
		same[key] = key
	}
	return same
}

func (p *trial) checkFits() {
	for _, fit := range p.laws.Fits {
		if in, ok := p.fittedModel(fit); ok {
			p.checkFit(fit, in)
		}
	}
}

// fittedModel returns the model's inputs, unless there is no fit or it lies outside the model's ranges.
func (p *trial) fittedModel(fit Fit) (in calc.Values, ok bool) {
	model := fit.Model.Get()
	pairs := slices.DeleteFunc(p.in.Pairs(), func(pair calc.Pair) bool { return model.Input(pair.Key) == nil })
	for key, term := range fit.Fitted {
		v := p.term(term)
		if v.Missing != "" || v.Bound {
			return in, false
		}
		pairs = append(pairs, calc.Pair{Key: key, Value: v.Written()})
	}
	in, refusals := model.Defaults().Apply(pairs)
	return in, len(refusals) == 0
}

func (p *trial) checkFit(fit Fit, in calc.Values) {
	result, err := in.Evaluate(calc.Request{Outputs: slices.Collect(maps.Keys(fit.Observed))})
	if err != nil {
		p.fault("%s refuses the fit: %v", fit.Model.ID, err)
		return
	}
	tolerance := 1e-6
	debt, equity := fit.Leverage[0], fit.Leverage[1]
	if debt != "" {
		tolerance += 1e-13 * p.term(debt).Number / p.term(equity).Number
	}
	for key, term := range fit.Observed {
		first, second, isDifference := strings.Cut(term, " - ")
		got := p.output(in, result, key)
		observed := p.term(first)
		if got.Missing != "" && observed.Missing != "" {
			continue
		}
		p.applied[fit.name()] = true
		want := observed.Number
		if isDifference {
			want -= p.term(second).Number
		}
		// A simulated value has steps of up to about its error, where its method or its nodes
		// change. If the solution lies on one, no input gives the observed value exactly.
		if got.Missing != "" || observed.Missing != "" || !near.Within(got.Number, want, tolerance*want+got.SE+calc.Tiny) {
			p.fault("%s at the fit gives %s = %+v, not %v", fit.Model.ID, key, got, want)
		}
	}
}
