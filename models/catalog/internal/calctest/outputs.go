package calctest

import (
	"fmt"
	"testing"

	"bankrisk/internal/calc"
)

// Outputs reads a result strictly. In the result's own map, a misspelt key and
// an omitted output both read as zero, and a test could pass on that.
type Outputs struct {
	t      testing.TB
	result *calc.Result
}

// OutputsOf returns the outputs of a result.
func OutputsOf(t testing.TB, result *calc.Result) Outputs { return Outputs{t, result} }

// OutputsAt returns the outputs of a calculator at a query that must have a result.
func OutputsAt(t testing.TB, d calc.Declaration, query string) Outputs {
	t.Helper()
	return Outputs{t, Evaluate(t, d, query)}
}

// Value returns an output, which may be omitted for a reason. It ends the test if there is no such output.
func (o Outputs) Value(key string) calc.Value {
	o.t.Helper()
	v, ok := o.result.Values[key]
	if !ok {
		o.t.Fatalf("there is no output %s among %v", key, o)
	}
	return v
}

// Number returns an output's number. It ends the test if there is none.
func (o Outputs) Number(key string) float64 {
	o.t.Helper()
	v := o.Value(key)
	if v.Missing != "" {
		o.t.Fatalf("%s has no value: %s", key, v.Missing)
	}
	return v.Number
}

// String returns all values, for the message of a failure.
func (o Outputs) String() string { return fmt.Sprintf("%+v", o.result.Values) }
