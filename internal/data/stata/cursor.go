package stata

import (
	"bytes"
	"encoding/binary"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// cursor reads a file from start to end. After a read has failed, all others give nothing.
type cursor struct {
	rest   []byte
	order  binary.ByteOrder
	failed bool
}

func (c *cursor) fail() { c.rest, c.failed = nil, true }

// take returns the next count items of a width in bytes.
func (c *cursor) take(count uint64, width int) []byte {
	if width > 0 && count > uint64(len(c.rest)/width) {
		c.fail()
		return nil
	}
	length := count * uint64(width)
	taken := c.rest[:length]
	c.rest = c.rest[length:]
	return taken
}

// number returns the next unsigned number of a width in bytes.
func (c *cursor) number(width int) uint64 { return unsigned(c.take(1, width), c.order) }

// text returns the next text of a width in bytes.
func (c *cursor) text(width int) string { return decode(c.take(1, width)) }

// accept passes a tag if it comes next.
func (c *cursor) accept(tag string) (found bool) {
	c.rest, found = bytes.CutPrefix(c.rest, []byte(tag))
	return found
}

// expect passes a tag that must come next.
func (c *cursor) expect(tag string) {
	if !c.accept(tag) {
		c.fail()
	}
}

// unsigned reads a number of up to eight bytes.
func unsigned(field []byte, order binary.ByteOrder) (n uint64) {
	for i, b := range field {
		if order == binary.BigEndian {
			n = n<<8 | uint64(b)
		} else {
			n |= uint64(b) << (8 * i)
		}
	}
	return n
}

// decode returns a field's text, which ends at its first zero byte. Format 118 brought UTF-8. Older files have
// Latin-1, which Windows-1252 extends. The bytes decide, since some programs write either into any format.
func decode(field []byte) string {
	field, _, _ = bytes.Cut(field, []byte{0})
	if utf8.Valid(field) {
		return string(field)
	}
	text := make([]byte, 0, 2*len(field))
	for _, b := range field {
		text = utf8.AppendRune(text, charmap.Windows1252.DecodeByte(b))
	}
	return string(text)
}
