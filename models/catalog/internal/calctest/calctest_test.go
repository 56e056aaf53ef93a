package calctest

import (
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/bankrun"
	"bankrisk/models/catalog/merton"
	"bankrisk/models/catalog/mertonfit"
	"bankrisk/models/catalog/pricehistory"
)

// recorder collects a check's failures, which would otherwise fail the test that provokes them.
type recorder struct {
	testing.TB
	failures strings.Builder
}

func (r *recorder) Log(...any)          {}
func (r *recorder) Logf(string, ...any) {}
func (r *recorder) Failed() bool        { return r.failures.Len() > 0 }
func (r *recorder) Error(args ...any)   { fmt.Fprintln(&r.failures, args...) }

func (r *recorder) Errorf(format string, args ...any) { r.Error(fmt.Sprintf(format, args...)) }
func (r *recorder) Fatalf(format string, args ...any) { r.Fatal(fmt.Sprintf(format, args...)) }

func (r *recorder) Fatal(args ...any) {
	r.Error(args...)
	runtime.Goexit()
}

// passes stands for the complaint of a check that must have none.
const passes = ""

// wantComplaint runs a check, and wants it to fail with a text in its message.
func wantComplaint(t *testing.T, complaint string, check func(testing.TB)) {
	t.Helper()
	r, done := &recorder{TB: t}, make(chan struct{})
	go func() {
		defer close(done)
		check(r)
	}()
	<-done
	if got := r.failures.String(); r.Failed() == (complaint == passes) || !strings.Contains(got, complaint) {
		t.Errorf("the check says %q, want %q", got, complaint)
	}
}

// certain is a firm of Merton's with a pd of exactly 0, an equity of 40 and no distance to default.
const certain = "assets=140&face=100&vol=0&rate=0"

func TestWantValue(t *testing.T) {
	for _, tc := range []struct {
		output    string
		want      calc.Value
		complaint string
	}{
		{"pd", calc.Value{}, passes},
		{"distance", calc.Value{Missing: "without volatility"}, passes},
		{"pdd", calc.Value{}, "no output pdd"},
		{"distance", calc.Value{}, "distance = "},
		{"distance", calc.Value{Missing: "another reason"}, "distance = "},
		{"pd", calc.Value{Missing: "without volatility"}, "pd = "},
		{"pd", calc.Value{Bound: true}, "pd = "},
		{"pd", calc.Value{Text: "false"}, "pd = "},
		{"equity", calc.Value{Number: 40.000001}, "equity = "},
		{"equity", calc.Value{Number: math.NaN()}, "equity = "},
		{"equity", calc.Value{Number: math.Inf(1)}, "equity = "},
	} {
		wantComplaint(t, tc.complaint, func(t testing.TB) { WantValue(t, merton.Calculator, certain, tc.output, tc.want) })
	}
}

func TestOutputsGiveNoZeroInPlaceOfANumber(t *testing.T) {
	for key, complaint := range map[string]string{"pd": passes, "pdd": "no output pdd", "distance": "distance has no value"} {
		wantComplaint(t, complaint, func(t testing.TB) { OutputsAt(t, merton.Calculator, certain).Number(key) })
	}
}

func TestWantRefusal(t *testing.T) {
	for _, tc := range []struct{ query, key, complaint string }{
		{"vol=-1", "vol", passes},
		{"vol=0.1", "vol", "want a refusal"},
		{"vol=-1", "face", "want a refusal"},
		{"voll=-1", "voll", "no input voll"},
	} {
		wantComplaint(t, tc.complaint, func(t testing.TB) { WantRefusal(t, merton.Calculator, tc.query, tc.key) })
	}
}

func TestWantNoteAndWantOnlyWarning(t *testing.T) {
	const doubtful, sound = "equity=6&face=94000", "equity=6&face=94"
	for way, complaint := range map[string]string{Warning: passes, Note: "is a warning", Absent: "is a warning"} {
		wantComplaint(t, complaint, func(t testing.TB) { WantNote(t, mertonfit.Calculator, doubtful, "same unit", way) })
	}
	for _, tc := range []struct{ query, text, complaint string }{
		{doubtful, "same unit", passes},
		{doubtful, "another text", "notes"},
		{doubtful, "", "notes"},
		{sound, "same unit", "notes"},
	} {
		wantComplaint(t, tc.complaint, func(t testing.TB) { WantOnlyWarning(t, mertonfit.Calculator, tc.query, tc.text) })
	}
}

