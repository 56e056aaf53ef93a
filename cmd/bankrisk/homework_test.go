package main

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"html"
	"io/fs"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"bankrisk/internal/numeric/near"
	"bankrisk/internal/numeric/normal"
)

const mertonHomework = "homework merton maturity=2 --vary vol=15%:35%:1% --vary face=80:120:5 --ask pd,equity,spread --seed 3 --count 80"

// makeHomework runs a command line, with further arguments that may hold spaces.
func makeHomework(t *testing.T, line string, more ...string) (file, summary string) {
	t.Helper()
	var out, errs bytes.Buffer
	if status := run(t.Context(), append(strings.Fields(line), more...), nil, &out, &errs); status != exitOK {
		t.Fatalf("%s: status %d, %s", line, status, &errs)
	}
	return out.String(), errs.String()
}

// keyOf returns the numbers of the answer key's rows, by their columns.
func keyOf(t *testing.T, line string) (rows []map[string]float64) {
	t.Helper()
	file, _ := makeHomework(t, line)
	all := records(t, file)
	for _, cells := range all[1:] {
		row := map[string]float64{}
		for i, name := range all[0] {
			row[name], _ = strconv.ParseFloat(cells[i], 64)
		}
		rows = append(rows, row)
	}
	return rows
}

// mertonByHand works the exercise out apart from the calculator, with some way to look up the normal distribution.
func mertonByHand(row map[string]float64, lookUp func(float64) float64) map[string]float64 {
	assets, face, sd := row["assets"], row["face"], row["vol"]*math.Sqrt(row["maturity"])
	riskless := face * math.Exp(-row["rate"]*row["maturity"])
	d1 := math.Log(assets/riskless)/sd + sd/2
	equity := assets*lookUp(d1) - riskless*lookUp(d1-sd)
	return map[string]float64{"pd": lookUp(sd - d1), "equity": equity, "spread": math.Log(riskless/(assets-equity)) / row["maturity"]}
}

func TestTheKeyIsRightAndFairToAStudentWithATable(t *testing.T) {
	rows, seen, missed := keyOf(t, mertonHomework), map[[2]float64]bool{}, 0
	for _, row := range rows {
		seen[[2]float64{row["vol"], row["face"]}] = true
		byTable := mertonByHand(row, func(x float64) float64 { return normal.CDF(math.Round(100*x) / 100) })
		fourDecimals := func(x float64) float64 { return math.Round(1e4*normal.CDF(x)) / 1e4 }
		interpolated := func(x float64) float64 {
			below := math.Floor(100*x) / 100
			return fourDecimals(below) + (fourDecimals(below+0.01)-fourDecimals(below))*(x-below)*100
		}
		for key, exact := range mertonByHand(row, normal.CDF) {
			near.Absolute(t, key+" with four decimals", row, mertonByHand(row, fourDecimals)[key], exact, row[key+"_tolerance"])
			near.Absolute(t, key+" by interpolation", row, mertonByHand(row, interpolated)[key], exact, row[key+"_tolerance"])
			near.Relative(t, key, row, row[key], exact, 1e-9)
			near.Absolute(t, key+" from a table", row, byTable[key], exact, row[key+"_tolerance"])
			if !near.Within(byTable[key], exact, 0.01*exact) {
				missed++
			}
		}
		near.Relative(t, "the tolerance of equity", row, row["equity_tolerance"], 0.01*row["equity"], 0.005)
	}
	if len(rows) != 80 || len(seen) != 80 || missed < 20 {
		t.Errorf("%d rows, %d different; a fixed tolerance would fail %d answers", len(rows), len(seen), missed)
	}
}

func TestTheSeedAloneDecidesTheVariants(t *testing.T) {
	all, _ := makeHomework(t, mertonHomework)
	fewer, _ := makeHomework(t, "homework merton maturity=2 --vary face=80:120:5 --vary vol=0.15:0.35:0.01 --ask pd,equity,spread --seed 3 --count 5")
	other, _ := makeHomework(t, mertonHomework+" --seed 4")
	if !strings.HasPrefix(all, fewer) || other == all {
		t.Errorf("the first five of\n%.600s\nare not\n%s", all, fewer)
	}
	// Lecturers keep a seed to get their variants again, so these must stay.
	if want := "\n1,110,0.35,"; !strings.Contains(all, want) || !strings.Contains(all, "\n3,90,0.17,") {
		t.Errorf("other draws: %.400s", all)
	}
}

