package e2e

import (
	"bytes"
	"image"
	"net/url"
	"regexp"
	"strings"
	"testing"
)

// pageDashes returns the dash patterns of the curves and of the legend's samples, with how many have each.
func pageDashes(svg []byte) map[string]int {
	dashes := map[string]int{}
	for _, match := range regexp.MustCompile(`stroke-width="(?:2|1.75)" stroke-dasharray="([^"]*)"`).FindAllSubmatch(svg, -1) {
		dashes[string(match[1])]++
	}
	return dashes
}

func TestSavedFiguresAreForPrint(t *testing.T) {
	t.Parallel()
	const cursorColour = "#e4002b"
	title := strings.Repeat("A long title that must be wrapped. ", 6) + "Its end"
	p := openCalcPage(t, "bail-in/?figure=volatility&pin=equity%3D0.05&title="+url.PathEscape(title))
	svg := p.save("bail-in-volatility-1.svg", "save-svg", "0")
	texts := pageSVG(t, svg)
	pageWantIn(t, "the SVG", strings.ReplaceAll(texts, "|", " "), title, "Senior, pinned", "Equity = 5 % instead of 10 %")
	if strings.Contains(texts, title) || strings.Contains(texts, "Now") || bytes.Contains(svg, []byte(cursorColour)) {
		t.Errorf("the SVG has the cursor, or its title is on one line: %s", texts)
	}
	// Tier 2 is solid. Each other curve has its sample in the legend, and the three pinned ones differ in their symbols.
	if dashes := pageDashes(svg); len(dashes) != 3 || dashes["8,4"] != 2 || dashes["1.5,3"] != 6 {
		t.Errorf("the curves have the dashes %v", dashes)
	}
	picture, _, err := image.DecodeConfig(bytes.NewReader(p.save("bail-in-volatility-1.png", "save-png", "0")))
	if err != nil || picture.Width != 2160 || picture.Height < 1600 {
		t.Errorf("the PNG has %d × %d pixels (%v)", picture.Width, picture.Height, err)
	}

	const name = `{c0} $& <b>{a|"A&B"}</b>`
	const typed = "2008-09-15 " + name + "; 1929-10-29 Crash; soon"
	p.visit("panel/")
	p.fill(pageControl("events"), typed)
	p.visit("panel/?" + p.query())
	if got := p.value(`document.querySelector("#events input").value`); got != typed {
		t.Errorf("the link has restored %q", got)
	}
	p.wantText("#events", "“soon” cannot be read", "“Crash”")
	svg = p.save("panel-sector.svg", "save-svg")
	texts = pageSVG(t, svg)
	pageWantIn(t, "the SVG", texts, "|"+name, "Middle half of the banks", "Middle 80 % of the banks", "Median bank")
	if strings.Contains(texts, "Crash") || bytes.Contains(svg, []byte(cursorColour)) {
		t.Errorf("the SVG has the cursor, or an event outside its dates: %s", texts)
	}

	// Back takes the field off the page for a moment, while it still has the focus.
	p.visit("panel/")
	p.Eval(`document.querySelector("#events input").focus(); document.execCommand("insertText", false, "soon")`, nil)
	p.awaitText("#events", "cannot be read")
	p.wantState("ready")
	p.Eval("history.back()", nil)
	p.Eval(`new Promise((resolve) => setTimeout(resolve, 500))`, nil)
	p.wantState("ready")
	if typed := p.value(`document.querySelector("#events input").value`); typed != "" || p.query() != "" {
		t.Errorf("after Back the field has %q, and the link %q", typed, p.query())
	}
}
