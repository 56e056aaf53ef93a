package wasmedit

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// ShortenJumps returns a module whose functions jump forwards by one branch.
//
// Go's compiler cuts a function into parts, and starts it with a dispatch that goes to the part whose number is in the local 0:
//
//	loop
//	  block block … block
//	    br_table (local.get 0)
//	  end  part 0  end  part 1  …  end  last part
//	end
//
// Each jump sets that local, and goes back to the loop. But the block before a later part is still open, so a branch can go straight there.
// A browser compiles such code sooner, and runs it faster. Jumps backwards, and the return to a goroutine that has waited, still use the dispatch.
func ShortenJumps(module []byte) ([]byte, error) {
	return editSections(module, map[byte]sectionEdit{codeSection: shortenSection})
}

func shortenSection(body []byte) ([]byte, error) {
	r := reader{rest: body}
	count := r.unsigned()
	section := binary.AppendUvarint(nil, uint64(count))
	for i := range count {
		f, err := readFunction(r.vector())
		if err != nil {
			return nil, fmt.Errorf("function %d: %w", i, err)
		}
		if d, found := findDispatch(f.code); found && d.aloneReadsLocal(f.code) {
			f.code = d.dropIfUnused(joinConditions(d.shorten(f.code)))
		}
		section = appendVector(section, f.bytes())
	}
	return section, r.err
}

// A dispatch is the start of a function, as ShortenJumps describes it.
type dispatch struct {
	loop   label
	reads  int     // the place of its local.get
	blocks []label // that end before each part
}

// usesLocal reports whether an instruction gets or sets the local 0.
func usesLocal(in instruction, op byte) bool { return in.op == op && in.text[1] == 0 }

func findDispatch(code []instruction) (d dispatch, found bool) {
	loop := slices.IndexFunc(code, func(in instruction) bool { return in.op == opLoop })
	if loop < 0 {
		return d, false
	}
	reads := loop + 1
	for code[reads].op == opBlock && code[reads].text[1] == noResult {
		reads++
	}
	if !usesLocal(code[reads], opLocalGet) || code[reads+1].op != opBrTable {
		return d, false
	}
	return dispatch{loop: code[loop].own, reads: reads, blocks: code[reads+1].targets}, true
}

// jumpAt returns the part to which the three instructions from a place jump, if they are such a jump.
func (d dispatch) jumpAt(code []instruction, at int) (part int, isJump bool) {
	if at < 0 || at+2 >= len(code) {
		return 0, false
	}
	number, set, branch := code[at], code[at+1], code[at+2]
	if number.op != opI32Const || !usesLocal(set, opLocalSet) || branch.op != opBr || branch.targets[0] != d.loop {
		return 0, false
	}
	r := reader{rest: number.text[1:]}
	part = r.address()
	return part, r.err == nil
}

// aloneReadsLocal reports whether nothing can read the number that a shortened jump no longer sets.
// That holds if every branch to the loop is a jump, and every other reader has just set the local itself, as an indirect call does.
func (d dispatch) aloneReadsLocal(code []instruction) bool {
	for at, in := range code {
		if _, endsJump := d.jumpAt(code, at-2); slices.Contains(in.targets, d.loop) && !endsJump {
			return false
		}
		isJustSet := at >= 2 && usesLocal(code[at-2], opLocalSet) && code[at-1].op == opI32Const
		if usesLocal(in, opLocalGet) && at != d.reads && !isJustSet {
			return false
		}
	}
	return true
}

// shorten replaces each jump whose block is still open by a branch to that block.
func (d dispatch) shorten(code []instruction) (shortened []instruction) {
	hasEnded := map[label]bool{}
	for at := 0; at < len(code); at++ {
		if code[at].op == opEnd {
			hasEnded[code[at].own] = true
		}
		part, isJump := d.jumpAt(code, at)
		block := d.blocks[min(part, len(d.blocks)-1)] // the last is the table's default
		if !isJump || hasEnded[block] || block <= d.loop {
			shortened = append(shortened, code[at])
			continue
		}
		shortened = append(shortened, instruction{op: opBr, targets: []label{block}})
		at += 2
	}
	return shortened
}

// joinConditions writes “if br end” as br_if.
func joinConditions(code []instruction) (joined []instruction) {
	for at := 0; at < len(code); at++ {
		in := code[at]
		holdsOneBranch := in.op == opIf && in.text[1] == noResult && code[at+1].op == opBr && code[at+2].op == opEnd
		if holdsOneBranch && code[at+1].targets[0] != in.own {
			in = instruction{op: opBrIf, targets: code[at+1].targets}
			at += 2
		}
		joined = append(joined, in)
	}
	return joined
}

// dropIfUnused removes the loop if no jump goes back to it.
func (d dispatch) dropIfUnused(code []instruction) []instruction {
	isUsed := slices.ContainsFunc(code, func(in instruction) bool { return slices.Contains(in.targets, d.loop) })
	if isUsed {
		return code
	}
	return slices.DeleteFunc(code, func(in instruction) bool { return (in.op == opLoop || in.op == opEnd) && in.own == d.loop })
}
