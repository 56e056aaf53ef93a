package calctest

import (
	"math"
	"strings"

	"bankrisk/internal/calc"
)

// effectsOf returns the effects that a trend lists, such as "+equity".
func effectsOf(trend string) []string {
	return strings.Fields(trend[strings.LastIndex(trend, ":")+1:])
}

// effectName returns the name of one effect of a trend, as a law of its own.
func effectName(trend, effect string) string { return effect + " in " + trend }

// checkTrend raises a trend's input by a few steps of its slider.
func (p *trial) checkTrend(trend string) {
	parts := strings.Split(trend, ": ")
	if key, value, conditional := strings.Cut(parts[0], "="); conditional {
		if p.in.Written(key) != value {
			return
		}
		parts = parts[1:]
	}
	x, err := p.in.Variable(parts[0])
	if err != nil {
		p.fault("%v", err)
		return
	}
	higher := x.Value + 3*x.Slider.Step
	raised, err := p.in.With(x.Key, higher)
	if err != nil || !x.Given {
		return
	}
	for _, effect := range effectsOf(trend) {
		if effect[0] != '+' && effect[0] != '-' {
			p.fault("%s has no sign", effectName(trend, effect))
			continue
		}
		key := effect[1:]
		result, err := raised.Evaluate(calc.Request{Outputs: []string{key}})
		if err != nil {
			return
		}
		before, after := p.term(key), p.output(raised, result, key)
		low, high := before, after
		if effect[0] == '-' {
			low, high = after, before
		}
		if low.Missing != "" || high.Missing != "" || low.Bound {
			continue
		}
		p.applied[effectName(trend, effect)] = true
		slack := 1e-6*math.Abs(low.Number) + 4*(low.SE+high.SE) + floor(key)
		if !(low.Number <= high.Number+slack) {
			p.fault("as %s rises to %v, %s goes from %+v to %+v", x.Key, higher, key, before, after)
		}
	}
}
