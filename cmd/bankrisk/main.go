// Bankrisk serves Bank Risk Lab and runs its calculators from the command line.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/internal/system/version"
	"bankrisk/internal/tools/study"
	"bankrisk/models/catalog"
	"bankrisk/web"
)

// The exit statuses.
const (
	exitOK       = 0
	exitFailure  = 1
	exitBadInput = 2
)

// site gives the built site that the program holds.
var site = web.Site

func main() {
	os.Exit(run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run carries out one command line and returns its exit status.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	understood := false // an error before this is set is about the command line itself
	root := &cobra.Command{
		Use:              "bankrisk",
		Short:            "Bank Risk Lab: structural credit-risk models of banks",
		Version:          version.String(),
		SilenceErrors:    true,
		SilenceUsage:     true,
		PersistentPreRun: func(*cobra.Command, []string) { understood = true },
	}
	root.SetVersionTemplate("bankrisk {{.Version}}\n")
	root.AddCommand(
		serveCommand(site),
		exportCommand(site),
		listCommand(),
		withSheetFlag(evalCommand()),
		withSheetFlag(sweepCommand()),
		withSheetFlag(batchCommand()),
		withSheetFlag(solveCommand()),
		homeworkCommand(),
		replicateCommand(),
		citeCommand(),
	)
	for _, c := range catalog.All() {
		if study.Is(c) {
			root.AddCommand(withSheetFlag(tabularCommand(c)))
		}
		if c.HasAppendix {
			root.AddCommand(appendixCommand(c))
		}
	}
	root.SetArgs(append([]string{}, args...)) // given nil, cobra reads os.Args
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)

	err := root.ExecuteContext(ctx)
	if err == nil {
		return exitOK
	}
	if errors.Is(err, errStderrIsInput) {
		return exitBadInput
	}
	oneLine := strings.Join(strings.Fields(err.Error()), " ")
	fmt.Fprintln(stderr, "bankrisk:", oneLine)
	if _, refused := errors.AsType[*calc.FieldError](err); refused || !understood {
		return exitBadInput
	}
	return exitFailure
}

// argCount accepts from least to most arguments, and otherwise shows the usage.
func argCount(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return fmt.Errorf("usage: bankrisk %s", cmd.Use)
		}
		return nil
	}
}

// atLeast accepts n or more arguments, and otherwise shows the usage.
func atLeast(n int) cobra.PositionalArgs { return argCount(n, math.MaxInt) }
