package calctest

import (
	"math"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/numeric/near"
)

// nearUnderflow is the size below which values keep few digits, and may turn into a bound.
const nearUnderflow = 1e-250

// names returns a name for each single claim of the laws.
func (l Laws) names() []string {
	names := slices.Clone(l.Sums)
	for _, trend := range l.Trends {
		for _, effect := range effectsOf(trend) {
			names = append(names, effectName(trend, effect))
		}
	}
	for _, fit := range l.Fits {
		names = append(names, fit.name())
	}
	return names
}

func (p *trial) checkSums() {
	for _, equation := range p.laws.Sums {
		sign, size, complete := 1.0, 0.0, true
		var least, most float64 // of the left side less the right: a bound may stand for anything down to 0
		for term := range strings.FieldsSeq(strings.ReplaceAll(equation, "+", "")) {
			if term == "=" {
				sign = -1
				continue
			}
			v := p.term(term)
			if !(v.Number >= 0) {
				p.fault("%s = %v is negative", term, v.Number)
			}
			low := v.Number
			if v.Bound {
				low = 0
			}
			least += min(sign*low, sign*v.Number)
			most += max(sign*low, sign*v.Number)
			size += v.Number
			complete = complete && v.Missing == ""
		}
		if !complete {
			continue
		}
		p.applied[equation] = true
		if gap := max(least, -most); !(gap <= 1e-8*size+calc.Tiny) {
			p.fault("%s is out by %g in %g", equation, gap, size/2)
		}
	}
}

// term returns the value of a term of a law: an output, or an input after "in:".
func (p *trial) term(name string) calc.Value {
	if key, isInput := strings.CutPrefix(name, "in:"); isInput {
		if !p.in.Has(key) {
			return calc.Value{Missing: "left out"}
		}
		return calc.Value{Number: p.in.Float(key)}
	}
	return p.output(p.in, p.result, name)
}

// output returns a value of the result at some inputs. Only an output that needs a further input may be absent.
func (p *trial) output(in calc.Values, result *calc.Result, key string) calc.Value {
	if v, ok := result.Values[key]; ok {
		return v
	}
	if o, _ := in.Output(key); o.Needs != "" {
		return calc.Value{Missing: "needs " + o.Needs}
	}
	p.fault("there is no output %s", key)
	return calc.Value{Missing: "no such output"}
}

// withUnits returns in with those of the units that it lacks.
func withUnits(t testing.TB, in calc.Values, units map[string]float64) calc.Values {
	t.Helper()
	for key, value := range units {
		var err error
		in, err = in.With(key, in.Or(key, value))
		if err != nil {
			t.Fatal(err)
		}
	}
	return in
}

// checkScaling multiplies every amount by 2^power, from about 1e-3 to 1e12.
// That rounds nothing, so even an ill-conditioned case must give the same ratios.
func (p *trial) checkScaling(power int) {
	units := p.laws.Units
	for key := range units {
		if !p.in.Has(key) {
			return
		}
	}
	in := p.in
	factor := math.Ldexp(1, power)
	for _, v := range in.Variables() {
		isAmount := v.Unit == calc.Money || units[v.Key] > 0
		if !isAmount || !v.Given {
			continue
		}
		if v.Value != 0 && math.Abs(v.Value) < nearUnderflow {
			return
		}
		var err error
		in, err = in.With(v.Key, v.Value*factor)
		if err != nil {
			return // out of range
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
		want, got := p.term(o.Key), p.output(in, scaled, o.Key)
		if o.Unit == calc.Money {
			got.Number /= factor
		}
		onlyOneExists := (got.Missing == "") != (want.Missing == "")
		tolerance := 1e-6*math.Abs(want.Number) + floor(o.Key)
		if onlyOneExists || !near.Within(got.Number, want.Number, tolerance) {
			p.fault("with amounts × 2^%d, %s goes from %s to %s", power, o.Key, number.Exact(want.Number)+want.Missing, number.Exact(got.Number)+got.Missing)
		}
	}
}

// floor returns the difference in an output that is only rounding.
func floor(key string) float64 {
	if key == "drift" || strings.HasSuffix(key, "_return") {
		return 1e-12 // a return is a ratio less 1
	}
	return nearUnderflow
}
