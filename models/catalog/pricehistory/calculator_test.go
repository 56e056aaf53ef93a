package pricehistory

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/numeric/near"
	"bankrisk/models/catalog/cohortfit"
	"bankrisk/models/catalog/internal/calctest"
	"bankrisk/models/catalog/merton"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Trends: []string{"shares: +equity"},
		Units:  map[string]float64{"shares": 5e7, "liabilities": 2e10},
		Fits: []calctest.Fit{{
			Model: merton.Calculator, Fitted: map[string]string{"assets": "assets", "vol": "vol", "face": "in:liabilities", "rate": "in:rate"},
			Observed: calctest.SameKeys("equity", "pd"), Leverage: [2]string{"assets", "equity"},
		}},
		Cost: 8,
	})
}

const someBank = "shares=1&liabilities=400&rate=0.03"

// simulatedPrices simulates lines of "date,close" with an equity volatility of
// about 32 % if daily. A step of 1 leaves out weekends.
func simulatedPrices(n, step int) []string {
	random, price := rand.New(rand.NewPCG(1, 2)), 40.0
	lines := make([]string, n)
	for i := range lines {
		day := i * step
		if step == 1 {
			day = i/5*7 + i%5
		}
		lines[i] = fmt.Sprintf("%s,%.4f", cells.FormatDate(float64(18631+day)), price) // from Monday 2021-01-04
		price *= math.Exp(0.02 * random.NormFloat64())
	}
	return lines
}

func withFile(t testing.TB, query, header string, lines []string) calc.Values {
	t.Helper()
	return calctest.Inputs(t, Calculator, query).WithFile("file", &calc.Upload{Name: "a.csv", Bytes: []byte(header + "\n" + strings.Join(lines, "\n"))})
}

func volAndNotes(t testing.TB, query, header string, lines []string) (vol float64, notes string) {
	t.Helper()
	out, err := withFile(t, query, header, lines).Evaluate(calc.Request{Outputs: []string{"vol"}})
	if err != nil {
		t.Fatal(err)
	}
	var said []string
	for _, note := range out.Notes {
		said = append(said, note.Line())
	}
	return calctest.OutputsOf(t, out).Number("vol"), strings.Join(append(said, "[end]"), " ")
}

func TestExampleRecoversItsVolatility(t *testing.T) {
	if vol := calctest.OutputsAt(t, Calculator, "method=mle").Value("vol"); !near.Within(vol.Number, 0.04, 2*vol.SE) {
		t.Errorf("got %+v, want 4 %%", vol)
	}
}

