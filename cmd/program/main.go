//go:build js

// Command program is the site's WebAssembly program. On a page's thread it runs the
// user interface, and in a Web Worker the models. As one program they share Go's
// runtime and the libraries, which are half of the download.
//
// The site builder builds it twice: see light.go and full.go.
package main

import (
	"runtime"
	"runtime/debug"
	"syscall/js"
	"time"

	"bankrisk/web/dom"
)

func main() {
	if js.Global().Get("document").IsUndefined() {
		newServer().Serve()
	}
	// Fewer pauses while a slider is dragged. The first is long, since the browser
	// compiles the collector, so it comes before the user is likely to start.
	debug.SetGCPercent(300)
	time.AfterFunc(time.Second, runtime.GC)
	if err := start(dom.Connect()); err != nil {
		panic(err)
	}
	select {}
}
