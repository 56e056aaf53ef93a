package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"bankrisk/components"
	"bankrisk/components/chart"
	"bankrisk/components/sheet"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/form"
	"bankrisk/internal/state/link"
	"bankrisk/internal/tools/record"
	"bankrisk/internal/tools/study"
	"bankrisk/models/catalog"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/work"
)

// exportedRow is a row of a file, by its headings. It is all that these tests know of the row.
type exportedRow map[string]string

func rowsOf(t *testing.T, file string) []exportedRow {
	t.Helper()
	lines := records(t, strings.TrimPrefix(file, sheet.ByteOrderMark))
	rows := make([]exportedRow, len(lines)-1)
	for i, cells := range lines[1:] {
		rows[i] = exportedRow{}
		for column, name := range lines[0] {
			rows[i][name] = cells[column]
		}
	}
	return rows
}

// column returns the cell under a key, or under the key with a suffix if there is such a column.
func (r exportedRow) column(key, suffix string) (cell string, suffixed bool) {
	if cell, ok := r[key+suffix]; ok {
		return cell, true
	}
	return r[key], false
}

// putBack follows the manual: it runs eval on the row's inputs, compares every output that the row shows, and returns how many there are.
func (r exportedRow) putBack(t *testing.T) int {
	t.Helper()
	c, err := catalog.Lookup(r[record.ModelColumn])
	if err != nil {
		t.Fatalf("%v: %v", r, err)
	}
	args, in := []string{"eval", c.ID, "--json"}, c.Defaults()
	for _, input := range c.Inputs {
		value, _ := r.column(input.Key, record.InputSuffix)
		if value != "" {
			args = append(args, input.Key+"="+value)
			in, _ = in.Apply([]calc.Pair{{Key: input.Key, Value: value}})
		}
	}
	shown := map[string]string{}
	for _, o := range in.Outputs() {
		value, suffixed := r.column(o.Key, record.OutputSuffix)
		_, inputHasSuffix := r.column(o.Key, record.InputSuffix)
		if value != "" && (suffixed || inputHasSuffix || c.Input(o.Key) == nil) {
			shown[o.Key], args = value, append(args, "--output", o.Key)
		}
	}
	if len(shown) == 0 {
		return 0
	}
	status, stdout, stderr := runWithStdin(t, "", args...)
	var printed struct {
		Outputs map[string]any
		Idle    []string `json:"inputs_without_effect"`
	}
	if err := json.Unmarshal([]byte(stdout), &printed); status != exitOK || err != nil {
		t.Fatalf("%v shows %v, but is refused: %s", args, shown, stderr)
	}
	for key, value := range shown {
		if !sameAsPrinted(value, printed.Outputs[key]) {
			t.Errorf("%v gives %s = %v, but the row has %s", args, key, printed.Outputs[key], value)
		}
	}
	if got, want := r[record.IdleColumn], strings.Join(printed.Idle, " "); got != want {
		t.Errorf("%v: the row's inputs without effect are %q, want %q", args, got, want)
	}
	return len(shown)
}

// sameAsPrinted allows no difference, but that a curve shows zero where eval gives the least upper bound.
func sameAsPrinted(cell string, printed any) bool {
	want, isNumber := printed.(float64)
	if !isNumber {
		return cell == fmt.Sprint(printed)
	}
	got, err := strconv.ParseFloat(cell, 64)
	return err == nil && (got == want || want == calc.Tiny && got >= 0 && got < want)
}

// spread returns a few rows, the first and the last among them.
func spread(rows []exportedRow) []exportedRow {
	const most = 7
	if len(rows) <= most {
		return rows
	}
	var some []exportedRow
	for i := range most {
		some = append(some, rows[i*(len(rows)-1)/(most-1)])
	}
	return some
}

// forEachPreset runs a test for each preset of each calculator that gives no table.
func forEachPreset(t *testing.T, test func(*testing.T, calc.Values)) {
	for _, c := range catalog.All() {
		for i, preset := range c.Presets {
			if study.Is(c) {
				continue
			}
			t.Run(fmt.Sprint(c.ID, "/", i), func(t *testing.T) {
				t.Parallel()
				in, err := c.Parse(preset.Query)
				if err != nil {
					t.Fatal(err)
				}
				test(t, in)
			})
		}
	}
}

