package solve

import (
	"cmp"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/sorting"
)

// Kind is the nature of a finding.
type Kind string

// The kinds, with what From and To are in each.
const (
	Solution Kind = "solution" // both are the point
	Jump     Kind = "jump"     // the sides of a step, or of a gap, across the target
	Flat     Kind = "flat"     // the ends of a stretch on the target
	None     Kind = "none"     // the ends of the search; see the Report's Lowest and Highest
)

// Finding is one answer to a goal.
type Finding struct {
	Kind Kind    `json:"kind"`
	From Sample  `json:"from"`
	To   Sample  `json:"to"`
	SE   float64 `json:"standard_error,omitempty"` // of a solution's X, if the output is simulated
	Text string  `json:"text"`                     // all of it in words

	Message calc.Message `json:"-"` // Text, with its references
}

// saying returns the finding with its words.
func (f Finding) saying(message calc.Message) Finding {
	f.Text = message.String()
	f.Message = message
	return f
}

// Gap is a stretch in which the output has no value, or only a bound that the target lies under.
// It has one cause, so two gaps may touch.
type Gap struct {
	From float64 `json:"from"`
	To   float64 `json:"to"`
	Text string  `json:"text"`

	Message calc.Message `json:"-"` // Text, with its references
}

// Report tells what was found between two values of the variable.
type Report struct {
	From     float64   `json:"from"`
	To       float64   `json:"to"`
	Findings []Finding `json:"findings"` // rising in X
	Gaps     []Gap     `json:"gaps,omitempty"`
	Lowest   *Sample   `json:"lowest"` // of the values seen; nil if there were none
	Highest  *Sample   `json:"highest"`
}

// include widens Lowest and Highest to hold a sample, which may be nil.
func (r *Report) include(p *Sample) {
	if p == nil || p.Missing != "" {
		return
	}
	if r.Lowest == nil || p.Y < r.Lowest.Y {
		r.Lowest = p
	}
	if r.Highest == nil || p.Y > r.Highest.Y {
		r.Highest = p
	}
}

// extentOf returns a report of the samples' extent alone.
func extentOf(samples []Sample) Report {
	report := Report{From: samples[0].X, To: samples[len(samples)-1].X}
	for _, p := range samples {
		report.include(&p)
	}
	return report
}

// Conclude joins the reports of a scan's brackets. It gives at least one finding.
func (s Search) Conclude(scan []Sample, parts []Report) Report {
	report := extentOf(scan)
	for _, part := range parts {
		report.Findings = append(report.Findings, part.Findings...)
		report.Gaps = append(report.Gaps, part.Gaps...)
		report.include(part.Lowest)
		report.include(part.Highest)
	}
	sorting.Stable(report.Findings, func(a, b Finding) int { return cmp.Compare(a.From.X, b.From.X) })
	sorting.Stable(report.Gaps, func(a, b Gap) int { return cmp.Compare(a.From, b.From) })
	if len(report.Findings) == 0 {
		none := Finding{Kind: None, From: scan[0], To: scan[len(scan)-1]}
		report.Findings = []Finding{none.saying(calc.Say(s.noneText(report)))}
	}
	return report
}

// read turns refined samples into findings, run by run of those that are alike.
func (s Search) read(samples []Sample) Report {
	report := extentOf(samples)
	var before *Sample // the last sample that is not in a gap
	for start, end := 0, 0; start < len(samples); start = end {
		side := s.side(samples[start])
		for end < len(samples) && s.alike(samples[start], samples[end]) {
			end++
		}
		run := samples[start:end]
		switch {
		case side == unknown:
			message := s.gapText(run)
			report.Gaps = append(report.Gaps, Gap{From: run[0].X, To: run[len(run)-1].X, Text: message.String(), Message: message})
			continue
		case side == on:
			report.Findings = append(report.Findings, s.findingOn(samples, run))
		case before != nil && s.side(*before) == -side:
			report.Findings = append(report.Findings, s.findingAcross(samples, *before, run[0]))
		}
		before = &run[len(run)-1]
	}
	return report
}

// findingOn describes a run of samples on the target.
func (s Search) findingOn(samples, run []Sample) Finding {
	first, last := run[0], run[len(run)-1]
	if s.apart(first, last) {
		return Finding{Kind: Flat, From: first, To: last}.saying(s.flatText(first, last))
	}
	return s.solution(samples, run...)
}

// apart reports whether two samples are too far from each other to be one solution.
func (s Search) apart(a, b Sample) bool {
	return b.X-a.X > solutionWidth*s.cell(a.X) || s.whole() && b.X > a.X
}

// findingAcross describes two samples on opposite sides with no value between them.
// The step is a solution if it is no more than rounding or sampling error:
// tiny beside the target, or beside the output's change close by.
func (s Search) findingAcross(samples []Sample, a, b Sample) Finding {
	i, _ := locate(samples, a.X)
	areNeighbours := samples[i+1].X == b.X
	if areNeighbours && !s.whole() && !a.Bound && !b.Bound {
		reach := closeBy * s.cell(a.X)
		changeCloseBy := s.slope(samples, a.X, reach) * reach
		rounding := 1e-6 * math.Abs(s.Target)
		samplingError := min(a.SE, b.SE)
		allowed := max(rounding, samplingError, changeCloseBy/100)
		if math.Abs(b.Y-a.Y) <= allowed {
			return s.solution(samples, a, b)
		}
	}
	return Finding{Kind: Jump, From: a, To: b}.saying(s.jumpText(a, b))
}

// solution returns the candidate that is nearest to the target. Its standard error is that of the output, over the slope.
func (s Search) solution(samples []Sample, candidates ...Sample) Finding {
	p := slices.MinFunc(candidates, func(a, b Sample) int { return cmp.Compare(math.Abs(a.Y-s.Target), math.Abs(b.Y-s.Target)) })
	f := Finding{Kind: Solution, From: p, To: p}
	slope := s.slope(samples, p.X, s.cell(p.X)/8)
	if slope > 0 && !s.whole() {
		wholeRange := s.variable.Range.Max - s.variable.Range.Min
		f.SE = min(p.SE/slope, wholeRange)
	}
	return f.saying(s.solutionText(f))
}

// slope returns the size of the output's slope around x, between samples that
// are at least reach away if there are such, and not beyond a gap.
func (s Search) slope(samples []Sample, x, reach float64) float64 {
	i, _ := locate(samples, x)
	j := i
	for i > 0 && x-samples[i].X < reach && samples[i-1].Missing == "" {
		i--
	}
	for j < len(samples)-1 && samples[j].X-x < reach && samples[j+1].Missing == "" {
		j++
	}
	return math.Abs(samples[j].Y-samples[i].Y) / max(samples[j].X-samples[i].X, reach)
}
