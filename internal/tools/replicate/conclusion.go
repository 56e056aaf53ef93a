package replicate

import "bankrisk/internal/calc"

// Conclusion is a statement of a paper that a model can test.
type Conclusion struct {
	Paper     string
	Where     string // such as "Section 7"
	Statement string // in our words
	Readings  []Reading
}

// Reading is one way of testing a conclusion, such as under the paper's convention.
type Reading struct {
	Name string
	Link Link // shows it; the test starts from the link's inputs
	Test func(*Probe) Finding
}

// Finding counts the cases that bear a conclusion out, and those that contradict it. A tie is neither.
type Finding struct {
	For, Against int
	Evidence     []string // a line for each list of numbers
}

// Outcome is the verdict on a conclusion.
type Outcome string

// The outcomes.
const (
	Holds    Outcome = "holds"
	InPart   Outcome = "holds in part"
	Fails    Outcome = "does not hold"
	Untested Outcome = "cannot be tested" // a fault of ours
)

func (f Finding) outcome() Outcome {
	switch {
	case f.For == 0:
		return Fails
	case f.Against > 0:
		return InPart
	}
	return Holds
}

// Judged is a conclusion with the verdict of each reading.
type Judged struct {
	Paper     string    `json:"paper"`
	Where     string    `json:"where"`
	Statement string    `json:"statement"`
	Verdicts  []Verdict `json:"verdicts"`
}

// Verdict is that of one reading.
type Verdict struct {
	Reading  string   `json:"reading"`
	Outcome  Outcome  `json:"outcome"`
	Evidence []string `json:"evidence"`
	Link     Link     `json:"link"`
}

// Judge tests a conclusion on the calculators that lookup finds.
func Judge(c Conclusion, lookup func(id string) (*calc.Calculator, error)) Judged {
	judged := Judged{Paper: c.Paper, Where: c.Where, Statement: c.Statement}
	for _, reading := range c.Readings {
		verdict := Verdict{Reading: reading.Name, Link: reading.Link}
		finding, err := reading.run(lookup)
		verdict.Outcome, verdict.Evidence = finding.outcome(), finding.Evidence
		if err != nil {
			verdict.Outcome, verdict.Evidence = Untested, []string{err.Error()}
		}
		judged.Verdicts = append(judged.Verdicts, verdict)
	}
	return judged
}

func (r Reading) run(lookup func(id string) (*calc.Calculator, error)) (Finding, error) {
	c, err := lookup(r.Link.Calculator)
	if err != nil {
		return Finding{}, err
	}
	in, err := c.Parse(r.Link.Query)
	if err != nil {
		return Finding{}, err
	}
	p := &Probe{in: in}
	finding := r.Test(p)
	return finding, p.err
}
