//go:build js

// Command program is the benchmarks' WebAssembly program, which the site does not ship.
// In place of a page's user interface, it times tasks on the site's own pool.
// In place of the model worker, it adds the plain methods to that worker's jobs.
package main

import (
	"encoding/json"
	"syscall/js"

	"bankrisk/internal/state/wire"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/fullwork"
	"bankrisk/web/bench"
	"bankrisk/web/dom"
)

func main() {
	if js.Global().Get("document").IsUndefined() {
		serve()
	}
	browser := dom.Connect()
	js.Global().Set("bankriskTime", js.FuncOf(func(_ js.Value, args []js.Value) any {
		message, resolve, reject := wasmworker.BytesFromJS(args[0]), args[1], args[2]
		go func() {
			if answer, err := answer(browser.SpawnModel, browser.KeepFile, message); err != nil {
				reject.Invoke(err.Error())
			} else {
				resolve.Invoke(string(answer))
			}
		}()
		return nil
	}))
	select {}
}

func answer(spawn wasmworker.Spawn, keep func([]byte) int, message []byte) ([]byte, error) {
	var task bench.Task
	if err := wire.Read(message, &task); err != nil {
		return nil, err
	}
	timing, err := run(spawn, keep, task)
	if err != nil {
		return nil, err
	}
	return json.Marshal(timing)
}

func serve() {
	server := fullwork.NewServer()
	server.Lookup = lookup
	wasmworker.Handle(server, repeatCall, repeat)
	wasmworker.Handle(server, iterateCall, iterate)
	server.Serve()
}
