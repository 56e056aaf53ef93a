package e2e

import (
	"fmt"
	"strconv"
	"testing"

	"bankrisk/web/browsertest"
)

// embedChoose works one of the builder's controls.
func embedChoose(tab *browsertest.Tab, action, arg, value string) {
	selector := "[data-action=embed-" + action + "]"
	if arg != "" {
		selector += "[data-arg=" + arg + "]"
	}
	tab.WaitFor(`document.querySelector("` + selector + `")`)
	tab.Eval(fmt.Sprintf(`((control, value) => {
		if (control.type === "checkbox") control.checked = value === "true";
		else control.value = value;
		control.dispatchEvent(new Event("change", { bubbles: true }));
	})(document.querySelector(%q), %q)`, selector, value), nil)
}

func embedCode(tab *browsertest.Tab) (code string) {
	tab.WaitFor(`document.getElementById("snippet-iframe")`)
	tab.Ready()
	tab.Eval(`document.getElementById("snippet-iframe").value`, &code)
	return code
}

func TestTheBuildersCodeWorksInACoursePage(t *testing.T) {
	t.Parallel()
	const title = `Week 3: <b>"risk"</b> & 100% return`
	site := browsertest.Serve(t, browsertest.Hosting{Prefix: "/lab"})
	tab := browsertest.Open(t, site.URL+"merton/?assets=120&rate=0.03", visitOnline)
	tab.Ready()
	tab.Click("#builder summary")
	for _, choice := range [][3]string{
		{"input", "assets", "fixed"}, {"input", "face", "hidden"}, {"input", "rate", "hidden"},
		{"result", "spread", "false"}, {"result", "equity", "false"}, {"result", "debt", "false"}, {"result", "distance", "true"},
		{"figure", "payoffs", "false"}, {"figure", "term-structure", "true"}, {"figure", "sensitivity", "true"},
		{"title", "", title}, {"theme", "", "dark"}, {"script", "", "true"},
	} {
		embedChoose(tab, choice[0], choice[1], choice[2])
	}
	wantChosen := func(frame browsertest.Frame) {
		t.Helper()
		visitWantPD(t, frame, "assets=120&rate=0.03")
		for js, want := range map[string]string{
			`[...document.querySelectorAll("#inputs [name]")].map(field => field.name).join()`:   "vol,maturity",
			`[...document.querySelectorAll(".fixed dd")].map(value => value.textContent).join()`: "120",
			`[...document.querySelectorAll("output")].map(output => output.dataset.key).join()`:  "pd,distance",
			`[...document.querySelectorAll("#tabs button")].map(tab => tab.dataset.arg).join()`:  "term-structure,sensitivity",
			`document.querySelector("h1").textContent`:                                           title,
			`getComputedStyle(document.documentElement).colorScheme`:                             "dark",
		} {
			var got string
			if frame.Eval(js, &got); got != want {
				t.Errorf("%s is %q, want %q", js, got, want)
			}
		}
		frame.Want(visitDrawn)
	}

	tab.WaitFor(`document.querySelector("iframe.preview")?.src.includes("theme=dark")`)
	tab.Eval(`document.querySelector("iframe.preview").scrollIntoView()`, nil)
	wantChosen(tab.Iframe("iframe.preview"))
	tab.WantNoErrors()

	course := visitCourse(t, embedCode(tab), visitOnline)
	course.Want(`document.querySelector("iframe").title === ` + strconv.Quote(title))
	frame := course.Iframe("iframe")
	wantChosen(frame)
	embedFits(frame)
	frame.Set("vol", "30")
	visitWantPD(t, frame, "assets=120&rate=0.03&vol=0.3")
	course.WantNoErrors()
}

func TestTheBuildersHeightIsAboutRight(t *testing.T) {
	site := browsertest.Serve(t, browsertest.Hosting{})
	options := browsertest.Options{InitScript: browsertest.NoServiceWorker, NoWebGL: true}
	tab := browsertest.Open(t, site.URL+"licences.txt", options)
	course := visitCourse(t, `<div id="column" style="width: 800px"></div>`, options)
	for _, test := range []struct {
		page    string
		choices [][3]string
	}{
		{"merton/", nil},
		{"merton/", [][3]string{{"figure", "payoffs", "false"}, {"input", "face", "fixed"}, {"input", "rate", "fixed"}, {"input", "assets", "hidden"}}},
		{"merton/", [][3]string{{"result", "distance", "true"}, {"result", "real_pd", "true"}, {"result", "equity_vol", "true"}, {"figure", "explore", "true"}}},
		{"cohort-bank/", nil},
		{"mrel/", nil},
		{"price-history/", nil},
	} {
		tab.Front()
		tab.Navigate(site.URL + test.page)
		tab.Ready()
		tab.Click("#builder summary")
		for _, choice := range test.choices {
			embedChoose(tab, choice[0], choice[1], choice[2])
		}
		code := embedCode(tab)
		tab.Navigate(site.URL + "licences.txt")
		course.Front()
		course.Eval(`column.innerHTML = `+strconv.Quote(code), nil)
		frame := course.Iframe("iframe")
		frame.Ready()
		var height struct{ Given, Needed float64 }
		frame.Eval(`({ given: innerHeight, needed: document.body.offsetHeight })`, &height)
		if !(height.Given >= 0.95*height.Needed && height.Given <= 1.2*height.Needed) {
			t.Errorf("%v: %+v", test, height)
		}
	}
}
