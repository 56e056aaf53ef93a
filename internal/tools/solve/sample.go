package solve

import (
	"encoding/json"
	"errors"

	"bankrisk/internal/calc"
)

// Sample is an output's value Y where a variable is X.
type Sample struct {
	X       float64 `json:"input"`
	Y       float64 `json:"output"`
	SE      float64 `json:"standard_error,omitempty"`
	Bound   bool    `json:"upper_bound,omitempty"`
	Missing string  `json:"missing,omitempty"` // why there is no Y
	Warning string  `json:"warning,omitempty"` // of the model, at these inputs
}

// Value returns Y as an output's value.
func (p Sample) Value() calc.Value {
	return calc.Value{Number: p.Y, SE: p.SE, Bound: p.Bound, Missing: p.Missing}
}

// MarshalJSON writes a missing Y as null, not as 0.
func (p Sample) MarshalJSON() ([]byte, error) {
	type plain Sample
	if p.Missing == "" {
		return json.Marshal(plain(p))
	}
	return json.Marshal(struct {
		plain
		Y *float64 `json:"output"`
	}{plain: plain(p)})
}

func sampleAt(in calc.Values, key string, x float64, output string) Sample {
	var result *calc.Result
	in, err := in.With(key, x)
	if err == nil {
		result, err = in.Evaluate(calc.Request{Outputs: []string{output}})
	}
	if refusal, ok := errors.AsType[*calc.FieldError](err); ok && refusal.Key == key {
		return Sample{X: x, Missing: key + " " + refusal.Problem} // X already tells the value
	}
	if err != nil {
		return Sample{X: x, Missing: err.Error()}
	}
	v := result.Values[output]
	p := Sample{X: x, Y: v.Number, SE: v.SE, Bound: v.Bound, Missing: v.Missing}
	for _, note := range result.Notes {
		if note.Warning && p.Warning == "" {
			p.Warning = note.Text
		}
	}
	return p
}

func numberOutput(in calc.Values, key string) (calc.Output, error) {
	output, err := in.Output(key)
	if err == nil && output.Kind != calc.Number {
		err = calc.Refuse(key, "is not a number; choose a result that is")
	}
	return output, err
}