func TestUnusableDrawsAreDrawnAgainAndCounted(t *testing.T) {
	const line = "homework merton --vary vol=5%:30%:5% --vary junior_face=50,100 --ask pd --count "
	file, summary := makeHomework(t, line+"4")
	if rows := records(t, file); len(rows) != 5 || strings.Contains(file, ",0.05,50,") || !strings.Contains(summary, "The model refused") {
		t.Errorf("%s\n%s", file, summary)
	}
	wantBadInput(t, line+"5", "of all 12 combinations, only 4 can be used. The model refused 6 draws (first: junior_face=100")
	wantBadInput(t, line+"5", "An answer was too small (below 0.01 in its unit) in 2 draws")
}

func TestBadHomeworkIsRefusedWithItsCause(t *testing.T) {
	for line, words := range map[string]string{
		"merton --vary vole=0.1:0.3:0.1 --ask pd":                                  "vole: is not a number among the inputs of merton; did you mean vol?",
		"merton --vary vol=0.1:0.3:0.001 --ask pdd":                                "pdd: is not an output of merton; did you mean pd?",
		"merton --vary vol=30%:10%:1% --ask pd":                                    "runs backwards, from 30 % down to 10 %",
		"merton --vary vol=15:35:1 --ask pd":                                       "goes outside the input's limits at 1500 %: each value must be a number from 0 % to 500 %",
		"merton --vary vol=0.1,abc --ask pd":                                       "at abc",
		"merton --vary vol=0.1:0.3:0 --ask pd":                                     "must have a step above 0",
		"merton --vary vol=15%:35%:5 --ask pd":                                     "has a step of 500 %, which is longer than the range",
		"merton --vary vol=0.1:0.3:0.001 --ask pd --text {face,{vol}":              "a brace that is not closed",
		"z-spread --vary price=98:104:1 --vary spread=50bp:250bp:10bp --ask yield": "--vary=price: cannot vary, since it has no effect",
		"merton --vary vol=0.1:0.3 --ask pd":                                       "key=from:to:step",
		"merton --vary vol=0.1,0.2 --vary vol=0.3 --ask pd":                        "is given twice",
		"merton --vary vol=0.1,10%,0.2 --vary face=80,90 --ask pd":                 "must be at most 4, since the values that vary have only so many combinations (2 of face × 2 of vol)",
		"merton --vary vol=0.1:0.3:0.00001 --ask pd --count 5001":                  "from 1 to 5",
		"merton --vary vol=0.1:0.3:0.001 --ask pd --text {vols}":                   "has {vols}, but no input has that name; did you mean {vol}?",
		"merton --vary vol=0.1:0.3:0.001 --ask pd --text {drift}":                  "that input is empty",
		"merton --vary vol=0.1:0.3:0.001 --ask pd --tolerance 2":                   "for 2 % write 2% or 0.02",
		"merton --vary vol=0.1:0.3:0.001 --ask pd --format pdf":                    "must be moodle, canvas, html, latex or csv",
		"merton --vary vol=0.1:0.3:0.001":                                          "--ask: must name at least one result",
		"merton --ask pd":                                                          "--vary: must name at least one input",
		"merton --exercise claim":                                                  "must be claims or distance",
		"binomial --vary steps=1:3:0.5 --ask face --count 2":                       "whole number",
		"mrel --vary amounts=1,2 --ask rwa --count 2":                              "such as amounts_1",
		"bank-run --vary loss=1,2 --ask state --count 2":                           "must be a number",
		"price-history --vary maturity=1,2 --ask pd --count 2":                     "has no worked steps",
		"irb --vary exposure=bank,shop --ask capital --count 2":                    "at shop",
		"merton --vary vol=0.1:0.3:0.001 --ask pd --count 0 --seed -12":            "from 1 to",
	} {
		wantBadInput(t, "homework "+line, words)
	}
}

