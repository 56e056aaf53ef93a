package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/system/version"
	"bankrisk/internal/tools/homework"
	"bankrisk/internal/tools/steps"
	"bankrisk/models/catalog"
	"bankrisk/models/catalog/workings"
)

type homeworkOptions struct {
	plan                        homework.Plan
	exercise, format, tolerance string
}

func homeworkCommand() *cobra.Command {
	var options homeworkOptions
	cmd := &cobra.Command{
		Use:   "homework ID [key=value…] --vary key=from:to:step --ask key,…",
		Short: "Make a different exercise for each student, with worked solutions",
		Long: "Make a different exercise for each student, with worked solutions.\n\n" +
			"The file goes to standard output. The answers' range and the widest tolerance go to standard error.\n" +
			"\"bankrisk list ID\" names the ready exercises.\n\n" + homework.Caution,
		Example: "  bankrisk homework merton maturity=2 --vary vol=15%:35%:1% --vary face=80:120:5 --ask pd,equity --count 25 --format moodle > quiz.xml\n" +
			"  bankrisk homework merton --exercise claims --count 80 --format canvas > quiz.zip",
		Args: atLeast(1),
		RunE: func(cmd *cobra.Command, args []string) error { return options.run(cmd, args[0], args[1:]) },
	}
	flags, plan := cmd.Flags(), &options.plan
	flags.StringArrayVar(&plan.Vary, "vary", nil, "an input that varies, as `key=from:to:step` or key=a,b,c. The last number is the size of a step; in sweep it is a number of points")
	flags.StringSliceVar(&plan.Ask, "ask", nil, "the results to ask for: `key,…`")
	flags.IntVar(&plan.Count, "count", homework.UsualCount, fmt.Sprintf("the number of variants, at most %d", homework.MostVariants))
	flags.Int64Var(&plan.Seed, "seed", homework.UsualSeed, "the same seed gives the same variants, on the page too")
	flags.StringVar(&options.tolerance, "tolerance", "1%", "the minimum tolerance, as a `share` of an answer. It is widened for a normal table or a simulation")
	flags.StringVar(&plan.Title, "title", "", "the homework's title, in place of the calculator's")
	flags.StringVar(&plan.Text, "text", "", "the question, with {key} for an input's value. Any needed input that it leaves out is listed after it")
	flags.StringVar(&options.exercise, "exercise", "", "start from the ready exercise with this `id`; other flags change it")
	flags.StringVar(&options.format, "format", "csv", "moodle, canvas, html, latex, or csv for the answer key")
	return cmd
}

func (o *homeworkOptions) run(cmd *cobra.Command, id string, assignments []string) error {
	format, err := homework.FormatNamed(o.format)
	if err != nil {
		return err
	}
	if format.Name == "canvas" && isTerminal(cmd.OutOrStdout()) {
		return calc.NewRefusal("--format", format.Name, "gives a zip file; send it to a file, as in > quiz.zip")
	}
	if _, err := catalog.Lookup(id); err != nil {
		return err
	}
	working, err := workings.Of(id)
	if err != nil {
		return err
	}
	setup, err := o.setup(cmd, working, id, assignments)
	if err != nil {
		return err
	}
	set, err := setup.Make(func(draws []homework.Draw, _ int) ([]homework.Variant, error) {
		variants, errs := make([]homework.Variant, len(draws)), make([]error, len(draws))
		inParallel(len(draws), cmd.ErrOrStderr(), func(i int) { variants[i], errs[i] = setup.Try(working, draws[i]) })
		return variants, errors.Join(errs...)
	})
	if err != nil {
		return err
	}
	if err := printSummary(cmd.ErrOrStderr(), set); err != nil {
		return err
	}
	return writeHomework(cmd.OutOrStdout(), set, working, format)
}

func (o *homeworkOptions) setup(cmd *cobra.Command, working *steps.Working, id string, assignments []string) (*homework.Setup, error) {
	plan := o.plan
	for _, assignment := range assignments {
		key, _, _ := strings.Cut(assignment, "=")
		if slices.ContainsFunc(plan.Vary, func(text string) bool { return strings.HasPrefix(text, key+"=") }) {
			fmt.Fprintf(cmd.ErrOrStderr(), "Warning: %s has no effect, since --vary gives that input its values.\n", calc.Quote(assignment))
		}
	}
	var err error
	plan.Tolerance, err = number.Parse(o.tolerance)
	if err != nil {
		return nil, calc.NewRefusal("--tolerance", o.tolerance, "must be a share of the answer, such as 1%% or 0.01")
	}
	if o.exercise != "" {
		exercise, err := working.Exercise(o.exercise)
		if err != nil {
			return nil, err
		}
		plan = changed(exercise, plan, assignments)
		var own []string
		for _, p := range calc.SplitQuery(exercise.Query) {
			own = append(own, p.Key+"="+p.Value)
		}
		assignments = append(own, assignments...)
	}
	in, err := readInputs(cmd, id, assignments)
	if err != nil {
		return nil, err
	}
	if c := in.Calculator(); c.Fill != nil && in.Has(c.Fill.Key) {
		result, err := in.Evaluate(calc.Request{Outputs: in.Quick()})
		if err != nil {
			return nil, err
		}
		in = in.After(result)
	}
	return homework.NewSetup(in, plan)
}

// changed returns a plan with a ready exercise's choices where it has none. An input that is assigned no longer varies.
func changed(exercise steps.Exercise, plan homework.Plan, assignments []string) homework.Plan {
	own := slices.Concat(plan.Vary, assignments)
	for _, text := range exercise.Vary {
		key, _, _ := strings.Cut(text, "=")
		if !slices.ContainsFunc(own, func(other string) bool { return strings.HasPrefix(other, key+"=") }) {
			plan.Vary = append(plan.Vary, text)
		}
	}
	if plan.Ask == nil {
		plan.Ask = exercise.Ask
	}
	if plan.Text == "" {
		plan.Text, plan.Ready = exercise.Text, &exercise
	}
	plan.Title = cmp.Or(plan.Title, exercise.Title)
	return plan
}

func printSummary(w io.Writer, set *homework.Set) error {
	table := newTable(w)
	fmt.Fprintf(table, "%s\tLowest\tHighest\tWidest tolerance\n", homework.CountVariants(len(set.Variants)))
	for _, summary := range set.Summaries() {
		fmt.Fprintf(table, "%s\t%s\n", summary.Output.Key, strings.Join(summary.Cells(), "\t"))
	}
	err := table.Flush()
	printNotes(w, append(set.Notes(), calc.Note{Text: homework.Caution}))
	return err
}

func writeHomework(w io.Writer, set *homework.Set, working *steps.Working, format homework.Format) error {
	pieces, err := set.Pieces(format, working, 1, set.Variants, version.String())
	if err != nil {
		return err
	}
	file, err := format.Join(set.Setup, pieces, version.String())
	if err != nil {
		return err
	}
	_, err = w.Write(file)
	return err
}
