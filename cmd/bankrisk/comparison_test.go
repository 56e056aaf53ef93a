package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"bankrisk/components/sheet"
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/tools/report"
	"bankrisk/internal/tools/study"
	"bankrisk/models/catalog"
)

func TestEachRowOfATableOfScenariosGoesBackThroughEval(t *testing.T) {
	// A spreadsheet could take a list that starts with a minus for a formula.
	further := map[string][]calc.Preset{"z-spread": {{Name: "Negative rates", Query: "curve=-0.005,-1e-5,0.01"}}}
	for _, c := range catalog.All() {
		if study.Is(c) {
			continue
		}
		t.Run(c.ID, func(t *testing.T) {
			t.Parallel()
			table := sheet.Comparison{Name: "Presets", Calc: c}
			for _, preset := range slices.Concat([]calc.Preset{{Name: "Defaults"}}, c.Presets, further[c.ID]) {
				column := sheet.Column{Name: preset.Name}
				var err error
				if column.In, err = c.Parse(preset.Query); err != nil {
					t.Fatal(err)
				}
				if column.Result, err = column.In.Evaluate(calc.Request{}); err != nil {
					t.Fatal(err)
				}
				table.Columns = append(table.Columns, column)
			}
			rows := records(t, strings.TrimPrefix(string(sheet.CSV(table.Rows("1.2.3"))), sheet.ByteOrderMark))
			for _, row := range rows[1:] {
				cells := map[string]string{}
				for i, heading := range rows[0] {
					cells[heading] = row[i]
				}
				if len(cells) != len(row) {
					t.Fatalf("a heading stands twice in %q", rows[0])
				}
				wantEvalGivesScenario(t, c, cells)
			}
		})
	}
}

func wantEvalGivesScenario(t *testing.T, c *calc.Calculator, cells map[string]string) {
	t.Helper()
	args := []string{"eval", cells["model"], "--json"}
	for _, in := range c.Inputs {
		args = append(args, in.Key+"="+cells[in.Key])
	}
	var stdout, stderr bytes.Buffer
	run(t.Context(), args, strings.NewReader(""), &stdout, &stderr)
	var got report.Report
	if err := json.Unmarshal(stdout.Bytes(), &got); err != nil || len(got.Outputs) == 0 {
		t.Fatalf("%q: %v, %s", args, err, &stderr)
	}
	for key, value := range got.Outputs {
		heading := key
		if c.Input(key) != nil {
			heading += "_model"
		}
		var want, wantError string
		if x, isNumber := value.(float64); isNumber {
			want = number.Exact(x)
		} else if value != nil {
			want = fmt.Sprint(value)
		}
		if se, simulated := got.StandardErrors[key]; simulated {
			wantError = number.Exact(se)
		}
		if cell, ok := cells[heading]; !ok || cell != want || wantError != "" && cells[heading+"_se"] != wantError {
			t.Errorf("%s: %s is %q ± %q, and eval gives %q ± %q", cells["scenario_name"], heading, cell, cells[heading+"_se"], want, wantError)
		}
	}
}
