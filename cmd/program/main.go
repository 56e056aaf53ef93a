//go:build js

// Command program is the site's WebAssembly program. On a page's thread it runs the
// user interface, and in a Web Worker the models. As one program they share Go's
// runtime and the libraries, which are half of the download.
package main

import (
	"runtime"
	"runtime/debug"
	"syscall/js"
	"time"

	"bankrisk/wasmworker/fullwork"
	"bankrisk/web/app"
	"bankrisk/web/dom"
)

func main() {
	if js.Global().Get("document").IsUndefined() {
		fullwork.NewServer().Serve()
	}
	// Fewer pauses while a slider is dragged. The first is long, since the browser
	// compiles the collector, so it comes before the user is likely to start.
	debug.SetGCPercent(300)
	time.AfterFunc(time.Second, runtime.GC)
	if err := app.Start(dom.Connect()); err != nil {
		panic(err)
	}
	select {}
}
