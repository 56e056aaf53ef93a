package browsertest

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/dom"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// Frame is a tab's top document, or the document in one of its iframes.
type Frame struct {
	tab *Tab
	id  cdp.FrameID // empty for the top
}

// Iframe returns the content of an iframe, whatever its origin and sandbox.
func (f Frame) Iframe(selector string) Frame {
	f.tab.tb.Helper()
	node := Call(f.tab, dom.DescribeNode, dom.DescribeNodeParams{ObjectID: f.element(selector)}).Node
	if node.LocalName != "iframe" {
		f.tab.tb.Fatalf("%s is not an iframe", selector)
	}
	return Frame{f.tab, node.FrameID}
}

// evaluate runs a script, and waits for its value if that is a promise.
func evaluate[T any](f Frame, js string) (value T, err error) {
	scriptContext := f.tab.events.context(f.id)
	if f.id != "" && scriptContext == "" {
		return value, errors.New("the frame has no document yet")
	}
	ctx, cancel := context.WithTimeout(f.tab.ctx, Timeout)
	defer cancel()
	return chromedp.Run(ctx, chromedp.Evaluate[T](js, chromedp.EvalAwaitPromise, func(p *runtime.EvaluateParams) {
		p.UniqueContextID = scriptContext
		p.AllowUnsafeEvalBlockedByCSP = new(false) // the page's code keeps to its policy when a test calls it
	}))
}

// Eval runs a script, awaits its value, and decodes that as JSON into result,
// which is a pointer or nil.
func (f Frame) Eval(js string, result any) {
	f.tab.tb.Helper()
	if result == nil {
		_, err := evaluate[*runtime.RemoteObject](f, js)
		f.tab.check(js, err)
		return
	}
	data, err := evaluate[[]byte](f, js)
	f.tab.check(js, err)
	if data == nil {
		f.tab.check(js, errors.New("is undefined or not finite"))
	}
	f.tab.check(js, json.Unmarshal(data, result))
}

// Want fails the test unless an expression, or what it promises, is truthy now.
func (f Frame) Want(expression string) {
	f.tab.tb.Helper()
	var holds bool
	f.Eval(truth(expression), &holds)
	if !holds {
		f.tab.tb.Errorf("not true: %s", expression)
	}
}

func truth(expression string) string { return "(async () => Boolean(await (" + expression + "\n)))()" }

// WaitFor waits until an expression, or what it promises, is truthy. It
// outlasts exceptions and navigations.
func (f Frame) WaitFor(expression string) {
	f.tab.tb.Helper()
	f.tab.poll(expression, func() (bool, error) { return evaluate[bool](f, truth(expression)) })
}

func (t *Tab) poll(what string, holds func() (bool, error)) {
	t.tb.Helper()
	deadline := time.Now().Add(Timeout)
	for pause := 5 * time.Millisecond; ; pause = min(2*pause, 40*time.Millisecond) {
		ok, err := holds()
		if ok {
			return
		}
		if time.Now().After(deadline) || t.ctx.Err() != nil {
			t.check("waiting for "+what, errors.Join(context.DeadlineExceeded, err))
		}
		time.Sleep(pause)
	}
}

// query returns the script for the first element that matches a selector.
func query(selector string) string { return "document.querySelector(" + quote(selector) + ")" }

// quote returns a JavaScript string literal.
func quote(text string) string {
	literal, _ := json.Marshal(text) // a string always encodes
	return string(literal)
}

func (f Frame) element(selector string) runtime.RemoteObjectID {
	f.tab.tb.Helper()
	f.WaitFor(query(selector))
	object, err := evaluate[*runtime.RemoteObject](f, query(selector))
	f.tab.check(selector, err)
	return object.ObjectID
}

// Ready waits until results and charts are final for the current inputs.
func (f Frame) Ready() {
	f.tab.tb.Helper()
	f.WaitFor(query("main[data-state=ready]"))
}

const setField = `((name, text) => {
	const fields = [...document.getElementsByName(name)].filter(f => "value" in f);
	const field = fields.find(f => f.type === "radio" ? f.value === text : f.type !== "range") ?? fields.find(f => f.type === "range");
	if (!field) throw new Error("no field " + name + " takes " + text);
	if (field.type === "radio") field.checked = true;
	else if (field.type === "checkbox") field.checked = text === "true";
	else field.value = text;
	if (field.selectedIndex < 0) throw new Error(name + " has no option " + text);
	for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, {bubbles: true}));
})`

// Set puts text in the field of that name, and fires input and change. A list
// or radio group takes an option's value, and a checkbox "true" or "false".
func (f Frame) Set(name, text string) {
	f.tab.tb.Helper()
	f.Eval(fmt.Sprintf("%s(%s, %s)", setField, quote(name), quote(text)), nil)
}

// OutputText returns the data-value of the result with that key.
func (f Frame) OutputText(key string) (value string) {
	f.tab.tb.Helper()
	f.Eval(query("output[data-key="+quote(key)+"]")+`.dataset.value ?? ""`, &value)
	return value
}

// Output returns the result with that key, which must be a number.
func (f Frame) Output(key string) float64 {
	f.tab.tb.Helper()
	x, err := strconv.ParseFloat(f.OutputText(key), 64)
	f.tab.check("output "+key, err)
	return x
}

// Text returns the text of an element, once it exists.
func (f Frame) Text(selector string) (text string) {
	f.tab.tb.Helper()
	f.WaitFor(query(selector))
	f.Eval(query(selector)+".textContent", &text)
	return text
}

// Click waits until an element shows, scrolls to it, and clicks its middle
// with the mouse or, on a touch device, taps it.
func (f Frame) Click(selector string) {
	f.tab.tb.Helper()
	f.WaitFor(query(selector) + "?.checkVisibility()")
	f.Eval(query(selector)+`.scrollIntoView({block: "center", inline: "center", behavior: "instant"})`, nil)
	quads := Call(f.tab, dom.GetContentQuads, dom.GetContentQuadsParams{ObjectID: f.element(selector)}).Quads
	if len(quads) == 0 {
		f.tab.tb.Fatalf("%s takes up no space", selector)
	}
	corners := quads[0]
	x, y := (corners[0]+corners[4])/2, (corners[1]+corners[5])/2
	if f.tab.options.Touch {
		f.tab.Do(chromedp.TapXY(x, y))
	} else {
		f.tab.Do(chromedp.MouseClickXY(x, y))
	}
}

// Upload chooses files on disk in a file field.
func (f Frame) Upload(selector string, paths ...string) {
	f.tab.tb.Helper()
	Call(f.tab, dom.SetFileInputFiles, dom.SetFileInputFilesParams{ObjectID: f.element(selector), Files: paths})
}

// Bytes returns a script for a Uint8Array.
func Bytes(content []byte) string {
	return "new Uint8Array(" + strings.ReplaceAll(fmt.Sprintf("%d", content), " ", ",") + ")"
}
