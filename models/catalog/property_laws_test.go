package catalog

import (
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// propertySums holds each calculator's balance sheets. A term is an output, or
// an input if it begins with "in:".
var propertySums = map[string][]string{
	"merton":         {"equity + debt + default_cost = in:assets"},
	"merton-fit":     {"equity + debt + default_cost = assets", "equity = in:equity"},
	"cohort-bank":    {"equity + debt = bank_assets"},
	"cohort-fit":     {"equity + debt = bank_assets"},
	"perpetual-bank": {"equity + debt = firm_value", "firm_value + default_cost = in:loan_size + tax_benefit"},
	"risk-shifting": {
		"equity + debt = bank_assets", "shifted_equity + shifted_debt = shifted_bank_assets", "bank_assets + borrower_equity = in:assets",
	},
	"loan-portfolio": {"equity + debt = bank_assets"},
	"black-cox":      {"equity + debt = in:assets"},
	"leland":         {"equity + debt = firm_value", "firm_value + default_cost = in:assets + tax_benefit"},
}

func (p *propertyCase) checkSums() {
	for _, equation := range propertySums[p.in.Calculator().ID] {
		sign, balance, size, slack, complete := 1.0, 0.0, 0.0, 0.0, true
		for term := range strings.FieldsSeq(strings.ReplaceAll(equation, "+", "")) {
			if term == "=" {
				sign = -1
				continue
			}
			v := p.term(term)
			if complete = complete && v.Missing == ""; v.Bound {
				slack += v.Number
			}
			balance, size = balance+sign*v.Number, size+math.Abs(v.Number)
		}
		if complete && math.Abs(balance) > 1e-8*size+slack+calc.Tiny {
			p.fault("%s is out by %g in %g", equation, balance, size/2)
		}
	}
}

func (p *propertyCase) term(name string) calc.Value {
	if key, isInput := strings.CutPrefix(name, "in:"); isInput {
		return calc.Value{Number: p.in.Float(key)}
	}
	v, ok := p.result.Values[name]
	if !ok {
		p.fault("there is no output %s", name)
	}
	return v
}

// propertyFits names the model that each fit inverts. The model takes the
// fit's inputs of the same keys, and its outputs in fitted. It must give back
// the inputs in observed.
var propertyFits = map[string]struct {
	model            string
	fitted, observed []string
}{
	"merton-fit": {"merton", []string{"assets", "vol"}, []string{"equity", "equity_vol"}},
	"cohort-fit": {"cohort-bank", []string{"shock", "loan_size", "debt_face"}, []string{"equity", "equity_vol"}},
}

func (p *propertyCase) checkFit() {
	fit, ok := propertyFits[p.in.Calculator().ID]
	if !ok {
		return
	}
	model, err := Lookup(fit.model)
	if err != nil {
		p.fault("%v", err)
		return
	}
	pairs := slices.DeleteFunc(p.in.Pairs(), func(pair calc.Pair) bool { return model.Input(pair.Key) == nil })
	for _, key := range fit.fitted {
		pairs = append(pairs, calc.Pair{Key: key, Value: p.term(key).Written()})
	}
	in, refusals := model.Defaults().Apply(pairs)
	if len(refusals) > 0 {
		return // the fit lies outside the model's declared ranges
	}
	result, err := in.Evaluate(calc.Request{Outputs: fit.observed})
	if err != nil {
		p.fault("%s refuses the fit: %v", fit.model, err)
		return
	}
	// Equity is a difference: rounding in the assets weighs on it with the leverage.
	tolerance := 1e-6 + 1e-13*p.term("debt").Number/p.in.Float("equity")
	for _, key := range fit.observed {
		if got, want := result.Values[key], p.in.Float(key); math.Abs(got.Number-want) > tolerance*want {
			p.fault("%s at the fit gives %s = %+v, not %v", fit.model, key, got, want)
		}
	}
}

// propertyUnits names an optional amount without which a calculator has its own unit of money.
var propertyUnits = map[string]string{"cohort-bank": "loan_size"}

// checkScaling multiplies every amount by 2^power, from about 1e-3 to 1e12.
// That rounds nothing, so even an ill-conditioned case must give the same ratios.
func (p *propertyCase) checkScaling(power int) {
	c := p.in.Calculator()
	if key := propertyUnits[c.ID]; key != "" && !p.in.Has(key) || c.Input(calc.KeyFile) != nil {
		return // some amounts are not among the inputs
	}
	in, factor := p.in, math.Ldexp(1, power)
	for _, v := range in.Variables() {
		if v.Unit == calc.Money && v.Given {
			var err error
			if in, err = in.With(v.Key, v.Value*factor); err != nil || v.Value != 0 && math.Abs(v.Value) < 1e-250 {
				return // out of range
			}
		}
	}
	if in.Query() == p.in.Query() {
		return
	}
	scaled, err := in.Evaluate(calc.Request{})
	if err != nil {
		p.fault("with amounts × 2^%d it is refused: %v", power, err)
		return
	}
	for _, o := range in.Outputs() {
		want, got := p.result.Values[o.Key], scaled.Values[o.Key]
		if o.Unit == calc.Money {
			got.Number /= factor
		}
		// Values near underflow keep few digits, and may turn into a bound.
		if (got.Missing == "") != (want.Missing == "") || math.Abs(got.Number-want.Number) > 1e-6*math.Abs(want.Number)+1e-250 {
			p.fault("with amounts × 2^%d, %s goes from %s to %s", power, o.Key, number.Exact(want.Number)+want.Missing, number.Exact(got.Number)+got.Missing)
		}
	}
}
