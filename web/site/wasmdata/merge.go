// Package wasmdata merges the data segments of a WebAssembly module.
//
// Go's linker starts a new segment after every eight zero bytes, up to 100,000
// segments. Their addresses all differ, so they compress far worse than the
// zeros that they replace. Merging saves about 0.1 MB of a large download.
//
// Binaryen is the usual tool for such work, but it writes the code anew too.
// Go's code then compresses worse, even after -O2, which takes over a minute.
// This package leaves every byte outside the data section as it is.
//
// The format is in chapter 5 of the WebAssembly Core Specification.
package wasmdata

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
)

const (
	header = "\x00asm\x01\x00\x00\x00"

	dataSection      = 11
	dataCountSection = 12

	activeSegment = 0x00 // copied into the first memory at the start
	opI32Const    = 0x41
	opEnd         = 0x0b
)

// maxGap is the longest run of zeros that is written out to join two segments.
// Longer runs are rare, so writing them out would only enlarge the plain file.
const maxGap = 1024

// A segment is a part of the memory's initial content.
type segment struct {
	address int
	content []byte
}

func (s segment) end() int { return s.address + len(s.content) }

// Merge returns a module with the same code and initial memory, in fewer segments.
// The module must come from Go's linker, whose programs define their own memory:
// the gaps between segments are taken to hold zeros.
func Merge(module []byte) ([]byte, error) {
	sections, ok := bytes.CutPrefix(module, []byte(header))
	if !ok {
		return nil, errors.New("wasmdata: not a WebAssembly module of version 1")
	}
	merged := []byte(header)
	r := reader{rest: sections}
	for len(r.rest) > 0 {
		start := r.rest
		id := r.byte()
		body := r.vector()
		if r.err != nil {
			return nil, fmt.Errorf("wasmdata: section %d: %w", id, r.err)
		}
		switch id {
		case dataCountSection:
			return nil, errors.New("wasmdata: the code may refer to segments by number, as there is a data count section")
		case dataSection:
			rewritten, err := mergeSection(body)
			if err != nil {
				return nil, fmt.Errorf("wasmdata: data section: %w", err)
			}
			merged = appendVector(append(merged, id), rewritten)
		default:
			merged = append(merged, start[:len(start)-len(r.rest)]...)
		}
	}
	return merged, nil
}

// mergeSection rewrites the body of a data section.
func mergeSection(body []byte) ([]byte, error) {
	segments, err := readSegments(body)
	if err != nil {
		return nil, err
	}
	// The linker does not write its sections in the order of their addresses.
	slices.SortStableFunc(segments, func(a, b segment) int { return cmp.Compare(a.address, b.address) })

	var joined []segment
	for _, next := range segments {
		if len(joined) == 0 || next.address-joined[len(joined)-1].end() > maxGap {
			joined = append(joined, segment{address: next.address})
		}
		last := &joined[len(joined)-1]
		gap := next.address - last.end()
		if gap < 0 {
			return nil, fmt.Errorf("segments overlap at address %d", next.address)
		}
		last.content = append(last.content, make([]byte, gap)...)
		last.content = append(last.content, next.content...)
	}
	return writeSegments(joined), nil
}

func readSegments(body []byte) ([]segment, error) {
	r := reader{rest: body}
	count := r.unsigned()
	var segments []segment
	for len(segments) < count && r.err == nil {
		r.expect(activeSegment)
		r.expect(opI32Const)
		address := r.address()
		r.expect(opEnd)
		segments = append(segments, segment{address, r.vector()})
	}
	if r.err == nil && len(r.rest) > 0 {
		return nil, fmt.Errorf("%d bytes follow the last segment", len(r.rest))
	}
	return segments, r.err
}

func writeSegments(segments []segment) []byte {
	body := binary.AppendUvarint(nil, uint64(len(segments)))
	for _, s := range segments {
		body = append(body, activeSegment, opI32Const)
		body = appendAddress(body, s.address)
		body = append(body, opEnd)
		body = appendVector(body, s.content)
	}
	return body
}
