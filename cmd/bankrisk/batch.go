package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/csvout"
	"bankrisk/internal/data/workbook"
	"bankrisk/internal/system/version"
	"bankrisk/internal/tools/batch"
)

func batchCommand() *cobra.Command {
	var options batch.Options
	var by string
	var total bool
	cmd := &cobra.Command{
		Use:   "batch ID FILE [key=value…]",
		Short: "Compute results for each row of a table, as CSV",
		Long: "Compute results for each row of a table, on all cores, and print the same rows with their results as CSV.\n" +
			"FILE is a path, or - for standard input. Columns are matched to inputs by their usual headings; key=value sets the others.\n" +
			"A bad row gets its own message in the error column. The other rows are still computed.",
		Example: "  bankrisk batch merton-fit banks.xlsx rate=4.7% --columns 'face=Deposits and debt' --output pd,vol",
		Args:    atLeast(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			if args[1] == "-" && slices.Contains(args[2:], calc.KeyFile+"=-") {
				return &calc.FieldError{Key: calc.KeyFile, Value: "-", Problem: "must be a path, as standard input holds the batch"}
			}
			in, err := readInputs(cmd, args[0], args[2:])
			if err != nil {
				return err
			}
			file, err := loadFile(cmd, calc.Input{Key: calc.KeyFile}, args[1])
			if err != nil {
				return err
			}
			options.Load = rowFiles(args[1])
			options.Version = version.String()
			for _, pair := range in.Pairs() { // a value on the command line is meant for this file
				if !in.Origin(pair.Key).IsExample() {
					options.Fill = append(options.Fill, pair.Key)
				}
			}
			options.Sheet, _ = cmd.Flags().GetString(workbook.KeySheet) // withSheetFlag has added it
			job, err := batch.Open(in, file, options)
			if err != nil {
				return asFlag(cmd, err)
			}
			if job.NamesFiles() {
				if err := destinationsOf(cmd).checkRowFiles(in, file, options); err != nil {
					return err
				}
			}
			if total || by != "" {
				return asFlag(cmd, runTotals(in.Calculator(), job, by, cmd.OutOrStdout(), cmd.ErrOrStderr()))
			}
			return runRows(job, cmd.OutOrStdout(), cmd.ErrOrStderr())
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&options.Columns, "columns", "", "which column holds which input, by heading or position: `key=column,…`; key=none leaves one out")
	flags.StringVar(&options.Units, "units", "", "the unit of each column whose numbers have none: `key=%,key=bp,key=thousands,key=months`")
	flags.StringVar(&options.Encoding, "encoding", "", "the file's encoding, by any `label` that browsers know, such as gbk")
	flags.StringVar(&options.Choices, "choices", "", "which choice each name in the file stands for: `name=value,…`")
	flags.StringVar(&options.Decimal, "decimal", "", "the decimal `mark`, point or comma, where the file does not show it")
	flags.StringVar(&options.DateOrder, "date-order", "", "the `order` of dates such as 03/04/2021: dmy or mdy")
	flags.BoolVar(&total, "total", false, "print the rows' sums and weighted means in place of the rows")
	flags.StringVar(&by, batch.KeyBy, "", "print those totals for each value of a `column`, named by its heading, its position or its input")
	flags.StringSliceVar(&options.Outputs, "output", nil, "compute only these outputs: `key,…`")
	flags.BoolVar(&options.StandardErrors, "standard-errors", false, "follow each output with a column key_se")
	return cmd
}

func flagOf(key string) string { return strings.ReplaceAll(key, "_", "-") }

// asFlag makes the refusal of an option name the flag that sets it.
func asFlag(cmd *cobra.Command, err error) error {
	if refusal, ok := errors.AsType[*calc.FieldError](err); ok && cmd.Flags().Lookup(flagOf(refusal.Key)) != nil {
		return refusal.Of("--"+flagOf(refusal.Key), refusal.Value)
	}
	return err
}

// runTotals prints the totals, grouped by a column if one is named.
func runTotals(c *calc.Calculator, job *batch.Job, by string, stdout, stderr io.Writer) (err error) {
	column := -1 // no groups
	if by != "" {
		column, err = batch.FindColumn(job.Columns(), by)
		if err != nil {
			return err
		}
	}
	totals := batch.NewTotals(job.Columns(), column)
	if !totals.HasSums() {
		return calc.Refuse("total", "needs an output that can be added up, and this batch of %s has none", c.ID)
	}
	printNotes(stderr, job.Notes())
	failed, err := computeRows(job, stderr, totals.Add)
	if err != nil {
		return err
	}
	if failed > 0 {
		fmt.Fprintf(stderr, "Warning: the totals leave out %d of the %d rows, which have an error. Print the rows to see why.\n", failed, job.Len())
	}
	printNotes(stderr, totals.Warnings())
	out := &lineWriter{w: stdout}
	for record := range totals.Records(job.Origin().Totalled(job.Columns(), column)) {
		if err := out.write(csvout.AppendRow(nil, record)); err != nil {
			return err
		}
	}
	return out.flush()
}

// runRows prints each row as soon as those before it are done.
func runRows(job *batch.Job, stdout, stderr io.Writer) error {
	printNotes(stderr, job.Notes())
	out := &lineWriter{w: stdout}
	if err := out.write(job.HeaderCSV()); err != nil {
		return err
	}
	warned := 0
	failed, err := computeRows(job, progressBeside(stdout, stderr), func(row *batch.Chunk) error {
		warned += row.Warned
		return out.write(row.CSV)
	})
	if err != nil {
		return err
	}
	if err := out.flush(); err != nil {
		return err
	}
	if warned > 0 {
		fmt.Fprintf(stderr, "Rows with a warning: %d of %d. The column “note” says why.\n", warned, job.Len())
	}
	if failed > 0 {
		fmt.Fprintf(stderr, "Rows with an error: %d of %d. The column “error” says why.\n", failed, job.Len())
	}
	return nil
}

// computeRows hands on each row in order, as a chunk of its own, and counts the rows that have an error.
func computeRows(job *batch.Job, progress io.Writer, use func(row *batch.Chunk) error) (failed int, err error) {
	compute := func(i int) *batch.Chunk { return job.Run(i, i+1, 0) }
	err = inOrder(job.Len(), progress, compute, func(_ int, row *batch.Chunk) error {
		failed += row.Failed
		return use(row)
	})
	return failed, err
}
