package sheet

import (
	"strings"
	"testing"

	"bankrisk/internal/calc"
)

func TestAComparisonAsLaTeX(t *testing.T) {
	c := &calc.Calculator{
		ID: "toy", Title: "A toy",
		Inputs: []calc.Input{
			{Key: "rates", Label: "Rates", Kind: calc.List, MaxLen: 9, Unit: calc.Percent, Default: "0.01", Range: calc.Closed(0, 1)},
			{Key: "size", Label: "Size", Default: "5", Range: calc.Closed(0, 9), When: calc.When("rates", "0.01")},
		},
		Outputs: []calc.Output{{Key: "part", Label: "Part", Each: "rates"}, {Key: "pd", Label: "Risk", Unit: calc.Percent}},
	}
	column := func(name, query string, values map[string]calc.Value, notes ...calc.Note) Column {
		in, err := c.Parse(query)
		if err != nil {
			t.Fatal(err)
		}
		return Column{Name: name, In: in, Result: &calc.Result{Values: values, Notes: notes}}
	}
	table := Comparison{Name: "R&D", Calc: c, Columns: []Column{
		column("[One]", "", map[string]calc.Value{"part_1": {Number: 1}, "pd": {Number: 0.25, SE: 0.01}}, calc.Note{Text: "Take care.", Warning: true}),
		column("A name that needs two lines", "rates=0.01,0.02", map[string]calc.Value{
			"part_1": {Number: 2}, "part_2": {Missing: "it is late"}, "pd": {Number: 0.001, Bound: true},
		}),
	}}
	got := table.LaTeX("1.2.3")
	for _, want := range []string{
		`\caption{R\&D}`,
		`Scenario & {[}One] & \begin{tabular}[t]{@{}r@{}}A name that needs\\ two lines\end{tabular} \\`,
		"differ} \\\\\n  Rates & 1 \\% & 1 \\%, 2 \\% \\\\",
		"Part 2 & -- & none \\\\\n  Risk & 25.0~\\% $\\pm$~1.0~\\% & $<$ 0.10~\\% \\\\",
		"common} \\\\\n  Size & 5 & 5 (no~effect) \\\\",
		"(toy, bankrisk 1.2.3)", "is the standard error", "No value of “Part 2”: it is late.", "Warning: “{[}One]”: Take care.",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}
