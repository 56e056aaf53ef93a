package wasmedit

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
)

// activeSegment starts a segment that is copied into the first memory at the start.
const activeSegment = 0x00

// maxGap is the longest run of zeros that is written out to join two segments.
// Longer runs are rare, so writing them out would only enlarge the plain file.
const maxGap = 1024

// A segment is a part of the memory's initial content.
type segment struct {
	address int
	content []byte
}

func (s segment) end() int { return s.address + len(s.content) }

// MergeData returns a module with the same code and initial memory, in fewer segments.
//
// Go's linker starts a new segment after every eight zero bytes, up to 100,000 segments.
// Their addresses all differ, so they compress far worse than the zeros that they replace.
// Go's programs define their own memory, so the gaps between segments hold zeros.
func MergeData(module []byte) ([]byte, error) {
	refuse := func([]byte) ([]byte, error) {
		return nil, errors.New("the code may refer to segments by number, as there is a data count section")
	}
	return editSections(module, map[byte]sectionEdit{dataSection: mergeSection, dataCountSection: refuse})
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
