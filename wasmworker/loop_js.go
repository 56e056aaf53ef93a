package wasmworker

import "syscall/js"

// Serve answers the jobs of the Web Worker in which the program runs. It does not return.
func (s *Server) Serve() {
	program := js.Global().Get("bankriskProgram")
	garbage := newCollector()
	s.OnProgress = func(share float64) { program.Call("report", share) }
	program.Set("keep", js.FuncOf(func(_ js.Value, args []js.Value) any {
		s.Keep(args[0].String(), BytesFromJS(args[1]))
		return nil
	}))
	program.Set("handle", js.FuncOf(func(_ js.Value, args []js.Value) any {
		garbage.beforeJob()
		return BytesToJS(s.Answer(BytesFromJS(args[0])))
	}))
	select {}
}

// BytesFromJS copies a Uint8Array.
func BytesFromJS(array js.Value) []byte {
	bytes := make([]byte, array.Length())
	js.CopyBytesToGo(bytes, array)
	return bytes
}

// BytesToJS returns a new Uint8Array, whose buffer can be transferred.
func BytesToJS(bytes []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(bytes))
	js.CopyBytesToJS(array, bytes)
	return array
}
