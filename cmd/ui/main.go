//go:build js

// Command ui runs a page's user interface on the page's thread.
package main

import (
	"runtime/debug"

	"bankrisk/web/app"
	"bankrisk/web/dom"
)

func main() {
	debug.SetGCPercent(300) // fewer pauses while a slider is dragged
	if err := app.Start(dom.Connect()); err != nil {
		panic(err)
	}
	select {}
}
