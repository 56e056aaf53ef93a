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
	lesson, err := optionLesson.page()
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
	firm, bank, cohorts := of(optionExercises[0]), of(optionExercises[1]), of(optionExercises[2])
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

func TestTheAnswersOnSVBAreTrue(t *testing.T) {
	of := func(i int) func(changes, key string) float64 {
		return func(changes, key string) float64 { return svbLesson().exercises[i].after(t, changes, key) }
	}
	rates, run, report := of(0), of(1), of(2)
	const assets, equity, safe, fragile = 217804, 17424, 0, 1
	left := equity + rates("shift=0.02", "equity_change")
	for answer, holds := range map[string]bool{
		"about a quarter is left":          math.Abs(left/equity-0.25) < 0.02,
		"the gap is just over three years": math.Abs(rates("", "duration_gap")-3.125) < 0.125,
		"each point costs about 3 %":       math.Abs((equity-left)/2/assets-0.03) < 0.002,
		"income moves by under a tenth":    math.Abs(rates("shift=0.02", "income_change")) < (equity-left)/10,
		"book equity is 16,295":            run("", "book_equity") == 16295,
		"it survives a whole run, just":    run("", "state") == safe && math.Abs(run("running=1", "equity")-2200) < 50,
		"a fire sale makes it fragile":     run("fire_sale=0.02", "state") == fragile && run("fire_sale=0.02", "run_threshold") > 0.9,
		"the run of 9 March leaves equity": run("fire_sale=0.02&running=0.28", "equity") > 7000,
		"Merton gives under 5 %":           report("", "merton_pd") < 0.05,
		"shares are ten times the equity":  15855 > 10*run("", "marked_equity"),
		"Merton hardly moves with a fall":  math.Abs(report("equity=6300", "merton_pd")-report("", "merton_pd")) < 0.005,
		"but it does with the volatility":  report("equity=6300&equity_vol=1.5", "merton_pd") > 0.3,
	} {
		if !holds {
			t.Errorf("not true: %s", answer)
		}
	}
}
