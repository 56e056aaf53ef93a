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

	Why            calc.Message `json:"-"` // Missing, with its references
	WarningMessage calc.Message `json:"-"` // Warning, with its references
	Cause          string       `json:"-"` // of Missing; see calc.Message.Cause
}

// noSample returns a sample that has no Y.
func noSample(x float64, why calc.Message) Sample {
	return Sample{X: x, Missing: why.String(), Why: why, Cause: why.Cause()}
}

// Value returns Y as an output's value.
func (p Sample) Value() calc.Value {
	if p.Why != nil {
		return calc.NoValue(p.Why)
	}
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
		own := *refusal
		own.Subject = calc.InputName(key) // X already tells the value
		return noSample(x, own.Clause())
	}
	if err != nil {
		return noSample(x, calc.MessageOf(err))
	}
	v := result.Values[output]
	p := Sample{X: x, Y: v.Number, SE: v.SE, Bound: v.Bound, Missing: v.Missing, Why: v.Why(), Cause: v.Cause()}
	for _, note := range result.Notes {
		if note.Warning && p.Warning == "" {
			p.Warning = note.Text
			p.WarningMessage = note.Message()
		}
	}
	return p
}

func numberOutput(in calc.Values, key string) (calc.Output, error) {
	output, err := in.Output(key)
	if err == nil && output.Kind != calc.Number {
		err = refuseOutput(key, "is not a number; choose a result that is")
	}
	return output, err
}

// refuseOutput returns a refusal whose key is that of an output.
func refuseOutput(key, problem string) error {
	return &calc.FieldError{Key: key, Problem: problem, Subject: calc.OutputName(key)}
}
