package scores

import (
	"strings"
)

// Direction says which end of a score is the risky one.
type Direction int

// The directions.
const (
	Unstated Direction = iota
	HigherIsRiskier
	LowerIsRiskier
)

// Measure is a score that a backtest is to judge.
type Measure struct {
	Label     string
	Direction Direction
}

var signs = [...]string{Unstated: "", HigherIsRiskier: "+", LowerIsRiskier: "-"}

// ParseMeasures reads a list such as leverage,-distance,+"Loans, net". A label that has a comma stands in quotes.
func ParseMeasures(list string) (measures []Measure) {
	inQuotes := false
	endsEntry := func(r rune) bool {
		if r == '"' {
			inQuotes = !inQuotes
		}
		return r == ',' && !inQuotes
	}
	for entry := range strings.FieldsFuncSeq(list, endsEntry) {
		var m Measure
		entry = strings.TrimSpace(entry)
		for sign, direction := range map[string]Direction{"+": HigherIsRiskier, "-": LowerIsRiskier, "−": LowerIsRiskier, "–": LowerIsRiskier} {
			if rest, hasSign := strings.CutPrefix(entry, sign); hasSign {
				m = Measure{rest, direction}
			}
		}
		if m.Direction == Unstated {
			m.Label = entry
		}
		m.Label = strings.Join(strings.Fields(m.Label), " ")
		if len(m.Label) > 1 && m.Label[0] == '"' && m.Label[len(m.Label)-1] == '"' {
			m.Label = m.Label[1 : len(m.Label)-1]
		}
		if m.Label != "" {
			measures = append(measures, m)
		}
	}
	return measures
}

// WriteMeasures returns the list that ParseMeasures reads.
func WriteMeasures(measures []Measure) string {
	entries := make([]string, len(measures))
	for i, m := range measures {
		label := m.Label
		if strings.Contains(label, ",") || strings.IndexAny(label, "+-−–") == 0 {
			label = `"` + label + `"`
		}
		entries[i] = signs[m.Direction] + label
	}
	return strings.Join(entries, ",")
}
