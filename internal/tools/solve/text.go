package solve

import (
	"fmt"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// x writes a value of the variable.
func (s Search) x(x float64) string { return s.variable.Unit.Brief(x) }

func (s Search) target() string { return s.output.Unit.Brief(s.Target) }

// y writes a sample's value of the output.
func (s Search) y(p Sample) string {
	if p.Bound {
		return "less than " + s.output.Unit.Brief(p.Y)
	}
	return s.output.Unit.Brief(p.Y)
}

// name returns the variable's label, fit for the middle of a sentence.
func (s Search) name() string { return "“" + s.variable.Label + "”" }

// withWarning ends a text with the first warning that some samples have.
func withWarning(text string, samples ...Sample) calc.Message {
	if i := slices.IndexFunc(samples, func(p Sample) bool { return p.Warning != "" }); i >= 0 {
		return calc.Messagef("%s Warning: %s", text, samples[i].WarningMessage)
	}
	return calc.Say(text)
}

func (s Search) solutionText(f Finding) calc.Message {
	text := fmt.Sprintf("%s is %s when %s is %s", s.output.FullLabel(), s.target(), s.name(), s.x(f.From.X))
	if f.SE > 0 {
		text += fmt.Sprintf(" (simulated, with a standard error of about %s)", s.x(number.Round(f.SE, 2)))
	}
	return withWarning(text+".", f.From)
}

func (s Search) flatText(first, last Sample) calc.Message {
	text := fmt.Sprintf("%s stays at %s while %s goes from %s to %s.", s.output.Label, s.target(), s.name(), s.x(first.X), s.x(last.X))
	if first.Y != s.Target || last.Y != s.Target {
		text += " In this range it agrees with the target to 12 digits. Later digits may differ."
	}
	return withWarning(text, first, last)
}

func (s Search) jumpText(a, b Sample) calc.Message {
	where := fmt.Sprintf("as %s passes %s", s.name(), s.x(a.X))
	if s.x(a.X) != s.x(b.X) {
		where = fmt.Sprintf("as %s goes from %s to %s", s.name(), s.x(a.X), s.x(b.X))
	}
	return withWarning(fmt.Sprintf("%s jumps over %s, from %s to %s, %s.", s.output.Label, s.target(), s.y(a), s.y(b), where), a, b)
}

// edge writes an end of a gap. One that the search cannot tell from zero is written as zero.
func (s Search) edge(x float64) string {
	if s.variable.Range.Contains(0) && math.Abs(x) <= leastWindow*s.cell(0) {
		return s.x(0)
	}
	return s.x(x)
}

func (s Search) gapText(run []Sample) calc.Message {
	first, last := run[0], run[len(run)-1]
	from, to := s.edge(first.X), s.edge(last.X)
	where := s.name() + " is " + from
	if from != to {
		where = s.name() + " is between " + from + " and " + to
	}
	if i := slices.IndexFunc(run, func(p Sample) bool { return p.Bound }); i >= 0 {
		return calc.Messagef("When %s, the result is known only to be %s. The search cannot tell whether it meets the target there.", where, s.y(run[i]))
	}
	example := run[len(run)/2]
	why := example.Why.WithoutStop()
	if first.Missing != last.Missing && from != to { // the numbers in the reason change along the gap
		return calc.Messagef("There is no result when %s. At %s, for example, %s.", where, s.edge(example.X), why)
	}
	return calc.Messagef("There is no result when %s: %s.", where, why)
}

func (s Search) noneText(r Report) string {
	text := fmt.Sprintf("No value of %s from %s to %s was found to give %s.", s.name(), s.x(r.From), s.x(r.To), s.target())
	switch {
	case r.Lowest == nil:
		return text + " " + s.output.Label + " has no value there."
	case s.y(*r.Lowest) == s.y(*r.Highest):
		text += fmt.Sprintf(" %s stays at %s.", s.output.Label, s.y(*r.Lowest))
	default:
		text += fmt.Sprintf(" %s runs from %s (at %s) to %s (at %s).",
			s.output.Label, s.y(*r.Lowest), s.x(r.Lowest.X), s.y(*r.Highest), s.x(r.Highest.X))
	}
	if math.Abs(r.Lowest.Y-s.Target) < 2*r.Lowest.SE || math.Abs(r.Highest.Y-s.Target) < 2*r.Highest.SE {
		text += " The nearest of these values is within two standard errors of the target."
	}
	if s.output.Probability && s.output.Unit == calc.Percent && s.Target > 1 {
		text += " A probability is at most 100 %."
	}
	return text
}
