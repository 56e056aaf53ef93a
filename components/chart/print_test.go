package chart

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
	"bankrisk/models/catalog"
)

// printedEntry is an entry of the legend that static/js/charts/legend.js makes.
type printedEntry struct {
	Text, Kind      string
	Series          []int
	Shade           float64
	Dash            []float64
	Symbol, Pattern *int
}

// look returns what is left of an entry's sample in black and white.
func (e printedEntry) look() string {
	shape := e.Kind
	switch e.Kind {
	case "line", "pinned":
		shape = "curve"
	case "bars", "area":
		shape = "fill"
	}
	look, _ := json.Marshal([]any{shape, e.Dash, e.Symbol, e.Pattern, e.Shade})
	return string(look)
}

// printedLegends runs the script that makes a saved picture's legend.
func printedLegends(t *testing.T, drawings ...*Drawing) (legends [][]printedEntry) {
	t.Helper()
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("the legend's script needs Node.js")
	}
	script, err := os.ReadFile("../../static/js/charts/legend.js")
	if err != nil {
		t.Fatal(err)
	}
	var options []json.RawMessage
	for _, d := range drawings {
		options = append(options, d.Option)
	}
	input, _ := json.Marshal(options)
	const run = `import { readFileSync } from "node:fs"; console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map(legendOf)));`
	node := exec.Command("node", "--input-type=module", "--eval", string(script)+run)
	node.Stdin, node.Stderr = bytes.NewReader(input), os.Stderr
	output, err := node.Output()
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(output, &legends); err != nil {
		t.Fatal(err)
	}
	return legends
}

// standIn gives a plot's sweeps two points along each axis, which is enough for a legend.
func standIn(p *calc.Plot) {
	for i := range p.Series {
		if s := &p.Series[i]; s.Sweep != nil {
			s.X, s.Y = []float64{s.Sweep.X.From, s.Sweep.X.To}, []float64{1, 2}
		}
	}
	if f := p.Field; f != nil && f.Sweep != nil {
		f.X, f.Y = []float64{f.Sweep.X.From, f.Sweep.X.To}, []float64{f.Sweep.Y.From, f.Sweep.Y.To}
		f.Values = []float64{0, 1, 1, math.NaN()}
	}
}

// everyPicture returns every chart of every calculator at its defaults: as it is, and flat with its own curves pinned.
func everyPicture(t *testing.T) (names []string, drawings []*Drawing) {
	for _, c := range catalog.All() {
		for i, figure := range c.Figures {
			if figure.Draw == nil {
				continue
			}
			plots, err := c.Defaults().Plan(&c.Figures[i])
			if err != nil {
				t.Fatalf("%s/%s: %v", c.ID, figure.ID, err)
			}
			for k := range plots {
				standIn(&plots[k])
			}
			for _, chart := range slices.Concat(Of(plots, nil, false), Of(plots, plots, true)) {
				if chart.Table == nil && chart.Empty() == "" {
					names = append(names, c.ID+"/"+figure.ID+", "+chart.Heading())
					drawings = append(drawings, chart.DrawForPrint("Title", ""))
				}
			}
		}
	}
	return names, drawings
}

func TestNoPictureHasTheCursor(t *testing.T) {
	names, drawings := everyPicture(t)
	kept := map[string]bool{}
	for i, d := range drawings {
		for _, cursor := range []string{marker, `"Now"`, `"Yours"`} {
			if bytes.Contains(d.Option, []byte(cursor)) {
				t.Errorf("%s has %s", names[i], cursor)
			}
		}
		for _, m := range d.chart.Marks {
			kept[m.Label] = true
		}
	}
	for _, label := range []string{"This bank", "Initial", "Stress"} {
		if !kept[label] {
			t.Errorf("no picture has the mark %q", label)
		}
	}
}

func wantCompleteAndDistinct(t *testing.T, name string, d *Drawing, legend []printedEntry) {
	t.Helper()
	explained, looks := map[int]bool{}, map[string]string{}
	for _, e := range legend {
		for _, series := range e.Series {
			explained[series] = true
		}
		if e.Text == "" && len(legend) > 1 {
			t.Errorf("%s has %s without a text", name, e.Kind)
		}
		if other, isTaken := looks[e.look()]; isTaken {
			t.Errorf("%s: %q and %q both look like %s", name, other, e.Text, e.look())
		}
		looks[e.look()] = e.Text
	}
	for i, from := range d.sources {
		if from.series != nil && from.series.Style != calc.Floor && !explained[i] {
			t.Errorf("%s does not explain its series %q", name, from.series.Name)
		}
	}
}

