package repair

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
)

// Policy says which repairs are made.
type Policy struct {
	Off     bool // only those that the user has accepted
	Answers []Answer
}

// Answer is what the user says of some findings.
type Answer struct {
	Bank, Topic string // without a Bank it is for all
	Day         int
	HasDay      bool // without one it is for all days
	Accepts     bool
	Factor      float64 // of a split, if the user gives it
	Text        string  // as it stands among the answers; empty if it does not
}

// PolicyOf reads the inputs repair and answers, and the banks to which the input units gives pence.
func PolicyOf(in calc.Values) (Policy, error) {
	p := Policy{Off: in.Text(calc.KeyRepair) == "none"}
	options, err := layout.OptionsOf(in)
	if err != nil {
		return p, err
	}
	for _, e := range options.Units {
		if vocabulary.IsHundredths(e.Value) && !layout.IsRoleScope(e.Scope) {
			p.Answers = append(p.Answers, Answer{Bank: e.Scope, Topic: finding.PenceTopic, Accepts: true})
		}
	}
	for _, entry := range entriesOf(in.Text(calc.KeyAnswers)) {
		a, problem := parseAnswer(entry)
		if problem != "" {
			return p, calc.Refuse(calc.KeyAnswers, "has “%s”, which %s", calc.Quote(entry), problem)
		}
		p.Answers = append(p.Answers, a)
	}
	return p, nil
}

func entriesOf(answers string) (entries []string) {
	for entry := range strings.SplitSeq(answers, ",") {
		if entry = strings.TrimSpace(entry); entry != "" {
			entries = append(entries, entry)
		}
	}
	return entries
}

// parseAnswer reads one entry. Its problem completes a sentence whose subject is the entry.
func parseAnswer(entry string) (a Answer, problem string) {
	subject, value, _ := strings.Cut(entry, "=")
	words := strings.Fields(subject)
	if len(words) > 1 {
		a.Day, a.HasDay = parseDay(words[len(words)-1])
	}
	if a.HasDay {
		words = words[:len(words)-1]
	}
	if len(words) == 0 || !slices.Contains(finding.Topics(), strings.ToLower(words[len(words)-1])) {
		return a, "must be a bank, a topic and perhaps a date, as in ALDR split 2019-06-03=yes; the topics are " + calc.Enumerate(finding.Topics(), "and")
	}
	a.Text = entry
	a.Bank = strings.Join(words[:len(words)-1], " ")
	a.Topic = strings.ToLower(words[len(words)-1])
	isSplit := a.Topic == finding.SplitTopic || a.Topic == finding.CountTopic
	switch value = strings.ToLower(strings.TrimSpace(value)); {
	case value == "no":
		return a, ""
	case value == "yes":
	case !isSplit:
		return a, "must end in =yes or =no"
	default:
		if !IsFactor(value) {
			return a, "must end in =yes, =no, or the new shares for each old one: " + FactorRule
		}
		a.Factor = parseFactor(value)
	}
	a.Accepts = true
	if isSplit && !a.HasDay {
		return a, "needs the date of the finding, since not every jump is a split"
	}
	return a, ""
}

// parseDay reads a date, or the number of a row.
func parseDay(word string) (day int, ok bool) {
	if row, err := strconv.Atoi(word); err == nil {
		return row, true
	}
	date, ok := cells.ParseDate(word)
	return int(date), ok
}

// FactorRule says what the factor of a split may be.
const FactorRule = "a number such as 4, 1.5 or 1:10, from 0.000001 to 1000000, and not 1"

// IsFactor reports whether a text follows the FactorRule.
func IsFactor(text string) bool {
	factor := parseFactor(text)
	return factor >= 1e-6 && factor <= 1e6 && factor != 1
}

// parseFactor reads that of a split: "4", "4:1" or "1-for-10". It returns 0 for any other text.
func parseFactor(text string) float64 {
	if factor, ok := vocabulary.SplitRatio(text); ok {
		return factor
	}
	if factor, err := number.Parse(text); err == nil {
		return factor
	}
	return 0
}

