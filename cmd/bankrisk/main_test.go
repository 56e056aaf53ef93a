package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/csvout"
	"bankrisk/internal/number"
	"bankrisk/internal/tools/report"
	"bankrisk/models/catalog"
)

// execute runs a command line whose arguments hold no spaces.
func execute(t *testing.T, line, stdin string) (stdout, stderr string, status int) {
	t.Helper()
	var out, errs bytes.Buffer
	status = run(t.Context(), strings.Fields(line), strings.NewReader(stdin), &out, &errs)
	return out.String(), errs.String(), status
}

// succeed runs a command line that must work, and returns what it prints.
func succeed(t *testing.T, line string) string {
	t.Helper()
	stdout, stderr, status := execute(t, line, "")
	if status != exitOK || stderr != "" {
		t.Fatalf("%s: status %d, %s", line, status, stderr)
	}
	return stdout
}

func decode[T any](t *testing.T, line string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(succeed(t, line)), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

func records(t *testing.T, text string) [][]string {
	t.Helper()
	all, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return all
}

// wantBadInput checks that a command line exits 2 with one line that holds the words.
// withoutRecord returns a sweep or a batch up to its column error, or else note.
func withoutRecord(t *testing.T, text string) string {
	t.Helper()
	var own []byte
	rows := records(t, text)
	for _, row := range rows {
		last := max(slices.Index(rows[0], "note"), slices.Index(rows[0], "error"))
		own = csvout.AppendRow(own, row[:last+1])
	}
	return string(own)
}

func wantBadInput(t *testing.T, line, words string) {
	t.Helper()
	stdout, stderr, status := execute(t, line, "")
	if status != exitBadInput || stdout != "" || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, words) {
		t.Errorf("%s: status %d, stdout %q, stderr %q; want %q", line, status, stdout, stderr, words)
	}
}

func TestBadInputExitsTwoWithOneLine(t *testing.T) {
	for line, words := range map[string]string{
		"evl":                                  "eval",
		"eval":                                 "usage: bankrisk eval ID",
		"eval mertn":                           "did you mean merton?",
		"eval merton --jsn":                    "--jsn",
		"eval merton vol":                      "key=value",
		"eval merton vol=-1":                   "vol=-1: must be a number from 0 % to 500 %",
		"eval merton vol=NaN":                  "vol=NaN: must be",
		"eval merton volatility=0.2":           "did you mean vol?",
		"eval merton --output sprad":           "did you mean spread?",
		"list merton extra":                    "usage",
		"sweep merton":                         "--x",
		"sweep merton --x vol=0:1":             "vol=0:1: must be lo:hi:n",
		"sweep merton --x vol=0:1:0":           "lo:hi:n",
		"sweep merton --x vol=0:1:9999999999":  "1000000",
		"sweep merton --x vol=-1:1:3":          "vol=-1: must be",
		"sweep merton --x vol --y vol":         "a different input",
		"sweep merton --x vol --y rate=0:1:1e": "lo:hi:n",
		"sweep merton --x vol=0:1:2000 --y rate=0:1:2000": "at most 1000000",
	} {
		wantBadInput(t, line, words)
	}
}

func TestListNamesEveryKey(t *testing.T) {
	all := succeed(t, "list")
	for _, c := range catalog.All() {
		if !strings.Contains(all, c.Question) {
			t.Errorf("%s is not listed", c.ID)
		}
		page := succeed(t, "list "+c.ID)
		for _, in := range c.Inputs {
			if in.Use == calc.ForRecord { // nobody types it
				continue
			}
			if !strings.Contains(page, "  "+in.Key+"="+in.Default) || !strings.Contains(page, in.Allowed()) {
				t.Errorf("list %s lacks the input %s", c.ID, in.Key)
			}
		}
		for _, o := range c.Outputs {
			if !strings.Contains(page, o.Help) {
				t.Errorf("list %s lacks the output %s", c.ID, o.Key)
			}
		}
	}
}

