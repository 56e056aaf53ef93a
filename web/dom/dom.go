//go:build js

// Package dom is the application's only way to the browser: a thin wrapper
// around the object that static/js/main.js provides.
package dom

import (
	"errors"
	"syscall/js"

	"bankrisk/components/action"
	"bankrisk/internal/state/scenario"
	"bankrisk/wasmworker"
	"bankrisk/web/app"
)

type browser struct {
	glue   js.Value
	charts *charts
}

// Connect returns the page's browser.
func Connect() app.Browser {
	glue := js.Global().Get("bankriskBrowser")
	return browser{glue, newCharts(glue.Get("charts"))}
}

func (b browser) Surroundings() app.Surroundings {
	facts := b.glue.Call("surroundings")
	around := app.Surroundings{
		Address: facts.Get("address").String(), Query: facts.Get("query").String(),
		Table: facts.Get("table").String(), Cores: facts.Get("cores").Int(), Dark: facts.Get("dark").Bool(), Framed: facts.Get("framed").Bool(),
		DecimalPoint: facts.Get("decimalPoint").Bool(),
	}
	if handover := b.glue.Get("handover"); !handover.IsUndefined() {
		around.Handover = wasmworker.BytesFromJS(handover)
	}
	for early, i := facts.Get("early"), 0; i < early.Length(); i++ {
		around.Early = append(around.Early, event(early.Index(i)))
	}
	return around
}

// event reads an Action of static/js/page.js.
func event(e js.Value) action.Event {
	return action.Event{Action: e.Index(0).String(), Arg: e.Index(1).String(), Value: e.Index(2).String(), Final: e.Index(3).Bool()}
}

func (b browser) Listen(listen func(action.Event)) {
	b.glue.Call("listen", js.FuncOf(func(_ js.Value, args []js.Value) any {
		listen(event(args[0]))
		return nil
	}))
}

func (b browser) PageData() []byte {
	return wasmworker.BytesFromJS(b.glue.Call("pageData", "declaration"))
}

func (b browser) Patch(id, html string)              { b.glue.Call("patch", id, html) }
func (b browser) WriteURL(query string, push bool)   { b.glue.Call("writeURL", query, push) }
func (b browser) Select(id string)                   { b.glue.Call("select", id) }
func (b browser) Print()                             { b.glue.Call("print") }
func (b browser) Post(message []byte, origin string) { b.glue.Call("post", string(message), origin) }
func (b browser) OpenTab(address string) bool        { return b.glue.Call("openTab", address).Bool() }
func (b browser) GuardLeaving(on bool)               { b.glue.Call("guardLeaving", on) }
func (b browser) Storage() scenario.Storage          { return storage{b.glue.Get("storage")} }
func (b browser) ForgetFile(id int)                  { b.glue.Call("forgetFile", id) }

func (b browser) SetState(state, theme string, embedded, rendered bool) {
	b.glue.Call("setState", state, theme, embedded, rendered)
}

func (b browser) Copy(text string) bool {
	_, err := await(b.glue.Call("copy", text))
	return err == nil
}

func (b browser) CopyHTML(html, text string) bool {
	_, err := await(b.glue.Call("copyHTML", html, text))
	return err == nil
}

func (b browser) OpenTabWith(address, name string, table []byte) bool {
	return b.glue.Call("openTabWith", address, name, wasmworker.BytesToJS(table)).Bool()
}

func (b browser) Download(name string, parts ...[]byte) {
	// Joined in pieces: neither a million small arrays nor a second copy of everything.
	var pieces []any
	var piece []byte
	for i, part := range parts {
		if piece = append(piece, part...); len(piece) > 1<<20 || i == len(parts)-1 {
			pieces, piece = append(pieces, wasmworker.BytesToJS(piece)), piece[:0]
		}
	}
	b.glue.Call("download", name, pieces)
}

func (b browser) ReadFile(id, limit int) ([]byte, error) {
	content, err := await(b.glue.Call("readFile", id, limit))
	if err != nil {
		return nil, err
	}
	return wasmworker.BytesFromJS(content), nil
}

func (b browser) KeepFile(content []byte) int {
	return b.glue.Call("keepFile", wasmworker.BytesToJS(content)).Int()
}

// await waits for a promise.
func await(promise js.Value) (value js.Value, err error) {
	settled := make(chan struct{})
	resolve := js.FuncOf(func(_ js.Value, args []js.Value) any {
		value = args[0]
		close(settled)
		return nil
	})
	defer resolve.Release()
	reject := js.FuncOf(func(_ js.Value, args []js.Value) any {
		err = errors.New(describe(args[0]))
		close(settled)
		return nil
	})
	defer reject.Release()
	promise.Call("then", resolve, reject)
	<-settled
	return value, err
}

// describe returns the message of an Error, without the name of its class, or any other value as text.
func describe(thrown js.Value) string {
	if thrown.InstanceOf(js.Global().Get("Error")) {
		return thrown.Get("message").String()
	}
	return js.Global().Call("String", thrown).String()
}
