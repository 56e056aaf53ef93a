package positions

import (
	"cmp"
	"regexp"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
	"bankrisk/internal/data/vocabulary"
)

// side is that of a position.
type side int

const (
	noSide side = iota
	assetSide
	liabilitySide
	equitySide
)

var sideWords = map[string]side{
	"a": assetSide, "asset": assetSide, "assets": assetSide, "rsa": assetSide, "ratesensitiveassets": assetSide, "receive": assetSide,
	"l": liabilitySide, "liab": liabilitySide, "liability": liabilitySide, "liabilities": liabilitySide, "rsl": liabilitySide, "ratesensitiveliabilities": liabilitySide,
	"funding": liabilitySide, "pay": liabilitySide, "liabilitiesandequity": liabilitySide, "equityandliabilities": liabilitySide,
	"e": equitySide, "equity": equitySide, "capital": equitySide, "equitycapital": equitySide, "shareholdersequity": equitySide, "ownfunds": equitySide,
	"commonequity": equitySide, "sharecapital": equitySide, "retainedearnings": equitySide, "networth": equitySide,
}

func sideOf(cell string) side { return sideWords[vocabulary.Fold(cell)] }

// tradersSides count only in a column of sides, since elsewhere they may tell of the term.
var tradersSides = map[string]side{"long": assetSide, "short": liabilitySide}

// headsBothSides finds the heading of a group of rows whose signs tell their sides.
var headsBothSides = regexp.MustCompile(`(?i)off.balance|derivative|swaps|hedges`)

// sideNamedIn returns the side of a heading such as "Derivative liabilities".
func sideNamedIn(heading string) side {
	words := vocabulary.Words(heading)
	return sideOf(words[len(words)-1])
}

// sideAt returns the side that a row names, or else the last one above it. It is noSide if the signs must tell.
func (r *reader) sideAt(row int) (side, error) {
	c := r.Column("side")
	if c == nil || r.Cell(row, c.Index) == "" {
		return r.side, nil
	}
	cell := r.Cell(row, c.Index)
	r.side = cmp.Or(sideOf(cell), tradersSides[vocabulary.Fold(cell)])
	if r.side == noSide {
		return noSide, calc.Refuse(calc.KeyFile, "must have asset, liability or equity as each side, but has %s", r.Place(row, c))
	}
	return r.side, nil
}

// settleSides takes the role of the sides from a column that names none, as "Type" may not. It gives it to one that does.
func settleSides(t *table.Table) error {
	namesSides := func(index int) bool {
		named, filled := 0, 0
		for row := range t.Len() {
			if cell := t.Cell(row, index); cell != "" {
				filled++
				if sideOf(cell) != noSide {
					named++
				}
			}
		}
		return 2*named > filled
	}
	if c := t.Column("side"); c != nil && !c.Chosen() && !namesSides(c.Index) && !strings.EqualFold(t.Header[c.Index], "side") {
		t.LeaveOut(c)
	}
	for index := range t.Header {
		if t.MayGive(index, "side") && namesSides(index) {
			_, err := t.Give("side", index, "")
			return err
		}
	}
	return nil
}
