package catalog

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"bankrisk/internal/calc"
)

func TestNotesExplainSurprises(t *testing.T) {
	const absent, note, warning = "absent", "a note", "a warning"
	for _, tc := range []struct{ id, query, text, want string }{
		{"z-spread", "", "zero rate", absent},
		{"z-spread", "frequency=2", "matures in 1.5 years", warning},
		{"z-spread", "frequency=2&tenors=1,2,3", "zero rate", absent},
		{"z-spread", "frequency=2&maturity=3", "one a year", note},
		{"z-spread", "frequency=2&maturity=2", "one a year", warning},
		{"z-spread", "maturity=2.5", "one for each coupon date, from 0.5 years", note},
		{"compare", "convention=thesis", "compounded yearly", note},
		{"bubble-bank", "borrower_pd=0.001", "interest margin alone", note},
		{"bubble-bank", "loan_rate=0.2&discount=0.1", "interest margin alone", absent},
		{"bail-in", "trigger=0.1", "small and nearly equal", note},
		{"bail-in", "trigger=0.1&resolution_cost=0.1", "small and nearly equal", absent},
		{"bail-in", "", "trigger", absent},
		{"merton-fit", "rate=0.00047", "Did you mean 4.7 %", warning},
		{"cohort-fit", "rate=0.00047", "Did you mean 4.7 %", warning},
		{"price-history", "rate=0.00047", "Did you mean 4.7 %", warning},
		{"merton-fit", "rate=0", "riskless rate", absent},
		{"merton-fit", "rate=0.001", "riskless rate", absent},
		{"merton-fit", "rate=-0.005", "riskless rate", absent},
	} {
		notes, got := evaluate(t, tc.id, tc.query).Notes, absent
		if i := slices.IndexFunc(notes, func(n calc.Note) bool { return strings.Contains(n.Text, tc.text) }); i >= 0 {
			got = map[bool]string{false: note, true: warning}[notes[i].Warning]
		}
		if got != tc.want {
			t.Errorf("%s?%s: %q is %s, want %s: %+v", tc.id, tc.query, tc.text, got, tc.want, notes)
		}
	}
}

func TestHistoryWithoutACohortFitSaysWhyAndHasNoLink(t *testing.T) {
	out := evaluate(t, "price-history", "borrower_vol=0.01")
	if why := out.Values["cohort_pd"].Missing; !strings.Contains(why, "the equity volatility (") || strings.ContainsAny(why, "=_") {
		t.Errorf("the reason is %q", why)
	}
	if slices.ContainsFunc(out.Links, func(l calc.Link) bool { return l.Calculator == "cohort-fit" }) {
		t.Errorf("links to a fit that does not exist: %+v", out.Links)
	}
}

func TestPresetNamesFitAPhone(t *testing.T) {
	forEachCalculator(t, func(t *testing.T, c *calc.Calculator) {
		for _, preset := range c.Presets {
			if n := utf8.RuneCountInString(preset.Name); n > 26 {
				t.Errorf("%q has %d characters", preset.Name, n)
			}
		}
	})
}

// The page breaks a formula at each \qquad, so every part must stand alone.
func TestFormulasBreakAtTheTopLevel(t *testing.T) {
	forEachCalculator(t, func(t *testing.T, c *calc.Calculator) {
		for _, formula := range c.About.Formulas {
			for part := range strings.SplitSeq(formula.TeX, `\qquad`) {
				for opening, closing := range map[string]string{"{": "}", `\left`: `\right`, `\begin`: `\end`} {
					if strings.Count(part, opening) != strings.Count(part, closing) {
						t.Errorf("%s is not closed in %s", opening, part)
					}
				}
			}
		}
	})
}
