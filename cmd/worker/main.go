//go:build js

// Command worker runs the models in a Web Worker.
package main

import (
	"runtime/debug"

	"bankrisk/wasmworker/work"
)

func main() {
	// The heap is small and a sweep makes much garbage, so collect less often while memory is to spare.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(100 << 20)
	work.NewServer().Serve()
}