// AnswerIn returns what a text of the input answers says of a subject, or "".
func AnswerIn(answers, subject string) (value string) {
	for _, entry := range entriesOf(answers) {
		if name, said, _ := strings.Cut(entry, "="); strings.TrimSpace(name) == subject {
			value = strings.TrimSpace(said)
		}
	}
	return value
}

// WithAnswer returns a text of the input answers with another value for a subject. An empty value takes the answer back.
func WithAnswer(answers, subject, value string) string {
	entries := slices.DeleteFunc(entriesOf(answers), func(entry string) bool {
		name, _, _ := strings.Cut(entry, "=")
		return strings.TrimSpace(name) == subject
	})
	if value != "" {
		entries = append(entries, subject+"="+value)
	}
	return strings.Join(entries, ",")
}

// WithoutPence returns a text of the input answers without those that have a price divided by 100.
// Unlike the others they hold whatever the data shows, so they must not outlive their file.
func WithoutPence(answers string) string {
	return strings.Join(slices.DeleteFunc(entriesOf(answers), func(entry string) bool {
		a, _ := parseAnswer(entry)
		return a.Topic == finding.PenceTopic && a.Accepts
	}), ",")
}

// IsFor reports whether the answer names a bank that has some names.
func (a Answer) IsFor(names []string) bool {
	own := cmp.Or(vocabulary.Fold(a.Bank), a.Bank)
	return a.Bank != "" && slices.ContainsFunc(names, func(name string) bool { return cmp.Or(vocabulary.Fold(name), name) == own })
}

// For returns the policy for the bank that has some names. Its own answers override those for all banks.
func (p Policy) For(names []string) Policy {
	own := Policy{Off: p.Off}
	for _, a := range p.Answers {
		if a.Bank == "" {
			own.Answers = append(own.Answers, a)
		}
	}
	for _, a := range p.Answers {
		if a.IsFor(names) {
			own.Answers = append(own.Answers, a)
		}
	}
	return own
}

// With returns the policy with another answer to one finding.
func (p Policy) With(f finding.Finding, accepts bool) Policy {
	p.Answers = append(slices.Clip(p.Answers), Answer{Topic: f.Topic(), Day: f.First, HasDay: f.Kind.IsDated(), Accepts: accepts, Factor: f.Factor})
	return p
}

func (a Answer) fits(f finding.Finding) bool {
	return a.Topic == f.Topic() && (!a.HasDay || a.Day == f.First)
}

// answerTo returns the last answer that fits a finding. One with its date overrides one without.
func (p Policy) answerTo(f finding.Finding) (found Answer, ok bool) {
	for _, a := range p.Answers {
		if a.fits(f) && (a.HasDay || !found.HasDay) {
			found, ok = a, true
		}
	}
	return found, ok
}

// Decide returns a finding that has a repair with what becomes of it. A clear repair needs no answer.
func (p Policy) Decide(f finding.Finding, isClear bool) finding.Finding {
	f.Repair = finding.Offered
	switch a, isAnswered := p.answerTo(f); {
	case isAnswered && a.Accepts:
		f.Repair, f.Answer, f.Factor = finding.Made, finding.Accepted, cmp.Or(a.Factor, f.Factor)
	case isAnswered:
		f.Answer = finding.Rejected
	case isClear && !p.Off:
		f.Repair = finding.Made
	}
	return f
}

// Warn returns a finding that has no repair. It is marked as rejected if the user has answered that the data is right.
func (p Policy) Warn(f finding.Finding) finding.Finding {
	if a, isAnswered := p.answerTo(f); isAnswered && !a.Accepts {
		f.Answer = finding.Rejected
	}
	return f
}

// Idle returns a finding for each of the bank's own answers that has no effect. If the bank is alone, those for all banks are its own too.
func (p Policy) Idle(findings []finding.Finding, isAlone bool) (idle []finding.Finding) {
	for _, a := range p.Answers {
		isAffected := func(f finding.Finding) bool { return a.fits(f) && (!a.Accepts || f.Repair != finding.NoRepair) }
		if a.Text != "" && (a.Bank != "" || isAlone) && !slices.ContainsFunc(findings, isAffected) {
			idle = append(idle, Nowhere(finding.Finding{Kind: finding.IdleAnswer, Detail: a.Text}))
		}
	}
	return idle
}