func TestCheckEdges(t *testing.T) {
	for _, tc := range []struct {
		edge      Edge
		complaint string
	}{
		{Edge{Want: map[string]float64{"pd": 0}, Missing: map[string]string{"distance": "volatility"}}, passes},
		{Edge{Want: map[string]float64{"pdd": 0}}, "no output pdd"},
		{Edge{Want: map[string]float64{"distance": 0}}, "distance = "},
		{Edge{Want: map[string]float64{"equity": math.NaN()}}, "equity = "},
		{Edge{Missing: map[string]string{"pdd": ""}}, "no output pdd"},
		{Edge{Missing: map[string]string{"pd": ""}}, "want it omitted"},
	} {
		tc.edge.Query = certain
		wantComplaint(t, tc.complaint, func(t testing.TB) { CheckEdges(t, merton.Calculator, []Edge{tc.edge}) })
	}
	wantComplaint(t, "no edge", func(t testing.TB) { CheckEdges(t, merton.Calculator, nil) })
}

func folderWith(reference string) fstest.MapFS {
	return fstest.MapFS{"reference.json": {Data: []byte(reference)}}
}

func TestReferenceCasesMustExistOrBeExcused(t *testing.T) {
	const good = `[{"source": "a sum", "query": "` + certain + `", "expect": {"equity": [40, 1e-9]}}]`
	for _, tc := range []struct {
		folder            fstest.MapFS
		excuse, complaint string
	}{
		{folderWith(good), "", passes},
		{nil, "other files hold it", passes},
		{nil, "", "is missing"},
		{folderWith(good), "other files hold it", "must be empty"},
		{folderWith(`[]`), "", "has no cases"},
		{folderWith(strings.Replace(good, "expect", "expected", 1)), "", "unknown field"},
		{folderWith(strings.Replace(good, "a sum", "", 1)), "", "name its source"},
		{folderWith(strings.Replace(good, "vol=0", "voll=0", 1)), "", "voll"},
	} {
		wantComplaint(t, tc.complaint, func(t testing.TB) { checkReference(t, merton.Calculator, tc.folder, tc.excuse) })
	}
}

func TestAReferenceCaseMustHold(t *testing.T) {
	for expect, complaint := range map[string]string{
		`"state": ["insolvent", 0]`: passes,
		`"state": ["safe", 0]`:      "state = ",
		`"stat": ["", 0]`:           "no output stat",
		`"marked_assets": [60, 0]`:  passes,
		`"marked_assets": [62, 1]`:  "marked_assets = ",
		`"marked_assets": [60]`:     "marked_assets = ",
		`"marked_assets": ["", 0]`:  "marked_assets = ",
		`"run_threshold": [0, 1]`:   "run_threshold = ",
		`"run_treshold": [0, 1]`:    "no output run_treshold",
		``:                          "expect a value",
	} {
		folder := folderWith(`[{"source": "a sum", "query": "assets=100&loss=40", "expect": {` + expect + `}}]`)
		wantComplaint(t, complaint, func(t testing.TB) { checkReference(t, bankrun.Calculator, folder, "") })
	}
}

func TestAReferenceCaseReadsItsFile(t *testing.T) {
	folder := folderWith(`[{"source": "a count", "query": "liabilities=90&rate=0", "files": {"file": "a.csv"}, "expect": {"returns": [2, 0]}}]`)
	check := func(t testing.TB) { checkReference(t, pricehistory.Calculator, folder, "") }
	wantComplaint(t, "a.csv", check)
	folder["a.csv"] = &fstest.MapFile{Data: []byte("time,equity\n0,10\n0.1,11\n0.2,9\n")}
	wantComplaint(t, passes, check)
}

func TestALawMustHoldAndApply(t *testing.T) {
	t.Setenv("BANKRISK_CASES", "") // a law need not apply in a short run
	fit := func(fitted, observed, term string) []Fit {
		return []Fit{{
			Model: merton.Calculator, Fitted: map[string]string{"assets": "assets", fitted: "vol"},
			Observed: map[string]string{observed: term}, Leverage: [2]string{"debt", "in:equity"},
		}}
	}
	for _, tc := range []struct {
		laws      Laws
		complaint string
	}{
		{Laws{Trends: []string{"equity_vol: +vol"}, Sums: []string{"equity = in:equity"}, Fits: fit("vol", "equity", "in:equity")}, passes},
		{Laws{Trends: []string{"equity_vol: -vol"}}, "vol goes from"},
		{Laws{Trends: []string{"equity_vol: +voll"}}, "no output voll"},
		{Laws{Trends: []string{"equity_vol: vol"}}, "has no sign"},
		{Laws{Trends: []string{"payout=0.123456: equity_vol: +vol"}}, "applies to no case"},
		{Laws{Sums: []string{"debt = in:equity"}}, "is out by"},
		{Laws{Sums: []string{"equity + debtt = assets"}}, "no output debtt"},
		{Laws{Fits: fit("vol", "debt", "in:equity")}, "at the fit gives debt"},
		{Laws{Fits: fit("vol", "equityy", "in:equity")}, "no output equityy"},
		{Laws{Fits: fit("voll", "equity", "in:equity")}, "applies to no case"},
	} {
		wantComplaint(t, tc.complaint, func(t testing.TB) { checkProperties(t, mertonfit.Calculator, tc.laws) })
	}
}
