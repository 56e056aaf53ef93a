package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
)

func evalCommand() *cobra.Command {
	var (
		asJSON bool
		keys   []string
	)
	cmd := &cobra.Command{
		Use:     "eval ID [key=value…]",
		Short:   "Compute a calculator's results",
		Example: "  bankrisk eval merton vol=25% maturity=5 --json",
		Args:    atLeast(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, err := readInputs(cmd, args[0], args[1:])
			if err != nil {
				return err
			}
			outputs, err := chooseOutputs(in, keys)
			if err != nil {
				return err
			}
			result, err := in.Evaluate(requestFor(outputs))
			if err != nil {
				return err
			}
			if asJSON {
				return printJSON(cmd.OutOrStdout(), newEvalReport(in, outputs, result))
			}
			return printResult(cmd.OutOrStdout(), in, outputs, result)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON, in decimals at full precision")
	cmd.Flags().StringSliceVar(&keys, "output", nil, "compute only these outputs: `key,…`")
	return cmd
}

func printResult(w io.Writer, in calc.Values, outputs []calc.Output, result *calc.Result) error {
	table := newTable(w)
	for _, o := range outputs {
		fmt.Fprintf(table, "%s\t%s\t%s\n", o.Key, readable(result.Values[o.Key], o.Unit), o.Label)
	}
	notes := allNotes(in, outputs, result)
	for _, link := range result.Links {
		notes = append(notes, link.Label+": "+evalLine(link.Calculator, link.Query))
	}
	if len(notes) > 0 {
		fmt.Fprintln(table)
	}
	for _, note := range notes {
		fmt.Fprintln(table, note)
	}
	return table.Flush()
}

// allNotes returns the remarks on a result, on its values, and on inputs that
// were changed to no effect.
func allNotes(in calc.Values, outputs []calc.Output, result *calc.Result) []string {
	notes := valueNotes(result, outputs)
	for _, note := range result.Notes {
		if note.Warning {
			note.Text = "Warning: " + note.Text
		}
		notes = append(notes, note.Text)
	}
	defaults := in.Calculator().Defaults()
	for _, input := range in.Calculator().Inputs {
		if !in.Holds(input.When) && in.Written(input.Key) != defaults.Written(input.Key) {
			notes = append(notes, input.Key+" has an effect "+onlyWhen(input.When)+".")
		}
	}
	return notes
}

// evalReport is what eval --json prints.
type evalReport struct {
	Calculator     string             `json:"calculator"`
	Inputs         map[string]any     `json:"inputs"`
	Outputs        map[string]any     `json:"outputs"`
	StandardErrors map[string]float64 `json:"standard_errors"`
	Notes          []string           `json:"notes"`
	UpperBounds    []string           `json:"upper_bounds,omitempty"`
}

func newEvalReport(in calc.Values, outputs []calc.Output, result *calc.Result) evalReport {
	report := evalReport{
		Calculator: in.Calculator().ID, Inputs: jsonInputs(in), Notes: allNotes(in, outputs, result),
		Outputs: map[string]any{}, StandardErrors: map[string]float64{},
	}
	for _, o := range outputs {
		v := result.Values[o.Key]
		report.Outputs[o.Key] = jsonOutput(v, o.Kind)
		if v.SE > 0 {
			report.StandardErrors[o.Key] = v.SE
		}
		if v.Bound {
			report.UpperBounds = append(report.UpperBounds, o.Key)
		}
	}
	return report
}

func jsonOutput(v calc.Value, kind calc.Kind) any {
	switch {
	case v.Missing != "":
		return nil
	case kind == calc.Switch:
		return v.Number == 1
	case kind == calc.Choice:
		return v.Text
	}
	return v.Number
}

// jsonInputs returns every input that has a value, defaults too.
func jsonInputs(in calc.Values) map[string]any {
	inputs := map[string]any{}
	for _, p := range in.Pairs() {
		switch in.Calculator().Input(p.Key).Kind {
		case calc.Number:
			inputs[p.Key] = in.Float(p.Key)
		case calc.List:
			inputs[p.Key] = in.List(p.Key)
		case calc.Switch:
			inputs[p.Key] = in.Bool(p.Key)
		default:
			inputs[p.Key] = p.Value
		}
	}
	return inputs
}
