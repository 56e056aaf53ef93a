package main

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/csvout"
	"bankrisk/internal/number"
	"bankrisk/internal/tools/record"
)

// maxCells limits a sweep, so that a slip in a count is refused and does not run for days.
const maxCells = 1_000_000

func sweepCommand() *cobra.Command {
	var (
		x, y string
		keys []string
		s    sweep
	)
	cmd := &cobra.Command{
		Use:   "sweep ID --x key=lo:hi:n [--y key=lo:hi:n] [--output key,…] [key=value…]",
		Short: "Compute results over a grid of one or two inputs, as CSV",
		Long: fmt.Sprintf("Compute results over a grid of one or two inputs, on all cores, and print one row of CSV for each cell.\n"+
			"A sweep has at most %d cells. The note column says where a cell has a gap, an upper bound or a warning.", maxCells),
		Example: "  bankrisk sweep merton --x vol=5%:60%:12 --y face=60:120:7 --output pd,spread",
		Args:    atLeast(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, err := readInputs(cmd, args[0], args[1:])
			if err != nil {
				return err
			}
			s.outputs, err = chooseOutputs(in, keys)
			if err != nil {
				return err
			}
			s.outputs, s.appended = record.PutAppendedLast(s.outputs, keys)
			s.grid, err = parseGrid(in, x, y, requestFor(s.outputs))
			if err != nil {
				return err
			}
			warnOfIdleAxes(cmd.ErrOrStderr(), s.grid)
			return s.run(cmd.OutOrStdout(), cmd.ErrOrStderr())
		},
	}
	cmd.Flags().StringVar(&x, "x", "", "the input that changes fastest, `key=lo:hi:n`; a key alone takes its slider's range")
	cmd.Flags().StringVar(&y, "y", "", "a second input, `key=lo:hi:n`")
	cmd.Flags().StringSliceVar(&keys, "output", nil, "compute only these outputs: `key,…`")
	cmd.Flags().BoolVar(&s.standardErrors, "standard-errors", false, "follow each output with a column key_se")
	return cmd
}

func parseGrid(in calc.Values, x, y string, request calc.Request) (calc.Grid, error) {
	if x == "" {
		return calc.Grid{}, calc.Refuse("--x", "is required, as key=lo:hi:n")
	}
	xSpan, err := parseSpan(in, x)
	if err != nil {
		return calc.Grid{}, err
	}
	var ySpan calc.Span
	if y != "" {
		ySpan, err = parseSpan(in, y)
		if err != nil {
			return calc.Grid{}, err
		}
	}
	cells := int64(xSpan.N) * int64(ySpan.N)
	switch {
	case xSpan.Key == ySpan.Key:
		return calc.Grid{}, &calc.FieldError{Key: "--y", Value: y, Problem: "must name a different input from --x"}
	case cells > maxCells:
		return calc.Grid{}, &calc.FieldError{Key: "--y", Value: y, Problem: fmt.Sprintf("makes %d cells; a sweep has at most %d", cells, maxCells)}
	}
	return in.Grid(xSpan, ySpan, request), nil
}

// parseSpan reads key=lo:hi:n, or a key alone.
func parseSpan(in calc.Values, text string) (calc.Span, error) {
	key, value, given := strings.Cut(text, "=")
	if _, err := in.Variable(key); err != nil {
		return calc.Span{}, err
	}
	if !given {
		return in.Complete(calc.Over(key))
	}
	malformed := &calc.FieldError{Key: key, Value: value, Problem: fmt.Sprintf("must be lo:hi:n, two numbers and a count from 2 to %d", maxCells)}
	parts := strings.Split(value, ":")
	if len(parts) != 3 {
		return calc.Span{}, malformed
	}
	from, fromErr := number.Parse(parts[0])
	to, toErr := number.Parse(parts[1])
	n, nErr := strconv.Atoi(parts[2])
	reachesBothEnds := n >= 2 || n == 1 && from == to
	if errors.Join(fromErr, toErr, nErr) != nil || !reachesBothEnds || n > maxCells {
		return calc.Span{}, malformed
	}
	for _, end := range []float64{from, to} {
		if _, err := in.With(key, end); err != nil {
			return calc.Span{}, err
		}
	}
	return calc.Span{Key: key, From: from, To: to, N: n}, nil
}

// warnOfIdleAxes looks at a cell in the middle, since one axis may decide whether the other has an effect.
func warnOfIdleAxes(stderr io.Writer, g calc.Grid) {
	row, column := len(g.Y)/2, len(g.X)/2
	in, err := g.Inputs(row*len(g.X) + column)
	if err != nil {
		return
	}
	for _, key := range g.Keys() {
		warnIfIdle(stderr, in, key)
	}
}

// sweep is a grid, and the layout of the CSV that it prints.
type sweep struct {
	grid           calc.Grid
	outputs        []calc.Output
	appended       int // the number of outputs that stand after the note
	standardErrors bool

	header []string
	record *record.Table
}

// sweepRow is a computed cell.
type sweepRow struct {
	line []byte // of CSV
	err  error  // why the cell has no results
}

func (s sweep) compute(cell int) sweepRow {
	result, err := s.grid.Evaluate(cell)
	fields := s.fields(cell, result, err)
	const fieldSize = 24 // room for a number at full precision
	line := make([]byte, 0, fieldSize*len(fields))
	return sweepRow{csvout.AppendRow(line, fields), err}
}

// run prints each cell's row as soon as those before it are done. If no cell
// has results, it prints nothing and returns the first cell's refusal.
func (s sweep) run(stdout, stderr io.Writer) error {
	s.layOut()
	var (
		out     = &lineWriter{w: stdout}
		started bool  // a cell has had results
		refusal error // of the first cell
		fault   error // of the program, in any cell
	)
	err := inOrder(s.grid.Len(), progressBeside(stdout, stderr), s.compute, func(cell int, row sweepRow) error {
		if cell == 0 {
			refusal = row.err
		}
		if errors.Is(row.err, calc.ErrInternal) {
			fault = row.err
		}
		if !started {
			if row.err != nil {
				return nil //nolint:nilerr // start prints this row, if a later one has results
			}
			started = true
			if err := s.start(out, cell); err != nil {
				return err
			}
		}
		return out.write(row.line)
	})
	if err != nil {
		return err
	}
	if !started {
		return refusal
	}
	return errors.Join(out.flush(), fault)
}

// start prints the header, and the rows of the refused cells before the first
// with results. They are computed again, as there may be too many to keep.
func (s sweep) start(out *lineWriter, refused int) error {
	if err := out.write(csvout.AppendRow(nil, s.header)); err != nil {
		return err
	}
	return inOrder(refused, io.Discard, s.compute, func(_ int, row sweepRow) error {
		return out.write(row.line)
	})
}
