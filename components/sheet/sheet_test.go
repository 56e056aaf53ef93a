package sheet

import (
	"math"
	"slices"
	"strings"
	"testing"

	"bankrisk/components/chart"
	"bankrisk/internal/calc"
)

var toy = &calc.Calculator{
	ID: "toy", Title: "A toy",
	Inputs: []calc.Input{
		{Key: "vol", Label: "Volatility", Unit: calc.Percent, Default: "0.07", Range: calc.Closed(0, 5)},
		{Key: "rate", Label: "Rate", Unit: calc.Percent, Default: "-0.01", Range: calc.Closed(-1, 1), When: calc.Never()},
		{Key: calc.KeyFile, Label: "File", Kind: calc.File, Default: "=R&D's_1.xlsx"},
	},
	Outputs: []calc.Output{
		{Key: "pd", Label: "PD", Unit: calc.Percent}, {Key: "tail", Label: "Tail"}, {Key: "gap", Label: "Gap"},
	},
}

var result = &calc.Result{
	Values: map[string]calc.Value{"pd": {Number: 0.123456789, SE: 0.001}, "tail": {Number: 2e-9, Bound: true}, "gap": {Missing: "no root"}},
	Notes:  []calc.Note{{Text: "Take\ncare.", Warning: true}},
}

func want(t *testing.T, got string, lines ...string) {
	t.Helper()
	if want := strings.Join(lines, "\n"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestResultsKeepPrecisionAndDoubtAndHoldNoFormula(t *testing.T) {
	rows := Results(toy.Defaults(), result, "7")
	const percent, origin = "decimal (0.01 is 1 %)", ",toy,rate,7"
	want(t, string(CSV(rows)), ByteOrderMark+"kind,key,name,value,standard_error,note,unit,shown,model,inputs_without_effect,version",
		"result,pd,PD,0.123456789,0.001,,"+percent+",12.35 %"+origin, "result,tail,Tail,2e-09,,upper bound,number,< 2.0e-9"+origin,
		"result,gap,Gap,,,no root,number,none"+origin, "input,vol,Volatility,0.07,,,"+percent+",7 %"+origin,
		"input,rate,Rate,-0.01,,no effect,"+percent+",-1 %"+origin, "input,file,File,'=R&D's_1.xlsx,,,,'=R&D's_1.xlsx"+origin,
		"warning,,,,,\"Take\ncare.\",,"+origin, "")
	want(t, TSV(rows[6:]), "input\tfile\tFile\t'=R&D's_1.xlsx\t\t\t\t'=R&D's_1.xlsx\ttoy\trate\t7", "warning\t\t\t\t\tTake care.\t\t\ttoy\trate\t7", "")
}

func TestEachRowOfAFigureHasItsOwnInputs(t *testing.T) {
	present := calc.Series{Name: "PD", X: []float64{0.1, 0.2, 9}, Y: []float64{0.123456789, 2e-9, math.NaN()}}.Showing("pd", "rate=0.5")
	present.Details = calc.Details{SE: []float64{0.001, 0, 0}, Bounds: []bool{false, true, false}, Notes: []string{"", "", "too high"}}
	before := calc.Series{Name: "PD", X: present.X, Y: []float64{1, 1, 1}}.Showing("pd", "")
	plots := func(s calc.Series) []calc.Plot {
		return []calc.Plot{{X: calc.Axis{Key: "vol", Unit: calc.Percent}, Y: calc.Axis{Unit: calc.Percent}, Series: []calc.Series{s}}}
	}
	pinned, _ := toy.Parse("rate=0&file=")
	rows := Figure{Chart: chart.Of(plots(present), plots(before), false)[0], Inputs: chart.Inputs{Present: toy.Defaults(), Pinned: pinned}, Title: "Risk", Version: "7"}.Rows()
	const about = `,PD,"vol, PD, PD, pinned, rate, pd: decimal (0.01 is 1 %)",toy,Risk,rate,7`
	const file = ",0.5,'=R&D's_1.xlsx,"
	want(t, string(CSV(rows)),
		ByteOrderMark+`vol,PD,PD: standard error,PD: is an upper bound,"PD, pinned",Note,rate,file,pinned inputs,pd,quantity,unit,model,figure,inputs_without_effect,version`,
		"0.1,0.123456789,0.001,false,1,"+file+"vol=0.1&rate=0&file=,0.123456789"+about, "0.2,2e-09,,true,1,"+file+"vol=0.2&rate=0&file=,2e-09"+about,
		"9,,,false,1,too high"+file+"vol=0.07&rate=0&file=,"+about, "")
}

func TestCurvesWithOtherInputsGetRowsOfTheirOwn(t *testing.T) {
	level := func(name string, y float64, output, set string) calc.Series {
		return calc.Series{Name: name, X: []float64{0.1, 0.2}, Y: []float64{y, y}}.Showing(output, set)
	}
	plot := calc.Plot{X: calc.Axis{Key: "vol"}, Series: []calc.Series{level("A", 1, "pd", "rate=0"), level("B", 2, "pd", "rate=1"), level("C", 3, "tail", "rate=0")}}
	var got []string
	for _, row := range (Figure{Chart: chart.Chart{Plot: plot}, Inputs: chart.Inputs{Present: toy.Defaults()}}).Rows() {
		got = append(got, strings.Join(slices.Delete(row[:8], 5, 6), ","))
	}
	want(t, strings.Join(got, "\n"), "vol,A,B,C,rate,pd,tail", "0.1,1,,3,0,1,3", "0.2,1,,3,0,1,3", "0.1,,2,,1,2,", "0.2,,2,,1,2,")
}

func TestAListThatStartsBelowZeroStaysAsEvalTakesIt(t *testing.T) {
	want(t, string(CSV([][]string{{"-0.005,0.01", "-1,A1"}})), ByteOrderMark+`"-0.005,0.01","'-1,A1"`, "")
}

func TestLaTeX(t *testing.T) {
	want(t, LaTeX(toy.Defaults(), result, "7"), `\begin{tabular}{lr}`, `  \toprule`, `  \multicolumn{2}{l}{A toy (toy, bankrisk 7)} \\`, `  \midrule`,
		`  Result & Value \\`, `  \midrule`,
		`  PD & 12.35~\% $\pm$~0.10~\% \\`, `  Tail & $<$ 2.0$\times 10^{-9}$ \\`, `  Gap & none \\`, `  \midrule`, `  Input & Value \\`, `  \midrule`,
		`  Volatility & 7 \% \\`, `  Rate (no effect) & -1 \% \\`, `  File & =R\&D's\_1.xlsx \\`, `  \bottomrule`, `\end{tabular}`, `% Take care.`, "")
}

func TestCommandQuotesForTheShellAndNamesTheSheet(t *testing.T) {
	want(t, Command(toy.Defaults(), func(key string) string { return map[string]string{calc.KeyFile: "Q1 $x"}[key] }), `bankrisk eval toy vol=0.07 file='=R&D'\''s_1.xlsx' --sheet='Q1 $x'`)
}
