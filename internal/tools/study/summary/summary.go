// Package summary makes the tables that a thesis has of a study's results: the sample by year, summary statistics, correlations, and means by period or group.
package summary

import (
	"context"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/study"
)

// Request is all that the tables are made from, beside the inputs.
type Request struct {
	Results     *study.Results
	Outputs     []string             // that the tables show: see Chosen
	Memberships [][]study.Membership // of each bank, if the means are by a column of the files
	IsExample   bool
}

// Chosen returns the outputs that the tables show: those that the inputs name, or else the usual ones among those that are computed.
func Chosen(in calc.Values, computed []string) ([]string, error) {
	var chosen []string
	for key := range strings.FieldsFuncSeq(in.Text(study.KeyTableOutputs), func(r rune) bool { return r == ',' || r == ' ' }) {
		if !slices.Contains(computed, key) {
			return nil, calc.NewRefusal(study.KeyTableOutputs, in.Text(study.KeyTableOutputs), "names %s, which is none of the results that are computed: %s",
				calc.Quote(key), calc.JoinMessages(namesOf(computed), ", "))
		}
		if !slices.Contains(chosen, key) {
			chosen = append(chosen, key)
		}
	}
	if chosen != nil {
		return chosen, nil
	}
	usual := in.Calculator().Tabular.Summarised
	if len(computed) <= len(usual) { // the user has chosen these few
		return computed, nil
	}
	return slices.DeleteFunc(slices.Clone(usual), func(key string) bool { return !slices.Contains(computed, key) }), nil
}

func namesOf(outputs []string) []calc.Message {
	names := make([]calc.Message, len(outputs))
	for i, key := range outputs {
		names[i] = calc.OutputName(key)
	}
	return names
}

// variable is an output on all rows that have a result, bank by bank.
type variable struct {
	calc.Output
	values []float64 // in the unit in which it is shown; NaN where there is none
}

// heading returns the label with its unit.
func (v variable) heading() string {
	if sign := v.Unit.Sign(); sign != "" {
		return v.Label + " (" + sign + ")"
	}
	return v.Label
}

// sample holds the rows that have a result.
type sample struct {
	in        calc.Values
	request   Request
	banks     []int // of each row; a bank's rows stand together
	days      []int
	variables []variable
}

// Tables returns the four tables.
func Tables(in calc.Values, r Request) ([]calc.Exhibit, error) {
	grouping, err := GroupingOf(in)
	if err != nil {
		return nil, err
	}
	s := newSample(in, r)
	tables := []calc.Exhibit{s.years(), s.statistics(), s.correlations(), s.means(grouping)}
	for i := 0; i < len(tables) && r.IsExample; i++ {
		tables[i].Notes = append(tables[i].Notes, "The data is simulated.")
	}
	return tables, nil
}

func newSample(in calc.Values, r Request) *sample {
	s := &sample{in: in, request: r}
	for _, key := range r.Outputs {
		o, _ := in.Output(key) // Chosen has checked it
		s.variables = append(s.variables, variable{Output: o})
	}
	columns := make([]int, len(r.Outputs))
	for i, key := range r.Outputs {
		columns[i] = slices.Index(r.Results.Outputs, key)
	}
	for bank, part := range r.Results.Parts {
		for row, day := range part.Days {
			if part.Errors[row] != "" {
				continue
			}
			s.banks, s.days = append(s.banks, bank), append(s.days, day)
			for i := range s.variables {
				v := &s.variables[i]
				v.values = append(v.values, r.Results.Value(bank, row, columns[i])*math.Pow10(v.Unit.Power()))
			}
		}
	}
	return s
}

// unitNotes says what the headings leave open.
func (s *sample) unitNotes() (notes []string) {
	if slices.ContainsFunc(s.variables, func(v variable) bool { return v.RiskNeutral }) {
		notes = append(notes, "Default probabilities are risk-neutral.")
	}
	if slices.ContainsFunc(s.variables, func(v variable) bool { return v.Unit == calc.Money }) {
		notes = append(notes, "Amounts are in the same unit as in the table of results.")
	}
	return notes
}

// rowNote says what a row of the sample is.
func (s *sample) rowNote() string {
	return "An observation is one bank in one " + s.in.Text("every") + "."
}

// RequestFor returns the request at some inputs, without its Results. It has the crew read the banks' groups, if the means need them.
func RequestFor(ctx context.Context, crew study.Crew, in calc.Values, data *study.Data, computed []string) (r Request, err error) {
	r.IsExample = data.IsExample
	r.Outputs, err = Chosen(in, computed)
	if err != nil {
		return r, err
	}
	grouping, err := GroupingOf(in)
	if err == nil && grouping.Column != "" {
		r.Memberships, err = data.ReadGroups(ctx, crew, grouping.Column)
	}
	return r, err
}
