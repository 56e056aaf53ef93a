package wasmedit

import (
	"encoding/binary"
	"errors"
	"fmt"
)

// Operation codes.
const (
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opEnd          = 0x0b
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opCall         = 0x10
	opCallIndirect = 0x11
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opGlobalSet    = 0x24
	opFirstLoad    = 0x28
	opLastStore    = 0x3e
	opMemorySize   = 0x3f
	opMemoryGrow   = 0x40
	opI32Const     = 0x41
	opI64Const     = 0x42
	opF32Const     = 0x43
	opF64Const     = 0x44
	opLastNumeric  = 0xc4
	opPrefixed     = 0xfc

	// These follow opPrefixed.
	lastSaturating = 7
	memoryCopy     = 10
	memoryFill     = 11

	noResult = 0x40 // the type of a block
)

// withoutOperands are the control and stack operations that have none: unreachable, nop, else, return, drop and select.
var withoutOperands = [256]bool{0x00: true, 0x01: true, 0x05: true, 0x0f: true, 0x1a: true, 0x1b: true}

// A label names a block, a loop or an if, by the place of the instruction that opens it in the function as it was read.
// Unlike the depth by which a branch is written, it stays true when other blocks are removed.
type label int

// functionLabel is that of the function's own body.
const functionLabel label = -1

// An instruction is one of a function's.
type instruction struct {
	op      byte
	text    []byte  // all its bytes; a branch is written from its targets instead
	own     label   // that it opens or ends
	targets []label // of a branch
}

func (in instruction) opens() bool { return in.op == opBlock || in.op == opLoop || in.op == opIf }

// A function is the body of one.
type function struct {
	locals []byte // their declaration
	code   []instruction
}

func readFunction(body []byte) (function, error) {
	r := reader{rest: body}
	for groups := r.unsigned(); groups > 0 && r.err == nil; groups-- {
		r.skipNumber() // how many
		r.byte()       // of which type
	}
	f := function{locals: r.since(body)}
	open := []label{functionLabel}
	for len(r.rest) > 0 && len(open) > 0 {
		start := r.rest
		in := instruction{op: r.byte()}
		in.targets = r.operands(in.op, open)
		in.text = r.since(start)
		switch {
		case in.opens():
			in.own = label(len(f.code))
			open = append(open, in.own)
		case in.op == opEnd:
			in.own = open[len(open)-1]
			open = open[:len(open)-1]
		}
		f.code = append(f.code, in)
	}
	if r.err == nil && len(open)+len(r.rest) > 0 {
		r.fail(errors.New("a function does not end with its last block"))
	}
	return f, r.err
}

// operands reads those of an operation. For a branch it returns the targets, among the labels that are open.
func (r *reader) operands(op byte, open []label) (targets []label) {
	switch {
	case op == opBr || op == opBrIf:
		return r.targets(1, open)
	case op == opBrTable:
		return r.targets(r.unsigned()+1, open) // the last is the default
	case op == opBlock || op == opLoop || op == opIf, op == opCall, op >= opLocalGet && op <= opGlobalSet, op >= opMemorySize && op <= opI64Const:
		r.skipNumber()
	case op == opCallIndirect, op >= opFirstLoad && op <= opLastStore:
		r.skipNumber()
		r.skipNumber()
	case op == opF32Const:
		r.take(4)
	case op == opF64Const:
		r.take(8)
	case op == opPrefixed:
		r.prefixedOperands()
	case op == opEnd, withoutOperands[op], op > opF64Const && op <= opLastNumeric:
	default:
		r.fail(fmt.Errorf("the operation %#02x is not known", op))
	}
	return nil
}

func (r *reader) prefixedOperands() {
	switch op := r.unsigned(); {
	case op == memoryCopy:
		r.take(2)
	case op == memoryFill:
		r.take(1)
	case op > lastSaturating:
		r.fail(fmt.Errorf("the operation %#02x %d is not known", opPrefixed, op))
	}
}

func (r *reader) targets(count int, open []label) (targets []label) {
	for len(targets) < count && r.err == nil {
		depth := r.unsigned()
		if depth >= len(open) {
			r.fail(errors.New("a branch leaves its function"))
			return nil
		}
		targets = append(targets, open[len(open)-1-depth])
	}
	return targets
}

func (f function) bytes() []byte {
	body := append([]byte(nil), f.locals...)
	levels := map[label]int{functionLabel: 0} // of nesting
	level := 0
	for _, in := range f.code {
		switch {
		case in.targets != nil:
			body = append(body, in.op)
			if in.op == opBrTable {
				body = binary.AppendUvarint(body, uint64(len(in.targets)-1))
			}
			for _, target := range in.targets {
				body = binary.AppendUvarint(body, uint64(level-levels[target]))
			}
			continue
		case in.opens():
			level++
			levels[in.own] = level
		case in.op == opEnd:
			level--
		}
		body = append(body, in.text...)
	}
	return body
}
