//go:build js

// Command ui runs a page's user interface on the page's thread.
package main

import (
	"runtime"
	"runtime/debug"
	"time"

	"bankrisk/web/app"
	"bankrisk/web/dom"
)

func main() {
	// Fewer pauses while a slider is dragged. The first is long, since the browser
	// compiles the collector, so it comes before the user is likely to start.
	debug.SetGCPercent(300)
	time.AfterFunc(time.Second, runtime.GC)
	if err := app.Start(dom.Connect()); err != nil {
		panic(err)
	}
	select {}
}