// nativeWorker answers the page's jobs in this process.
type nativeWorker struct {
	server *wasmworker.Server
	events wasmworker.Events
}

func (w nativeWorker) Post(job []byte, _ []wasmworker.File) {
	go func() { w.events.Reply(w.server.Answer(job)) }()
}

func (nativeWorker) Terminate() {}

func nativePlotter(t *testing.T) *wasmworker.Plotter {
	pool := wasmworker.NewPool(1, func(events wasmworker.Events) wasmworker.Worker {
		go events.Ready()
		return nativeWorker{work.NewServer(), events}
	})
	t.Cleanup(pool.Close)
	return &wasmworker.Plotter{Pool: pool}
}

// fillCoarsely computes plots as the page does for a file, but with only a few points on each axis.
func fillCoarsely(t *testing.T, plotter *wasmworker.Plotter, in calc.Values, plots []calc.Plot) []calc.Plot {
	t.Helper()
	for _, plot := range plots {
		if plot.Field != nil && plot.Field.Sweep != nil {
			plot.Field.Sweep.X.N, plot.Field.Sweep.Y.N = 3, 2
		}
		for _, series := range plot.Series {
			if series.Sweep != nil {
				series.Sweep.X.N = 3
			}
		}
	}
	plots, err := plotter.FillExactly(t.Context(), wasmworker.Subject{In: in}, plots, nil)
	if err != nil {
		t.Fatal(err)
	}
	return plots
}

// figuresAt returns the plots of each figure that can be drawn at the inputs, and of Explore.
func figuresAt(t *testing.T, in calc.Values) map[string][]calc.Plot {
	c, all := in.Calculator(), map[string][]calc.Plot{}
	for _, f := range c.Figures {
		plots, err := in.Plan(&f)
		if err == nil {
			all[f.ID] = plots
		} else if errors.Is(err, calc.ErrInternal) || in.Equal(c.Defaults()) {
			t.Errorf("%s: %v", f.ID, err)
		}
	}
	page := components.NewCalculator(c)
	page.Form, _ = form.New(c, link.Inputs{Pairs: in.Pairs()})
	explore, err := page.ExplorePlot()
	if err != nil {
		t.Fatal(err)
	}
	all["explore"] = []calc.Plot{explore}
	return all
}

// The defaults are pinned, so that each curve comes with its twin at other inputs.
func TestEveryFiguresRowsGiveTheSameNumbersInEval(t *testing.T) {
	forEachPreset(t, func(t *testing.T, in calc.Values) {
		c, plotter := in.Calculator(), nativePlotter(t)
		inputs := chart.Inputs{Present: in, Pinned: c.Defaults()}
		pinnedFigures := figuresAt(t, inputs.Pinned)
		for id, plots := range figuresAt(t, in) {
			var pinned []calc.Plot
			if plots[0].Field == nil {
				pinned = fillCoarsely(t, plotter, inputs.Pinned, pinnedFigures[id])
			}
			exempt := cmp.Or(c.Figure(id), &calc.Figure{}).Exempt != ""
			for i, plot := range chart.Of(fillCoarsely(t, plotter, in, plots), pinned, false) {
				rows := rowsOf(t, string(sheet.CSV(sheet.Figure{Chart: plot, Inputs: inputs, Title: id, Version: "1"}.Rows())))
				compared := 0
				for _, row := range spread(rows) {
					compared += row.putBack(t)
					if row[record.QuantityColumn] == "" || row[record.UnitsColumn] == "" {
						t.Errorf("plot %d of %s names no quantity or unit: %v", i, id, row)
					}
				}
				if compared == 0 && !exempt && plot.Empty() == "" {
					t.Errorf("plot %d of %s has no row with an output, and is not exempt", i, id)
				}
			}
		}
	})
}