func TestEveryPictureExplainsItsSeriesInBlackAndWhite(t *testing.T) {
	names, drawings := everyPicture(t)
	for i, legend := range printedLegends(t, drawings...) {
		wantCompleteAndDistinct(t, names[i], drawings[i], legend)
	}
}

func TestManyLinesAndTheirPinsStayDistinct(t *testing.T) {
	var plot calc.Plot
	for i := range 42 {
		plot.Series = append(plot.Series, level(fmt.Sprint("Bank ", i), calc.Line, float64(i)))
		plots := []calc.Plot{plot}
		if i == 5 || i == 6 || i == 41 {
			d := Of(plots, plots, true)[0].DrawForPrint("", "")
			wantCompleteAndDistinct(t, fmt.Sprint(i+1, " lines"), d, printedLegends(t, d)[0])
		}
	}
}

// level returns a series that has one value from day 100 to day 200.
func level(name string, style calc.Style, y float64) calc.Series {
	return calc.Series{Name: name, Style: style, X: []float64{100, 200}, Y: []float64{y, y}}
}

func twoBands() calc.Plot {
	inner := level("Upper quartile", calc.Band, 3)
	inner.Legend = "Middle half"
	return calc.Plot{
		X:      calc.Axis{Unit: calc.Date},
		Series: []calc.Series{level("Lowest", calc.Floor, 0), level("highest", calc.Band, 4), level("Lower quartile", calc.Floor, 1), inner, level("Median", calc.Line, 2)},
	}
}

func TestTheTextsOfALegend(t *testing.T) {
	curve := func(name string) []calc.Plot {
		return []calc.Plot{{Y: calc.Axis{Name: "Spread"}, Series: []calc.Series{level(name, calc.Line, 1)}}}
	}
	flagged := gapField()
	flagged.Field.Notes[0], flagged.Field.Diverging = "doubtful", true
	bands := []calc.Plot{twoBands()}
	for want, charts := range map[string][]Chart{
		"":                      Of(curve("Spread"), nil, true),
		"Cohort model":          Of(curve("Cohort model"), nil, true),
		"Spread|Spread, pinned": Of(curve(""), curve(""), true),

		"Lowest to highest|Middle half|Median|Median, pinned": Of(bands, bands, true),
		"Below zero|No value|Value with a warning":            Of([]calc.Plot{flagged}, nil, true),
		"No value|Value with a warning":                       Of([]calc.Plot{flagged}, nil, false),
	} {
		var texts []string
		for _, e := range printedLegends(t, charts[0].DrawForPrint("", ""))[0] {
			texts = append(texts, e.Text)
		}
		if got := strings.Join(texts, "|"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestABandsSwatchOnTheScreenIsAsDarkAsTheBand(t *testing.T) {
	var option struct {
		Legend struct {
			Data []struct {
				Name, Icon string
				ItemStyle  struct{ Opacity float64 }
			}
		}
	}
	if err := json.Unmarshal(Of([]calc.Plot{twoBands()}, nil, true)[0].Draw(Dark).Option, &option); err != nil {
		t.Fatal(err)
	}
	for i, want := range []float64{bandOpacity, 1 - (1-bandOpacity)*(1-bandOpacity)} {
		if got := option.Legend.Data[i]; got.Icon != "rect" || !near.Within(got.ItemStyle.Opacity, want, 1e-12) {
			t.Errorf("got %+v, want a box of opacity %v", got, want)
		}
	}
}

func TestEventsAreMarkedWithinAChartsDatesAlone(t *testing.T) {
	events := []calc.Mark{calc.AtX("Before", 99), calc.AtX("First", 100), calc.AtX("Last", 200), calc.AtX("After", 5000)}
	dated, undated := Chart{Plot: twoBands()}, Chart{Plot: twoBands()}
	undated.X.Unit = calc.Years
	dated.MarkEvents(events)
	undated.MarkEvents(events)
	if !slices.Equal(dated.Marks, events[1:3]) || undated.Marks != nil {
		t.Errorf("got %v through time, and %v elsewhere", dated.Marks, undated.Marks)
	}
	if x := dated.Draw(Light).x.data; x.lo != 100 || x.hi != 200 {
		t.Errorf("the axis runs from %v to %v", x.lo, x.hi)
	}
}
