package calctest

import (
	"math"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"bankrisk/internal/calc"
)

// longestPresetName is the most characters that fit on a phone.
const longestPresetName = 36

func checkDeclaration(t *testing.T, d calc.Declaration) {
	c := d.Get()
	if c.Title == "" || c.Question == "" || len(c.Presets) == 0 || len(c.Figures) == 0 {
		t.Error("lacks a title, question, preset or figure")
	}
	for _, preset := range c.Presets {
		if n := utf8.RuneCountInString(preset.Name); n > longestPresetName {
			t.Errorf("the preset %q has %d characters, too many for a phone", preset.Name, n)
		}
		if (preset.Filed == "") != (preset.Assumed == "") {
			t.Errorf("the preset %q must give both its source and what we assume", preset.Name)
		}
	}
	if len(c.Next) < 2 || len(c.Next) > 3 {
		t.Errorf("%d calculators lead on from it, not two or three", len(c.Next))
	}
	if len(c.Sources) == 0 {
		t.Error("it has no Sources to cite")
	}
	for _, own := range c.Own {
		for key := range strings.SplitSeq(own, "|") {
			if c.Input(key) == nil {
				t.Errorf("Own names %s, which is no input", key)
			}
		}
	}
	for _, in := range c.Inputs {
		if in.Label == "" || in.Help == "" || in.Default == "" && in.Unset == "" {
			t.Errorf("input %s lacks a label, help, or the meaning of an empty value", in.Key)
		}
		if s := in.Slider; s != (calc.Slider{}) && (!in.Range.Contains(s.Min) || !in.Range.Contains(s.Max) || !(s.Step > 0)) {
			t.Errorf("slider of %s leaves its range or has no step", in.Key)
		}
	}
	for _, o := range c.Outputs {
		if o.Label == "" || o.Help == "" {
			t.Errorf("output %s lacks a label or help", o.Key)
		}
	}
	plot := calc.Surface(calc.Over(c.Explore.X), calc.Over(c.Explore.Y), c.Explore.Output)
	if c.Explore.Y == "" {
		plot = calc.Curves(calc.Over(c.Explore.X), c.Explore.Output)
	}
	if err := c.Defaults().Describe(&plot); err != nil {
		t.Errorf("Explore: %v", err)
	}
}

func checkPresets(t *testing.T, d calc.Declaration) {
	c := d.Get()
	for _, preset := range append([]calc.Preset{{Name: "defaults"}}, c.Presets...) {
		in, all := Inputs(t, d, preset.Query), Evaluate(t, d, preset.Query)
		if len(all.Values) != len(in.Outputs()) {
			t.Errorf("%s: %d outputs set, %d declared", preset.Name, len(all.Values), len(in.Outputs()))
		}
		for _, o := range in.Outputs() {
			got, ok := all.Values[o.Key]
			if !ok || got.Missing == calc.NotFinite {
				t.Errorf("%s: %s = %+v", preset.Name, o.Key, got)
			}
			if preset.Query != "" {
				continue
			}
			alone, err := in.Evaluate(calc.Request{Outputs: []string{o.Key}})
			if err != nil || alone.Values[o.Key] != got {
				t.Errorf("%s asked for alone gives %+v, %v, but %+v among all", o.Key, alone, err, got)
			}
		}
	}
}

func checkFigures(t *testing.T, d calc.Declaration) {
	c := d.Get()
	for _, f := range c.Figures {
		if f.View != 0 {
			continue // the page draws it
		}
		drawn, err := c.Defaults().Plan(&f)
		if err != nil || len(drawn) == 0 || f.Title == "" || f.Caption == "" {
			t.Errorf("%s: %d plots, error %v, title %q, caption %q", f.ID, len(drawn), err, f.Title, f.Caption)
		}
		for _, p := range drawn {
			checkPlot(t, d, f.ID, p)
		}
		checkOriginals(t, d, &f)
		isExempt := f.Exempt != ""
		if slices.ContainsFunc(drawn, lacksOutput) != isExempt {
			t.Errorf("%s: a figure is Exempt exactly if some of its numbers name no output; Exempt is %q", f.ID, f.Exempt)
		}
	}
}

// citesAnExhibit matches "Finstad's Figure 5.1" and the like.
var citesAnExhibit = regexp.MustCompile(`(Figure|Table|Graph|Regression|section)s? \d`)

// checkOriginals wants each published figure that a figure cites to come with its inputs, at which the figure is drawn.
func checkOriginals(t *testing.T, d calc.Declaration, f *calc.Figure) {
	if citesAnExhibit.MatchString(f.Caption) && f.After == nil {
		t.Errorf("%s: its caption cites a paper's figure or table, which belongs in After", f.ID)
	}
	for _, original := range f.After {
		if _, err := Inputs(t, d, original.Query).Plan(f); err != nil || original.Paper == "" || len(original.Names) == 0 {
			t.Errorf("%s at the inputs of %+v: %v", f.ID, original, err)
		}
	}
	for _, key := range f.Unfolds {
		if in := d.Get().Input(key); in == nil || !in.Rare {
			t.Errorf("%s unfolds %s, which is no rare input", f.ID, key)
		}
	}
}

// lacksOutput reports whether any of the numbers in a plot's file name no output.
func lacksOutput(p calc.Plot) bool {
	switch {
	case p.Absent != "":
		return true
	case p.Table != nil:
		return p.Table.Sources == nil
	case p.Field != nil:
		return p.Field.Source.Output == ""
	}
	return slices.ContainsFunc(p.Series, func(s calc.Series) bool { return s.Source.Output == "" })
}

func checkPlot(t testing.TB, d calc.Declaration, id string, p calc.Plot) {
	t.Helper()
	isChart := p.Table == nil && p.Absent == ""
	isUnnamed := func(axis calc.Axis) bool { return axis.Name == "" && axis.Categories == nil }
	if isChart && (isUnnamed(p.X) || isUnnamed(p.Y)) {
		t.Errorf("%s: an axis has no name", id)
	}
	for _, message := range plotMessages(p) {
		CheckWording(t, d.Get(), message)
	}
	for _, s := range p.Series {
		if s.Sweep != nil {
			Inputs(t, d, s.Sweep.Set)
		} else if len(s.X) != len(s.Y) || slices.ContainsFunc(s.Y, func(y float64) bool { return math.IsInf(y, 0) }) {
			t.Errorf("%s: series %q has %d x and %d y, or an infinite value", id, s.Name, len(s.X), len(s.Y))
		}
	}
}

// checkText wants a README.md with the calculator's title, formulas, limits and sources.
func checkText(t *testing.T, d calc.Declaration) {
	text, err := os.ReadFile("README.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, part := range []string{"# " + d.Get().Title + " (`" + d.ID + "`)\n", "bankrisk ", "$", "imits\n", "\n## Sources\n"} {
		if !strings.Contains(string(text), part) {
			t.Errorf("README.md lacks %q", part)
		}
	}
	for _, work := range d.Get().Sources {
		surname, _, isPerson := strings.Cut(work.Authors[0], ",")
		if isPerson && !strings.Contains(string(text), surname) || !strings.Contains(string(text), work.Year) {
			t.Errorf("README.md does not cite %s, which is among the Sources", work.Key)
		}
	}
}
