package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/tools/report"
	"bankrisk/internal/tools/solve"
)

func solveCommand() *cobra.Command {
	var (
		key, target string
		asJSON      bool
	)
	cmd := &cobra.Command{
		Use:     "solve ID --for KEY --target output=value [key=value…]",
		Short:   "Find the values of an input that give a result",
		Example: "  bankrisk solve merton --for face --target pd=1% vol=25%",
		Args:    atLeast(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, err := readInputs(cmd, args[0], args[1:])
			if err != nil {
				return err
			}
			search, err := parseSearch(in, key, target)
			if err != nil {
				return err
			}
			warnIfIdle(cmd.ErrOrStderr(), in, key)
			onAllCores := func(n int, work func(int)) { inParallel(n, cmd.ErrOrStderr(), work) }
			found := search.Run(onAllCores)
			if asJSON {
				return printJSON(cmd.OutOrStdout(), solveReport{args[0], report.Inputs(in), search.Goal, found})
			}
			return printFindings(cmd.OutOrStdout(), key, found)
		},
	}
	cmd.Flags().StringVar(&key, "for", "", "the input to change, by its `KEY`")
	cmd.Flags().StringVar(&target, "target", "", "the result to reach, `output=value`")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON, in decimals at full precision")
	return cmd
}

// solveReport is what solve --json prints.
type solveReport struct {
	Calculator string         `json:"calculator"`
	Inputs     map[string]any `json:"inputs"`
	solve.Goal
	solve.Report
}

func parseSearch(in calc.Values, key, target string) (solve.Search, error) {
	if key == "" {
		return solve.Search{}, calc.Refuse("--for", "is required: the key of the input to change")
	}
	if _, err := in.Variable(key); err != nil {
		return solve.Search{}, err
	}
	output, text, _ := strings.Cut(target, "=")
	value, err := number.Parse(text)
	if err != nil {
		return solve.Search{}, &calc.FieldError{Key: "--target", Value: target, Problem: "must be output=number, such as pd=1%"}
	}
	return solve.NewSearch(in, solve.Goal{For: key, Output: output, Target: value})
}

// printFindings puts each solution first as key=value, ready for eval.
func printFindings(w io.Writer, key string, found solve.Report) error {
	var text strings.Builder
	for _, f := range found.Findings {
		if f.Kind == solve.Solution {
			fmt.Fprintf(&text, "%s=%s\n  ", key, number.Exact(f.From.X))
		}
		fmt.Fprintln(&text, f.Text)
	}
	for _, gap := range found.Gaps {
		fmt.Fprintln(&text, gap.Text)
	}
	_, err := io.WriteString(w, text.String())
	return err
}
