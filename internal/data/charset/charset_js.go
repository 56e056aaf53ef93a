// Package charset decodes text by any label of the web's Encoding Standard.
// In a browser it uses the tables that are there: the East Asian ones are large.
package charset

import "syscall/js"

// Decode returns data as UTF-8, and the encoding's standard name, which is
// empty if the label is not known. What cannot be decoded becomes U+FFFD.
func Decode(label string, data []byte) (text, name string) {
	defer func() {
		if thrown := recover(); thrown != nil { // a RangeError
			text, name = "", ""
		}
	}()
	decoder := js.Global().Get("TextDecoder").New(label)
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return decoder.Call("decode", array).String(), decoder.Get("encoding").String()
}
