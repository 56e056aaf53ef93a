package e2e

import (
	"archive/zip"
	"bytes"
	"strconv"
	"strings"
	"testing"

	"bankrisk/internal/tools/homework"
	"bankrisk/models/catalog/workings"
)

const homeworkIsMade = `document.querySelector("main[data-state=ready] #variant")`

func (p calcPage) homeworkField(name, text string) {
	p.t.Helper()
	p.fill(pageControl("homework-field", name), text)
}

func TestThePageMakesTheSameHomeworkAsTheCommand(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "merton/?maturity=2")
	p.unfold("homework")
	p.WaitFor(homeworkIsMade)
	for _, field := range [][3]string{
		{"vary-from", "vol", "15"}, {"vary-to", "vol", "35,0"}, {"vary-step", "vol", "1"}, {"vary-how", "face", "list"}, {"vary-list", "face", "80,90,100,110"},
	} {
		p.fill(pageControl(field[0], field[1]), field[2])
	}
	p.press("ask", "spread")
	p.press("ask", "debt")
	for name, text := range map[string]string{"count": "80", "seed": "3", "format": "csv"} {
		p.homeworkField(name, text)
	}
	p.homeworkField("text", "<img src=x> {1:MC:=a} at {vol}")
	p.fill(pageControl("variant"), "80")
	p.WaitFor(homeworkIsMade + `?.dataset.variant === "80"`)
	p.Want(`!document.querySelector("#variant img")`)
	accessUnfold(p.Frame, "#variant-solution")
	accessAudit(t, p.Tab, p.Frame, "homework")
	rows := pageRecords(t, p.save("merton-key.csv", "save-homework"))

	in, _ := pageNative(t, "merton", "maturity=2")
	working, _ := workings.Of("merton")
	setup, err := homework.NewSetup(in, homework.Plan{Vary: []string{"vol=15%:35%:1%", "face=80,90,100,110"}, Ask: []string{"pd", "equity"}, Count: 80, Seed: 3, Tolerance: 0.01})
	if err != nil {
		t.Fatal(err)
	}
	set, err := setup.Make(func(draws []homework.Draw, _ int) (variants []homework.Variant, err error) {
		for _, draw := range draws {
			variant, _ := setup.Try(working, draw)
			variants = append(variants, variant)
		}
		return variants, nil
	})
	if err != nil || len(rows) != 80 {
		t.Fatalf("%v, with %d rows", err, len(rows))
	}
	for i, variant := range set.Variants {
		if values := set.Inputs(variant.Draw); rows[i]["vol"] != values.Written("vol") || rows[i]["face"] != values.Written("face") || !pageAgrees(rows[i]["pd"], variant.Results["pd"]) {
			t.Fatalf("variant %d is %v, and natively %s", i+1, rows[i], values.Query())
		}
	}
	last := set.Variants[79]
	p.wantText("#variant", "<img src=x> {1:MC:=a} at ", "Face value of debt: "+rows[79]["face"], strconv.FormatFloat(last.Answers[1].Value, 'f', -1, 64)+" ±")
}

func TestHomeworkNeverStandsBesideOtherChoices(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "merton/")
	p.unfold("homework")
	p.WaitFor(homeworkIsMade)
	for _, c := range [][4]string{
		{"vary-from", "vol", "90", "The range of “Asset volatility” runs backwards, from 90 % down to 24 %"},
		{"vary-to", "vol", "900", "goes outside the input's limits at 900 %"},
		{"vary-step", "vol", "fine", "The step of “Asset volatility” (“fine”) must be a number"},
		{"homework-field", "count", "5001", "The number of variants (5001) must be a whole number from 1 to 5"},
		{"homework-field", "count", "4000", "combinations"},
		{"homework-field", "text", "{volatility}", "did you mean {vol}?"},
	} {
		before := p.value(`document.querySelector(%s).value`, pageControl(c[0], c[1]))
		p.fill(pageControl(c[0], c[1]), c[2])
		p.wantText("#homework-status", c[3])
		p.Want(`!document.querySelector("#variant, [data-action=save-homework]")`)
		p.fill(pageControl(c[0], c[1]), before)
		p.WaitFor(homeworkIsMade)
	}
	p.Set("assets", "150")
	p.WaitFor(homeworkIsMade + `?.textContent.includes("Assets: 150")`)

	p.homeworkField("text", "My own words")
	p.press("use-exercise", "claims")
	p.WaitFor(homeworkIsMade + `?.textContent.includes("assets are worth 120")`)
	p.press("undo-exercise")
	p.WaitFor(homeworkIsMade + `?.textContent.includes("My own words")`)
	p.wantFields("assets", "150")
	p.press("undo-exercise")
	p.WaitFor(homeworkIsMade + `?.textContent.includes("assets are worth 120")`)
	p.homeworkField("text", "") // or the browser would ask before it closes the tab
}

func TestALessonLeadsToItsHomeworkForCanvas(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "lesson/basel/")
	p.Navigate(p.value(`document.querySelector("#lesson-homework li:last-child a").href`))
	p.WaitFor(homeworkIsMade)
	p.homeworkField("count", "80")
	p.homeworkField("format", "canvas")
	p.wantText("#homework-answers", "80 variants", "Risk weight")
	file := p.save("irb-canvas.zip", "save-homework")
	if archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file))); err != nil || len(archive.File) != 2 {
		t.Errorf("no zip for Canvas: %v", err)
	}
	if strings.Contains(p.query(), "exercise") {
		t.Errorf("Back would reset the choices to those of %s", p.query())
	}
}

func TestHomeworkTakesAFilesPositionsAndFollowsTheirRows(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "rate-risk/")
	p.unfold("homework")
	p.WaitFor(homeworkIsMade)
	p.press("vary", "assets_2")
	p.Click("[data-action=remove-row]")
	p.awaitText("#ready-exercises", "A list has lost a row")
	p.Want(`!document.querySelector("[data-action=vary][data-arg=assets_2]").checked`)

	p.unfold("from-files")
	p.Upload("#from-files input[type=file]", pageFile(t, "book.csv", "side,amount,term\nasset,123,4\nliability,90,0.25\n"))
	p.awaitText("#from-files", "book.csv")
	p.settle()
	p.press("vary", "liabilities_1")
	p.WaitFor(homeworkIsMade + `?.textContent.includes("Asset 1: amount 123")`)
}

func TestSuggestedRangesFollowThePageAndOwnOnesAreMarked(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "merton/")
	p.unfold("homework")
	p.WaitFor(homeworkIsMade)
	p.press("use-exercise", "claims")
	p.press("undo-exercise")
	p.Want(`document.querySelector("textarea[data-arg=text]").value === ""`)

	p.fill(pageControl("vary-from", "vol"), "18")
	p.Set("vol", "50")
	p.Set("assets", "1400")
	p.Set("face", "1000")
	p.WaitFor(homeworkIsMade + ` && document.querySelector("[data-action=vary-from][data-arg=face]").value === "800"`)
	p.wantText("#vary-vol", "has changed from 20 % to 50 %")
}
