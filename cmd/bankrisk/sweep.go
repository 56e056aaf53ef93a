package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/report"
)

// maxCells limits a sweep, which is held in memory until its columns are known.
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
		Long: fmt.Sprintf("Compute results over a grid of one or two inputs, on all cores, and print one CSV row a cell.\n"+
			"A sweep has at most %d cells. If any has a gap, an upper bound or a warning, a note column says so.", maxCells),
		Example: "  bankrisk sweep merton --x vol=5%:60%:12 --y face=60:120:7 --output pd,spread",
		Args:    atLeast(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, err := readInputs(cmd, args[0], args[1:])
			if err != nil {
				return err
			}
			if s.outputs, err = chooseOutputs(in, keys); err != nil {
				return err
			}
			if s.grid, err = parseGrid(in, x, y, requestFor(s.outputs)); err != nil {
				return err
			}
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
		if ySpan, err = parseSpan(in, y); err != nil {
			return calc.Grid{}, err
		}
	}
	switch cells := int64(xSpan.N) * int64(ySpan.N); {
	case xSpan.Key == ySpan.Key:
		return calc.Grid{}, &calc.FieldError{Key: "--y", Value: y, Problem: "must name another input than --x"}
	case cells > maxCells:
		return calc.Grid{}, &calc.FieldError{Key: "--y", Value: y, Problem: fmt.Sprintf("makes %d cells; a sweep has at most %d", cells, maxCells)}
	}
	return in.Grid(xSpan, ySpan, request), nil
}

// parseSpan reads key=lo:hi:n, or a key alone.
func parseSpan(in calc.Values, text string) (calc.Span, error) {
	key, value, given := strings.Cut(text, "=")
	if err := checkVariable(in, key); err != nil {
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
	if errors.Join(fromErr, toErr, nErr) != nil || n < 1 || n == 1 && from != to || n > maxCells {
		return calc.Span{}, malformed
	}
	for _, end := range []float64{from, to} {
		if _, err := in.With(key, end); err != nil {
			return calc.Span{}, err
		}
	}
	return calc.Span{Key: key, From: from, To: to, N: n}, nil
}

type sweep struct {
	grid           calc.Grid
	outputs        []calc.Output
	standardErrors bool
}

type sweepRow struct {
	fields string // joined by tabs, in half the memory of a slice
	note   string
	err    error
}

func (s sweep) run(stdout, stderr io.Writer) error {
	rows := make([]sweepRow, s.grid.Len())
	inParallel(len(rows), stderr, func(cell int) { rows[cell] = s.row(cell) })
	if !slices.ContainsFunc(rows, func(r sweepRow) bool { return r.err == nil }) {
		return rows[0].err
	}

	noted := slices.ContainsFunc(rows, func(r sweepRow) bool { return r.note != "" })
	w := csv.NewWriter(stdout)
	var fault error
	for _, row := range slices.Insert(rows, 0, s.header()) {
		record := strings.Split(row.fields, "\t")
		if noted {
			record = append(record, row.note)
		}
		if err := w.Write(record); err != nil {
			return err
		}
		if errors.Is(row.err, calc.ErrInternal) {
			fault = row.err
		}
	}
	w.Flush()
	return errors.Join(w.Error(), fault)
}

func (s sweep) header() sweepRow {
	columns := []string{s.grid.XKey}
	if s.grid.YKey != "" {
		columns = append(columns, s.grid.YKey)
	}
	for _, o := range s.outputs {
		name := o.Key
		if slices.Contains(columns, name) {
			name += "_model"
		}
		if columns = append(columns, name); s.standardErrors {
			columns = append(columns, name+"_se")
		}
	}
	return sweepRow{fields: strings.Join(columns, "\t"), note: "note"}
}

func (s sweep) row(cell int) sweepRow {
	g := s.grid
	fields := []string{number.Exact(g.X[cell%len(g.X)])}
	if g.YKey != "" {
		fields = append(fields, number.Exact(g.Y[cell/len(g.X)]))
	}
	result, err := g.Evaluate(cell)
	for _, o := range s.outputs {
		value, se := "", ""
		if err == nil {
			v := result.Values[o.Key]
			if value = v.Written(); v.SE > 0 {
				se = number.Exact(v.SE)
			}
		}
		if fields = append(fields, value); s.standardErrors {
			fields = append(fields, se)
		}
	}
	if err != nil {
		return sweepRow{strings.Join(fields, "\t"), err.Error(), err}
	}
	notes := report.ValueNotes(result, s.outputs)
	for _, note := range result.Notes {
		if note.Warning {
			notes = append(notes, note.Text)
		}
	}
	return sweepRow{fields: strings.Join(fields, "\t"), note: strings.Join(notes, " ")}
}
