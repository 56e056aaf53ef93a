package cells

import (
	"cmp"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/numeral"
)

// sampleRows is the number of rows that decide the separator.
const sampleRows = 200

// scanner splits text into records. Unlike encoding/csv it allows space around
// quotes, tells which cells were quoted, and lets no stray quote swallow the
// rest of the file.
type scanner struct {
	rest      string
	separator byte
	line      int // lines consumed
	cells     []string
	quoted    []bool // also of the empty cells at the end
}

// next reads one record, less the empty cells at its end. It stops short of a
// record of more than MaxColumns.
func (s *scanner) next() bool {
	if s.rest == "" {
		return false
	}
	s.cells, s.quoted = s.cells[:0], s.quoted[:0]
	for more := true; more && len(s.cells) <= MaxColumns; {
		cell, quoted := s.cutQuoted()
		if !quoted {
			end := 0
			for end < len(s.rest) && s.rest[end] != s.separator && s.rest[end] != '\n' {
				end++
			}
			cell, s.rest = s.rest[:end], s.rest[end:]
		}
		s.cells = append(s.cells, numeral.Trim(cell))
		s.quoted = append(s.quoted, quoted)
		more = s.rest != "" && s.rest[0] != '\n'
		s.rest = s.rest[min(1, len(s.rest)):]
	}
	s.line++
	for n := len(s.cells); n > 0 && n <= MaxColumns && s.cells[n-1] == ""; n-- {
		s.cells = s.cells[:n-1]
	}
	return true
}

// cutQuoted consumes a cell if it is properly quoted.
func (s *scanner) cutQuoted() (cell string, ok bool) {
	body, ok := strings.CutPrefix(skipSpaces(s.rest), `"`)
	if !ok {
		return "", false
	}
	end := 0
	for {
		i := strings.IndexByte(body[end:], '"')
		if i < 0 {
			return "", false
		}
		end += i
		if !strings.HasPrefix(body[end:], `""`) {
			break
		}
		end += 2 // a doubled quote is part of the cell
	}
	rest := skipSpaces(body[end+1:])
	if rest != "" && rest[0] != s.separator && rest[0] != '\n' {
		return "", false
	}
	s.rest = rest
	s.line += strings.Count(body[:end], "\n")
	return strings.ReplaceAll(body[:end], `""`, `"`), true
}

func skipSpaces(text string) string {
	for text != "" && text[0] == ' ' {
		text = text[1:]
	}
	return text
}

// Split returns the cells of a file's text, or of its start. It finds the separator with the help of the headings that are known.
func Split(text string, known func(heading string) bool) (Grid, error) {
	first, rest, _ := strings.Cut(text, "\n")
	if sheet, ok := strings.CutPrefix(first, SheetPrefix); ok {
		sheet, from1904 := strings.CutPrefix(sheet, Sheet1904)
		return SplitPiece(rest, Dialect{Separator: ',', Sheet: strings.Clone(sheet), From1904: from1904})
	}
	hint := strings.ToLower(strings.Trim(first[:min(len(first), 8)], `"`))
	if len(hint) == len("sep=;") && strings.HasPrefix(hint, "sep=") { // Excel's convention
		return split(scanner{rest: rest, separator: hint[4], line: 1}, Dialect{Separator: rune(hint[4])})
	}
	return SplitPiece(text, Dialect{Separator: rune(findSeparator(text, known))})
}

// SplitPiece returns the cells of some whole lines of a file whose dialect is known.
func SplitPiece(text string, dialect Dialect) (Grid, error) {
	return split(scanner{rest: text, separator: byte(dialect.Separator)}, dialect)
}

