//go:build !js

// Package charset decodes text by any label of the web's Encoding Standard.
package charset

import "golang.org/x/text/encoding/htmlindex"

// Decode returns data as UTF-8, and the encoding's standard name, which is
// empty if the label is not known. What cannot be decoded becomes U+FFFD.
func Decode(label string, data []byte) (text, name string) {
	encoding, err := htmlindex.Get(label)
	if err != nil {
		return "", ""
	}
	decoded, err := encoding.NewDecoder().Bytes(data)
	if name, _ = htmlindex.Name(encoding); err != nil || name == "replacement" { // which browsers refuse too
		return "", ""
	}
	return string(decoded), name
}
