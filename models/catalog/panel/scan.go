package panel

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/table"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/state/wire"
	"bankrisk/internal/tools/study"
)

// sampleRows is the number of a bank's rows from which Join judges its units.
const sampleRows = 30

// collector gathers a bank's rows of one piece.
type collector struct {
	calc.Group
	packer
	names []string // the last in each column of other names
}

func (c *collector) add(r *row) {
	if c.Count == 0 {
		c.First, c.Last = r.day, r.day
	}
	c.packer.add(r)
	if c.Count, c.First, c.Last = c.Count+1, min(c.First, r.day), max(c.Last, r.day); c.Count == sampleRows {
		c.Sample = slices.Clone(c.bytes)
	}
}

// scanner turns a piece's table into groups.
type scanner struct {
	*table.Table
	calc.Scan
	banks []*collector
}

func scan(in calc.Values, layout calc.Layout, piece calc.Piece) (calc.Scan, error) {
	var s settings
	if err := wire.Read(layout.Settings, &s); err != nil {
		return calc.Scan{}, err
	}
	text, further := piece.Text, 0
	if piece.Line > 0 {
		text, further = slices.Concat(layout.Header, text), piece.Line-bytes.Count(layout.Header, []byte{'\n'})
	}
	t, err := table.ReadPart(text, roles(in, layout.Key, s.Wide != ""), s.Options, further)
	if t.Len() == 0 && len(t.Header) > 0 { // the file ends in empty lines
		return calc.Scan{}, nil
	}
	sc := scanner{Table: t}
	if err == nil && s.Wide != "" {
		err = sc.wide(s)
	} else if err == nil {
		sc.long(layout, s)
	}
	for _, c := range sc.banks {
		if c.Rows = c.bytes; c.Sample == nil {
			c.Sample = c.bytes
		}
		if c.Count > 0 {
			sc.Groups = append(sc.Groups, c.Group)
		}
	}
	return sc.Scan, inFile(in, layout.Key, layout.Name, err)
}

func (sc *scanner) skip(reason string, row int) {
	sc.Skipped = study.AddSkips(sc.Skipped, calc.Skip{Reason: reason, Count: 1, Line: sc.Line(row), Data: true})
}

// each calls visit with every row that has a date.
func (sc *scanner) each(visit func(index int, r *row)) {
	dates, seen := sc.Column("date"), map[int]bool{}
	var columns []*table.Column
	var places []int
	for q, key := range keys {
		if c := sc.Column(key); c != nil {
			columns, places = append(columns, c), append(places, q)
		}
	}
	r := row{values: none}
	for i, day := range dates.Values {
		switch {
		case sc.Overflows(i):
			sc.skip("with more cells than the header", i)
			continue
		case !has(day):
			sc.skip("without a date", i)
			continue
		}
		for k, c := range columns {
			x := c.Values[i]
			if x < 0 && places[k] != rate {
				x = none[0]
			}
			if r.values[places[k]] = x; !has(x) && sc.Unusable(i, c) {
				sc.skip("where "+sc.Heading(c)+" is negative or no number, and counts as empty", i)
			}
		}
		if r.day = int(day); !seen[r.day] {
			seen[r.day], sc.Days = true, append(sc.Days, r.day)
		}
		visit(i, &r)
	}
}

// long reads a file with a column of names, or else one bank's file, which is named after it.
func (sc *scanner) long(layout calc.Layout, s settings) {
	names, byName := sc.Column("bank"), map[string]*collector{}
	var others []int
	if names != nil && !s.Chosen {
		others = slices.DeleteFunc(sc.Headed("bank"), func(i int) bool { return i != names.Index && kindOf(sc.Header[i]) == "" })
	}
	name := cells.BareName(path.Base(strings.ReplaceAll(layout.Name, `\`, "/")))
	var c *collector
	sc.each(func(i int, r *row) {
		if names != nil {
			if name = sc.Cell(i, names.Index); name == "" {
				sc.skip("without a bank", i)
				return
			}
		}
		if c == nil || c.Name != name {
			if c = byName[name]; c == nil {
				c = &collector{Group: calc.Group{Name: strings.Clone(name)}, names: make([]string, len(others))}
				if byName[name], sc.banks = c, append(sc.banks, c); others == nil {
					c.Aliases = []calc.Pair{{Value: c.Name}}
				}
			}
		}
		for k, index := range others {
			if cell := sc.Cell(i, index); cell != c.names[k] && cell != "" {
				c.names[k], c.Aliases = cell, append(c.Aliases, calc.Pair{Key: kindOf(sc.Header[index]), Value: strings.Clone(cell)})
			}
		}
		c.add(r)
	})
}

// wide reads a file with a column for each bank.
func (sc *scanner) wide(s settings) error {
	var columns []*table.Column
	for _, index := range sc.Others() {
		c, name, err := sc.ReadColumn(wideRole(s.Wide), index, s.Unit)
		if err != nil {
			return err
		}
		name = strings.Clone(name)
		columns, sc.banks = append(columns, c), append(sc.banks, &collector{Group: calc.Group{Name: name, Aliases: []calc.Pair{{Value: name}}}})
	}
	q := slices.Index(keys[:], s.Wide)
	sc.each(func(i int, r *row) {
		for k, c := range columns {
			if r.values[q] = c.Values[i]; has(c.Values[i]) || has(r.values[rate]) && sc.banks[k].Count > 0 {
				sc.banks[k].add(r)
			} else if sc.Unusable(i, c) {
				sc.skip("cells that are negative or no number", i)
			}
		}
	})
	return nil
}

// kindOf returns the kind of name that a column holds, or "" if it could be any.
func kindOf(heading string) string { return vocabulary.Choice("identifier", heading) }
