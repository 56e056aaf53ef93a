package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/csvout"
	"bankrisk/internal/data/workbook"
	"bankrisk/internal/system/atomicfile"
	"bankrisk/internal/system/version"
	"bankrisk/internal/tools/study"
)

// tabularOptions are the flags of a command that gives a table.
type tabularOptions struct {
	outputs []string
	xlsx    string
	record  bool
}

// tabularCommand returns the command of a calculator that reads several files and gives a table.
func tabularCommand(c *calc.Calculator) *cobra.Command {
	var options tabularOptions
	use := c.ID + " " + strings.ToUpper(c.Tabular.Main) + "…"
	for _, in := range c.Inputs {
		if in.Kind == calc.File && in.Key != c.Tabular.Main {
			use += " [" + in.Key + "=FILE]"
		}
	}
	cmd := &cobra.Command{
		Use:   use + " [key=value…]",
		Short: c.Title + ", as CSV",
		Long: c.Question + "\nIt prints a row for each " + c.Tabular.Group + " and date, and on standard error how the files were read and merged.\n" +
			"Without files it takes a simulated example. For the keys, run: bankrisk list " + c.ID,
		RunE: func(cmd *cobra.Command, args []string) error {
			in, files, err := tabularInputs(cmd, c, args)
			if err != nil {
				return err
			}
			if err := destinationsOf(cmd).checkWorkbook(); err != nil {
				return err
			}
			return runTabular(cmd, in, files, options)
		},
	}
	cmd.Flags().StringSliceVar(&options.outputs, "output", nil, "compute only these outputs: `key,…`")
	cmd.Flags().StringVar(&options.xlsx, xlsxFlag, "", "also write a workbook, with the method and the options on a second sheet, to `FILE`")
	cmd.Flags().BoolVar(&options.record, "record", false, "add the column "+study.RecordColumn+" and others, whose first row has the version, the options and the units")
	return cmd
}

// tabularInputs sorts the arguments into files and other inputs. A path may hold an equals sign too.
func tabularInputs(cmd *cobra.Command, c *calc.Calculator, args []string) (calc.Values, []study.File, error) {
	var pairs []calc.Pair
	var files []study.File
	names := map[string][]string{}
	for _, arg := range args {
		key, value, isPair := strings.Cut(arg, "=")
		if _, err := os.Stat(arg); !isPair || err == nil && c.Input(key) == nil {
			key, value = c.Tabular.Main, arg
		}
		if in := c.Input(key); in == nil || in.Kind != calc.File {
			pairs = append(pairs, calc.Pair{Key: key, Value: value})
			continue
		}
		file, err := streamFile(cmd, key, value)
		if err != nil {
			return calc.Values{}, nil, err
		}
		files, names[key] = append(files, file), append(names[key], value)
	}
	for key, list := range names {
		pairs = append(pairs, calc.Pair{Key: key, Value: study.FileNames(list)})
	}
	in, refusals := c.Defaults().Apply(pairs)
	switch {
	case len(refusals) > 0:
		return in, nil, refusals[0]
	case files == nil:
		return in, study.ExampleFiles(c.Tabular.Example()), nil
	case names[c.Tabular.Main] == nil:
		return in, nil, calc.Refuse(c.Tabular.Main, "must be given with the other files, as the first argument")
	}
	return in, files, nil
}

func runTabular(cmd *cobra.Command, in calc.Values, files []study.File, options tabularOptions) error {
	outputs, err := chooseOutputs(in, options.outputs)
	if err != nil {
		return err
	}
	ctx, t, crew, stderr := cmd.Context(), in.Calculator().Tabular, &study.Local{In: in}, cmd.ErrOrStderr()
	scanned, err := study.Read(ctx, crew, files, study.Natively, func(float64) {})
	if err != nil {
		return err
	}
	for _, file := range scanned {
		describeFile(stderr, t, file)
	}
	joined, err := study.Join(ctx, crew, t, scanned)
	if err != nil {
		return err
	}
	printNotes(stderr, joined.Notes)
	ask := calc.RowsAsked{Outputs: requestFor(outputs).Outputs}
	w := tableWriter{
		Results: study.NewResults(t, joined.Groups, ask.Outputs), groups: joined.Groups, out: bufio.NewWriter(cmd.OutOrStdout()),
		options: options,
	}
	if options.record {
		w.recorder = study.NewRecorder(in, ask.Outputs, version.String())
	}
	if err := w.run(stderr, func(done func(int, calc.Part) error) error {
		return study.Compute(ctx, crew, joined.Groups, ask, done)
	}); err != nil {
		return err
	}
	fmt.Fprintf(stderr, "%s\nMade with %s\n", joined.Method, study.Record(in, version.String()))
	if options.xlsx == "" {
		return nil
	}
	book, err := workbook.Write(w.Results, study.About(in, joined, version.String()))
	if err != nil {
		return err
	}
	if err := atomicfile.Write(options.xlsx, bytes.NewReader(book)); err != nil {
		return fmt.Errorf("the workbook %s was not written: %w", options.xlsx, err)
	}
	return nil
}

func describeFile(w io.Writer, t *calc.Tabular, file calc.Scanned) {
	rows, first, last := study.Facts(file)
	groups := ""
	if n := study.CountGroups(t, file); n > 0 {
		groups = fmt.Sprintf(", %ss: %d", t.Group, n)
	}
	fmt.Fprintf(w, "The %s in %s: %d rows from %s to %s%s. Columns: %s.\n", file.Key, calc.Quote(file.Name), rows, first, last, groups, study.Columns(file.Preview))
	for _, note := range file.Notes {
		fmt.Fprintln(w, " ", note.Line())
	}
	if skips := study.Skips("Warning: rows not read in full", file.Skipped); skips != "" {
		fmt.Fprintln(w, " ", skips)
	}
}

// tableWriter prints each group's rows as soon as those before it are printed.
type tableWriter struct {
	*study.Results
	groups   []calc.Group
	out      *bufio.Writer
	options  tabularOptions
	recorder *study.Recorder // nil without --record
	next     int
	account  study.Account
}

func (w *tableWriter) run(stderr io.Writer, compute func(done func(int, calc.Part) error) error) error {
	header := w.Header()
	if w.options.record {
		header = append(header, study.RecordHeader()...)
	}
	_, _ = w.out.Write(csvout.AppendRow(nil, header)) // the writer keeps its error for Flush
	var done atomic.Int64
	stop := showProgress(stderr, &done, len(w.groups))
	err := compute(func(group int, part calc.Part) error {
		done.Add(1)
		w.Add(group, w.Outputs, part)
		return w.print()
	})
	if stop(); err != nil {
		return err
	}
	printNotes(stderr, w.account.Notes(w.Group))
	return w.out.Flush()
}

func (w *tableWriter) print() (err error) {
	for ; w.next < len(w.Parts) && w.Parts[w.next].Values != nil && err == nil; w.next++ {
		_, err = w.out.Write(w.AppendCSV(nil, w.next, w.recorder))
		if w.account.Add(w.groups[w.next].Label, w.Parts[w.next]); w.options.xlsx == "" {
			w.Parts[w.next] = calc.Part{}
		}
	}
	return err
}
