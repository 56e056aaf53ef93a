package calctest

import (
	"errors"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/study"
)

// hang is far beyond what any case may take, even on a busy machine.
const hang = time.Minute

// usualCases is how many cases must have a result, before a calculator's cost divides them.
const usualCases = 250

// The test gives up if most cases are refused, or once it has enough faults to show.
const (
	firstDraws      = 20
	drawsPerAnswer  = 10 // further draws, for each case that has a result
	mostFaulty      = 5  // cases
	mostFaultsShown = 4  // of one case
)

// checkProperties holds a calculator to its promises over its declared ranges.
// It draws until enough cases have a result, and checks the refusals on the way.
// For a longer run, or other cases:
//
//	BANKRISK_CASES=20000 BANKRISK_SEED=2 go test ./models/catalog/... -run Calculator/properties -timeout 0
func checkProperties(t testing.TB, d calc.Declaration, laws Laws) {
	c := d.Get()
	cases, seed := setting(t, "BANKRISK_CASES", usualCases), setting(t, "BANKRISK_SEED", 1)
	id := fnv.New64()
	id.Write([]byte(c.ID))
	draw := drawer{rand.New(rand.NewPCG(uint64(seed), id.Sum64()))}
	applied := checkLawsAtPresets(t, d, laws)
	wanted := max(1, cases/max(1, laws.Cost))
	var drawn, answered, faulty int
	for ; answered < wanted && drawn < firstDraws+drawsPerAnswer*answered && faulty < mostFaulty; drawn++ {
		p := &trial{in: Inputs(t, d, draw.query(c)), laws: laws, applied: applied}
		if drawn%4 > 0 { // every fourth case may lack the units
			p.in = withUnits(t, p.in, laws.Units)
		}
		finished := make(chan struct{})
		go func() {
			defer close(finished)
			p.check(drawn)
		}()
		select {
		case <-finished:
		case <-time.After(hang):
			t.Fatalf("hangs: %s", p)
		}
		if p.result != nil {
			answered++
		}
		if len(p.faults) > 0 {
			faulty++
			t.Errorf("%s\n%s", p, strings.Join(p.faults[:min(len(p.faults), mostFaultsShown)], "\n"))
		}
	}
	t.Logf("%d of %d cases have a result", answered, drawn)
	if t.Failed() {
		return
	}
	if answered < wanted {
		t.Error("too many cases are refused for the test to mean much")
	}
	if cases < usualCases {
		return // a short run may miss a law that applies to no preset
	}
	for _, law := range laws.names() {
		if !applied[law] {
			t.Errorf("%q applies to no case, and so tests nothing", law)
		}
	}
}

// checkLawsAtPresets checks every law at every preset, and returns the names of those that applied.
// A random case checks only one trend, and a costly calculator has few such cases.
func checkLawsAtPresets(t testing.TB, d calc.Declaration, laws Laws) map[string]bool {
	applied := map[string]bool{}
	for _, preset := range d.Get().Presets {
		p := &trial{in: withUnits(t, Inputs(t, d, preset.Query), laws.Units), laws: laws, applied: applied}
		var err error
		p.result, err = p.in.Evaluate(calc.Request{})
		if err != nil {
			t.Fatalf("%s: %v", p, err)
		}
		p.checkSums()
		p.checkFits()
		for _, trend := range laws.Trends {
			p.checkTrend(trend)
		}
		if len(p.faults) > 0 {
			t.Errorf("%s\n%s", p, strings.Join(p.faults, "\n"))
		}
	}
	return applied
}

func setting(t testing.TB, name string, fallback int) int {
	t.Helper()
	if os.Getenv(name) == "" {
		return fallback
	}
	n, err := strconv.Atoi(os.Getenv(name))
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return n
}

// trial is one set of inputs, and what is wrong at it.
type trial struct {
	in     calc.Values
	laws   Laws
	result *calc.Result // nil if refused
	faults []string

	applied map[string]bool // by name, the laws that this or an earlier trial has put to the test
}

// String returns the command that repeats the case.
func (p *trial) String() string {
	c := p.in.Calculator()
	line := "bankrisk eval " + c.ID
	for _, input := range c.Inputs {
		if value := p.in.Written(input.Key); value != c.Defaults().Written(input.Key) {
			line += " " + input.Key + "=" + value
		}
	}
	return line
}

func (p *trial) fault(format string, args ...any) {
	p.faults = append(p.faults, fmt.Sprintf(format, args...))
}

// check tests the i-th case. Figures, which cost most, are drawn one a case.
func (p *trial) check(i int) {
	c := p.in.Calculator()
	if back, err := c.Parse(p.in.Query()); err != nil || !slices.Equal(back.Pairs(), p.in.Pairs()) {
		p.fault("its link comes back as %s, %v", back.Query(), err)
	}
	if !study.Is(c) {
		p.checkFigure(&c.Figures[i%len(c.Figures)])
	}

	var err error
	p.result, err = p.in.Evaluate(calc.Request{})
	if err != nil {
		if refusal, ok := errors.AsType[*calc.FieldError](err); !ok || !isInput(p.in, refusal.Key) {
			p.fault("the error names no input: %v", err)
		}
		p.checkText("the refusal", calc.MessageOf(err))
		return
	}
	for _, o := range p.in.Outputs() {
		p.checkValue(p.result, o)
	}
	if i%4 == 0 {
		p.checkDraft()
	}
	for _, note := range p.result.Notes {
		p.checkText("a note", note.Message())
	}
	p.checkSums()
	p.checkFits()
	if trends := p.laws.Trends; len(trends) > 0 {
		p.checkTrend(trends[i%len(trends)])
	}
	powers := []int{-10, 40, 20}
	p.checkScaling(powers[i%len(powers)])
}

func (p *trial) checkText(what string, message calc.Message) {
	for _, flaw := range wordingFlaws(p.in.Calculator(), message) {
		p.fault("%s %s", what, flaw)
	}
	text := message.String()
	for _, slip := range []string{"NaN", "+Inf", "-Inf", "%!"} {
		if strings.Contains(text, slip) {
			p.fault("%s shows %s: %s", what, slip, text)
		}
	}
}

// checkDraft holds a point of a figure to the same rules as a result.
func (p *trial) checkDraft() {
	draft, err := p.in.Evaluate(calc.Request{Draft: true})
	if errors.Is(err, calc.ErrInternal) {
		p.fault("the draft: %v", err)
	}
	if err != nil {
		return
	}
	for _, o := range p.in.Outputs() {
		p.checkValue(draft, o)
	}
}

func (p *trial) checkValue(result *calc.Result, o calc.Output) {
	switch v, set := result.Values[o.Key]; {
	case !set:
		p.fault("%s is not set", o.Key)
	case v.Missing == calc.NotFinite:
		p.fault("%s is not finite, and no cause is named", o.Key)
	case v.Missing != "":
		p.checkText(o.Key, v.Why())
	case o.Probability && !(v.Number >= 0 && v.Number <= 1):
		p.fault("%s = %v is no probability", o.Key, v.Number)
	case !(v.SE >= 0) || v.Bound && !(v.Number > 0):
		p.fault("%s has a negative error or a bound that is not positive: %+v", o.Key, v)
	}
}
