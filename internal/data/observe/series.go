package observe

import (
	"cmp"
	"encoding/binary"
	"iter"
	"math"
	"slices"
)

// Observation is a number on a day. An amount is in ones, and a rate is a decimal.
type Observation struct {
	Day   int
	Value float64
}

// Series is a bank's observations under one Tally, packed in the order of the table.
type Series struct {
	Tally              int // its place in Content.Tallies
	Packed             []byte
	Count, First, Last int // of its observations, and their days
}

// An observation is packed as the step from the day before, with two flags, and then its value.
// The first has the flag afresh, so that two series can be put end to end.
const (
	unchanged = 1 << iota // it has the value of the one before
	afresh                // the step is from day 0
	flagBits  = iota
)

// packer adds to a Series.
type packer struct {
	Series
	last Observation
}

func (p *packer) add(o Observation) {
	head := int64(o.Day-p.last.Day) << flagBits
	switch {
	case p.Count == 0:
		head, p.First, p.Last = head|afresh, o.Day, o.Day
	case o.Value == p.last.Value:
		head |= unchanged
	}
	p.Packed = binary.AppendVarint(p.Packed, head)
	if head&unchanged == 0 {
		p.Packed = binary.LittleEndian.AppendUint64(p.Packed, math.Float64bits(o.Value))
	}
	p.Count++
	p.First = min(p.First, o.Day)
	p.Last = max(p.Last, o.Day)
	p.last = o
}

// Pack returns some observations as a Series.
func Pack(observations []Observation) Series {
	var p packer
	for _, o := range observations {
		p.add(o)
	}
	return p.Series
}

// All returns the observations in the order of the table.
func (s Series) All() iter.Seq[Observation] {
	return func(yield func(Observation) bool) {
		var o Observation
		for rest := s.Packed; len(rest) > 0; {
			head, size := binary.Varint(rest)
			rest = rest[size:]
			if head&afresh != 0 {
				o.Day = 0
			}
			o.Day += int(head >> flagBits)
			if head&unchanged == 0 {
				o.Value, rest = math.Float64frombits(binary.LittleEndian.Uint64(rest)), rest[8:]
			}
			if !yield(o) {
				return
			}
		}
	}
}

// Sorted returns the observations, oldest first. Those of one day keep the order of the table.
func (s Series) Sorted() []Observation {
	all := slices.AppendSeq(make([]Observation, 0, s.Count), s.All())
	rises, falls := true, true
	for i := 1; i < len(all); i++ {
		rises, falls = rises && all[i].Day >= all[i-1].Day, falls && all[i].Day < all[i-1].Day
	}
	switch {
	case rises:
	case falls:
		slices.Reverse(all)
	default:
		slices.SortStableFunc(all, func(a, b Observation) int { return cmp.Compare(a.Day, b.Day) })
	}
	return all
}

// Overlaps reports whether two series cover some time together.
func (s Series) Overlaps(other Series) bool { return s.First <= other.Last && other.First <= s.Last }

// extend adds the observations of a later part of the table.
func (s *Series) extend(more Series) {
	s.Packed, s.Count = append(s.Packed, more.Packed...), s.Count+more.Count
	s.First, s.Last = min(s.First, more.First), max(s.Last, more.Last)
}
