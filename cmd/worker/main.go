//go:build js

// Command worker runs the models in a Web Worker.
package main

import "bankrisk/wasmworker/work"

func main() {
	work.TuneCollector()
	work.NewServer().Serve()
}
