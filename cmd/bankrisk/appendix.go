package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/csvout"
	"bankrisk/internal/data/scores"
	"bankrisk/internal/data/workbook"
	"bankrisk/internal/system/version"
	"bankrisk/internal/tools/study"
	"bankrisk/internal/tools/thesis"
)

// mostScoreBytes is the limit of each of a backtest's tables, which are held whole. The panel's 3,000,000 rows have about half of it.
const mostScoreBytes = 2000 << 20

// appendixCommand returns the command of a calculator whose results are the tables of an appendix.
func appendixCommand(c *calc.Calculator) *cobra.Command {
	var tables []string
	var recipePath, writeRecipe string
	cmd := &cobra.Command{
		Use:   c.ID + " SCORES [events=FILE] [spreads=FILE] [key=value…]",
		Short: c.Title + " A row of CSV for each measure",
		Long: c.Question + "\nSCORES is a table of banks, dates and numbers, such as that of bankrisk panel. FILE#SHEET names a workbook's sheet.\n" +
			"On standard error it says how the files were read and matched, and what it concludes.\n" +
			"Without files it uses a simulated example. For the keys, run: bankrisk list " + c.ID,
		Example: "  bankrisk " + c.ID + " panel.csv events=banklist.csv measures=leverage,-distance --tables tables.tex",
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkWrittenTables(cmd, tables); err != nil {
				return err
			}
			in, files, err := appendixInputs(cmd, c, args, recipePath)
			if err != nil {
				return err
			}
			if err := writeScoresRecipe(cmd.ErrOrStderr(), writeRecipe, in, files); err != nil {
				return err
			}
			result, err := in.Evaluate(calc.Request{ForPage: true})
			if err != nil {
				return err
			}
			if err := printAppendix(cmd, in, result); err != nil {
				return err
			}
			return writeTables(tables, c, result.Appendix)
		},
	}
	cmd.Flags().String(workbook.KeySheet, "", "the sheet that has the scores, by `name` or position")
	addTablesFlag(cmd, &tables)
	cmd.Flags().StringVar(&recipePath, recipeFlag, "", "take the files and the options from the recipe in `FILE`")
	cmd.Flags().StringVar(&writeRecipe, writeRecipeFlag, "", "write the files' names and the options to `FILE`")
	return cmd
}

// appendixInputs returns the inputs of a recipe and of the arguments, which override it, with their files loaded.
func appendixInputs(cmd *cobra.Command, c *calc.Calculator, args []string, recipePath string) (in calc.Values, files []scores.File, err error) {
	pairs, files, err := readScoresRecipe(cmd, c, recipePath)
	if err != nil {
		return in, nil, err
	}
	given := map[string]bool{}
	for _, arg := range args {
		key, value, isPair := strings.Cut(arg, "=")
		if _, err := os.Stat(arg); !isPair || err == nil && c.Input(key) == nil {
			key, value = calc.KeyFile, arg
		} else if key == "scores" {
			key = calc.KeyFile
		}
		if input := c.Input(key); input == nil || input.Kind != calc.File {
			pairs = append(slices.DeleteFunc(pairs, func(p calc.Pair) bool { return p.Key == key && !given[key] }), calc.Pair{Key: key, Value: value})
			given[key] = true
			continue
		}
		if given[key] {
			return in, nil, &calc.FieldError{Key: key, Value: value, Problem: "is a second file, and only one is read; give the failures as events=FILE, and the spreads as spreads=FILE"}
		}
		given[key] = true
		files = slices.DeleteFunc(files, func(f scores.File) bool { return f.Key == key })
		if value != "" {
			path, sheet := cutSheet(value)
			files = append(files, scores.File{Key: key, Path: path, Sheet: sheet})
		}
	}
	for i, f := range files {
		if sheet, _ := cmd.Flags().GetString(workbook.KeySheet); f.Key == calc.KeyFile && sheet != "" {
			files[i].Sheet = sheet
		}
		pairs = append(pairs, calc.Pair{Key: f.Key, Value: f.Path})
	}
	in, refusals := c.Defaults().Apply(pairs)
	if len(refusals) > 0 {
		return in, nil, refusals[0]
	}
	for _, f := range files {
		if err := checkInput(cmd, f.Key, f.Path); err != nil {
			return in, nil, err
		}
		upload, err := loadTable(*c.Input(f.Key), f.Path, f.Sheet, cmd.InOrStdin(), mostScoreBytes)
		if err != nil {
			return in, nil, err
		}
		in = in.WithFile(f.Key, upload)
	}
	return in, files, nil
}

// readScoresRecipe returns the inputs and the files of the recipe at a path, unless that is empty.
func readScoresRecipe(cmd *cobra.Command, c *calc.Calculator, path string) ([]calc.Pair, []scores.File, error) {
	if path == "" {
		return nil, nil, nil
	}
	r, err := readRecipe(cmd, c, path)
	if err != nil {
		return nil, nil, err
	}
	files, err := scores.FilesOf(r)
	if err != nil {
		return nil, nil, &calc.FieldError{Key: "--" + recipeFlag, Value: path, Problem: err.Error()}
	}
	for i, f := range files {
		files[i].Path = pathInFolder(filepath.Dir(path), f.Path)
	}
	return r.Inputs, files, nil
}

func writeScoresRecipe(stderr io.Writer, path string, in calc.Values, files []scores.File) error {
	if path == "" {
		return nil
	}
	if files == nil {
		return calc.Refuse("--"+writeRecipeFlag, "needs files to read; the example has no recipe")
	}
	files = slices.Clone(files)
	for i, f := range files {
		if fileAt(f.Path) == nil {
			return &calc.FieldError{Key: f.Key, Value: f.Path, Problem: "is not a file, so a recipe cannot name it; save it as a file, or leave out --" + writeRecipeFlag}
		}
		files[i].Path = pathFrom(filepath.Dir(path), f.Path)
	}
	return saveRecipe(stderr, path, scores.Recipe(in, files))
}

// printAppendix prints the table, and on standard error all that explains it.
func printAppendix(cmd *cobra.Command, in calc.Values, result *calc.Result) error {
	stderr, a := cmd.ErrOrStderr(), result.Appendix
	printNotes(stderr, result.Notes)
	for _, t := range a.Tables {
		if t.IsListing && in.Has(calc.KeyFile) {
			printListing(stderr, t)
		}
	}
	fmt.Fprintf(stderr, "\n%s\n\n%s\nMade with %s\n", strings.Join(a.Conclusions, "\n"), thesis.MethodText(a.Method, a.Works), study.Record(in, version.String()))
	var text []byte
	for _, row := range a.CSV {
		text = csvout.AppendRow(text, row)
	}
	_, err := cmd.OutOrStdout().Write(text)
	return err
}

// printListing prints the first rows of a table.
func printListing(w io.Writer, t calc.Exhibit) {
	const most = 50
	fmt.Fprintf(w, "\n%s: %d\n", t.Title, len(t.Rows))
	rows, table := thesis.Cells(t), newTable(w)
	for _, row := range rows[:min(len(rows), most+1)] {
		for i, cell := range row {
			row[i] = calc.Quote(cell)
		}
		fmt.Fprintln(table, strings.Join(row, "\t"))
	}
	_ = table.Flush() // nothing can be said of a failure of standard error
	if len(t.Rows) > most {
		fmt.Fprintf(w, "For the other %d, use --%s with a file that ends in .xlsx.\n", len(t.Rows)-most, tablesFlag)
	}
}
