package site

import "bankrisk/web/site/wasmdata"

// shrink rewrites a linked program so that it compresses better. Its code and
// initial memory stay the same. The step is quick enough for every build.
func (Builder) shrink(linked []byte) ([]byte, error) {
	return wasmdata.Merge(linked)
}
