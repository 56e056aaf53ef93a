// Package positions fills the lists of rate-risk from one bank's table: a position a row, or a bucket a row.
package positions

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
	"bankrisk/internal/state/wire"
	"bankrisk/internal/tools/fill"
	"bankrisk/models/catalog/internal/onebank"
	"bankrisk/models/raterisk"
)

// Reader is that of rate-risk.
var Reader = fill.Reader{Read: read}

// keyTable is that of the input which chooses among the tables of a file.
const keyTable = "table"

// collector adds up the tables that are read.
type collector struct {
	in      calc.Values
	bank    raterisk.Bank
	remarks []onebank.Remark
	preview *calc.Preview

	hasOurTerms bool
}

func (c *collector) remark(warning bool, format string, args ...any) {
	c.remarks = append(c.remarks, onebank.Remark{Warning: warning, Text: fmt.Sprintf(format, args...)})
}

func read(in calc.Values, tables []fill.Table) fill.Answer {
	c := &collector{in: in}
	err := c.readAll(tables)
	answer := fill.Answer{Preview: c.preview}
	if err == nil {
		answer.Values, answer.Extract, err = c.values()
	}
	if err != nil {
		return answer.Refused(calc.KeyFile, err)
	}
	return answer
}

func (c *collector) readAll(tables []fill.Table) error {
	chosen, err := c.choose(tables)
	if err != nil {
		return err
	}
	for _, t := range chosen {
		if err := c.readOne(t); err != nil {
			return err
		}
	}
	assets, fromAssets := netted(c.bank.Assets)
	liabilities, fromLiabilities := netted(withoutSigns(c.bank.Liabilities))
	if moved := len(fromAssets) + len(fromLiabilities); moved > 0 {
		c.remark(true, "Positions with a negative amount count on the other side of the balance sheet: %d.", moved)
	}
	c.bank = raterisk.Bank{Assets: slices.Concat(assets, fromLiabilities), Liabilities: slices.Concat(liabilities, fromAssets)}
	switch {
	case assets == nil:
		return calc.Refuse(calc.KeyFile, "has no assets")
	case c.bank.Liabilities == nil:
		return calc.Refuse(calc.KeyFile, "has no liabilities. Give it a column of sides, with asset or liability in each row, or give the liabilities a minus")
	}
	c.doubtTerms()
	if c.in.Origin("assets") == calc.Entered || c.in.Origin("liabilities") == calc.Entered {
		c.remark(false, "The file replaces the positions that were entered.")
	}
	return nil
}

func partOf(t fill.Table) string { return cmp.Or(t.Sheet, t.Member) }

// choose returns the table that the user names, or two that are named after the sides, or the only one with amounts.
func (c *collector) choose(tables []fill.Table) ([]fill.Table, error) {
	var names []string
	var readable, sides []fill.Table
	for _, t := range tables {
		if c.in.Has(keyTable) && strings.EqualFold(partOf(t), c.in.Text(keyTable)) {
			return []fill.Table{t}, nil
		}
		names = append(names, partOf(t))
		if parsed, _ := c.parse(t); t.Hidden || parsed.Column("amount") == nil && parsed.Column("assets") == nil {
			continue
		}
		readable = append(readable, t)
		if sideOf(partOf(t)) != noSide {
			sides = append(sides, t)
		}
	}
	switch {
	case len(tables) == 0:
		return nil, calc.Refuse(calc.KeyFile, "has no table")
	case len(tables) == 1 || readable == nil && !c.in.Has(keyTable):
		return tables[:1], nil
	case c.in.Has(keyTable):
	case len(sides) > 1:
		return sides, nil
	case len(readable) == 1:
		return readable, nil
	}
	return nil, calc.NewRefusal(keyTable, c.in.Text(keyTable), "must name one of the file's tables: %s", calc.Quoted(names, 12))
}

// parse returns the table with its columns. It is not nil even with a refusal.
func (c *collector) parse(t fill.Table) (*table.Table, error) {
	if t.Text == nil {
		return &table.Table{}, calc.Refuse(calc.KeyFile, "%s", t.Problem)
	}
	options := table.OptionsOf(c.in)
	return calc.Remember(t.Text, "positions", fmt.Sprint(options), func() (*table.Table, error) {
		parsed, err := table.Read(t.Text.Bytes, roles(), options)
		if err == nil {
			err = settleSides(parsed)
		}
		return parsed, err
	})
}

func (c *collector) readOne(t fill.Table) error {
	given, err := readTerms(c.in)
	if err != nil {
		return err
	}
	parsed, err := c.parse(t)
	r := &reader{Table: parsed, given: given, side: sideOf(partOf(t))}
	if err == nil {
		err = r.read()
	}
	if parsed.Header != nil {
		c.preview = new(parsed.Preview(t.Name(), err))
	}
	if err != nil {
		return err
	}
	c.bank.Assets = append(c.bank.Assets, r.bank.Assets...)
	c.bank.Liabilities = append(c.bank.Liabilities, r.bank.Liabilities...)
	for i, note := range parsed.Notes() {
		if i == 0 {
			note.Text = calc.Quote(t.Name()) + ": " + note.Text
		}
		c.remark(note.Warning, "%s", note.Text)
	}
	c.remarkOnRows(r)
	c.remarkOnColumns(r)
	c.hasOurTerms = c.hasOurTerms || r.hasOurTerms
	return nil
}

// values returns the lists. If those cannot hold all the terms, the extract has the whole table.
func (c *collector) values() (values []fill.Value, extract []byte, err error) {
	var inputs onebank.Inputs
	isWhole := true
	for _, side := range []struct {
		book           raterisk.Book
		amounts, terms string
	}{{c.bank.Assets, "assets", "asset_terms"}, {c.bank.Liabilities, "liabilities", "liability_terms"}} {
		rows, isExact := shortened(side.book, onebank.MaxPositions)
		book := onebank.Book{Rows: rows, AmountsOrigin: calc.FromFile, TermsOrigin: calc.FromFile}
		if c.hasOurTerms {
			book.TermsOrigin = calc.Assumed
		}
		if !isExact {
			isWhole, book.AmountsOrigin, book.TermsOrigin = false, calc.Assumed, calc.Assumed
		}
		inputs = append(inputs, book.As(side.amounts, side.terms)...)
	}
	if !isWhole {
		c.remark(false, "The file has more than %d terms on one side. The lists summarise them in bands, and the bands go with the bank to the other calculators.", onebank.MaxPositions)
		extract, err = wire.Append(nil, &c.bank)
	}
	for _, in := range inputs {
		values = append(values, fill.Value(in))
	}
	remarks := fill.Value{Pair: calc.Pair{Key: onebank.KeyRemarks, Value: onebank.WriteRemarks(c.remarks)}, Origin: calc.FromFile}
	return append(values, remarks), extract, err
}