func TestEvalLineQuotesForTheShell(t *testing.T) {
	if got, want := evalLine("x", "a=1,2&b=it's%20so"), `bankrisk eval x a=1,2 b='it'\''s so'`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEvalShowsUnits(t *testing.T) {
	if got := succeed(t, "eval merton --output pd"); !strings.HasPrefix(got, "pd  3.34") || !strings.Contains(got, " %  Default probability") {
		t.Errorf("got %q", got)
	}
}

func TestEvalJSONSaysWhatIsMissingOrABound(t *testing.T) {
	plain := decode[map[string]json.RawMessage](t, "eval merton --json")
	if len(plain) != 5 || string(plain["notes"]) != "[]" || string(plain["standard_errors"]) != "{}" {
		t.Errorf("got %s", plain)
	}
	certain := decode[report.Report](t, "eval merton vol=0 rate=250bp --json --output distance")
	if value, ok := certain.Outputs["distance"]; !ok || value != nil || len(certain.Notes) != 1 || certain.Inputs["rate"] != 0.025 {
		t.Errorf("got %+v", certain)
	}
	remote := decode[report.Report](t, "eval merton vol=0.1% --json --output pd")
	if remote.Outputs["pd"] != calc.Tiny || !slices.Equal(remote.UpperBounds, []string{"pd"}) || !strings.Contains(remote.Notes[0], "upper bound") {
		t.Errorf("got %+v", remote)
	}
}

func TestSweepAgreesWithEval(t *testing.T) {
	rows := records(t, withoutRecord(t, succeed(t, "sweep merton --x vol=10%:30%:3 --y face=90:110:2 --output pd,debt maturity=2")))
	if len(rows) != 7 || !slices.Equal(rows[0], []string{"vol", "face", "pd", "debt", "note"}) || rows[2][0] != "0.2" || rows[4][1] != "110" {
		t.Fatalf("got %v", rows)
	}
	for _, row := range rows[1:] {
		want := decode[report.Report](t, "eval merton --json maturity=2 vol="+row[0]+" face="+row[1]).Outputs["pd"].(float64)
		if row[2] != number.Exact(want) {
			t.Errorf("row %v: eval gives %v", row, want)
		}
	}
}

// sweepToy refuses x above 2, warns at 1, and simulates an output that shares the input's key.
var sweepToy = &calc.Calculator{
	ID:      "toy",
	Inputs:  []calc.Input{{Key: "x", Default: "0", Range: calc.Closed(0, 9)}},
	Outputs: []calc.Output{{Key: "x"}},
	Eval: func(in calc.Values, out *calc.Result) error {
		x := in.Float("x")
		switch out.Estimate("x", 2*x, 0.5); {
		case x > 2:
			return calc.Refuse("x", "must be at most 2")
		case x == 1:
			out.Warnf("Mind, this is one.")
		case x == 2:
			out.AtMost("x", 1e-5)
		}
		return nil
	},
}

func TestSweepNotesGapsBoundsAndWarnings(t *testing.T) {
	sweepOver := func(span string) (string, error) {
		in := sweepToy.Defaults()
		grid, err := parseGrid(in, span, "", calc.Request{})
		if err != nil {
			t.Fatal(err)
		}
		var out bytes.Buffer
		s := sweep{grid: grid, outputs: in.Outputs(), standardErrors: true}
		err = s.run(&out, &out)
		return withoutRecord(t, out.String()), err
	}
	want := `x,x_model,x_model_se,note
0,0,0.5,
1,2,0.5,"Mind, this is one."
2,0.00001,,x is an upper bound: the true value lies between 0 and 0.00001.
3,,,x=3: must be at most 2
`
	if got, err := sweepOver("x=0:3:4"); got != want || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
	if got, err := sweepOver("x=3:4:2"); got != "" || err == nil {
		t.Errorf("a sweep with no valid cell gives %q, %v", got, err)
	}
}