// hostile has what XML, HTML, LaTeX, MathJax and cloze syntax would act on.
const hostile = `R&D <b>"5%"</b> ]]> {1:SHORTANSWER:=x} {#1} \(x\) $$y$$ _^~ é {{vol}} is {vol}`

const hostileShown = `R&D <b>"5%"</b> ]]> {1:SHORTANSWER:=x} {#1} \(x\) $$y$$ _^~ é {vol} is 35` + "\u00a0%"

func wantTextKept(t *testing.T, markup string) {
	t.Helper()
	if strings.Contains(markup, "<b>\"") || strings.Contains(markup, `\(x`) || strings.Contains(markup, "$$") || !strings.Contains(html.UnescapeString(markup), hostileShown) {
		t.Errorf("the lecturer's text is not kept as text in %.700s", markup)
	}
}

func TestMoodleGetsAClozeQuestionForEachVariant(t *testing.T) {
	file, _ := makeHomework(t, mertonHomework+" --format moodle", "--text", hostile+"\x01", "--title", "A/B <i>")
	var quiz struct {
		Questions []struct {
			Type     string `xml:"type,attr"`
			Category string `xml:"category>text"`
			Text     string `xml:"questiontext>text"`
			Feedback string `xml:"generalfeedback>text"`
		} `xml:"question"`
	}
	if err := xml.Unmarshal([]byte(file), &quiz); err != nil || len(quiz.Questions) != 81 {
		t.Fatalf("%v, with %d questions", err, len(quiz.Questions))
	}
	if got := quiz.Questions[0].Category; got != "$course$/top/A//B ‹i› (seed 3)" {
		t.Errorf("the category is %s", got)
	}
	wantTextKept(t, quiz.Questions[1].Text)
	field := regexp.MustCompile(`\{1:NUMERICAL:=(-?[0-9.]+):([0-9.]+)\}`)
	for i, row := range keyOf(t, mertonHomework) {
		q := quiz.Questions[i+1]
		fields := field.FindAllStringSubmatch(q.Text, -1)
		if q.Type != "cloze" || len(fields) != 3 || strings.Count(q.Text, "{") != 3 || !strings.Contains(q.Feedback, `\Phi (-d_{2})`) || !strings.Contains(q.Text, "Face value of debt: ") {
			t.Fatalf("%+v", q)
		}
		for j, want := range []float64{100 * row["pd"], row["equity"], 1e4 * row["spread"]} {
			got, _ := strconv.ParseFloat(fields[j][1], 64)
			near.Relative(t, "answer", q.Text, got, want, 5e-5)
		}
	}
}

func TestCanvasGetsAGroupForEachResult(t *testing.T) {
	file, _ := makeHomework(t, mertonHomework+" --format canvas", "--text", hostile, "--title", `"A" & <B>`)
	archive, err := zip.NewReader(strings.NewReader(file), int64(len(file)))
	if err != nil {
		t.Fatal(err)
	}
	read := func(name string, into any) {
		content, err := fs.ReadFile(archive, name)
		if err != nil || xml.Unmarshal(content, into) != nil {
			t.Fatalf("%s: %v in %.300s", name, err, content)
		}
	}
	var manifest struct {
		File struct {
			Href string `xml:"href,attr"`
		} `xml:"resources>resource>file"`
	}
	read("imsmanifest.xml", &manifest)
	var quiz struct {
		Groups []struct {
			Picks int `xml:"selection_ordering>selection>selection_number"`
			Items []struct {
				Ident string  `xml:"ident,attr"`
				Text  string  `xml:"presentation>material>mattext"`
				Exact float64 `xml:"resprocessing>respcondition>conditionvar>or>varequal"`
				Low   float64 `xml:"resprocessing>respcondition>conditionvar>or>and>vargte"`
				High  float64 `xml:"resprocessing>respcondition>conditionvar>or>and>varlte"`
			} `xml:"item"`
		} `xml:"assessment>section>section"`
	}
	read(manifest.File.Href, &quiz)
	idents, rows := map[string]bool{}, keyOf(t, mertonHomework)
	for g, key := range []string{"pd", "equity", "spread"} {
		scale, group := []float64{100, 1, 1e4}[g], quiz.Groups[g]
		wantTextKept(t, group.Items[0].Text)
		for i, item := range group.Items {
			want, tolerance := scale*rows[i][key], scale*rows[i][key+"_tolerance"]
			idents[item.Ident] = group.Picks == 1
			near.Absolute(t, "answer", item, item.Exact, want, 5e-5*want+5.1e-5)
			near.Absolute(t, "four decimals", item, 1e4*item.Exact, math.Round(1e4*item.Exact), 1e-6)
			near.Absolute(t, "upper end", item, item.High, item.Exact+tolerance, 2e-4)
			near.Absolute(t, "lower end", item, item.Low, 2*item.Exact-item.High, 1e-9)
		}
	}
	if len(idents) != 240 {
		t.Errorf("%d different questions", len(idents))
	}
}