func split(s scanner, dialect Dialect) (Grid, error) {
	g := Grid{Dialect: dialect, Empty: calc.Skip{Reason: "empty"}}
	text := s.rest
	var joined strings.Builder
	joined.Grow(len(text))
	lines := min(roughCount(text, '\n'), MaxRows) + 1
	g.rows = make([]span, 0, lines)
	g.ends = make([]uint32, 1, min(roughCount(text, s.separator)+lines, len(text)/4)+1)
	for line := s.line + 1; s.next(); line = s.line + 1 {
		if g.Sheet != "" {
			s.line = line // a sheet's row is one line, whatever its cells hold
		}
		switch {
		case len(s.cells) == 0:
			g.Empty.Count++
			g.Empty.Line = cmp.Or(g.Empty.Line, line)
			continue
		case len(s.cells) > MaxColumns:
			return Grid{}, calc.Refuse(calc.KeyFile, "has more than the limit of %d columns on line %d", MaxColumns, line)
		case len(g.rows) > MaxRows+sampleRows:
			return Grid{}, ErrTooManyRows
		}
		g.rows = append(g.rows, span{first: int32(len(g.ends)), line: int32(line), count: int16(len(s.cells)), written: int16(len(s.quoted))})
		for i, cell := range s.cells {
			joined.WriteString(cell)
			end := uint32(joined.Len())
			if g.Sheet != "" && !s.quoted[i] {
				end |= typedBit
			}
			g.ends = append(g.ends, end)
		}
	}
	g.Lines, g.text = s.line, joined.String()
	return g, nil
}

// roughCount returns a little more than the number of times that c is likely to be in a text, from samples of it.
func roughCount(text string, c byte) int {
	const sample, stride = 1 << 10, 1 << 14
	if len(text) < 16*stride {
		return strings.Count(text, string(c))
	}
	n := 0
	for i := 0; i < len(text); i += stride {
		n += strings.Count(text[i:min(i+sample, len(text))], string(c))
	}
	return n * (stride/sample + 1)
}

// oneColumn is the separator of a file that has none.
const oneColumn = '\n'

// findSeparator returns the separator that gives the most known headings, and
// then the most rows with values and a header above them. The comma loses a tie, as it may be a decimal mark.
func findSeparator(text string, known func(string) bool) byte {
	text = text[:min(len(text), 1<<18)]
	best, bestScore := byte(oneColumn), 0
	for _, separator := range []byte("\t;|,") {
		if score := separatorScore(text, separator, known); score > bestScore {
			best, bestScore = separator, score
		}
	}
	if best == ',' && isOneNumberColumn(text) {
		return oneColumn
	}
	return best
}

// separatorScore says how well a separator cuts the start of a text. A known heading counts
// as much as values in all rows, and one row with values as much as both of the last two clues.
func separatorScore(text string, separator byte, known func(string) bool) int {
	s := scanner{rest: text, separator: separator}
	var names, rowsWithValues, widthAbove int
	var hasHeader, splitsAny bool
	for n := 0; n < sampleRows && s.next(); n++ {
		if len(s.cells) > 1 {
			splitsAny = true
			names = max(names, countKnown(s.cells, known))
			if slices.ContainsFunc(s.cells, IsValue) {
				if rowsWithValues == 0 {
					hasHeader = widthAbove > 1
				}
				rowsWithValues++
			}
		}
		if len(s.cells) > 0 {
			widthAbove = len(s.cells)
		}
	}
	score := 2*sampleRows*names + 2*rowsWithValues
	if hasHeader {
		score++
	}
	if splitsAny {
		score++
	}
	return score
}

// countKnown returns the number of known headings in a record, if it has several.
// One alone may be a word of a title.
func countKnown(cells []string, known func(string) bool) int {
	count := 0
	for _, cell := range cells {
		if !IsValue(cell) && known(cell) {
			count++
		}
	}
	if count < 2 {
		return 0
	}
	return count
}

// isOneNumberColumn reports whether text has a heading without a comma, and
// below it only lines that are one number each, such as 0,25.
func isOneNumberColumn(text string) bool {
	s := scanner{rest: text, separator: oneColumn}
	heading, numbers := "", 0
	for n := 0; n < sampleRows && s.next(); n++ {
		switch {
		case len(s.cells) == 0:
		case numeral.IsNumber(s.cells[0]):
			numbers++
		case numbers == 0:
			heading = s.cells[0]
		case strings.Contains(s.cells[0], ","):
			return false
		}
	}
	return numbers > 0 && heading != "" && !strings.Contains(heading, ",")
}
