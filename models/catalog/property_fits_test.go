package catalog

import (
	"maps"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
)

// propertyFit says that a calculator inverts a model. The model takes the
// calculator's inputs of the same keys. Terms are as in propertySums.
type propertyFit struct {
	model    string
	fitted   map[string]string // the model's input, and the term that sets it
	observed map[string]string // the model's output, and the term that it must give back
	leverage [2]string         // terms for debt and equity: a small equity magnifies rounding in the assets
}

var propertyFits = map[string][]propertyFit{
	"merton-fit": {{
		model: "merton", fitted: sameKeys("assets", "vol"),
		observed: map[string]string{"equity": "in:equity", "equity_vol": "in:equity_vol"}, leverage: [2]string{"debt", "in:equity"},
	}},
	"cohort-fit": {{
		model: "cohort-bank", fitted: sameKeys("shock", "loan_size", "debt_face"),
		observed: map[string]string{"equity": "in:equity", "equity_vol": "in:equity_vol"}, leverage: [2]string{"debt", "in:equity"},
	}},
	"price-history": {{
		model: "merton", fitted: map[string]string{"assets": "assets", "vol": "vol", "face": "in:liabilities", "rate": "in:rate"},
		observed: sameKeys("equity", "pd"), leverage: [2]string{"assets", "equity"},
	}},
	"loan-rate": {{
		model: "merton", fitted: sameKeys("face"), observed: map[string]string{"debt": "in:assets - in:equity"},
	}},
	"z-spread": {{model: "z-spread", fitted: map[string]string{"spread": "z_spread"}, observed: sameKeys("price")}},
	"bond-market": {
		{model: "bail-in", fitted: map[string]string{"vol": "tier2_implied_vol"}, observed: sameKeys("tier2_spread")},
		{model: "bail-in", fitted: map[string]string{"vol": "snp_implied_vol"}, observed: sameKeys("snp_spread")},
		{model: "bail-in", fitted: map[string]string{"vol": "senior_implied_vol"}, observed: sameKeys("senior_spread")},
	},
}

func sameKeys(keys ...string) map[string]string {
	same := map[string]string{}
	for _, key := range keys {
		same[key] = key
	}
	return same
}

func (p *propertyCase) checkFits() {
	for _, fit := range propertyFits[p.in.Calculator().ID] {
		if in, ok := p.fittedModel(fit); ok {
			p.checkFit(fit, in)
		}
	}
}

// fittedModel returns the model's inputs, unless there is no fit or it lies outside the model's ranges.
func (p *propertyCase) fittedModel(fit propertyFit) (in calc.Values, ok bool) {
	model, err := Lookup(fit.model)
	if err != nil {
		p.fault("%v", err)
		return in, false
	}
	pairs := slices.DeleteFunc(p.in.Pairs(), func(pair calc.Pair) bool { return model.Input(pair.Key) == nil })
	for key, term := range fit.fitted {
		v := p.term(term)
		if v.Missing != "" || v.Bound {
			return in, false
		}
		pairs = append(pairs, calc.Pair{Key: key, Value: v.Written()})
	}
	in, refusals := model.Defaults().Apply(pairs)
	return in, len(refusals) == 0
}

func (p *propertyCase) checkFit(fit propertyFit, in calc.Values) {
	result, err := in.Evaluate(calc.Request{Outputs: slices.Collect(maps.Keys(fit.observed))})
	if err != nil {
		p.fault("%s refuses the fit: %v", fit.model, err)
		return
	}
	tolerance := 1e-6
	if debt, equity := fit.leverage[0], fit.leverage[1]; debt != "" {
		tolerance += 1e-13 * p.term(debt).Number / p.term(equity).Number
	}
	for key, term := range fit.observed {
		first, second, isDifference := strings.Cut(term, " - ")
		got, want := result.Values[key], p.term(first).Number
		if isDifference {
			want -= p.term(second).Number
		}
		// A simulated value has steps of up to about its error, where its method or its nodes
		// change. If the solution lies on one, no input gives the observed value exactly.
		if math.Abs(got.Number-want) > tolerance*want+got.SE+calc.Tiny {
			p.fault("%s at the fit gives %s = %+v, not %v", fit.model, key, got, want)
		}
	}
}
