package main

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/tools/replicate"
	"bankrisk/models/catalog"
)

func replicateCommand() *cobra.Command {
	var asJSON, conclusions bool
	cmd := &cobra.Command{
		Use:   "replicate [ID…]",
		Short: "Compare the papers' published numbers with ours",
		Long:  "Compare the papers' published numbers with ours. The exit status is 1 if a number that should match does not.",
		RunE: func(cmd *cobra.Command, ids []string) error {
			calculators := catalog.All()
			for _, id := range ids {
				if _, err := catalog.Lookup(id); err != nil {
					return err
				}
			}
			if len(ids) > 0 {
				calculators = slices.DeleteFunc(calculators, func(c *calc.Calculator) bool { return !slices.Contains(ids, c.ID) })
			}
			if conclusions {
				return reportConclusions(cmd.OutOrStdout(), judge(ids, cmd.ErrOrStderr()), asJSON)
			}
			return reportReplication(cmd.OutOrStdout(), checkClaims(calculators, cmd.ErrOrStderr()), asJSON)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print a JSON list of rows, in decimals at full precision")
	cmd.Flags().BoolVar(&conclusions, "conclusions", false, "test the papers' conclusions in place of their numbers")
	return cmd
}

func checkClaims(calculators []*calc.Calculator, stderr io.Writer) []replicate.Row {
	var checks []func() replicate.Row
	for _, c := range calculators {
		for _, claim := range c.Published {
			checks = append(checks, func() replicate.Row { return replicate.Check(c, claim) })
		}
	}
	rows := make([]replicate.Row, len(checks))
	inParallel(len(rows), stderr, func(i int) { rows[i] = checks[i]() })
	return rows
}

// reportReplication prints the rows, and returns an error if any failed.
func reportReplication(w io.Writer, rows []replicate.Row, asJSON bool) error {
	matching, failed := replicate.Count(rows)
	var failure error
	if failed > 0 {
		failure = fmt.Errorf("%d of %d published results should match and do not", failed, len(rows))
	}
	if asJSON {
		return errors.Join(printJSON(w, rows), failure)
	}
	table := newTable(w)
	for _, group := range replicate.ByTable(rows) {
		printClaims(table, group)
	}
	fmt.Fprintf(table, "%d published results: %d match, %d differ for a stated reason", len(rows), matching, len(rows)-matching-failed)
	if failed > 0 {
		fmt.Fprintf(table, ", %d fail", failed)
	}
	fmt.Fprintln(table, ".")
	return errors.Join(table.Flush(), failure)
}

// printClaims prints the rows of one table, and each reason once below them.
func printClaims(table io.Writer, rows []replicate.Row) {
	fmt.Fprintf(table, "%s\n  \tPublished\tOurs\tDifference\tTolerance\tResult\n", rows[0].Heading())
	reasons := replicate.Reasons(rows)
	for _, row := range rows {
		verdict := row.Verdict()
		if row.Failed {
			verdict += ": FAILED"
		}
		if row.Reason != "" {
			verdict += fmt.Sprintf(" [%d]", slices.Index(reasons, row.Reason)+1)
		}
		published, ours, difference := claimNumbers(row)
		fmt.Fprintf(table, "  %s\t%s\t%s\t%s\t%s\t%s\n", row.Item, published, ours, difference, tolerance(row), verdict)
	}
	for i, reason := range reasons {
		fmt.Fprintf(table, "  [%d] %s\n", i+1, reason)
	}
	for _, allowance := range replicate.Allowances(rows) {
		fmt.Fprintf(table, "  Tolerance: %s\n", allowance)
	}
	fmt.Fprintln(table)
}

func tolerance(row replicate.Row) string {
	if row.Proposition {
		return ""
	}
	return "± " + row.Unit.Brief(number.Round(row.Tolerance, 2))
}

func claimNumbers(row replicate.Row) (published, ours, difference string) {
	write := func(v calc.Value) string {
		switch {
		case !row.Proposition:
			return readable(v, row.Unit)
		case v.Number == 1:
			return "holds"
		}
		return "does not hold"
	}
	published = write(calc.Value{Number: row.Published})
	if row.Ours == nil {
		return published, "none", ""
	}
	if !row.Proposition {
		difference = row.Unit.Brief(number.Round(*row.Difference, 2))
	}
	return published, write(calc.Value{Number: *row.Ours, SE: row.SE, Bound: row.Bound}), difference
}
