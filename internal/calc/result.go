package calc

import (
	"cmp"
	"math"
	"slices"

	"bankrisk/internal/number"
)

// Tiny is the bound that stands for a positive number too small to represent.
const Tiny = 1e-300

// NotFinite is the reason given for an output that came out as NaN or infinite.
// It is a last guard: a calculator should name the cause itself.
const NotFinite = "cannot be computed in double precision at these inputs"

// Value is the value of one output.
type Value struct {
	Number  float64 // for a Choice its index, for a Switch 0 or 1
	Text    string  // of a Choice or a Switch, as in a link
	SE      float64 // standard error, if simulated
	Bound   bool    // Number is only an upper bound
	Missing string  // why there is no value

	References Kept   // see Why
	Rule       string // see Cause
}

// NoValue returns a value that is missing for a reason.
func NoValue(reason Message) Value {
	v := Value{Missing: reason.String(), References: reason.kept()}
	if cause := reason.Cause(); cause != v.Missing {
		v.Rule = cause
	}
	return v
}

// Why returns the reason Missing with its references.
func (v Value) Why() Message {
	if v.References == "" && v.Rule != "" {
		return Message{{Text: v.Missing, Rule: v.Rule}}
	}
	return v.References.or(v.Missing)
}

// Cause identifies the reason Missing, as Message.Cause does. It is empty if there is a value.
func (v Value) Cause() string { return cmp.Or(v.Rule, v.Missing) }

// Written returns the value at full precision, or "" if there is none.
func (v Value) Written() string {
	if v.Missing != "" || v.Text != "" {
		return v.Text
	}
	return number.Exact(v.Number)
}

// Link opens another calculator on inputs that follow from a result.
type Link struct {
	Label, Calculator, Query string

	Origin  string   // of the values in Query, as a page's link says that; if it is empty, they count as entered
	Table   string   // the content of the file that Query names, if it goes with the link
	Outputs []string // those of a table that it explains, if not all the others
}

// Verdict groups the outputs that come from one of several models.
type Verdict struct {
	Model, Horizon, Assumption string
	Outputs                    []string
	Link                       Link // without a Query if the model lacks inputs
}

// Request says what to compute.
type Request struct {
	Outputs []string // none means all
	Draft   bool     // for a point of a figure: a simulation may use fewer paths
	ForPage bool     // the Report, the Appendix and the ways Onward are wanted too
	Partial []string // inputs from a column that may hold only a part, as "Total debt" does of a bank's liabilities
}

// Result collects the outputs of one evaluation.
type Result struct {
	Request `wire:"-"`
	Values  map[string]Value
	Notes   []Note
	Links   []Link

	Verdicts   []Verdict
	Overridden []string // see Override
	Report     *Report
	Onward     *Onward
	Appendix   *Appendix

	in Values `wire:"-"`
}

// Wants reports whether any of the outputs is asked for.
func (r *Result) Wants(keys ...string) bool {
	return len(r.Outputs) == 0 || slices.ContainsFunc(keys, func(key string) bool { return slices.Contains(r.Outputs, key) })
}

func (r *Result) put(key string, v Value) {
	if r.Wants(key) {
		r.Values[key] = finite(v)
	}
}

// finite returns v, or a missing value if its number or its standard error is NaN or infinite.
func finite(v Value) Value {
	sum := v.Number + v.SE // one test serves for both
	if math.IsNaN(sum) || math.IsInf(sum, 0) {
		return Value{Missing: NotFinite}
	}
	if v.Number == 0 {
		v.Number = 0 // never -0
	}
	return v
}

// Set gives an output its value.
func (r *Result) Set(key string, x float64) { r.put(key, Value{Number: x}) }

// Estimate gives an output a simulated value with its standard error.
func (r *Result) Estimate(key string, x, se float64) { r.put(key, Value{Number: x, SE: se}) }

// AtMost says that an output is known only to lie between zero and bound.
func (r *Result) AtMost(key string, bound float64) { r.put(key, Value{Number: bound, Bound: true}) }

// Tail sets an output that may underflow. If positive says that it is above
// zero in theory, a value below Tiny reads as an upper bound.
func (r *Result) Tail(key string, x float64, positive bool) {
	if positive && x < Tiny {
		r.AtMost(key, Tiny)
		return
	}
	r.Set(key, x)
}

// Choose gives a Choice output its value.
func (r *Result) Choose(key, value string) {
	o, err := r.in.Output(key)
	i := optionIndex(o.Options, value)
	if err != nil || i < 0 {
		panic("output " + key + " has no option " + value)
	}
	r.put(key, Value{Number: float64(i), Text: value})
}

// Flag gives a Switch output its value.
func (r *Result) Flag(key string, on bool) {
	if on {
		r.put(key, Value{Number: 1, Text: "true"})
	} else {
		r.put(key, Value{Text: "false"})
	}
}

// Omit says why outputs have no value, in a lower-case clause: "there is no optimum without tax".
func (r *Result) Omit(reason string, keys ...string) {
	for _, key := range keys {
		r.put(key, Value{Missing: reason})
	}
}

// OmitBecause is Omit for a reason that names inputs, has numbers that change with them, or is a refusal.
func (r *Result) OmitBecause(reason Message, keys ...string) {
	if !r.Wants(keys...) {
		return
	}
	missing := NoValue(reason)
	for _, key := range keys {
		r.put(key, missing)
	}
}

// Notef adds a remark, as a whole sentence. It names inputs as Messagef does.
func (r *Result) Notef(format string, args ...any) {
	r.Notes = append(r.Notes, NewNote(format, args...))
}

// Warnf is Notef for a warning. A sweep flags the cells that have one.
func (r *Result) Warnf(format string, args ...any) {
	r.Notes = append(r.Notes, NewWarning(format, args...))
}
