package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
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
			"On standard error it says how the tables were read and merged. From " + study.KeyAccounts + "=FILE it reads only the accounts, and from " + study.KeyRates + "=FILE only the rates.\n" +
			"Without files it uses a simulated example. For the keys, run: bankrisk list " + c.ID,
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
	cmd.Flags().StringVar(&options.writeRecipe, writeRecipeFlag, "", "write how the files were read to `FILE`, even if the run is refused")
	return cmd
}

// tabularInputs sorts the arguments into files and other inputs, after those of the recipe.
func tabularInputs(lister *tableLister, c *calc.Calculator, args []string, recipePath string) (in calc.Values, files study.Files, err error) {
	var recipePairs, pairs []calc.Pair
	if recipePath != "" {
		r, err := lister.addRecipe(recipePath, c)
		if err != nil {
			return in, files, err
		}
		recipePairs = r.Inputs
		files.Sources = r.Sources
		files.RecipeName = recipePath
	}
	for _, arg := range args {
		key, value := cutArgument(c, arg)
		if input := c.Input(key); input != nil && input.Kind == calc.File {
			if err := lister.addArgument(key, value); err != nil {
				return in, files, err
			}
			continue
		}
		recipePairs = slices.DeleteFunc(recipePairs, func(p calc.Pair) bool { return p.Key == key })
		pairs = append(pairs, calc.Pair{Key: key, Value: value})
	}
	for key, list := range lister.names {
		pairs = append(pairs, calc.Pair{Key: key, Value: study.FileNames(list)})
	}
	in, refusals := c.Defaults().Apply(slices.Concat(recipePairs, pairs))
	files.Tables = lister.tables
	files.Limits = study.Natively
	switch {
	case len(refusals) > 0:
		return in, files, refusals[0]
	case len(lister.names) == 0 && recipePath != "":
		return in, files, &calc.FieldError{Key: "--" + recipeFlag, Value: recipePath, Problem: "names no file; list the files among its sources, or give them as arguments"}
	case len(lister.names) == 0:
		files.Tables = study.TablesOf(study.ModelOf(c).Example())
		files.IsExample = true
	case lister.names[c.Tabular.Main] == nil:
		return in, files, calc.Refuse(c.Tabular.Main, "must be given with the other files: name its file or folder without a key")
	}
	return in, files, nil
}

// cutArgument reads an argument as key=value, or as a path for the main input. A path may hold an equals sign too.
func cutArgument(c *calc.Calculator, arg string) (key, value string) {
	key, value, isPair := strings.Cut(arg, "=")
	_, err := os.Stat(arg)
	isPath := err == nil && c.Input(key) == nil
	if !isPair || isPath {
		return c.Tabular.Main, arg
	}
	return key, value
}

// runTabular reads the files, prints the rows, and writes the files that the options ask for.
func runTabular(cmd *cobra.Command, lister *tableLister, in calc.Values, files study.Files, options tabularOptions) error {
	outputs, err := chooseOutputs(in, options.outputs)
	if err != nil {
		return err
	}
	if files.IsExample && options.writeRecipe != "" {
		return calc.Refuse("--"+writeRecipeFlag, "needs files to read; the example has no recipe")
	}
	ctx := cmd.Context()
	pool := &study.Local{In: in}
	stderr := cmd.ErrOrStderr()
	data, refusal := study.Load(ctx, pool, in, files)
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
		request, err = summary.RequestFor(ctx, pool, in, data, ask.Outputs)
		if err != nil {
			return err
		}
	} else if in.Has(study.KeyGroupBy) || in.Has(study.KeyTableOutputs) {
		fmt.Fprintf(stderr, "%s and %s change only the tables for a thesis. To write those, use --%s.\n", study.KeyGroupBy, study.KeyTableOutputs, tablesFlag)
	}
	w := tableWriter{
		Results: study.NewResults(in.Calculator().Tabular, data.Banks, ask.Outputs),
		groups:  data.Banks,
		out:     bufio.NewWriter(cmd.OutOrStdout()),
		options: options,
	}
	_, w.Trailing = record.PutAppendedLast(outputs, options.outputs)
	if options.record {
		w.recorder = study.NewRecorder(in, data, ask.Outputs, version.String())
	}
	compute := func(done func(int, study.Part) error) error {
		return study.Compute(ctx, pool, data.Banks, ask, done)
	}
	if err := w.run(stderr, compute); err != nil {
		return err
	}
	appendix := study.AppendixOf(data, &w.account, ask.Outputs)
	fmt.Fprintf(stderr, "%s\nMade with %s\n", thesis.MethodText(appendix.Method, appendix.Works), study.Record(in, version.String()))
	if options.tables != nil {
		request.Results = w.Results
		appendix.Tables, err = summary.Tables(in, request)
		if err != nil {
			return err
		}
	}
	if err := writeTables(options.tables, in.Calculator(), appendix); err != nil {
		return err
	}
	if options.xlsx == "" {
		return nil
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
