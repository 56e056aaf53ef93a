package wasmedit

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
)

// Numbers are in LEB128: seven bits a byte, the lowest first.
const (
	moreBit = 0x80 // another byte follows
	signBit = 0x40 // in the last byte of a signed number
)

// A reader takes values from the front of rest. After an error it returns zeros.
type reader struct {
	rest []byte
	err  error // the first one
}

func (r *reader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
	r.rest = nil
}

func (r *reader) take(n int) []byte {
	if n > len(r.rest) {
		r.fail(io.ErrUnexpectedEOF)
		return nil
	}
	taken := r.rest[:n]
	r.rest = r.rest[n:]
	return taken
}

func (r *reader) byte() byte {
	taken := r.take(1)
	if taken == nil {
		return 0
	}
	return taken[0]
}

func (r *reader) expect(want byte) {
	if got := r.byte(); got != want {
		r.fail(fmt.Errorf("found byte %#02x in place of %#02x", got, want))
	}
}

func (r *reader) unsigned() int {
	value, size := binary.Uvarint(r.rest)
	if size <= 0 || value > math.MaxInt32 {
		r.fail(errors.New("a number is cut short or too large"))
		return 0
	}
	r.take(size)
	return int(value)
}

// address reads a signed number that must not be negative.
func (r *reader) address() int {
	start := r.rest
	value := r.unsigned()
	if r.err == nil && start[len(start)-len(r.rest)-1]&signBit != 0 {
		r.fail(errors.New("an address is negative"))
		return 0
	}
	return value
}

// skipNumber reads past a number of any size and sign.
func (r *reader) skipNumber() {
	for r.byte()&moreBit != 0 {
		continue
	}
}

// since returns what has been read since rest was start.
func (r *reader) since(start []byte) []byte { return start[:len(start)-len(r.rest)] }

// vector reads a length, and then that many bytes.
func (r *reader) vector() []byte { return r.take(r.unsigned()) }

// appendAddress writes a signed number that is not negative.
func appendAddress(b []byte, address int) []byte {
	b = binary.AppendUvarint(b, uint64(address))
	if last := len(b) - 1; b[last]&signBit != 0 {
		b[last] |= moreBit
		b = append(b, 0)
	}
	return b
}

func appendVector(b, content []byte) []byte {
	return append(binary.AppendUvarint(b, uint64(len(content))), content...)
}
