package stata

import (
	"math"
	"strconv"

	"bankrisk/internal/number"
)

// storage is a variable's type.
type storage struct {
	kind  kind
	width int // in bytes
}

type kind int

const (
	integer kind = iota
	float
	fixedText
	longText // a strL: the key of a text that stands after the observations
)

// appendCell appends the canonical form of one stored value.
func (s *dataSet) appendCell(text []byte, v variable, field []byte) ([]byte, error) {
	switch v.storage.kind {
	case fixedText:
		return appendText(text, decode(field)), nil
	case longText:
		split := widthsOf[s.release].longTextVariable
		content, found := s.longTexts[longTextKey{unsigned(field[:split], s.order), unsigned(field[split:], s.order)}]
		if !found {
			return nil, errDamaged
		}
		return appendText(text, decode(content)), nil
	default:
		return s.appendNumber(text, v, field), nil
	}
}

func (s *dataSet) appendNumber(text []byte, v variable, field []byte) []byte {
	x, present := v.storage.number(unsigned(field, s.order))
	if !present {
		return text
	}
	if dated, ok := v.period.appendDate(text, x); ok {
		return dated
	}
	if label := s.valueLabel(v, x); label != "" {
		return appendText(text, label)
	}
	if v.storage == (storage{float, 4}) {
		x = shortestSingle(x)
	}
	return number.AppendExact(text, x)
}

// number returns the value that some bits store, unless it is missing. The 27 missing values are the largest of each type.
func (s storage) number(bits uint64) (x float64, present bool) {
	const missingValues = 27
	switch {
	case s.kind == integer:
		unused := 64 - 8*s.width
		n := int64(bits<<unused) >> unused
		return float64(n), n <= int64(math.MaxInt64)>>unused-missingValues
	case s.width == 4:
		x = float64(math.Float32frombits(uint32(bits)))
		return x, math.Abs(x) < 0x1p127
	}
	x = math.Float64frombits(bits)
	return x, x >= -math.MaxFloat64 && x < 0x1p1023
}

func (s *dataSet) valueLabel(v variable, x float64) string {
	if v.labelSet == "" || x != math.Trunc(x) || math.Abs(x) > math.MaxInt32 {
		return ""
	}
	return decode(s.valueLabels[v.labelSet][int32(x)])
}

// shortestSingle returns the shortest decimal that gives the same float32: 0.1 in place of 0.10000000149.
func shortestSingle(x float64) float64 {
	short, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', -1, 32), 64) // it reads what it writes
	return short
}