func TestTakesTheSameRowsInAnyForm(t *testing.T) {
	lines := simulatedPrices(100, 1)
	want, _ := volAndNotes(t, someBank, "date,close", lines[20:60])
	reversed, sparse := slices.Clone(lines[20:60]), slices.Clone(lines[:60])
	slices.Reverse(reversed)
	sparse[20] += ",400,3%"
	for name, tc := range map[string]struct {
		query, header string
		lines         []string
	}{
		"newest first":   {someBank, "date,close", reversed},
		"repeats":        {someBank, "date,close", slices.Concat(lines[20:50], lines[40:60])},
		"from and until": {someBank + "&from=2021-02&until=26 Mar 2021", "date,close", lines},
		"window":         {someBank + "&window=39", "date,close", lines[:60]},
		"equity":         {"liabilities=400&rate=0.03", "Date,Market Cap", lines[20:60]},
		"balance sheet":  {"shares=1", "date,close,liabilities,rate", sparse},
	} {
		if got, _ := volAndNotes(t, tc.query, tc.header, tc.lines); !near.Within(got/want, 1, 1e-9) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestNotes(t *testing.T) {
	daily := simulatedPrices(100, 1)
	for _, tc := range []struct {
		query string
		lines []string
		want  string
	}{
		{"", daily, "at 252 rows a year. [end]"}, // and no warning
		{"", simulatedPrices(50, 7), "at 52 rows a year"},
		{"", simulatedPrices(50, 30), "at 12 rows a year"},
		{"&periods_per_year=252", simulatedPrices(50, 7), "about 52 rows a year, not 252"},
		{"", slices.Concat(daily[:20], daily[40:]), "No row lies between 2021-01-29 and 2021-03-01"},
		{"", slices.Concat(daily, []string{"2021-05-24,12"}), "set “Until” to 2021-05-21"},
		{"&liabilities=4e6", daily, "same unit"},
	} {
		if _, notes := volAndNotes(t, someBank+tc.query, "date,close", tc.lines); !strings.Contains(notes, tc.want) {
			t.Errorf("got %s, want %q", notes, tc.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	lines := simulatedPrices(10, 1)
	for _, tc := range []struct {
		query, key string
		lines      []string
	}{
		{"liabilities=400&rate=0", "shares", lines},
		{"shares=1&rate=0", "liabilities", lines},
		{"shares=1&liabilities=400", "rate", lines},
		{someBank + "&from=2022", "from", lines},
		{someBank + "&until=2020", "until", lines},
		{someBank + "&from=03/04/2021", "from", lines},
		{someBank + "&window=10", "window", lines},
		{someBank + "&liabilities=1e15", "liabilities", lines},
		{someBank, "file", lines[:2]},
		{someBank, "file", slices.Concat(lines, []string{"2021-01-04,1"})},
		{someBank, "file", []string{"2021-01-04,1", "2021-01-05,1", "2021-01-06,1"}},
		{someBank, "units", []string{"2021-01-04,1,4.7", "2021-01-05,2", "2021-01-06,1"}},
	} {
		_, err := withFile(t, tc.query, "date,close,rate", tc.lines).Evaluate(calc.Request{})
		if refusal, ok := errors.AsType[*calc.FieldError](err); !ok || refusal.Key != tc.key {
			t.Errorf("%s: got %v, want a refusal of %s", tc.query, err, tc.key)
		}
	}
	calctest.WantRefusal(t, Calculator, "file=not-loaded.csv", "file")
}

func TestPreviewsARefusedFile(t *testing.T) {
	preview, err := withFile(t, "", "date,a,b", []string{"2021-01-04,1,2"}).Preview("file")
	if err != nil || preview.Refusal.Key != "columns" || fmt.Sprint(preview.Rows) != "[[2021-01-04 1 2]]" {
		t.Errorf("got %+v, %v", preview, err)
	}
}

func TestLinksToItsCohortFit(t *testing.T) {
	out := calctest.Evaluate(t, Calculator, "horizon=3&borrower_vol=0.25")
	link := out.Links[len(out.Links)-1]
	got, want := calctest.OutputsOf(t, out).Value("cohort_pd"), calctest.OutputsAt(t, cohortfit.Calculator, link.Query).Value("pd")
	if link.Calculator != "cohort-fit" || got != want || !(got.Number > 0) {
		t.Errorf("got %+v, but the link gives %+v", got, want)
	}
	if got := calctest.OutputsAt(t, Calculator, "borrower_vol=0"); got.Value("cohort_pd").Missing == "" || got.Value("pd").Missing != "" {
		t.Errorf("without a cohort fit: %+v", got)
	}
}

func TestRiskRisesWithLiabilities(t *testing.T) {
	last := 0.0
	for _, liabilities := range []string{"1e9", "5e9", "2e10", "8e10"} {
		pd := calctest.OutputsAt(t, Calculator, "liabilities="+liabilities).Number("pd")
		if !(pd > last) {
			t.Errorf("pd falls to %v at liabilities of %s", pd, liabilities)
		}
		last = pd
	}
}

func TestPlotsKeepTheCrashOfALongSeries(t *testing.T) {
	lines := simulatedPrices(6000, 1)
	lines[3001] = lines[3001][:11] + "0.001"
	in := withFile(t, someBank, "date,close", lines)
	drawn, err := in.Plan(in.Calculator().Figure("distance"))
	if err != nil {
		t.Fatal(err)
	}
	if s := drawn[1].Series[0]; len(s.Y) > plotPoints || slices.Min(s.Y) != 0.001 || !slices.IsSorted(s.X) {
		t.Errorf("%d points, the lowest %v", len(s.Y), slices.Min(s.Y))
	}
}

func TestOverItsRanges(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	results := 0
	for range 150 {
		in := calctest.Inputs(t, Calculator, []string{"", "method=mle"}[random.IntN(2)])
		for _, v := range in.Variables() {
			lo, hi := v.Range.Min, v.Range.Max
			x := []float64{lo, hi, lo + (hi-lo)*math.Pow(random.Float64(), 8)}[random.IntN(3)]
			if changed, err := in.With(v.Key, x); err == nil && random.IntN(2) == 0 {
				in = changed
			}
		}
		out, err := in.Evaluate(calc.Request{Outputs: []string{"pd", "real_pd", "vol", "drift", "distance", "assets", "spread", "largest_share"}})
		if _, refused := errors.AsType[*calc.FieldError](err); refused {
			continue
		} else if err != nil {
			t.Fatalf("%s: %v", in.Query(), err)
		}
		results++
		for key, value := range out.Values {
			if value.Missing == calc.NotFinite {
				t.Errorf("%s: %s is not finite", in.Query(), key)
			}
		}
		for _, f := range figures[:2+results%8/7] { // the last is slow
			if _, err := in.Plan(&f); err != nil {
				t.Errorf("%s: %s: %v", in.Query(), f.ID, err)
			}
		}
	}
	if results < 25 {
		t.Errorf("only %d inputs have a result", results)
	}
}

// BenchmarkHistory reads and fits a file that is not yet remembered.
func BenchmarkEval(b *testing.B) {
	for _, years := range []int{1, 10} {
		lines := simulatedPrices(252*years, 1)
		for _, method := range []string{"iterative", "mle"} {
			b.Run(fmt.Sprintf("%dy/%s", years, method), func(b *testing.B) {
				for b.Loop() {
					volAndNotes(b, someBank+"&method="+method, "date,close", lines)
				}
			})
		}
		b.Run(fmt.Sprintf("%dy/figures", years), func(b *testing.B) {
			for b.Loop() {
				in := withFile(b, someBank, "date,close", lines)
				for _, f := range figures {
					if _, err := in.Plan(&f); err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}

// BenchmarkHistorySweep computes cells of the default surface in turn.
func BenchmarkSweep(b *testing.B) {
	in := calctest.Inputs(b, Calculator, "")
	grid := in.Grid(calc.Span{Key: "liabilities", From: 2e9, To: 4e10, N: 49}, calc.Span{Key: "maturity", From: 0.25, To: 20, N: 49},
		calc.Request{Outputs: []string{"pd"}, Draft: true})
	for cell := 0; b.Loop(); cell += 100 {
		if _, err := grid.Evaluate(cell % grid.Len()); err != nil {
			b.Fatal(err)
		}
	}
}

func TestNotesExplainSurprises(t *testing.T) {
	calctest.WantNote(t, Calculator, "rate=0.00047", "Did you mean 4.7 %", calctest.Warning)
}

func TestWithoutACohortFitSaysWhyAndHasNoLink(t *testing.T) {
	out := calctest.Evaluate(t, Calculator, "borrower_vol=0.01")
	if why := calctest.OutputsOf(t, out).Value("cohort_pd").Missing; !strings.Contains(why, "the equity volatility (") || strings.ContainsAny(why, "=_") {
		t.Errorf("the reason is %q", why)
	}
	if slices.ContainsFunc(out.Links, func(l calc.Link) bool { return l.Calculator == "cohort-fit" }) {
		t.Errorf("links to a fit that does not exist: %+v", out.Links)
	}
}
