package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/report"
	"bankrisk/models/catalog"
)

// readInputs returns the inputs of the calculator id, changed by key=value
// arguments and with their files loaded.
func readInputs(cmd *cobra.Command, id string, assignments []string) (calc.Values, error) {
	c, err := catalog.Lookup(id)
	if err != nil {
		return calc.Values{}, err
	}
	var pairs []calc.Pair
	var toFill []string
	for _, assignment := range assignments {
		key, value, ok := strings.Cut(assignment, "=")
		if !ok {
			return calc.Values{}, calc.Refuse(assignment, "must be written key=value, with no spaces; for the keys, run: bankrisk list %s", id)
		}
		if c.Fill != nil && key == c.Fill.Key && value != "" {
			toFill = append(toFill, value)
		} else {
			pairs = append(pairs, calc.Pair{Key: key, Value: value})
		}
	}
	in, refusals := c.Defaults().Apply(pairs)
	if len(refusals) > 0 {
		return in, refusals[0]
	}
	if toFill != nil {
		return fillInputs(cmd, in, toFill)
	}
	return loadFiles(cmd, in)
}

// chooseOutputs returns the outputs with the given keys, or all if there are none.
func chooseOutputs(in calc.Values, keys []string) ([]calc.Output, error) {
	if len(keys) == 0 {
		return in.Outputs(), nil
	}
	var outputs []calc.Output
	seen := map[string]bool{}
	for _, key := range keys {
		o, err := in.Output(strings.TrimSpace(key))
		if err != nil {
			return nil, err
		}
		if !seen[o.Key] {
			seen[o.Key] = true
			outputs = append(outputs, o)
		}
	}
	return outputs, nil
}

// requestFor asks for the outputs and no others.
func requestFor(outputs []calc.Output) calc.Request {
	var request calc.Request
	for _, o := range outputs {
		request.Outputs = append(request.Outputs, o.Key)
	}
	return request
}

// warnIfIdle says so if a variable has no effect at in.
func warnIfIdle(stderr io.Writer, in calc.Values, key string) {
	c := in.Calculator()
	if c.Input(calc.KeyFile) != nil && in.Has(calc.KeyFile) {
		result, _ := in.Evaluate(calc.Request{Outputs: in.Quick(), Draft: true}) // the command itself reports a refusal
		in = in.After(result)
	}
	switch input := c.InputOf(key); {
	case in.Overridden(input.Key):
		fmt.Fprintf(stderr, "Warning: changing %s changes no result here. The file replaces this input.\n", key)
	case in.Idle(key):
		fmt.Fprintf(stderr, "Warning: changing %s changes no result here. It has %s.\n", key, report.Effect(input.When))
	}
}
