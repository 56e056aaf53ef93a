package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/report"
	"bankrisk/models/catalog"
	"bankrisk/models/catalog/workings"
)

func listCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "list [ID]",
		Short: "List the calculators, or one's inputs and outputs",
		Args:  argCount(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return listCalculators(cmd.OutOrStdout())
			}
			c, err := catalog.Lookup(args[0])
			if err != nil {
				return err
			}
			return describeCalculator(cmd.OutOrStdout(), c)
		},
	}
}

func listCalculators(w io.Writer) error {
	table := newTable(w)
	for _, c := range catalog.All() {
		fmt.Fprintf(table, "%s\t%s\t%s\n", c.ID, c.Title, c.Question)
	}
	return table.Flush()
}

func describeCalculator(w io.Writer, c *calc.Calculator) error {
	table := newTable(w)
	fmt.Fprintf(table, "%s: %s\n%s\n\nInputs (a share or rate is written 0.2, 20%% or 2000bp)\n", c.ID, c.Title, c.Question)
	for _, in := range c.Inputs {
		if in.Use == calc.ForRecord {
			continue
		}
		fmt.Fprintf(table, "  %s=%s\t%s. %s\n  \t%s\n", in.Key, in.Default, in.Label, in.Help, inputRule(in))
	}
	fmt.Fprint(table, "\nOutputs\n")
	for _, o := range c.Outputs {
		key := o.Key
		if o.Each != "" {
			key = calc.Nth(key, 0) + "…"
		}
		fmt.Fprintf(table, "  %s\t%s. %s\n", key, o.FullLabel(), o.Help)
	}
	fmt.Fprint(table, "\nPresets\n")
	for _, preset := range c.Presets {
		fmt.Fprintf(table, "  %s\t%s\n", preset.Name, evalLine(c.ID, preset.Query))
		if preset.Filed != "" {
			fmt.Fprintf(table, "  \tSource: %s\n  \tAssumed: %s\n", preset.Filed, preset.Assumed)
		}
	}
	if working, err := workings.Of(c.ID); err == nil {
		fmt.Fprint(table, "\nReady exercises\n")
		for _, exercise := range working.Exercises {
			fmt.Fprintf(table, "  %s\tbankrisk homework %s --exercise %s\n", exercise.Title, c.ID, exercise.ID)
		}
	}
	return table.Flush()
}

// inputRule says which values an input takes, and when it has an effect.
func inputRule(in calc.Input) string {
	rule := "Takes " + in.Allowed() + "."
	if in.Default == "" {
		rule += " If left out: " + in.Unset + "."
	} else if in.Unset != "" {
		rule += " If given as empty: " + in.Unset + "."
	}
	if !in.When.Always() {
		rule += " Has " + report.Effect(in.When).String() + "."
	}
	return rule
}

// evalLine returns the command that evaluates a calculator at a query.
func evalLine(id, query string) string {
	line := "bankrisk eval " + id
	for _, p := range calc.SplitQuery(query) {
		line += " " + p.Key + "=" + shellQuote(p.Value)
	}
	return line
}

// shellQuote puts a value in quotes if a POSIX shell would otherwise split or change it.
func shellQuote(value string) string {
	const special = " \t\n\"'`$&|;<>()*?[]{}\\!#~"
	if !strings.ContainsAny(value, special) {
		return value
	}
	return "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
}
