package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/csvout"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/workbook"
	"bankrisk/internal/system/atomicfile"
	"bankrisk/internal/system/version"
	"bankrisk/internal/tools/record"
	"bankrisk/internal/tools/study"
	"bankrisk/internal/tools/study/summary"
	"bankrisk/internal/tools/thesis"
)

// tabularOptions are the flags of a command that gives a table.
type tabularOptions struct {
	outputs             []string
	xlsx                string
	tables              []string
	record              bool
	recipe, writeRecipe string
}

// tabularCommand returns the command of a calculator that reads several files and gives a table.
func tabularCommand(c *calc.Calculator) *cobra.Command {
	var options tabularOptions
	cmd := &cobra.Command{
		Use:   c.ID + " FILE_OR_FOLDER… [key=value…]",
		Short: c.Title + ", as CSV",
		Long: c.Question + "\nIt reads every table in the files, in any order and layout, and prints a row for each " + c.Tabular.Group + " and date.\n" +
			"On standard error it says how the tables were read and merged. Of " + study.KeyAccounts + "=FILE it reads only the accounts, and of " + study.KeyRates + "=FILE only the rates.\n" +
			"Without files it takes a simulated example. For the keys, run: bankrisk list " + c.ID,
		RunE: func(cmd *cobra.Command, args []string) error {
			lister := newTableLister(cmd, c.Tabular)
			defer lister.close()
			in, files, err := tabularInputs(lister, c, args, options.recipe)
			if err != nil {
				return err
			}
			if err := checkWrittenTables(cmd, options.tables); err != nil {
				return err
			}
			return runTabular(cmd, lister, in, files, options)
		},
	}
	cmd.Flags().StringSliceVar(&options.outputs, "output", nil, "compute only these outputs: `key,…`")
	cmd.Flags().StringVar(&options.xlsx, xlsxFlag, "", "also write a workbook, with the method and the options on a second sheet, to `FILE`")
	addTablesFlag(cmd, &options.tables)
	cmd.Flags().BoolVar(&options.record, "record", false, "add the column "+study.RecordColumn+" and others, whose first row has the version, the options, the units and how the tables were read")
	cmd.Flags().StringVar(&options.recipe, recipeFlag, "", "read the files that the recipe in `FILE` names, with its layouts and options")
	cmd.Flags().StringVar(&options.writeRecipe, writeRecipeFlag, "", "write how the files were read to `FILE`, also if the run is refused")
	return cmd
}

// tabularInputs sorts the arguments into files and other inputs, after those of the recipe. A path may hold an equals sign too.
func tabularInputs(lister *tableLister, c *calc.Calculator, args []string, recipePath string) (in calc.Values, files study.Files, err error) {
	var recipePairs, pairs []calc.Pair
	if recipePath != "" {
		r, err := lister.addRecipe(recipePath, c)
		if err != nil {
			return in, files, err
		}
		recipePairs, files.Sources, files.RecipeName = r.Inputs, r.Sources, recipePath
	}
	for _, arg := range args {
		key, value, isPair := strings.Cut(arg, "=")
		if _, err := os.Stat(arg); !isPair || err == nil && c.Input(key) == nil {
			key, value = c.Tabular.Main, arg
		}
		if input := c.Input(key); input == nil || input.Kind != calc.File {
			recipePairs = slices.DeleteFunc(recipePairs, func(p calc.Pair) bool { return p.Key == key })
			pairs = append(pairs, calc.Pair{Key: key, Value: value})
		} else if err := lister.addArgument(key, value); err != nil {
			return in, files, err
		}
	}
	for key, list := range lister.names {
		pairs = append(pairs, calc.Pair{Key: key, Value: study.FileNames(list)})
	}
	in, refusals := c.Defaults().Apply(slices.Concat(recipePairs, pairs))
	files.Tables, files.Limits = lister.tables, study.Natively
	switch {
	case len(refusals) > 0:
		return in, files, refusals[0]
	case len(lister.names) == 0 && recipePath != "":
		return in, files, &calc.FieldError{Key: "--" + recipeFlag, Value: recipePath, Problem: "names no file; list the files among its sources, or give them as arguments"}
	case len(lister.names) == 0:
		files.Tables, files.IsExample = study.TablesOf(study.ModelOf(c).Example()), true
	case lister.names[c.Tabular.Main] == nil:
		return in, files, calc.Refuse(c.Tabular.Main, "must be given with the other files: name its file or folder without a key")
	}
	return in, files, nil
}