func TestSheetsKeepTheSolutionsApart(t *testing.T) {
	sheets, _ := makeHomework(t, mertonHomework+" --format html", "--text", hostile)
	wantTextKept(t, sheets)
	source, _ := makeHomework(t, mertonHomework+" --format latex", "--text", hostile)
	const escaped = `R\&D $<$b$>$"5\%"$<$/b$>$ ]]$>$ \{1:SHORTANSWER:=x\} \{\#1\} \textbackslash{}(x\textbackslash{}) \$\$y\$\$ \_\textasciicircum{}\textasciitilde{} é \{vol\} is 35~\%`
	if !strings.Contains(source, escaped) {
		t.Errorf("%.900s", source)
	}
	for _, file := range []string{sheets, source} {
		questions, _, _ := strings.Cut(file, "Solution to variant 1")
		if strings.Count(questions, "Name:") != 80 || strings.Contains(questions, "32.933") || !strings.Contains(file, "32.933") || strings.Count(file, "Solution to variant") != 80 {
			t.Errorf("%.900s", file)
		}
	}
}

func TestAQuestionStatesWhatItsAnswersNeedAndNothingElse(t *testing.T) {
	for line, c := range map[string]struct{ has, lacks string }{
		"vasicek --vary pd=1%,2% --ask var_amount":                                             {"Loss given default: 100", "Default rate to look up"},
		"leland --vary vol=0.2,0.3 --ask debt":                                                 {"the coupon that gives it the highest value", "Protected"},
		"z-spread --vary spread=1%,2% --ask price":                                             {"zero rates for 1, 2 and 3 years", "automatically"},
		"z-spread frequency=2 maturity=3 --vary price=99,103 --ask z_spread --text {price}":    {"zero rates for 1, 2 and 3 years", "each coupon date"},
		"z-spread frequency=2 --vary price=99,103 --ask z_spread":                              {"zero rates for 0.5, 1 and 1.5 years", "found from"},
		"irb --vary amount=100,200 --ask ead":                                                  {"“Exposure” is", "correlation"},
		"merton --vary vol=0.2 --vary rate=1%,2% --ask pd --text {vol}%,{maturity}year,{rate}": {"20\u00a0%,1 year,", "%%"},
		"merton --vary rate=1%,2% --ask pd --text {rate}":                                      {"compounded continuously", "(At maturity)"},
		"callable --exercise spread":                                                           {"<b>Given.</b> ", "Discount rate"},
		"binomial --exercise two steps=1":                                                      {"Steps: 1", "undefined"},
		"irb --exercise mortgage --ask maturity_adjustment":                                    {"“Maturity adjustment” is 1", "In default"},
	} {
		if file, _ := makeHomework(t, "homework "+line+" --count 2 --format html"); !strings.Contains(file, c.has) || strings.Contains(file, c.lacks) {
			t.Errorf("%s must have %q, and not %q:\n%s", line, c.has, c.lacks, file)
		}
	}
}

