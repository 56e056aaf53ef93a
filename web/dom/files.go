//go:build js

package dom

import (
	"io"
	"syscall/js"

	"bankrisk/web/app"
)

// stream reads a ReadableStream of bytes.
type stream struct {
	reader js.Value
	chunk  js.Value // what is left of the last one
}

func (b browser) OpenFile(id int, text app.Stretch) io.ReadCloser {
	return &stream{reader: b.glue.Call("openFile", id, text.From, text.To, text.Packing)}
}

func (s *stream) Read(into []byte) (int, error) {
	for s.chunk.IsUndefined() || s.chunk.Length() == 0 {
		next, err := await(s.reader.Call("read"))
		if err != nil {
			return 0, err
		}
		s.chunk = next.Get("value")
		if next.Get("done").Bool() {
			return 0, io.EOF
		}
	}
	n := js.CopyBytesToGo(into, s.chunk)
	s.chunk = s.chunk.Call("subarray", n)
	return n, nil
}

func (s *stream) Close() error {
	_, err := await(s.reader.Call("cancel"))
	return err
}
