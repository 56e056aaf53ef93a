package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"bankrisk/internal/batch"
	"bankrisk/internal/calc"
	"bankrisk/internal/table"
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
			"A bad row gets its own message in the error column, and stops nothing.",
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
			file, err := loadFile(cmd, args[1])
			if err != nil {
				return err
			}
			for _, assignment := range args[2:] {
				key, _, _ := strings.Cut(assignment, "=")
				options.Given = append(options.Given, key)
			}
			options.Load = rowFiles(filepath.Dir(args[1]))
			job, err := batch.Open(in, file, options)
			if err != nil {
				return asFlag(cmd, err)
			}
			if total || by != "" {
				return asFlag(cmd, runTotals(in.Calculator(), job, by, cmd.OutOrStdout(), cmd.ErrOrStderr()))
			}
			return runBatch(job, &orderedRows{w: cmd.OutOrStdout(), buffer: job.HeaderCSV()}, cmd.ErrOrStderr())
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&options.Columns, "columns", "", "which column holds which input, by heading or position: `key=column,…`; key=none leaves one out")
	flags.StringVar(&options.Units, "units", "", "the unit of columns of bare numbers: `key=%,key=bp,key=thousands`")
	flags.StringVar(&options.Encoding, "encoding", "", "the file's encoding, by any `label` that browsers know, such as gbk")
	flags.StringVar(&options.Choices, "choices", "", "what the file's names of choices mean: `name=value,…`")
	flags.StringVar(&options.Decimal, "decimal", "", "the decimal `mark`, point or comma, where the file does not show it")
	flags.StringVar(&options.DateOrder, "date-order", "", "the `order` of dates such as 03/04/2021: dmy or mdy")
	flags.BoolVar(&total, "total", false, "print the rows' sums and weighted means in place of the rows")
	flags.StringVar(&by, batch.KeyBy, "", "the same, for each value of a `column`: its heading, its position or the input that it feeds")
	flags.StringSliceVar(&options.Outputs, "output", nil, "compute only these outputs: `key,…`")
	flags.BoolVar(&options.StandardErrors, "standard-errors", false, "follow each output with a column key_se")
	return cmd
}

func flagOf(key string) string { return strings.ReplaceAll(key, "_", "-") }

// asFlag makes the refusal of an option name the flag that sets it.
func asFlag(cmd *cobra.Command, err error) error {
	if refusal, ok := errors.AsType[*calc.FieldError](err); ok && cmd.Flags().Lookup(flagOf(refusal.Key)) != nil {
		return &calc.FieldError{Key: "--" + flagOf(refusal.Key), Value: refusal.Value, Problem: refusal.Problem}
	}
	return err
}

// runTotals prints the totals, grouped by a column if one is named.
func runTotals(c *calc.Calculator, job *batch.Job, by string, stdout, stderr io.Writer) (err error) {
	column := -1
	if by != "" {
		if column, err = batch.FindColumn(job.Columns(), by); err != nil {
			return err
		}
	}
	totals := batch.NewTotals(job.Columns(), column)
	if len(totals.Table().Columns) == batch.FirstTotal {
		return calc.Refuse("total", "needs an output that can be added up, and this batch of %s has none", c.ID)
	}
	if err := runBatch(job, &orderedRows{w: io.Discard, each: totals.Add}, stderr); err != nil {
		return err
	}
	var text []byte
	for _, record := range batch.Records(totals.Table()) {
		text = table.AppendRow(text, record)
	}
	_, err = stdout.Write(text)
	return err
}

// runBatch hands on each row as soon as those before it are done.
func runBatch(job *batch.Job, out *orderedRows, stderr io.Writer) error {
	for _, note := range job.Notes() {
		fmt.Fprintln(stderr, note.Line())
	}
	out.waiting = map[int][]byte{}
	inParallel(job.Len(), stderr, func(row int) {
		if out.failure() == nil {
			out.add(job.Run(row, row+1, 0))
		}
	})
	if out.flush(); out.err != nil {
		return out.err
	}
	if out.failed > 0 && out.each != nil {
		fmt.Fprintf(stderr, "Warning: the totals leave out %d of the %d rows, which have an error. Print the rows to see why.\n", out.failed, job.Len())
	} else if out.failed > 0 {
		fmt.Fprintf(stderr, "Rows with an error: %d of %d. The last column says why.\n", out.failed, job.Len())
	}
	return nil
}

// orderedRows writes in order the rows that it is given in any order.
type orderedRows struct {
	mu      sync.Mutex
	w       io.Writer
	each    func(line []byte) // if set, it sees them in order too
	waiting map[int][]byte
	buffer  []byte
	next    int
	failed  int
	err     error
}

func (o *orderedRows) add(row batch.Chunk) {
	line := row.CSV()
	o.mu.Lock()
	defer o.mu.Unlock()
	o.waiting[row.From] = line
	o.failed += row.Failed
	for ; o.waiting[o.next] != nil; o.next++ {
		if o.buffer = append(o.buffer, o.waiting[o.next]...); o.each != nil {
			o.each(o.waiting[o.next])
		}
		delete(o.waiting, o.next)
	}
	if len(o.buffer) >= 1<<16 {
		o.flush()
	}
}

func (o *orderedRows) flush() {
	if o.err == nil {
		_, o.err = o.w.Write(o.buffer)
	}
	o.buffer = o.buffer[:0]
}

func (o *orderedRows) failure() error {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.err
}