func runTabular(cmd *cobra.Command, lister *tableLister, in calc.Values, files study.Files, options tabularOptions) error {
	outputs, err := chooseOutputs(in, options.outputs)
	if err != nil {
		return err
	}
	if files.IsExample && options.writeRecipe != "" {
		return calc.Refuse("--"+writeRecipeFlag, "needs files to read; the example has no recipe")
	}
	ctx, crew, stderr := cmd.Context(), &study.Local{In: in}, cmd.ErrOrStderr()
	data, refusal := study.Load(ctx, crew, in, files)
	if data != nil {
		describeData(stderr, data)
		if err := lister.writeRecipe(options.writeRecipe, data, in); err != nil {
			return err
		}
	}
	if refusal != nil {
		return refusal
	}
	ask := study.RowsAsked{Outputs: requestFor(outputs).Outputs}
	var request summary.Request
	if options.tables != nil { // its refusals come before the long work
		request, err = summary.RequestFor(ctx, crew, in, data, ask.Outputs)
		if err != nil {
			return err
		}
	} else if in.Has(study.KeyGroupBy) || in.Has(study.KeyTableOutputs) {
		fmt.Fprintf(stderr, "%s and %s change only the tables for a thesis. To write those, use --%s.\n", study.KeyGroupBy, study.KeyTableOutputs, tablesFlag)
	}
	w := tableWriter{
		Results: study.NewResults(in.Calculator().Tabular, data.Banks, ask.Outputs), groups: data.Banks, out: bufio.NewWriter(cmd.OutOrStdout()),
		options: options,
	}
	_, w.Trailing = record.PutAppendedLast(outputs, options.outputs)
	if options.record {
		w.recorder = study.NewRecorder(in, data, ask.Outputs, version.String())
	}
	if err := w.run(stderr, func(done func(int, study.Part) error) error {
		return study.Compute(ctx, crew, data.Banks, ask, done)
	}); err != nil {
		return err
	}
	appendix := study.AppendixOf(data, &w.account, ask.Outputs)
	fmt.Fprintf(stderr, "%s\nMade with %s\n", thesis.MethodText(appendix.Method, appendix.Works), study.Record(in, version.String()))
	if options.tables != nil {
		request.Results = w.Results
		if appendix.Tables, err = summary.Tables(in, request); err != nil {
			return err
		}
	}
	if err := writeTables(options.tables, in.Calculator(), appendix); err != nil || options.xlsx == "" {
		return err
	}
	book, err := workbook.Write(w.Results, study.About(in, data, &w.account, ask.Outputs, version.String()))
	if err != nil {
		return err
	}
	if err := atomicfile.Write(options.xlsx, bytes.NewReader(book)); err != nil {
		return fmt.Errorf("the workbook %s was not written: %w", options.xlsx, err)
	}
	return nil
}

// describeData says how each table was read, and how they fit together.
func describeData(w io.Writer, data *study.Data) {
	if data.RecipeName != "" {
		fmt.Fprintf(w, "The files are read by the recipe %s.\n", data.RecipeName)
	}
	for i := range data.Tables {
		t := &data.Tables[i]
		if !t.LeftOut() {
			fmt.Fprintln(w, study.Describe(t))
		}
		printNotes(w, finding.Notes(t.Findings))
	}
	printNotes(w, slices.Concat(data.Plan.Notes, finding.Notes(data.Findings)))
}

// tableWriter prints each group's rows as soon as those before it are printed.
type tableWriter struct {
	*study.Results
	groups   []dataset.Bank
	out      *bufio.Writer
	options  tabularOptions
	recorder *study.Recorder // nil without --record
	next     int
	account  study.Account
}

func (w *tableWriter) run(stderr io.Writer, compute func(done func(int, study.Part) error) error) error {
	header := w.Header()
	if w.options.record {
		header = w.Header(study.RecordHeader()...)
	}
	_, _ = w.out.Write(csvout.AppendRow(nil, header)) // the writer keeps its error for Flush
	var done atomic.Int64
	stop := showProgress(stderr, &done, len(w.groups))
	err := compute(func(group int, part study.Part) error {
		done.Add(1)
		w.Add(group, w.Outputs, part)
		return w.print()
	})
	if stop(); err != nil {
		return err
	}
	printNotes(stderr, slices.Concat(w.account.Notes(w.Group), w.account.FindingNotes()))
	return w.out.Flush()
}

func (w *tableWriter) print() (err error) {
	for ; w.next < len(w.Parts) && w.Parts[w.next].Values != nil && err == nil; w.next++ {
		_, err = w.out.Write(w.AppendCSV(nil, w.next, w.recorder))
		w.account.Add(w.groups[w.next].Label, w.Parts[w.next])
		if w.options.xlsx == "" && w.options.tables == nil {
			w.Parts[w.next] = study.Part{}
		}
	}
	return err
}
