package studypage

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"bankrisk/components/studyview"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/tools/study"
	"bankrisk/wasmworker/studyjob"
)

// sketching is the state of the charts of the findings on show.
type sketching struct {
	crew    *studyjob.Crew // that has found them
	asked   map[int]bool   // by the finding's place
	waiting int
}

// showFindings puts those of a new table in place of the last ones.
func (p *page) showFindings(findings studyview.Findings, crew *studyjob.Crew) {
	p.state.Findings, p.sketching = findings, &sketching{crew: crew, asked: map[int]bool{}}
}

// drawSketches asks for the chart of each finding that is unfolded. It reports whether any is still to come.
func (p *page) drawSketches() (busy bool) {
	s, findings := p.sketching, p.state.Findings
	if s == nil || s.crew != p.crew { // the workers no longer have what that crew shared
		return false
	}
	for _, i := range p.state.CheckList().Unfolded() {
		if s.asked[i] {
			continue
		}
		bank := slices.IndexFunc(findings.Data.Banks, func(b dataset.Bank) bool { return b.Label == findings.All[i].Bank })
		if bank < 0 {
			continue
		}
		s.asked[i] = true
		s.waiting++
		about, args := s.crew.Subject, studyjob.SketchArgs{Bank: findings.Data.Banks[bank], Finding: findings.All[i]}
		p.InBackground(func() func() {
			sketch, err := studyjob.Sketch.Do(context.Background(), p.Pool, about, args)
			return func() {
				s.waiting--
				if err != nil && s.crew == p.crew {
					p.Notify("The chart of the finding could not be drawn. " + p.Explain(err))
				}
				findings.Checks[i].Sketch = cmp.Or(sketch, &calc.Sketch{})
			}
		})
	}
	return s.waiting > 0
}

// dropPence takes back the answers that a price is in pence, since a new file may have it in pounds.
func (p *page) dropPence() {
	before := p.Form.In.Text(calc.KeyAnswers)
	if kept := repair.WithoutPence(before); strings.Count(kept, "=") < strings.Count(before, "=") {
		p.setText(calc.KeyAnswers, kept)
		p.Notify("Your answers on pence were for the previous file, so they have been removed.")
	}
}

func (p *page) dateIndex(value string) {
	p.Edit(func() { p.setText(study.KeyIndexDates, value) })
}
