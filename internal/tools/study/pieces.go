package study

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
)

const (
	startSize  = 1 << 18
	startLines = 40 // that a start has, however long they are
	pieceSize  = 1 << 20
)

var errTooLong = calc.Refuse(calc.KeyFile, "has a layout that must be read whole, and such a table may have at most %d MB; give it a row for each bank and date",
	cells.MaxBytes>>20)

// cutter cuts a table's text into pieces of whole rows.
type cutter struct {
	source *bufio.Reader
	left   int64 // the bytes that are still to come, if that is known; else negative
	ended  bool
}

func newCutter(text io.Reader, size int64) *cutter {
	if size == 0 {
		size = -1
	}
	return &cutter{source: bufio.NewReader(text), left: size}
}

// start returns the first piece. It is all of a text in UTF-16, in which a byte that ends a line may be half of another letter.
func (c *cutter) start() ([]byte, error) {
	text, err := c.next(nil, startSize)
	if cells.IsUTF16(text) && err == nil {
		return c.rest(text)
	}
	for err == nil && !c.ended && bytes.Count(text, []byte{'\n'}) < startLines && len(text) < 8*pieceSize {
		text, err = c.next(text, startSize)
	}
	return text, err
}

// rest appends all that is left.
func (c *cutter) rest(text []byte) (_ []byte, err error) {
	for err == nil && !c.ended {
		if int64(len(text))+c.left > cells.MaxBytes {
			return nil, errTooLong
		}
		text, err = c.next(text, max(len(text), pieceSize))
	}
	return text, err
}

// next appends about size bytes, up to the end of a row.
func (c *cutter) next(text []byte, size int) (_ []byte, err error) {
	const mostLinesOfCell = 64
	if c.left >= 0 && c.left < int64(size) {
		size = int(c.left) + 1 // the one more finds the end
	}
	from := len(text)
	text = append(make([]byte, 0, from+size+min(size, 1024)), text...)
	for end := from + size; len(text) < end && err == nil; { // io.ReadFull would take a source that is cut short for its end
		var n int
		n, err = c.source.Read(text[len(text):end])
		text = text[:len(text)+n]
	}
	// Finish the line, and go on while an odd number of quotes shows that a cell is still open.
	quotes, counted := 0, from
	for lines := 0; err == nil && (lines == 0 || quotes%2 == 1 && lines < mostLinesOfCell); lines++ {
		text, err = c.appendLine(text)
		quotes += bytes.Count(text[counted:], []byte{'"'})
		counted = len(text)
	}
	c.left -= int64(len(text) - from)
	if errors.Is(err, io.EOF) {
		c.ended, err = true, nil
	}
	return text, err
}

func (c *cutter) appendLine(text []byte) ([]byte, error) {
	for len(text) <= cells.MaxBytes {
		more, err := c.source.ReadSlice('\n')
		text = append(text, more...)
		if !errors.Is(err, bufio.ErrBufferFull) {
			return text, err
		}
	}
	return nil, errTooLong
}
