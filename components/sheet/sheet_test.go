package sheet

import (
	"strings"
	"testing"

	"bankrisk/internal/calc"
)

var toy = &calc.Calculator{
	ID: "toy",
	Inputs: []calc.Input{
		{Key: "vol", Label: "Volatility", Unit: calc.Percent, Default: "0.07", Range: calc.Closed(0, 5)},
		{Key: "rate", Label: "Rate", Unit: calc.Percent, Default: "-0.01", Range: calc.Closed(-1, 1)},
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
	rows := Results(toy.Defaults(), result)
	want(t, string(CSV(rows)), ByteOrderMark+"kind,key,name,value,standard_error,note",
		"result,pd,PD,0.123456789,0.001,", "result,tail,Tail,2e-09,,upper bound", "result,gap,Gap,,,no root",
		"input,vol,Volatility,0.07,,", "input,rate,Rate,-0.01,,", "input,file,File,'=R&D's_1.xlsx,,", "warning,,,,,\"Take\ncare.\"", "")
	want(t, TSV(rows[6:]), "input\tfile\tFile\t'=R&D's_1.xlsx\t\t", "warning\t\t\t\t\tTake care.", "")
}

func TestFigureHasItsInputsBesideIt(t *testing.T) {
	data := calc.Table{
		Columns: []calc.Axis{{Key: "vol", Name: "Volatility"}, {Name: "PD", Unit: calc.Percent}},
		Rows:    [][]calc.Value{{{Number: 0.1}, result.Values["pd"]}, {{Number: 0.2}, result.Values["tail"]}, {{Number: 0.3}, result.Values["gap"]}},
	}
	const beside = ",-0.01,'=R&D's_1.xlsx,rate=0"
	want(t, string(CSV(Figure(toy.Defaults(), "rate=0", data))), ByteOrderMark+"vol,PD,PD: standard error,PD: is an upper bound,rate,file,pinned inputs",
		"0.1,0.123456789,0.001,false"+beside, "0.2,2e-09,,true"+beside, "0.3,,,false"+beside, "")
}

func TestLaTeX(t *testing.T) {
	want(t, LaTeX(toy.Defaults(), result), `\begin{tabular}{lr}`, `  \toprule`, `  Result & Value \\`, `  \midrule`,
		`  PD & 12.35~\% $\pm$~0.10~\% \\`, `  Tail & $<$ 2.0$\times 10^{-9}$ \\`, `  Gap & none \\`, `  \midrule`, `  Input & Value \\`, `  \midrule`,
		`  Volatility & 7 \% \\`, `  Rate & -1 \% \\`, `  File & =R\&D's\_1.xlsx \\`, `  \bottomrule`, `\end{tabular}`, `% Take care.`, "")
}

func TestCommandQuotesForTheShellAndNamesTheSheet(t *testing.T) {
	want(t, Command(toy.Defaults(), "Q1 $x"), `bankrisk eval toy vol=0.07 rate=-0.01 file='=R&D'\''s_1.xlsx' --sheet='Q1 $x'`)
}