func TestSavedResultsGiveTheSameNumbersInEval(t *testing.T) {
	forEachPreset(t, func(t *testing.T, in calc.Values) {
		result, err := in.Evaluate(calc.Request{})
		if err != nil {
			t.Fatal(err)
		}
		whole := exportedRow{}
		for _, row := range rowsOf(t, string(sheet.CSV(sheet.Results(in, result, "1")))) {
			suffix := map[string]string{"input": record.InputSuffix, "result": record.OutputSuffix}[row["kind"]]
			whole[row["key"]+suffix] = row["value"]
			whole[record.ModelColumn], whole[record.IdleColumn] = row[record.ModelColumn], row[record.IdleColumn]
		}
		if whole.putBack(t) == 0 {
			t.Errorf("no result is saved: %v", whole)
		}
	})
}

func TestSweepsAndBatchesGiveTheSameNumbersInEval(t *testing.T) {
	forEachPreset(t, func(t *testing.T, in calc.Values) {
		c := in.Calculator()
		var assignments []string
		for _, p := range in.Pairs() {
			assignments = append(assignments, p.Key+"="+p.Value)
		}
		axis, _ := in.Variable(c.Explore.X)
		x := cmp.Or(axis.Value, axis.Slider.Max/2)
		lower := 0.99 * x
		if axis.Unit == calc.Count {
			lower = x - 1
		}
		// The file has another heading and decimal mark than eval takes.
		file := fmt.Sprintf("case;value\nfirst;%g\nsecond;%g\n", x, lower)
		for _, args := range [][]string{
			{"sweep", c.ID, "--x", fmt.Sprintf("%s=%g:%g:2", axis.Key, lower, x)},
			{"batch", c.ID, "-", "--columns", axis.Key + "=value", "--decimal", "comma", "--units", unitOption(axis)},
		} {
			status, stdout, stderr := runWithStdin(t, strings.ReplaceAll(file, ".", ","), append(args, assignments...)...)
			if status != exitOK {
				t.Fatalf("%v: %s", args, stderr)
			}
			rows, compared := rowsOf(t, stdout), 0
			for _, row := range rows {
				compared += row.putBack(t)
			}
			if compared == 0 || rows[0][record.UnitsColumn] == "" || rows[1][record.VersionColumn] == "" {
				t.Errorf("%v has no results, units or version: %s", args, stdout)
			}
		}
	})
}

func unitOption(v calc.Variable) string {
	if v.Unit.Power() == 0 {
		return ""
	}
	return v.Key + "=decimal"
}

func TestARowOfADataFileGivesTheSameNumbersInEval(t *testing.T) {
	file := filepath.Join(t.TempDir(), "prices.csv")
	const prices = "date,equity,liabilities\n2024-01-02,10,90\n2024-01-03,11,90\n2024-01-04,9.5,90\n2024-01-05,10.2,90\n"
	if err := os.WriteFile(file, []byte(prices), 0o644); err != nil {
		t.Fatal(err)
	}
	status, stdout, stderr := runWithStdin(t, "", "sweep", "price-history", "file="+file, "rate=2%", "--x", "liabilities=50:60:2", "--output", "pd,vol")
	if status != exitOK || !strings.Contains(stderr, "changing liabilities changes no result here. The file replaces this input.") {
		t.Fatalf("status %d: %s", status, stderr)
	}
	for _, row := range rowsOf(t, stdout) {
		if row.putBack(t) != 2 || row[record.IdleColumn] != "liabilities" {
			t.Errorf("the row is %v", row)
		}
	}
}

func TestABatchDoesNotReadTheRecordOfAnEarlierOne(t *testing.T) {
	const loans = "pd,lgd,amount\n0.01,0.45,100\n"
	again := []string{"batch", "irb", "-", "rules=basel2", "--output", "rwa"}
	_, direct, _ := runWithStdin(t, loans, again...)
	file := loans
	for range 2 {
		_, file, _ = runWithStdin(t, file, "batch", "irb", "-", "--output", "capital")
		_, chained, stderr := runWithStdin(t, file, again...)
		if got, want := rowsOf(t, chained)[0]["rwa"], rowsOf(t, direct)[0]["rwa"]; got != want || !strings.Contains(stderr, "An example's value stands in") {
			t.Errorf("rwa = %s, want %s: %s", got, want, stderr)
		}
	}
}
