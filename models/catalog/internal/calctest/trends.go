package calctest

import (
	"math"
	"strings"

	"bankrisk/internal/calc"
)

// checkTrend raises an input by a few steps of its slider, for one trend a case.
func (p *trial) checkTrend(i int) {
	trends := p.laws.Trends
	if len(trends) == 0 {
		return
	}
	parts := strings.Split(trends[i%len(trends)], ": ")
	if key, value, conditional := strings.Cut(parts[0], "="); conditional {
		if parts = parts[1:]; p.in.Written(key) != value {
			return
		}
	}
	x, err := p.in.Variable(parts[0])
	if err != nil {
		p.fault("%v", err)
		return
	}
	raised, err := p.in.With(x.Key, x.Value+3*x.Slider.Step)
	if err != nil || !x.Given {
		return
	}
	for _, effect := range strings.Fields(parts[1]) {
		key := effect[1:]
		result, err := raised.Evaluate(calc.Request{Outputs: []string{key}})
		if err != nil {
			return
		}
		before, after := p.term(key), result.Values[key]
		low, high := before, after
		if effect[0] == '-' {
			low, high = after, before
		}
		slack := 1e-6*math.Abs(low.Number) + 4*(low.SE+high.SE) + floor(key)
		if low.Missing+high.Missing == "" && !low.Bound && !(low.Number <= high.Number+slack) {
			p.fault("as %s rises to %v, %s goes from %+v to %+v", x.Key, x.Value+3*x.Slider.Step, key, before, after)
		}
	}
}
