package homework

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"bankrisk/internal/calc"
)

// Set is the homework of a class.
type Set struct {
	*Setup
	Variants []Variant
	Redrawn  [flaws]Redrawn
}

// Redrawn counts the draws that had one flaw.
type Redrawn struct {
	Count int
	Why   calc.Message // of the first
}

// drawer draws combinations, each at most once. Its generator gives the same numbers on every machine.
type drawer struct {
	setup  *Setup
	random *rand.PCG
	seen   map[string]bool
}

func (d *drawer) isExhausted() bool { return float64(len(d.seen)) >= d.setup.Combinations() }

func (d *drawer) next() Draw {
	for {
		draw := make(Draw, len(d.setup.Ranges))
		for i, r := range d.setup.Ranges {
			draw[i] = int(d.random.Uint64() % uint64(r.Size))
		}
		if name := fmt.Sprint(draw); !d.seen[name] {
			d.seen[name] = true
			return draw
		}
	}
}

// Make draws variants until it has enough. The function try computes some draws, as Try does one; it is told how many variants there are so far.
// With a larger count, the first variants stay the same.
func (s *Setup) Make(try func(draws []Draw, made int) ([]Variant, error)) (*Set, error) {
	// Few draws are usable if this many are not enough.
	mostDraws := 1000 + 20*s.Count
	set, d := &Set{Setup: s}, drawer{s, rand.NewPCG(uint64(s.Seed), 0), map[string]bool{}}
	for len(set.Variants) < s.Count {
		var draws []Draw
		for len(set.Variants)+len(draws) < s.Count && !d.isExhausted() && len(d.seen) < mostDraws {
			draws = append(draws, d.next())
		}
		if draws == nil {
			return nil, set.refuseTooFew(len(d.seen), d.isExhausted())
		}
		tried, err := try(draws, len(set.Variants))
		if err != nil {
			return nil, err
		}
		for _, v := range tried {
			set.add(v)
		}
	}
	return set, set.checkEffects()
}

// checkEffects refuses an input that varies to no effect. A question would state a figure that its answer ignores.
func (set *Set) checkEffects() error {
	for _, r := range set.Ranges {
		key := r.Input.Key
		if !slices.ContainsFunc(set.Variants, func(v Variant) bool { return !set.Inputs(v.Draw).Idle(key) }) {
			return refuse("vary", key, calc.InputName(key), "cannot vary, since it has no effect when the other inputs have these values")
		}
	}
	return nil
}

func (set *Set) add(v Variant) {
	if v.Flaw == NoFlaw {
		set.Variants = append(set.Variants, v)
		return
	}
	redrawn := &set.Redrawn[v.Flaw]
	if redrawn.Count == 0 {
		redrawn.Why = v.Why
	}
	redrawn.Count++
}

func (set *Set) refuseTooFew(drawn int, isAll bool) error {
	among := fmt.Sprintf("of %d draws", drawn)
	if isAll {
		among = fmt.Sprintf("of all %d combinations", drawn)
	}
	count := strconv.Itoa(set.Count)
	return refuse("count", count, calc.Say("the number of variants ("+count+")"), "cannot be reached: %s, only %d can be used. %s Change the ranges, or ask for other results",
		among, len(set.Variants), calc.JoinMessages(set.flawSentences(), " "))
}

// flawSentences counts the draws that could not be used.
func (set *Set) flawSentences() []calc.Message {
	var sentences []calc.Message
	for flaw, redrawn := range set.Redrawn {
		if redrawn.Count == 0 {
			continue
		}
		draws := fmt.Sprintf("%d draws", redrawn.Count)
		if redrawn.Count == 1 {
			draws = "1 draw"
		}
		var sentence calc.Message
		switch Flaw(flaw) {
		case Refused:
			sentence = calc.Messagef("The model refused %s (first: %s).", draws, redrawn.Why)
		case NoAnswer:
			sentence = calc.Messagef("An answer was missing in %s (first: %s).", draws, redrawn.Why)
		case TooSmall:
			sentence = calc.Messagef("An answer was too small (below 0.01 in its unit) in %s (first: %s).", draws, redrawn.Why)
		default:
			sentence = calc.Messagef("The textbook's formulas did not give the answer in %s.", draws)
		}
		sentences = append(sentences, sentence)
	}
	return sentences
}