func TestTheLecturerIsWarnedOfWeakHomework(t *testing.T) {
	for line, warning := range map[string]string{
		"binomial --exercise two steps=1":                 "written for other values of steps",
		"leland --exercise optimum coupon=3":              "written for other values of coupon",
		"merton --vary assets=140:141:0.01 --ask debt":    "A single answer for debt passes in 30",
		"merton vol=0.9 --vary vol=0.2:0.5:0.01 --ask pd": "vol=0.9 has no effect",
		"merton --vary vol=0.12:0.15:0.001 --ask spread":  "The tolerance of spread is so wide",
	} {
		if _, summary := makeHomework(t, "homework "+line); !strings.Contains(summary, warning) {
			t.Errorf("%s: %s", line, summary)
		}
	}
	if file, _ := makeHomework(t, "homework leland --exercise debt --count 1 --tolerance 0 --format latex", "--text", "a--b ?`"); !strings.Contains(file, `$\pm$ 0.01}`) || !strings.Contains(file, "a-{}-b ?{}`") {
		t.Error(file)
	}
}

func TestHomeworkTakesAFileOnlyIfItsNumbersFitTheInputs(t *testing.T) {
	t.Chdir(t.TempDir())
	long := "side,amount,term\nliability,900,1\n"
	for i := range 300 {
		long += fmt.Sprintf("asset,4,%g\n", float64(i+1)/20)
	}
	writeFiles(t, map[string]string{
		"short.csv": "side,amount,term\nasset,123,4\nliability,90,1\n", "long.csv": long, "curve.csv": "Date,6 Mo,2 Yr,10 Yr\n03/13/2023,4.8,4,3.6\n",
	})
	const flags = " --vary shift=1%,2% --count 2 --ask equity_change --format html"
	if file, _ := makeHomework(t, "homework rate-risk file=short.csv"+flags); !strings.Contains(file, "Asset 1: amount 123, term 4 years") {
		t.Error(file)
	}
	for _, line := range []string{"rate-risk file=long.csv" + flags, "z-spread file=curve.csv maturity=3 --vary price=99,100 --count 2 --ask yield"} {
		if stdout, stderr, status := execute(t, "homework "+line, ""); status != exitBadInput || stdout != "" || !strings.Contains(stderr, "cannot go into homework") {
			t.Errorf("%s: status %d, %s", line, status, stderr)
		}
	}
}

func TestFlagsChangeAReadyExercise(t *testing.T) {
	rows := keyOf(t, "homework merton --exercise claims face=99 --vary assets=130,140 --count 12")
	isOther := func(row map[string]float64) bool {
		return row["face"] != 99 || row["assets"] < 130 || row["maturity"] != 2 || row["debt"] == 0
	}
	if len(rows) != 12 || slices.ContainsFunc(rows, isOther) {
		t.Errorf("%v", rows)
	}
}

func TestEvalPrintsStepsAndSavesAWorkbook(t *testing.T) {
	path := filepath.Join(t.TempDir(), "fit.xlsx")
	if printed := succeed(t, "eval merton-fit --steps --xlsx "+path); !strings.Contains(printed, "d₂ = 1.14083") || !strings.Contains(printed, "12.3954") {
		t.Error(printed)
	}
	file, err := excelize.OpenFile(path, excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(err)
	}
	report := decode[struct{ Inputs, Outputs map[string]float64 }](t, "eval merton-fit --json")
	want := map[string]float64{"equity": report.Inputs["equity"], "equity_out": report.Outputs["equity"], "spread": report.Outputs["spread"], "vol": report.Outputs["vol"]}
	for _, name := range file.GetDefinedName() {
		if value, isWanted := want[name.Name]; isWanted {
			_, address, _ := strings.Cut(strings.ReplaceAll(name.RefersTo, "$", ""), "!")
			text, _ := file.GetCellValue("Working", address)
			saved, _ := strconv.ParseFloat(text, 64)
			near.Relative(t, "saved value", name.Name, saved, value, 1e-9)
			if kind, _ := file.GetCellType("Working", address); kind != excelize.CellTypeUnset && kind != excelize.CellTypeNumber {
				t.Errorf("%s is not stored as a number", name.Name)
			}
			delete(want, name.Name)
		}
	}
	if len(want) > 0 {
		t.Errorf("no names for %v", want)
	}
	wantBadInput(t, "eval merton --xlsx "+filepath.Join(path, "inside.xlsx"), "cannot be written")
	wantBadInput(t, "eval price-history --steps", "has no worked steps")
}
