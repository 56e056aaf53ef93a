package site

import (
	"math"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog"
)

// after returns an output of an exercise once the student has changed some inputs.
func (e exercise) after(t *testing.T, changes, key string) float64 {
	t.Helper()
	c, err := catalog.Lookup(e.calculator)
	if err != nil {
		t.Fatal(err)
	}
	for _, change := range calc.SplitQuery(changes) {
		if !e.view.Edit.Has(change.Key) {
			t.Fatalf("%s: a student cannot change %s", e.heading, change.Key)
		}
	}
	in, err := c.Parse(e.inputs)
	if err == nil {
		in, err = in.WithQuery(changes)
	}
	if err != nil {
		t.Fatal(err)
	}
	result, err := in.Evaluate(calc.Request{})
	if err != nil {
		t.Fatal(err)
	}
	v, ok := result.Values[key]
	if !ok || v.Missing != "" {
		t.Fatalf("%s: no %s after %s", e.heading, key, changes)
	}
	return v.Number
}

func TestTheLessonKeepsPercentagesOnOneLine(t *testing.T) {
	lesson, err := lessonPage()
	if err != nil {
		t.Fatal(err)
	}
	var html strings.Builder
	if err := lesson.content.Render(&html); err != nil {
		t.Fatal(err)
	}
	if text := html.String(); strings.Contains(text, " %") || !strings.Contains(text, "20\u00a0%") {
		t.Errorf("a line can break before a per cent sign: %s", text)
	}
}

func TestTheLessonsAnswersAreTrue(t *testing.T) {
	of := func(e exercise) func(changes, key string) float64 {
		return func(changes, key string) float64 { return e.after(t, changes, key) }
	}
	firm, bank, cohorts := of(lesson[0]), of(lesson[1]), of(lesson[2])
	gain, loss := firm("vol=0.4", "equity")-firm("", "equity"), firm("", "debt")-firm("vol=0.4", "debt")
	for answer, holds := range map[string]bool{
		"shareholders gain what creditors lose": gain > 1 && math.Abs(gain-loss) < 1e-9,
		"the claims add up to the assets":       math.Abs(firm("vol=0.4", "equity")+firm("vol=0.4", "debt")-120) < 1e-9,
		"equity under water has a value":        firm("assets=90", "equity") > 1,

		"V* is where the bank starts to want risk": bank("", "hump_threshold") > 74 && bank("", "hump_threshold") < 76,
		"a sound borrower's bank wants no risk":    bank("assets=90", "best_vol") == 0,
		"without risk the loan is repaid":          math.Abs(bank("assets=90&vol=0", "bank_assets")-80*math.Exp(-0.01)) < 1e-9,
		"the best volatility rises from zero": bank("assets=76", "best_vol") == 0 && bank("assets=74", "best_vol") > 0 &&
			bank("assets=70", "best_vol") > bank("assets=74", "best_vol"),
		"without luck the equity is worthless": bank("assets=70&vol=0", "equity") < 1e-9,
		"shareholders gain from a gamble":      bank("assets=70&vol=0.4", "equity") > bank("assets=70", "equity"),
		"creditors pay for it":                 bank("assets=70&vol=0.4", "debt") < bank("assets=70", "debt"),

		"Merton is far too low in good times": cohorts("", "merton_pd") < cohorts("", "pd")/10,
		"the volatility jumps in bad times":   cohorts("shock=-0.35", "equity_vol") > 2*cohorts("", "equity_vol"),
		"Merton then overstates the risk":     cohorts("shock=-0.35", "merton_pd") > cohorts("shock=-0.35", "pd")+0.05,
	} {
		if !holds {
			t.Errorf("not true: %s", answer)
		}
	}
}
