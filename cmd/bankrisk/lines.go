package main

import (
	"io"
	"time"
)

// A lineWriter passes its lines on when it holds this much, or has waited this long.
const (
	lineBufferSize = 64 << 10
	lineDelay      = 200 * time.Millisecond
)

// lineWriter gathers lines that come quickly, and passes on at once those that
// come slowly. It writes only whole lines.
type lineWriter struct {
	w       io.Writer
	buffer  []byte
	flushed time.Time
}

func (l *lineWriter) write(line []byte) error {
	l.buffer = append(l.buffer, line...)
	if len(l.buffer) < lineBufferSize && time.Since(l.flushed) < lineDelay {
		return nil
	}
	return l.flush()
}

func (l *lineWriter) flush() error {
	if len(l.buffer) == 0 {
		return nil
	}
	_, err := l.w.Write(l.buffer)
	l.buffer, l.flushed = l.buffer[:0], time.Now()
	return err
}
