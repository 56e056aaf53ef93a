// Package replicate sets published numbers beside ours, and tests the papers' conclusions.
package replicate

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/sorting"
)

// Row is one checked claim. Its numbers are decimals; Unit says how to show them.
type Row struct {
	Calculator string `json:"calculator"`
	Query      string `json:"query"`
	Paper      string `json:"paper"`
	Table      string `json:"table"`
	Item       string `json:"item"`

	Unit        calc.Unit `json:"unit"`
	RiskNeutral bool      `json:"risk_neutral,omitempty"`
	Proposition bool      `json:"proposition,omitempty"` // the numbers are 1 for "holds" and 0 for "fails"
	Published   float64   `json:"published"`
	Tolerance   float64   `json:"tolerance"`
	Allowance   string    `json:"allowance,omitempty"` // why so large a difference still matches
	Ours        *float64  `json:"ours"`                // nil if we have no number
	SE          float64   `json:"standard_error,omitempty"`
	Bound       bool      `json:"upper_bound,omitempty"` // Ours is only an upper bound
	Difference  *float64  `json:"difference"`            // ours less the published

	Matches bool   `json:"matches"`
	Reason  string `json:"reason,omitempty"` // why it differs
	Failed  bool   `json:"failed"`           // it differs, and that is not explained
}

// Verdict returns "matches" or "differs".
func (r Row) Verdict() string {
	if r.Matches {
		return "matches"
	}
	return "differs"
}

// Heading names the row's published table and our calculator.
func (r Row) Heading() string {
	return fmt.Sprintf("%s, %s (%s)", r.Paper, r.Table, r.Calculator)
}

// ByTable gathers the rows of each published table, paper by paper.
func ByTable(rows []Row) [][]Row {
	var groups [][]Row
	for _, row := range rows {
		i := slices.IndexFunc(groups, func(g []Row) bool { return g[0].Heading() == row.Heading() })
		if i < 0 {
			i = len(groups)
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], row)
	}
	sorting.Stable(groups, func(a, b []Row) int {
		return cmp.Or(cmp.Compare(a[0].Paper, b[0].Paper), cmp.Compare(sortable(a[0].Table), sortable(b[0].Table)))
	})
	return groups
}

// Count returns how many rows match, and how many differ without a reason.
func Count(rows []Row) (matching, failed int) {
	for _, row := range rows {
		if row.Matches {
			matching++
		} else if row.Failed {
			failed++
		}
	}
	return matching, failed
}

// Reasons returns each reason for a difference that the rows give, once.
func Reasons(rows []Row) []string { return distinct(rows, func(r Row) string { return r.Reason }) }

// Allowances returns each reason for a tolerance that the rows give, once.
func Allowances(rows []Row) []string {
	return distinct(rows, func(r Row) string { return r.Allowance })
}

func distinct(rows []Row, of func(Row) string) (texts []string) {
	for _, row := range rows {
		if text := of(row); text != "" && !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	return texts
}

// sortable pads the first number of a name, so that "Table 7" comes before "Tables 10 and 11".
func sortable(name string) string {
	start := strings.IndexAny(name, "0123456789")
	if start < 0 {
		return name
	}
	const width = 4                         // of the padded number
	word := name[:min(start, len("Table"))] // without a plural's s
	rest := name[start:]
	digits := len(rest) - len(strings.TrimLeft(rest, "0123456789"))
	return word + strings.Repeat("0", max(width-digits, 0)) + rest
}

// Check computes our side of one of a calculator's claims.
func Check(c *calc.Calculator, claim calc.Claim) Row {
	row := Row{
		Calculator: c.ID, Query: claim.Query, Paper: claim.Paper, Table: claim.Table, Item: claim.Item,
		Unit: claim.Unit, Proposition: claim.Proposition, Published: claim.Published, Tolerance: claim.Tolerance,
	}
	ours, err := row.compute(c, claim)
	row.Allowance = allowance(claim, row.Unit)
	switch {
	case err != nil: // Differs excuses no fault of ours
		row.Reason = "The check cannot run: " + err.Error() + "."
		row.Failed = true
		return row
	case ours.Missing != "":
		row.Reason = "We have no number: " + ours.Missing + "."
	default:
		row.Ours = &ours.Number
		row.Difference = new(difference(claim, ours.Number))
		row.SE, row.Bound = ours.SE, ours.Bound
		// An upper bound matches only if every value under it would.
		row.Matches = within(claim, ours.Number) && (!ours.Bound || within(claim, 0))
		if row.Matches {
			return row
		}
		row.Reason = "It should match, and does not."
	}
	row.Failed = claim.Differs == ""
	if !row.Failed {
		row.Reason = claim.Differs
	}
	return row
}

// allowance gives the reason for a claim's tolerance. Unless the claim has its own, that is the source's rounding.
func allowance(claim calc.Claim, unit calc.Unit) string {
	if claim.Allowance != "" || claim.Proposition {
		return claim.Allowance
	}
	return "The source rounds to the nearest " + Gap(2*claim.Tolerance, unit) + ", so we allow half of that."
}

// rounding is the relative error that floating-point arithmetic alone may cause.
const rounding = 1e-12

// difference returns x less the published number, or 0 if only floating-point arithmetic sets them apart.
func difference(claim calc.Claim, x float64) float64 {
	if d := x - claim.Published; math.Abs(d) > rounding*math.Abs(claim.Published) {
		return d
	}
	return 0
}

// within lets a number exactly at the tolerance match.
func within(claim calc.Claim, x float64) bool {
	return math.Abs(x-claim.Published) <= claim.Tolerance+rounding*math.Abs(claim.Published)
}

// compute returns our value and sets the row's unit. A model's refusal is a
// missing value; an error is a fault of the claim or of the program.
func (r *Row) compute(c *calc.Calculator, claim calc.Claim) (value calc.Value, err error) {
	in, err := c.Parse(claim.Query)
	if err != nil {
		return value, err
	}
	if claim.Compute != nil {
		value, err = derive(in, claim)
	} else {
		output, unknown := in.Output(claim.Output)
		if unknown != nil {
			return value, unknown
		}
		r.Unit = output.Unit
		r.RiskNeutral = output.RiskNeutral
		value, err = evaluate(in, output.Key)
	}
	if refusal, ok := errors.AsType[*calc.FieldError](err); ok {
		return calc.Value{Missing: refusal.Error()}, nil
	}
	if value.Missing == calc.NotFinite {
		return value, errors.New("our number " + calc.NotFinite)
	}
	return value, err
}

// evaluate computes one output.
func evaluate(in calc.Values, key string) (calc.Value, error) {
	result, err := in.Evaluate(calc.Request{Outputs: []string{key}})
	if err != nil {
		return calc.Value{}, err
	}
	return result.Values[key], nil
}

// derive runs a claim's own computation, and turns a panic into an error.
func derive(in calc.Values, claim calc.Claim) (_ calc.Value, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%w: %v", calc.ErrInternal, fault)
		}
	}()
	x, err := claim.Compute(in)
	return calc.Cell(x), err
}
