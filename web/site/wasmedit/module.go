// Package wasmedit makes a WebAssembly module from Go's linker smaller and faster, and changes nothing that it does.
//
// Binaryen is the usual tool for such work. But Go's code compresses worse after it, even with -O2, which takes over a minute.
//
// The format is in chapter 5 of the WebAssembly Core Specification.
package wasmedit

import (
	"bytes"
	"errors"
	"fmt"
)

const header = "\x00asm\x01\x00\x00\x00"

const (
	codeSection      = 10
	dataSection      = 11
	dataCountSection = 12
)

// sectionEdit returns the new body of a section.
type sectionEdit func(body []byte) ([]byte, error)

// editSections returns a module in which some sections, named by their ids, are replaced. The others keep their bytes.
func editSections(module []byte, edits map[byte]sectionEdit) ([]byte, error) {
	sections, ok := bytes.CutPrefix(module, []byte(header))
	if !ok {
		return nil, errors.New("wasmedit: not a WebAssembly module of version 1")
	}
	edited := []byte(header)
	r := reader{rest: sections}
	for len(r.rest) > 0 {
		start := r.rest
		id := r.byte()
		body := r.vector()
		if r.err != nil {
			return nil, fmt.Errorf("wasmedit: section %d: %w", id, r.err)
		}
		if edits[id] == nil {
			edited = append(edited, r.since(start)...)
			continue
		}
		body, err := edits[id](body)
		if err != nil {
			return nil, fmt.Errorf("wasmedit: section %d: %w", id, err)
		}
		edited = appendVector(append(edited, id), body)
	}
	return edited, nil
}
