// Package stata turns a Stata data set (.dta) into the canonical text that package cells reads.
// It reads the formats 114, 115, 117, 118 and 119, which Stata's "help dta" describes.
package stata

import (
	"bytes"
	"encoding/binary"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/csvout"
)

// Header says what stands above the observations.
type Header int

// The headers.
const (
	Names          Header = iota // one row with the variables' names
	LabelsAndNames               // above that a row with their labels, if any variable has one
)

// dataSet is a file's content. Its slices point into the file.
type dataSet struct {
	release     int // the format's number
	order       binary.ByteOrder
	variables   []variable
	rows        []byte
	longTexts   map[longTextKey][]byte
	valueLabels map[string]map[int32][]byte // by the name of the set, and then by value
}

// variable is a column.
type variable struct {
	name, label string
	storage     storage
	period      period
	labelSet    string // the name of its value labels
}

// longTextKey names a strL by the variable and the observation that first had it.
type longTextKey struct{ variable, observation uint64 }

// Convert returns the text of a file for which cells.IsStata holds. Its errors are *calc.FieldError.
func Convert(data []byte, header Header) ([]byte, error) {
	read := readUntagged
	if bytes.HasPrefix(data, []byte("<stata_dta>")) {
		read = readTagged
	}
	set, err := read(data)
	switch {
	case err != nil:
		return nil, err
	case len(set.variables) == 0:
		return nil, calc.Refuse(calc.KeyFile, "is a Stata data set without variables")
	case len(set.variables) > cells.MaxColumns:
		return nil, calc.Refuse(calc.KeyFile, "has more than the limit of %d columns", cells.MaxColumns)
	}
	return set.appendRows(set.appendHeader([]byte(cells.SheetPrefix+"Stata data set\n"), header))
}

func (s *dataSet) appendHeader(text []byte, header Header) []byte {
	var labels, names []string
	labelled := false
	for _, v := range s.variables {
		labels, names = append(labels, v.label), append(names, v.name)
		labelled = labelled || v.label != ""
	}
	if labelled && header == LabelsAndNames {
		text = appendHeadings(text, labels)
	}
	return appendHeadings(text, names)
}

func appendHeadings(text []byte, headings []string) []byte {
	for i, heading := range headings {
		if i > 0 {
			text = append(text, ',')
		}
		text = appendText(text, heading)
	}
	return append(text, '\n')
}

func (s *dataSet) appendRows(text []byte) ([]byte, error) {
	for rest := s.rows; len(rest) > 0; {
		for i, v := range s.variables {
			if i > 0 {
				text = append(text, ',')
			}
			var err error
			text, err = s.appendCell(text, v, rest[:v.storage.width])
			if err != nil {
				return nil, err
			}
			if err := cells.CheckSize(int64(len(text) + 1)); err != nil { // one long text may fill many cells
				return nil, err
			}
			rest = rest[v.storage.width:]
		}
		text = append(text, '\n')
	}
	return text, nil
}

func appendText(text []byte, cell string) []byte {
	if cell == "" {
		return text
	}
	return csvout.AppendQuoted(text, cell)
}

var errDamaged = calc.Refuse(calc.KeyFile, "is a Stata data set that is damaged or cut short; download it or save it again")

func unknownFormat(release int) error {
	return calc.Refuse(calc.KeyFile, "is a Stata data set of format %d, and only 114, 115 and 117 to 119 can be read; write it with Stata's saveold, version(13), or as CSV", release)
}
